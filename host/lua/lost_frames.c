// Records the stack when `finally` catches an error, and gives those frames to a later traceback.
#include "host/lua/lost_frames.h"

#include <string.h>

#include "driver/moonlatte.h"

// The latest record: a list of frames, innermost first, with the fields `message` and `levels`.
#define RECORD_KEY "moonlatte.lost_frames"

enum {
    MAX_RECORDED_FRAMES = 40
};

// A frame is a list of these.
enum {
    FRAME_FUNCTION = 1,
    FRAME_LINE,
    FRAME_NAME,
    FRAME_NAME_KIND
};

// Reaching a level takes time in proportion to it, so this bisects.
int host_count_levels(lua_State *thread)
{
    lua_Debug frame;
    int present = 0;
    int absent = 1;
    while (lua_getstack(thread, absent, &frame)) {
        present = absent;
        absent *= 2;
    }
    while (absent - present > 1) {
        int middle = present + (absent - present) / 2;
        *(lua_getstack(thread, middle, &frame) ? &present : &absent) = middle;
    }
    return absent;
}

// Pushes the recorded frame, or nil.
static void push_frame(lua_State *L, int index)
{
    lua_getfield(L, LUA_REGISTRYINDEX, RECORD_KEY);
    lua_rawgeti(L, -1, index + 1);
    lua_remove(L, -2);
}

// Tells whether the recorded frame was one of the function that is now at `level`.
static bool is_frame_of(lua_State *L, int index, int level)
{
    lua_Debug frame;
    push_frame(L, index);
    if (lua_isnil(L, -1)) {
        return true; // it lay beyond MAX_RECORDED_FRAMES, so assume that it matches
    }
    lua_rawgeti(L, -1, FRAME_FUNCTION);
    return lua_getstack(L, level, &frame) && lua_getinfo(L, "f", &frame) && lua_rawequal(L, -1, -2);
}

int host_count_lost_frames(lua_State *L, const char *message, int level)
{
    int top = lua_gettop(L);
    int lost = 0;
    lua_getfield(L, LUA_REGISTRYINDEX, RECORD_KEY);
    if (lua_istable(L, -1)) {
        lua_getfield(L, -1, "levels");
        lua_getfield(L, -2, "message");
        bool is_same_error = lua_isnil(L, -1) || (message && strcmp(message, lua_tostring(L, -1)) == 0);
        lost = (int)lua_tointeger(L, -2) - (host_count_levels(L) - (level + 1)) + 1;
        // A true record has at least three more frames: the one that raises again, xpcall, and the body.
        lost = is_same_error && lost > 2 && is_frame_of(L, lost - 1, level + 1) ? lost : 0;
    }
    lua_settop(L, top);
    return lost;
}

bool host_get_lost_frame(lua_State *L, int index, lua_Debug *frame)
{
    int top = lua_gettop(L);
    push_frame(L, index);
    bool is_recorded = !lua_isnil(L, -1);
    if (is_recorded) {
        lua_rawgeti(L, top + 1, FRAME_FUNCTION);
        lua_getinfo(L, ">S", frame);
        for (int field = FRAME_LINE; field <= FRAME_NAME_KIND; field++) {
            lua_rawgeti(L, top + 1, field);
        }
        frame->currentline = (int)lua_tointeger(L, -3);
        frame->name = lua_tostring(L, -2); // the record keeps both strings alive
        frame->namewhat = lua_tostring(L, -1);
    }
    lua_settop(L, top);
    return is_recorded;
}

static void push_description_of(lua_State *L, lua_Debug *frame)
{
    lua_createtable(L, FRAME_NAME_KIND, 0);
    lua_getinfo(L, "fln", frame);
    lua_rawseti(L, -2, FRAME_FUNCTION);
    lua_pushinteger(L, frame->currentline);
    lua_rawseti(L, -2, FRAME_LINE);
    lua_pushstring(L, frame->name);
    lua_rawseti(L, -2, FRAME_NAME);
    lua_pushstring(L, frame->namewhat);
    lua_rawseti(L, -2, FRAME_NAME_KIND);
}

// A message handler that leaves the error as it is.
static int record_frames(lua_State *L)
{
    lua_settop(L, 1);
    const char *message = lua_type(L, 1) == LUA_TSTRING ? lua_tostring(L, 1) : NULL;
    if (host_count_lost_frames(L, message, 1)) {
        return 1; // An inner `finally` has already recorded this error, with more frames.
    }
    lua_newtable(L);
    lua_Debug frame;
    for (int level = 1; level <= MAX_RECORDED_FRAMES && lua_getstack(L, level, &frame); level++) {
        push_description_of(L, &frame);
        lua_rawseti(L, -2, level);
    }
    lua_pushinteger(L, host_count_levels(L) - 1);
    lua_setfield(L, -2, "levels");
    if (message) {
        lua_pushvalue(L, 1);
        lua_setfield(L, -2, "message");
    }
    lua_setfield(L, LUA_REGISTRYINDEX, RECORD_KEY);
    return 1;
}

void host_provide_frame_recorder(lua_State *L)
{
    lua_pushcfunction(L, record_frames);
    lua_setfield(L, LUA_REGISTRYINDEX, MOONLATTE_FRAME_RECORDER);
}
