// Editors differ in what they escape, so URIs are only ever compared as paths.
#include "host/server/protocol/uri.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/project/places.h"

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

bool append_path_of_uri(Text *path, const char *uri)
{
    if (!skip_prefix(&uri, "file:")) {
        return false;
    }
    if (!skip_prefix(&uri, "//localhost")) {
        skip_prefix(&uri, "//");
    }
    Text unescaped = {0};
    append_unescaped(&unescaped, uri);
    bool is_path = uri[0] == '/' && strlen(require_text(&unescaped)) == unescaped.length;
    if (is_path) {
        Text place = {0};
        text_append_string(&place, "/");
        follow_path(&place, unescaped.bytes);
        text_append_string(path, require_text(&place));
        text_free(&place);
    }
    text_free(&unescaped);
    return is_path;
}

void append_uri_of_path(Text *uri, const char *path)
{
    static const char DIGITS[] = "0123456789ABCDEF";
    text_append_string(uri, "file://");
    for (; *path; path++) {
        unsigned char byte = (unsigned char)*path;
        if (byte < 0x80 && (isalnum(byte) || strchr("/-._~", byte))) {
            text_append(uri, path, 1);
        } else {
            text_append(uri, (char[]){'%', DIGITS[byte >> 4], DIGITS[byte & 0xF]}, 3);
        }
    }
}
