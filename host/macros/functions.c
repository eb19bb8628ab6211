// A macro as a Lua function: making it, checking its arguments, calling it and reading what it returns.
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "host/lua/compile.h"
#include "host/lua/inspect.h"
#include "host/macros/runner.h"

// A chunk that starts further down its file has a name such as "a.yue (after line 40)".
#define AFTER_LINE " (after line "

enum {
    ERROR_OBJECT_DEPTH = 2 // shallow, as the description has to fit in a compile error
};

// The upvalues of call_defined.
enum {
    BODY = 1, // the chunk until the first call, as most imported macros are never called; then the function
    CHUNK_NAME,
    TYPES, // nil if no parameter has one
    REST_TYPE,
    UPVALUE_COUNT = REST_TYPE
};

static void check_argument(lua_State *L, int argument)
{
    lua_rawgeti(L, lua_upvalueindex(TYPES), argument);
    const char *type = lua_tostring(L, lua_isnil(L, -1) ? lua_upvalueindex(REST_TYPE) : -1);
    size_t length = 0;
    const char *code = lua_tolstring(L, argument, &length);
    if (type[0] && !moonlatte_is_ast(type, code, length)) {
        luaL_error(L, "argument %d must be a node of the kind %s", argument, type);
    }
    lua_pop(L, 1);
}

static void load_body(lua_State *L)
{
    size_t length = 0;
    const char *chunk = lua_tolstring(L, lua_upvalueindex(BODY), &length);
    if (luaL_loadbuffer(L, chunk, length, lua_tostring(L, lua_upvalueindex(CHUNK_NAME))) != 0) {
        lua_error(L);
    }
    host_push_yue_field(L, "macro_env");
    if (!lua_istable(L, -1)) {
        luaL_error(L, "yue.macro_env must be a table");
    }
    host_set_environment(L);
    lua_call(L, 0, 1);
    lua_replace(L, lua_upvalueindex(BODY));
}

static int call_defined(lua_State *L)
{
    int count = lua_gettop(L);
    for (int argument = 1; argument <= count && !lua_isnil(L, lua_upvalueindex(TYPES)); argument++) {
        check_argument(L, argument);
    }
    if (!lua_isfunction(L, lua_upvalueindex(BODY))) {
        load_body(L);
    }
    lua_pushvalue(L, lua_upvalueindex(BODY));
    lua_insert(L, 1);
    lua_call(L, count, 1);
    return 1;
}

static void reply_with_macro(MacroRunner *runner)
{
    int macro = add_macro(runner->L);
    set_reply(runner, (MoonlatteMacroMessage){.kind = MOONLATTE_REPLY_DONE, .macro = macro},
              lua_gettop(runner->L) + 1);
}

// Pushes the value for TYPES, from the request's texts after the first and before `end`.
static void push_types(MacroRunner *runner, size_t end)
{
    lua_State *L = runner->L;
    bool has_type = false;
    for (size_t index = 1; index < end; index++) {
        has_type |= runner->request->texts[index].length > 0;
    }
    if (!has_type) {
        lua_pushnil(L);
        return;
    }
    lua_newtable(L);
    int types = lua_gettop(L);
    for (size_t index = 1; index < end; index++) {
        push_request_text(runner, index);
        host_append(L, types);
    }
}

void answer_define(MacroRunner *runner)
{
    lua_State *L = runner->L;
    size_t count = runner->request->text_count;
    bool has_rest_type = count > 2 && runner->request->texts[count - 1].length > 0 &&
                         runner->request->texts[count - 1].bytes[0] == '.';
    push_request_text(runner, 0);
    int skipped_lines = runner->request->skipped_lines;
    lua_pushfstring(L, skipped_lines ? "@%s" AFTER_LINE "%d)" : "@%s", runner->file_name, skipped_lines);
    push_types(runner, count - has_rest_type);
    if (has_rest_type) {
        push_request_text(runner, count - 2);
    } else {
        lua_pushliteral(L, "");
    }
    lua_pushcclosure(L, call_defined, UPVALUE_COUNT);
    reply_with_macro(runner);
}

