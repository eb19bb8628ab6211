// Editors differ in what they escape, so URIs are only ever compared as paths.
#include "host/server/protocol/uri.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/project/places.h"
#include "host/system/system.h"

static bool skip_prefix(const char **text, const char *lower_case_prefix)
{
    size_t length = 0;
    while (lower_case_prefix[length] &&
           tolower((unsigned char)(*text)[length]) == lower_case_prefix[length]) {
        length++;
    }
    *text += lower_case_prefix[length] ? 0 : length;
    return !lower_case_prefix[length];
}

// A % that starts no escape stands for itself.
static void append_unescaped(Text *text, const char *escaped)
{
    for (; *escaped; escaped++) {
        char byte = *escaped;
        if (byte == '%' && isxdigit((unsigned char)escaped[1]) && isxdigit((unsigned char)escaped[2])) {
            byte = (char)strtol((char[]){escaped[1], escaped[2], '\0'}, NULL, 16);
            escaped += 2;
        }
        text_append(text, &byte, 1);
    }
}

// Takes what follows `file:`, unescaped. Only Windows has roots longer than a slash: a drive, which has a
// slash before it here, or a share, whose server is the URI's host.
static const char *find_path(const char *rest)
{
    bool is_local = skip_prefix(&rest, "//localhost/");
    if (!is_local && root_length_of(rest) > 1 && rest[0] == '/' && root_length_of(rest + 2) <= 1) {
        return rest;
    }
    rest -= is_local;
    if (!is_local) {
        skip_prefix(&rest, "//");
    }
    bool has_drive = rest[0] == '/' && !is_separator(rest[1]) && is_absolute(rest + 1);
    return rest + has_drive;
}

bool append_path_of_uri(Text *path, const char *uri)
{
    if (!skip_prefix(&uri, "file:")) {
        return false;
    }
    Text unescaped = {0};
    append_unescaped(&unescaped, uri);
    bool has_zero = strlen(text_string(&unescaped)) != unescaped.length;
    text_append_string(&unescaped, "");
    // A URI knows no working folder, so a drive alone means its root.
    if (root_length_of(find_path(require_text(&unescaped))) == 2) {
        text_append_string(&unescaped, "/");
    }
    const char *found = find_path(require_text(&unescaped));
    bool is_path = !has_zero && is_absolute(found);
    if (is_path) {
        Text place = {0};
        follow_path(&place, found);
        text_append_string(path, require_text(&place));
        text_free(&place);
    }
    text_free(&unescaped);
    return is_path;
}

static void append_escaped(Text *uri, const char *path)
{
    static const char DIGITS[] = "0123456789ABCDEF";
    for (; *path; path++) {
        unsigned char byte = (unsigned char)*path;
        if (byte < 0x80 && (isalnum(byte) || strchr("/-._~", byte))) {
            text_append(uri, path, 1);
        } else {
            text_append(uri, (char[]){'%', DIGITS[byte >> 4], DIGITS[byte & 0xF]}, 3);
        }
    }
}

// The length of the start of a URI that spells the path's root; 0 if it has another.
static size_t find_root_in_uri(const char *uri, const char *path)
{
    size_t length = 0;
    for (const char *slash = strchr(uri, '/'); slash && !length; slash = strchr(slash + 1, '/')) {
        Text start = {0};
        Text root = {0};
        text_append(&start, uri, (size_t)(slash + 1 - uri));
        if (append_path_of_uri(&root, require_text(&start)) && root.length == root_length_of(path) &&
            starts_with_path(path, root.bytes)) {
            length = start.length;
        }
        text_free(&start);
        text_free(&root);
    }
    return length;
}

void append_uri_of_path(Text *uri, const char *path, const char *model)
{
    size_t root_length = root_length_of(path);
    size_t kept = root_length > 1 && model ? find_root_in_uri(model, path) : 0;
    if (kept) {
        text_append(uri, model, kept);
        path += root_length;
    } else {
        text_append_string(uri, root_length <= 1 ? "file://" : is_separator(path[0]) ? "file:" : "file:///");
    }
    append_escaped(uri, path);
}
