// The Lua state in which a request's macros and its program run.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/lua/modules.h"
#include "host/macros/runner.h"
#include "playground/wasm/bridge.h"

typedef struct Allowance {
    size_t left;       // of the request's limit
    bool was_exceeded; // by the latest allocation that failed; if not, the module's own memory was full
} Allowance;

// An allocator for Lua, whose `context` is an Allowance.
static void *allocate(void *context, void *block, size_t old_size, size_t size)
{
    Allowance *allowance = context;
    old_size = block ? old_size : 0; // for a new block, Lua passes the type of the object
    if (size > old_size && size - old_size > allowance->left) {
        allowance->was_exceeded = true;
        return NULL;
    }
    void *moved = NULL;
    if (size == 0) {
        free(block);
    } else if ((moved = realloc(block, size)) == NULL) {
        allowance->was_exceeded = false;
        return NULL;
    }
    allowance->left = allowance->left + old_size - size;
    return moved;
}

static void set_string(lua_State *L, const char *key, const char *value)
{
    lua_pushstring(L, value);
    lua_setfield(L, -2, key);
}

// Its arguments are the request and the body.
static int prepare_and_call(lua_State *L)
{
    const Request *request = lua_touserdata(L, 1);
    luaL_openlibs(L);
    host_push_loaded(L, "package");
    set_string(L, "path", "./?.lua;./?/init.lua");
    set_string(L, "cpath", "");
    lua_getfield(L, -1, "preload");
    lua_pushcfunction(L, luaopen_lattelua);
    lua_setfield(L, -2, "lattelua");

    host_require(L, "yue", luaopen_yue);
    lua_getfield(L, -1, "options");
    if (request->target_name) {
        set_string(L, "target", request->target_name);
    }
    if (request->compat_name) {
        set_string(L, "compat", request->compat_name);
    }
    yue_install_loader(L);
    lattelua_install_loader(L);

    const char *path = request->options.file_name;
    const char *slash = strrchr(path, '/');
    add_module_folder(L, path, slash ? (size_t)(slash + 1 - path) : 0,
                      request->options.compat == MOONLATTE_COMPAT_0_34);

    lua_CFunction body = lua_tocfunction(L, 2);
    lua_settop(L, 1);
    lua_pushlstring(L, request->source.bytes, request->source.length);
    return body(L);
}

static int describe_error(lua_State *L)
{
    return host_describe_error(L, NULL);
}

void run_in_state(const Request *request, lua_CFunction body)
{
    // Output then arrives in order, and also from a program that is stopped.
    setvbuf(stdout, NULL, _IONBF, 0);
    Allowance allowance = {.left = (size_t)request_number("memoryLimit")};
    lua_State *L = luaL_newstate();
    if (!L) {
        reply_number("isOutOfMemory", true);
        return;
    }
    // Unlike lua_newstate, luaL_newstate provides for `warn`. What it has allocated will be given back too.
    lua_setallocf(L, allocate, &allowance);
    lua_pushcfunction(L, describe_error);
    lua_pushcfunction(L, prepare_and_call);
    lua_pushlightuserdata(L, (void *)request);
    lua_pushcfunction(L, body);
    int status = lua_pcall(L, 2, 0, 1);
    if (status == LUA_ERRMEM) {
        reply_number(allowance.was_exceeded ? "exceedsMemoryLimit" : "isOutOfMemory", true);
    } else if (status != LUA_OK) {
        size_t length = 0;
        const char *message = lua_tolstring(L, -1, &length);
        reply_text("error", message, length);
    }
    lua_close(L);
    fflush(stdout);
}
