// yueconfig.yue is a program that returns a table. Opening a folder must not run code, so this only picks the
// plain strings out of its syntax tree.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/project/places.h"
#include "host/server/workspace/workspace.h"
#include "host/source_file.h"

#define CONFIG_NAME "yueconfig.yue"

enum {
    MAX_CONFIG_BYTES = 1024 * 1024
};

static bool is_node(const MoonlatteNode *node, const char *name)
{
    return strcmp(node->name, name) == 0;
}

// The text of a name, or of a string with nothing in it to compute. It has NULL bytes for any other node.
static MoonlatteText plain_text_of(const MoonlatteNode *node)
{
    while ((node->child_count == 1 && !is_node(node, "Exp")) ||
           (is_node(node, "LuaString") && node->child_count == 3)) {
        node = &node->children[node->child_count / 2];
    }
    size_t quote = is_node(node, "SingleString");
    return node->text ? (MoonlatteText){node->text + quote, node->text_length - 2 * quote}
                      : (MoonlatteText){0};
}

static bool has_key(const MoonlatteNode *pair, const char *key)
{
    MoonlatteText text = plain_text_of(&pair->children[0]);
    return text.length == strlen(key) && memcmp(text.bytes, key, text.length) == 0;
}

static void add_folder(Yueconfig *config, const char *home, MoonlatteText spelled)
{
    Text path = {0};
    for (size_t index = 0; index < spelled.length; index++) {
        text_append(&path, spelled.bytes[index] == '\\' ? "/" : &spelled.bytes[index], 1);
    }
    text_append_string(&path, "/");
    Text place = {0};
    text_append_string(&place, home);
    follow_path(&place, require_text(&path));
    text_append_string(&config->folders, require_text(&place));
    text_append_string(&config->folders, ";");
    text_free(&path);
    text_free(&place);
}

// `home` is the file's folder. `list` is that of the key which the node belongs to, or NULL outside any pair.
static void collect_strings(Yueconfig *config, const char *home, const MoonlatteNode *node, const Text *list)
{
    if (is_node(node, "NormalPair") && !list) {
        list = has_key(node, "globals")   ? &config->globals
               : has_key(node, "include") ? &config->folders
                                          : NULL;
        if (list) {
            collect_strings(config, home, &node->children[node->child_count - 1], list);
        }
        return;
    }
    MoonlatteText text = list && is_node(node, "String") ? plain_text_of(node) : (MoonlatteText){0};
    if (text.length > 0 && list == &config->folders) {
        add_folder(config, home, text);
    } else if (text.length > 0) {
        text_append(&config->globals, text.bytes, text.length);
        text_append_string(&config->globals, ",");
    }
    for (size_t index = 0; !text.bytes && index < node->child_count; index++) {
        collect_strings(config, home, &node->children[index], list);
    }
}

static Yueconfig *read_config(const char *folder, const char *path)
{
    Yueconfig *read = require_memory(calloc(1, sizeof *read));
    Text source = {0};
    if (read_source_file(path, &source) == 0 && source.length <= MAX_CONFIG_BYTES) {
        MoonlatteOptions options = {.output = MOONLATTE_OUTPUT_SYNTAX_TREE, .omits_faulty_statements = true};
        MoonlatteResult result = moonlatte_compile(source.bytes, source.length, &options);
        if (result.syntax_tree) {
            collect_strings(read, folder, result.syntax_tree, NULL);
        }
        moonlatte_free_result(&result);
    }
    text_free(&source);
    return read;
}

const Yueconfig *find_yueconfig(PathIndex *cache, const char *folder)
{
    const Yueconfig *found = NULL;
    Text place = {0};
    Text path = {0};
    text_append_string(&place, folder);
    do {
        text_truncate(&path, 0);
        text_append_string(&path, require_text(&place));
        text_append_string(&path, CONFIG_NAME);
        if (has_content(require_text(&path))) {
            PathEntry *entry = add_path(cache, path.bytes);
            found = entry->item = entry->item ? entry->item : read_config(place.bytes, path.bytes);
        }
    } while (!found && go_to_parent(&place));
    text_free(&place);
    text_free(&path);
    return found;
}

void free_yueconfigs(PathIndex *cache)
{
    for (size_t index = 0; index < cache->count; index++) {
        Yueconfig *config = cache->entries[index].item;
        text_free(&config->globals);
        text_free(&config->folders);
        free(config);
    }
    free_path_index(cache);
}
