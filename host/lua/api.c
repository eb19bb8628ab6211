// Small additions to Lua's C interface that work the same on every version.
#include "host/lua/api.h"

#include <assert.h>
#include <string.h>

typedef struct Anchor {
    void (*release)(void *block);
    void *block[]; // Lua aligns a userdata for pointers, and promises no more
} Anchor;

static int collect_anchor(lua_State *L)
{
    Anchor *anchor = lua_touserdata(L, 1);
    anchor->release(anchor->block);
    return 0;
}

void *host_push_anchor(lua_State *L, size_t size, void (*release)(void *block))
{
    Anchor *anchor = lua_newuserdata(L, sizeof(Anchor) + size);
    anchor->release = release;
    memset(anchor->block, 0, size);
    lua_createtable(L, 0, 1);
    lua_pushcfunction(L, collect_anchor);
    lua_setfield(L, -2, "__gc");
    lua_setmetatable(L, -2);
    return anchor->block;
}

static void release_text(void *text)
{
    text_free(text);
}

Text *host_push_text(lua_State *L)
{
    return host_push_anchor(L, sizeof(Text), release_text);
}

void host_finish_text(lua_State *L, Text *text)
{
    assert(lua_isuserdata(L, -1));
    if (text->out_of_memory) {
        luaL_error(L, "not enough memory");
    }
    lua_pushlstring(L, text_string(text), text->length);
    text_free(text);
    lua_replace(L, -2);
}

int host_push_raw_field(lua_State *L, int table, const char *key)
{
    if (!lua_istable(L, table)) {
        lua_pushnil(L);
        return LUA_TNIL;
    }
    lua_pushvalue(L, table);
    lua_pushstring(L, key);
    lua_rawget(L, -2);
    lua_replace(L, -2);
    return lua_type(L, -1);
}

void host_push_loaded(lua_State *L, const char *name)
{
    lua_getfield(L, LUA_REGISTRYINDEX, "_LOADED");
    host_push_raw_field(L, -1, name);
    lua_replace(L, -2);
}

void host_require(lua_State *L, const char *name, lua_CFunction open)
{
    lua_getfield(L, LUA_REGISTRYINDEX, "_LOADED");
    if (host_push_raw_field(L, -1, name) == LUA_TNIL) {
        lua_pop(L, 1);
        lua_pushcfunction(L, open);
        lua_pushstring(L, name);
        lua_call(L, 1, 1);
        lua_pushvalue(L, -1);
        lua_setfield(L, -3, name);
    }
    lua_replace(L, -2);
}

void host_run_source(lua_State *L, const char *source, const char *chunk_name)
{
    if (luaL_loadbuffer(L, source, strlen(source), chunk_name) != LUA_OK) {
        lua_error(L);
    }
    lua_call(L, 0, 1);
}

int host_push_subtable(lua_State *L, int table, const char *key)
{
    if (host_push_raw_field(L, table, key) != LUA_TTABLE) {
        lua_pop(L, 1);
        lua_newtable(L);
        lua_pushvalue(L, -1);
        lua_setfield(L, table, key);
    }
    return lua_gettop(L);
}

void host_push_yue_field(lua_State *L, const char *key)
{
    lua_getfield(L, LUA_REGISTRYINDEX, YUE_REGISTRY_KEY);
    lua_getfield(L, -1, key);
    lua_replace(L, -2);
}

void host_append(lua_State *L, int list)
{
    assert(list > 0);
    lua_rawseti(L, list, (int)lua_rawlen(L, list) + 1);
}

void host_move_last_table(lua_State *L, int latest, int place)
{
    assert(latest < place);
    int last = lua_gettop(L);
    lua_settop(L, place);
    if (last <= latest && lua_istable(L, last)) {
        lua_pushvalue(L, last);
        lua_replace(L, place);
        lua_pushnil(L);
        lua_replace(L, last);
    }
}

void host_set_functions(lua_State *L, const luaL_Reg *functions)
{
    for (const luaL_Reg *function = functions; function->name; function++) {
        lua_pushcfunction(L, function->func);
        lua_setfield(L, -2, function->name);
    }
}

void host_set_environment(lua_State *L)
{
#if LUA_VERSION_NUM == 501
    lua_setfenv(L, -2);
#else
    lua_setupvalue(L, -2, 1);
#endif
}

#if LUA_VERSION_NUM >= 503
static int return_stack(lua_State *L, int status, lua_KContext context)
{
    (void)status;
    (void)context;
    return lua_gettop(L);
}
#elif LUA_VERSION_NUM == 502
#define return_stack lua_gettop
#endif

int host_tail_call(lua_State *L)
{
#if LUA_VERSION_NUM == 501
    lua_call(L, lua_gettop(L) - 1, LUA_MULTRET);
#else
    lua_callk(L, lua_gettop(L) - 1, LUA_MULTRET, 0, return_stack);
#endif
    return lua_gettop(L);
}

void host_wrap_function(lua_State *L, const char *name, lua_CFunction wrapper)
{
    lua_getfield(L, -1, name);
    lua_pushcclosure(L, wrapper, 1);
    lua_setfield(L, -2, name);
}

int host_call_wrapped(lua_State *L)
{
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_insert(L, 1);
    return host_tail_call(L);
}
