// Edits package.searchers, and walks search paths.
#include "host/lua/searchers.h"

#include <stdio.h>
#include <string.h>

#include "host/macros/dependencies.h"
#include "host/system/system.h"

// Lua's search paths cannot hold a `;` or a `?` as itself. In ours, these pairs of bytes stand for them.
#define ESCAPE "\033"
#define ESCAPED_SEMICOLON ESCAPE "s"
#define ESCAPED_QUESTION_MARK ESCAPE "q"

// Pushes the list of searchers, and returns the position of one, or 0.
static int push_searchers(lua_State *L, lua_CFunction searcher)
{
    host_push_loaded(L, "package");
    if (host_push_raw_field(L, -1, LUA_VERSION_NUM == 501 ? "loaders" : "searchers") != LUA_TTABLE) {
        luaL_error(L, "the package library is not loaded");
    }
    lua_replace(L, -2);
    for (int position = (int)lua_rawlen(L, -1); position > 0; position--) {
        lua_rawgeti(L, -1, position);
        bool found = lua_tocfunction(L, -1) == searcher;
        lua_pop(L, 1);
        if (found) {
            return position;
        }
    }
    return 0;
}

bool host_insert_searcher(lua_State *L, lua_CFunction searcher, lua_Integer position)
{
    bool absent = push_searchers(L, searcher) == 0;
    if (absent) {
        int gap = (int)lua_rawlen(L, -1) + 1;
        for (; gap > position && gap > 1; gap--) {
            lua_rawgeti(L, -1, gap - 1);
            lua_rawseti(L, -2, gap);
        }
        lua_pushcfunction(L, searcher);
        lua_rawseti(L, -2, gap);
    }
    lua_pop(L, 1);
    return absent;
}

bool host_remove_searcher(lua_State *L, lua_CFunction searcher)
{
    int position = push_searchers(L, searcher);
    int count = (int)lua_rawlen(L, -1);
    for (int gap = position; position > 0 && gap <= count; gap++) {
        lua_rawgeti(L, -1, gap + 1);
        lua_rawseti(L, -2, gap);
    }
    lua_pop(L, 1);
    return position > 0;
}

bool host_try_later_searchers(lua_State *L, lua_CFunction searcher, const char *module)
{
    int position = push_searchers(L, searcher);
    int searchers = lua_gettop(L);
    while (position > 0 && position < (int)lua_rawlen(L, searchers)) {
        lua_rawgeti(L, searchers, ++position);
        lua_pushstring(L, module);
        lua_call(L, 1, 2);
        if (lua_isfunction(L, -2)) {
            return true;
        }
        lua_pop(L, 2);
    }
    lua_pop(L, 1);
    return false;
}

const char *host_push_package_path(lua_State *L, const char *key)
{
    host_push_loaded(L, "package");
    bool is_string = host_push_raw_field(L, -1, key) == LUA_TSTRING;
    lua_replace(L, -2);
    return is_string ? lua_tostring(L, -1) : "";
}

// Pushes and returns the next template of a search path, or returns NULL at its end.
static const char *push_next_template(lua_State *L, const char **path)
{
    *path += strspn(*path, ";");
    size_t length = strcspn(*path, ";");
    if (length == 0) {
        return NULL;
    }
    lua_pushlstring(L, *path, length);
    *path += length;
    return lua_tostring(L, -1);
}

const char *host_push_converted_path(lua_State *L, const char *path, const char *extension)
{
    Text *converted = host_push_text(L);
    for (const char *template; (template = push_next_template(L, &path)) != NULL; lua_pop(L, 1)) {
        const char *dot = strrchr(template, '.');
        if (dot && (strcmp(dot + 1, "lua") == 0 || strcmp(dot + 1, extension) == 0)) {
            text_append_string(converted, converted->length > 0 ? ";" : "");
            text_append(converted, template, (size_t)(dot + 1 - template));
            text_append_string(converted, extension);
        }
    }
    host_finish_text(L, converted);
    return lua_tostring(L, -1);
}

const char *host_push_module_stem(lua_State *L, const char *module)
{
    return luaL_gsub(L, module, ".", LUA_DIRSEP);
}

// Replaces the string at the top of the stack.
static void replace_all(lua_State *L, const char *pattern, const char *replacement)
{
    luaL_gsub(L, lua_tostring(L, -1), pattern, replacement);
    lua_replace(L, -2);
}

const char *host_push_escaped_folder(lua_State *L, const char *folder, size_t length)
{
    lua_pushlstring(L, folder, length);
    replace_all(L, ";", ESCAPED_SEMICOLON);
    replace_all(L, "?", ESCAPED_QUESTION_MARK);
    return lua_tostring(L, -1);
}

bool host_search_path(lua_State *L, const char *stem, const char *path)
{
    int exists = lua_gettop(L);
    lua_newtable(L);
    int tried = lua_gettop(L);
    bool found = false;
    for (const char *template; !found && (template = push_next_template(L, &path)) != NULL;) {
        bool has_escapes = strstr(template, ESCAPE) != NULL;
        replace_all(L, "?", stem);
        if (has_escapes) {
            replace_all(L, ESCAPED_SEMICOLON, ";");
            replace_all(L, ESCAPED_QUESTION_MARK, "?");
        }
        lua_pushvalue(L, exists);
        lua_pushvalue(L, -2);
        lua_call(L, 1, 1);
        found = lua_toboolean(L, -1);
        lua_pop(L, 1);
        if (!found) {
            host_append(L, tried);
        }
    }
    lua_replace(L, exists);
    lua_settop(L, exists);
    return found;
}

void host_describe_search(lua_State *L)
{
    int tried = lua_gettop(L);
    Text *text = host_push_text(L);
    for (int index = 1; index <= (int)lua_rawlen(L, tried); index++) {
        // From 5.4 on, `require` starts the first line itself.
        text_append_string(text, index > 1 || LUA_VERSION_NUM < 504 ? "\n\tno file '" : "no file '");
        lua_rawgeti(L, tried, index);
        text_append_string(text, lua_tostring(L, -1));
        text_append_string(text, "'");
        lua_pop(L, 1);
    }
    host_finish_text(L, text);
    lua_replace(L, tried);
}

int host_file_exists(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    note_dependency(L, path);
    FILE *file = open_to_read(path);
    // A folder opens too, but cannot be read.
    lua_pushboolean(L, file && (getc(file) != EOF || !ferror(file)));
    if (file) {
        finish_reading(file);
    }
    return 1;
}

int host_raise_module_error(lua_State *L, const char *module, const char *file)
{
    lua_pushfstring(L, "error loading module '%s' from file '%s':\n%s", module, file, lua_tostring(L, -1));
    return lua_error(L);
}