static MoonlatteMacroMessageKind read_code_type(lua_State *L, int table)
{
    static const char *const NAMES[] = {"yue", "lua", "text", NULL};
    static const MoonlatteMacroMessageKind KINDS[] = {MOONLATTE_REPLY_YUE, MOONLATTE_REPLY_LUA,
                                                      MOONLATTE_REPLY_TEXT};
    lua_getfield(L, table, "type");
    const char *name = lua_isnil(L, -1) ? NAMES[0] : lua_isstring(L, -1) ? lua_tostring(L, -1) : "";
    int index = 0;
    while (NAMES[index] && strcmp(name, NAMES[index]) != 0) {
        index++;
    }
    if (!NAMES[index]) {
        return luaL_error(L, "the 'type' of its result must be \"yue\", \"lua\" or \"text\"");
    }
    return KINDS[index];
}

static void reply_with_table(MacroRunner *runner)
{
    lua_State *L = runner->L;
    int table = lua_gettop(L);
    MoonlatteMacroMessage reply = {.kind = read_code_type(L, table)};
    host_read_flag(L, table, "before", &reply.goes_before);
    lua_getfield(L, table, "locals");
    int locals = lua_gettop(L);
    lua_getfield(L, table, "code");
    if (!lua_isstring(L, -1)) {
        luaL_error(L, "the 'code' of its result must be a string");
    }
    bool has_names = lua_istable(L, locals) || lua_isnil(L, locals);
    for (int index = 1; has_names && lua_istable(L, locals) && index <= (int)lua_rawlen(L, locals); index++) {
        luaL_checkstack(L, 2, "too many locals");
        lua_rawgeti(L, locals, index);
        has_names = lua_type(L, -1) == LUA_TSTRING;
    }
    if (!has_names) {
        luaL_error(L, "the 'locals' of its result must be a list of strings");
    }
    set_reply(runner, reply, locals + 1);
}

static int describe_error(lua_State *L)
{
    if (lua_isstring(L, 1)) {
        lua_tostring(L, 1);
    } else if (!luaL_callmeta(L, 1, "__tostring")) {
        host_push_description(L, 1, ERROR_OBJECT_DEPTH);
    }
    return 1;
}

// Pushes the message at the top of the stack again, with "a.yue (after line 40):2:" as "a.yue:42:".
static void add_skipped_lines(lua_State *L)
{
    size_t length = 0;
    const char *rest = lua_tolstring(L, -1, &length);
    const char *end = rest + length;
    luaL_Buffer message;
    luaL_buffinit(L, &message);
    for (const char *mark; (mark = strstr(rest, AFTER_LINE)) != NULL;) {
        char *after;
        int skipped = (int)strtol(mark + strlen(AFTER_LINE), &after, 10);
        int line = strncmp(after, "):", 2) == 0 ? (int)strtol(after + 2, &after, 10) : 0;
        bool is_position = skipped > 0 && line > 0 && line <= INT_MAX - skipped;
        luaL_addlstring(&message, rest, (size_t)((is_position ? mark : after) - rest));
        if (is_position) {
            lua_pushfstring(L, ":%d", skipped + line);
            luaL_addvalue(&message);
        }
        rest = after;
    }
    luaL_addlstring(&message, rest, (size_t)(end - rest));
    luaL_pushresult(&message);
}

void answer_call(MacroRunner *runner)
{
    lua_State *L = runner->L;
    const MoonlatteMacroMessage *request = runner->request;
    lua_pushcfunction(L, describe_error);
    int handler = lua_gettop(L);
    lua_rawgeti(L, RUNNER_TABLE, request->macro);
    luaL_checkstack(L, (int)request->text_count + LUA_MINSTACK, "too many arguments");
    for (size_t index = 0; index < request->text_count; index++) {
        push_request_text(runner, index);
    }
    if (lua_pcall(L, (int)request->text_count, 1, handler) != 0) {
        if (lua_type(L, -1) == LUA_TSTRING) {
            add_skipped_lines(L);
        }
        lua_error(L);
    }
    if (request->kind == MOONLATTE_ASK_RUN) {
        return;
    }
    if (lua_isstring(L, -1)) {
        set_reply(runner, (MoonlatteMacroMessage){.kind = MOONLATTE_REPLY_YUE}, lua_gettop(L));
    } else if (lua_istable(L, -1)) {
        reply_with_table(runner);
    } else if (lua_isfunction(L, -1)) {
        reply_with_macro(runner);
    } else {
        luaL_error(L, "its result must be a string, a table or a function, not %s", luaL_typename(L, -1));
    }
}
