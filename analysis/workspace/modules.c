// Turns the name of a module into a document, and back.
#include "analysis/workspace/workspace.h"

// One place to look: a name stands between the two texts.
typedef struct ModulePattern {
    MoonlatteText before, after;
} ModulePattern;

// Calls `try_pattern` with each of the file's patterns, in order, until it returns true.
typedef bool PatternTrial(ModulePattern pattern, void *context);

static bool try_patterns(const Analysis *file, PatternTrial *try_pattern, void *context)
{
    const char *list = file->document->module_path ? file->document->module_path : "";
    for (size_t length; *list; list += length + (list[length] == ';')) {
        length = strcspn(list, ";");
        const char *mark = memchr(list, '?', length);
        if (mark && try_pattern((ModulePattern){{list, (size_t)(mark - list)},
                                                {mark + 1, (size_t)(list + length - mark - 1)}},
                                context)) {
            return true;
        }
    }
    const char *path = file->document->path;
    for (size_t length = strlen(path); length > 0; length--) {
        if (path[length - 1] == '/' &&
            (try_pattern((ModulePattern){{path, length}, {"", 0}}, context) ||
             try_pattern((ModulePattern){{path, length}, {"/init", 5}}, context))) {
            return true;
        }
    }
    return false;
}

typedef struct ModuleSearch {
    Query *query;
    const Analysis *importer;
    const char *name;
    Buffer path;
    MoonlatteDocument *found;
} ModuleSearch;

static bool try_suffix(ModuleSearch *search, const char *suffix)
{
    const MoonlatteWorkspace *workspace = search->query->workspace;
    size_t length = search->path.length;
    buffer_add_text(&search->path, suffix);
    MoonlatteDocument *document = workspace->find(workspace->context, buffer_text(&search->path));
    search->path.length = length;
    // A file `json.yue` that requires "json" wraps another module of that name.
    search->found = document == search->importer->document ? NULL : document;
    return search->found != NULL;
}

// Lua comes last, since it is often only what a source beside it was compiled to.
static bool try_to_find(ModulePattern pattern, void *context)
{
    ModuleSearch *search = context;
    search->path.length = 0;
    buffer_add(&search->path, pattern.before.bytes, pattern.before.length);
    for (const char *at = search->name; *at; at++) {
        buffer_add_byte(&search->path, (char)(*at == '.' ? '/' : *at));
    }
    buffer_add(&search->path, pattern.after.bytes, pattern.after.length);
    MoonlatteDialect own = search->importer->document->options.dialect;
    if (try_suffix(search, moonlatte_describe_dialect(own)->suffix)) {
        return true;
    }
    for (MoonlatteDialect other = 0; moonlatte_describe_dialect(other); other++) {
        if (other != own && try_suffix(search, moonlatte_describe_dialect(other)->suffix)) {
            return true;
        }
    }
    return try_suffix(search, ".lua");
}

MoonlatteDocument *find_module(Query *q, const Analysis *file, const char *name)
{
    ModuleSearch search = {q, file, name, buffer_new(&q->arena), NULL};
    try_patterns(file, try_to_find, &search);
    buffer_free(&search.path);
    return search.found;
}

MoonlatteDocument *find_required_module(Query *q, const Analysis *file, Origin value)
{
    const IrNode *string = value.kind == ORIGIN_EXPRESSION ? required_name(value.node) : NULL;
    if (!string || (value.node->kind == IR_CHAIN && value.node->items->next->next)) {
        return NULL;
    }
    return find_module(q, file, arena_copy_text(&q->arena, string->text.bytes, string->text.length));
}

typedef struct ModuleNaming {
    MoonlatteText stem; // the path without its suffix
    MoonlatteText best;
} ModuleNaming;

// The first folder that holds the file names it. Of its two patterns the later wins: "lib" for lib/init.yue.
static bool try_to_name(ModulePattern pattern, void *context)
{
    ModuleNaming *naming = context;
    MoonlatteText stem = naming->stem;
    size_t fixed = pattern.before.length + pattern.after.length;
    if (stem.length <= fixed || memcmp(stem.bytes, pattern.before.bytes, pattern.before.length) != 0 ||
        memcmp(stem.bytes + stem.length - pattern.after.length, pattern.after.bytes, pattern.after.length) !=
            0) {
        return false;
    }
    MoonlatteText name = {stem.bytes + pattern.before.length, stem.length - fixed};
    bool is_rival = naming->best.bytes && naming->best.bytes != name.bytes;
    if (!is_rival && !memchr(name.bytes, '.', name.length)) {
        naming->best = name;
    }
    return is_rival;
}

bool add_module_name(const Analysis *file, const MoonlatteDocument *document, Buffer *name)
{
    const char *suffix = strrchr(document->path, '.');
    if (!suffix) {
        return false;
    }
    ModuleNaming naming = {.stem = {document->path, (size_t)(suffix - document->path)}};
    try_patterns(file, try_to_name, &naming);
    for (size_t i = 0; i < naming.best.length; i++) {
        buffer_add_byte(name, (char)(naming.best.bytes[i] == '/' ? '.' : naming.best.bytes[i]));
    }
    return naming.best.length > 0;
}
