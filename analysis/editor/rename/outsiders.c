// Finds the users of a name that a rename cannot change: a library's, and Lua that is written by hand.
#include "analysis/editor/rename/rename.h"

static bool is_lua(const MoonlatteDocument *document)
{
    const char *suffix = strrchr(document->path, '.');
    return suffix && strcmp(suffix, ".lua") == 0;
}

// It is, if a source of the same name has the word too. Where compiled files go, only the user knows.
static bool may_be_compiled(Query *q, const MoonlatteDocument *lua, const char *word)
{
    const char *name = file_name_in(lua->path);
    size_t stem_and_dot = strlen(name) - strlen("lua");
    Buffer files = files_with_word(q, word);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        const char *source = file_name_in(BUFFER_ITEMS(&files, Analysis *)[i]->document->path);
        if (strncmp(source, name, stem_and_dot) == 0) {
            return true;
        }
    }
    return false;
}

// The last word of the name by which Lua would require the file.
static const char *module_word(Query *q, const Analysis *file)
{
    Buffer name = buffer_new(&q->arena);
    add_module_name(file, file->document, &name);
    size_t start = name.length;
    while (start > 0 && is_word_byte(name.bytes[start - 1])) {
        start--;
    }
    return buffer_text(&name) + start;
}

static bool check_lua_files(Query *q, const Entity *entity)
{
    const MoonlatteWorkspace *workspace = q->workspace;
    const char *module = entity->kind == MENTION_MEMBER ? module_word(q, entity->holder.file) : "";
    const MoonlatteDocument *document;
    for (size_t i = 0; (document = workspace->document_at(workspace->context, i)) != NULL; i++) {
        MoonlatteText text =
            is_lua(document) ? workspace->read_lua(workspace->context, document) : (MoonlatteText){0};
        if (has_word(text, entity->name) && has_word(text, module) &&
            !may_be_compiled(q, document, entity->name)) {
            return refuse(q, "%s may use '%s', and Lua is not renamed", document->path, entity->name);
        }
    }
    return true;
}

bool check_outsiders(Query *q, const Entity *entity, const Relatives *relatives)
{
    for (size_t i = 0; i < BUFFER_COUNT(&relatives->sites, Site); i++) {
        const MoonlatteDocument *document = BUFFER_ITEMS(&relatives->sites, Site)[i].file->document;
        if (document->is_library) {
            return refuse(q, "this would change %s, which is outside the workspace", document->path);
        }
    }
    bool is_seen_by_lua = entity->kind == MENTION_MEMBER || entity->kind == MENTION_GLOBAL;
    return !is_seen_by_lua || !q->workspace->read_lua || check_lua_files(q, entity);
}
