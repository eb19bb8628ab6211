// Describes Lua values. A table's entries are described first; they then share a line if they fit on one.
// This uses no globals, which the program being inspected may have changed.
#include "host/lua/inspect.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PRINTED_DEPTH = 32, // deeper than anyone reads, and far from the end of the C stack
    LINE_WIDTH = 72,    // of a table that is kept on one line
    MAX_BRIEF_ITEMS = 1000,
    SLOTS_PER_TABLE = 16, // what one level of nesting may push
};

enum {
    ALREADY_SHOWN = -1
};

// Showing each table once ends cycles, and keeps the work linear.
typedef struct Inspection {
    int places; // the index of a map from each table met to the depth where it is to be shown
    int depth_limit;
    bool is_brief; // as for host_print_results
} Inspection;

static void push_value(lua_State *L, const Inspection *inspection, int value, int depth);

bool is_name_byte(char byte)
{
    return byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9') || (unsigned char)byte >= 0x80;
}

static int compare_strings(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void host_sort_strings(lua_State *L, int list)
{
    int count = (int)lua_rawlen(L, list);
    const char **strings = lua_newuserdata(L, sizeof(char *) * (size_t)count);
    for (int index = 0; index < count; index++) {
        lua_rawgeti(L, list, index + 1);
        strings[index] = lua_tostring(L, -1);
        lua_pop(L, 1);
    }
    qsort(strings, (size_t)count, sizeof(char *), compare_strings);
    // The old list keeps the strings alive until the new one is whole.
    lua_createtable(L, count, 0);
    for (int index = 0; index < count; index++) {
        lua_pushstring(L, strings[index]);
        lua_rawseti(L, -2, index + 1);
    }
    lua_replace(L, list);
    lua_pop(L, 1);
}

static void push_quoted(lua_State *L, int value)
{
    static const char SPECIAL[] = "\"\\\n\r\t";
    static const char ESCAPED[] = "\"\\nrt";

    size_t length = 0;
    const char *bytes = lua_tolstring(L, value, &length);
    Text *text = host_push_text(L);
    text_append_string(text, "\"");
    for (size_t index = 0; index < length; index++) {
        unsigned char byte = (unsigned char)bytes[index];
        const char *special = memchr(SPECIAL, byte, sizeof SPECIAL - 1);
        char spelling[sizeof "\\255"] = {bytes[index]};
        if (special) {
            snprintf(spelling, sizeof spelling, "\\%c", ESCAPED[special - SPECIAL]);
        } else if (byte < ' ' || byte == '\x7f') {
            snprintf(spelling, sizeof spelling, "\\%03d", byte);
        }
        text_append_string(text, spelling);
    }
    text_append_string(text, "\"");
    host_finish_text(L, text);
}

// Pushes what a value's __tostring gives, and tells whether it has one that works.
static bool push_own_description(lua_State *L, int value)
{
    if (!luaL_getmetafield(L, value, "__tostring")) {
        return false;
    }
    lua_pushvalue(L, value);
    if (lua_pcall(L, 1, 1, 0) == 0 && lua_type(L, -1) == LUA_TSTRING) {
        return true;
    }
    lua_pop(L, 1);
    return false;
}

static bool is_name(lua_State *L, int key)
{
    if (lua_type(L, key) != LUA_TSTRING) {
        return false;
    }
    size_t length = 0;
    const char *bytes = lua_tolstring(L, key, &length);
    size_t valid = 0;
    while (is_name_byte(bytes[valid])) {
        valid++;
    }
    return length > 0 && valid == length && !(bytes[0] >= '0' && bytes[0] <= '9');
}

// Describes the values at 1, 2, 3 and so on into a list, and returns their count.
static int describe_items(lua_State *L, const Inspection *inspection, int table, int list, int depth)
{
    for (int count = 0;; count++) {
        lua_rawgeti(L, table, count + 1);
        if (lua_isnil(L, -1)) {
            lua_pop(L, 1);
            return count;
        }
        if (!inspection->is_brief || count < MAX_BRIEF_ITEMS) {
            push_value(L, inspection, lua_gettop(L), depth);
            host_append(L, list);
        }
        lua_pop(L, 1);
    }
}

static bool is_item_key(lua_State *L, int key, int item_count)
{
    lua_Number number = lua_type(L, key) == LUA_TNUMBER ? lua_tonumber(L, key) : 0;
    return number >= 1 && number <= item_count && number == (int)number;
}

// Pushes a sorted list of the descriptions of a table's other entries.
static void push_fields(lua_State *L, const Inspection *inspection, int table, int item_count, int depth)
{
    lua_newtable(L);
    int fields = lua_gettop(L);
    int key = fields + 1;
    for (lua_pushnil(L); lua_next(L, table); lua_settop(L, key)) {
        if (is_item_key(L, key, item_count)) {
            continue;
        }
        if (is_name(L, key)) {
            lua_pushfstring(L, "%s: ", lua_tostring(L, key));
        } else {
            push_value(L, inspection, key, depth);
            lua_pushfstring(L, "[%s]: ", lua_tostring(L, -1));
        }
        push_value(L, inspection, key + 1, depth);
        lua_concat(L, 2);
        host_append(L, fields);
    }
    host_sort_strings(L, fields);
}

static void append_line_break(Text *text, int depth)
{
    text_append_string(text, "\n");
    for (int level = 0; level < depth; level++) {
        text_append_string(text, "  ");
    }
}

// The first `packed` entries share lines, as far as they fit.
static void append_entries(lua_State *L, Text *text, int entries, int depth, bool one_line, int packed)
{
    text_append_string(text, "{");
    size_t line_start = 0;
    for (int index = 1; index <= (int)lua_rawlen(L, entries); index++) {
        lua_rawgeti(L, entries, index);
        bool fits = index > 1 && index <= packed &&
                    text->length - line_start + strlen(", ") + lua_rawlen(L, -1) <= LINE_WIDTH;
        if (!one_line && !fits) {
            line_start = text->length;
            append_line_break(text, depth + 1);
        } else if (index > 1) {
            text_append_string(text, ", ");
        }
        text_append_string(text, lua_tostring(L, -1));
        lua_pop(L, 1);
    }
    if (!one_line) {
        append_line_break(text, depth);
    }
    text_append_string(text, "}");
}

static void set_place(lua_State *L, const Inspection *inspection, int table, int depth)
{
    lua_pushvalue(L, table);
    lua_pushinteger(L, depth);
    lua_rawset(L, inspection->places);
}

// Claims the tables that this one holds, so that they are shown here and not deeper down. Otherwise `string`
// might be shown inside package.loaded, and not in _G.
static void reserve_children(lua_State *L, const Inspection *inspection, int table, int depth)
{
    int key = lua_gettop(L) + 1;
    for (lua_pushnil(L); lua_next(L, table); lua_settop(L, key)) {
        lua_pushvalue(L, key + 1);
        lua_rawget(L, inspection->places);
        if (lua_istable(L, key + 1) && lua_isnil(L, -1)) {
            set_place(L, inspection, key + 1, depth);
        }
    }
}

static void push_table(lua_State *L, const Inspection *inspection, int table, int depth)
{
    luaL_checkstack(L, SLOTS_PER_TABLE, "tables nest too deeply");
    reserve_children(L, inspection, table, depth + 1);
    lua_newtable(L);
    int entries = lua_gettop(L);
    int item_count = describe_items(L, inspection, table, entries, depth + 1);
    int shown_items = (int)lua_rawlen(L, entries);
    if (shown_items < item_count) {
        lua_pushfstring(L, "... %d more", item_count - shown_items);
        host_append(L, entries);
    }
    push_fields(L, inspection, table, item_count, depth + 1);
    for (int index = 1; index <= (int)lua_rawlen(L, -1); index++) {
        lua_rawgeti(L, -1, index);
        host_append(L, entries);
    }

    Text *text = host_push_text(L);
    append_entries(L, text, entries, depth, true, 0);
    if (text->length > LINE_WIDTH) {
        text_truncate(text, 0);
        append_entries(L, text, entries, depth, false, inspection->is_brief ? shown_items : 0);
    }
    host_finish_text(L, text);
    lua_replace(L, entries);
    lua_settop(L, entries);
}

static bool is_shown_here(lua_State *L, const Inspection *inspection, int table, int depth)
{
    lua_pushvalue(L, table);
    lua_rawget(L, inspection->places);
    bool here = lua_isnil(L, -1) || lua_tointeger(L, -1) == depth;
    lua_pop(L, 1);
    if (here) {
        set_place(L, inspection, table, ALREADY_SHOWN);
    }
    return here;
}

// Pushes the name of the class whose `__base` is at a positive index, and tells whether there is one.
static bool push_name_of_base(lua_State *L, int base)
{
    int class = lua_gettop(L) + 1;
    host_push_raw_field(L, base, "__class");
    bool is_base = host_push_raw_field(L, class, "__base") == LUA_TTABLE && lua_rawequal(L, -1, base);
    if (host_push_raw_field(L, class, "__name") != LUA_TSTRING) {
        lua_pushliteral(L, "(anonymous class)");
    }
    lua_replace(L, class);
    lua_settop(L, class - !is_base);
    return is_base;
}

// Pushes a class's name, and tells whether the value is a class.
static bool push_class_name(lua_State *L, int value)
{
    int base = lua_gettop(L) + 1;
    host_push_raw_field(L, value, "__base");
    host_push_raw_field(L, base, "__class");
    bool is_class = lua_rawequal(L, -1, value) && push_name_of_base(L, base);
    lua_replace(L, base);
    lua_settop(L, base - !is_class);
    return is_class;
}

// Puts the name of an instance's class before the description at the top of the stack. The base of a
// subclass has a base for its metatable too, but is no instance.
static void prefix_class_name(lua_State *L, int table)
{
    int description = lua_gettop(L);
    if (!push_name_of_base(L, table) && lua_getmetatable(L, table) && push_name_of_base(L, description + 1)) {
        lua_pushfstring(L, "%s %s", lua_tostring(L, -1), lua_tostring(L, description));
        lua_replace(L, description);
    }
    lua_settop(L, description);
}

static void push_value(lua_State *L, const Inspection *inspection, int value, int depth)
{
    int type = lua_type(L, value);
    if (type == LUA_TSTRING) {
        push_quoted(L, value);
    } else if (type == LUA_TNUMBER) {
        lua_pushvalue(L, value);
        lua_tostring(L, -1);
    } else if (type == LUA_TNIL || type == LUA_TBOOLEAN) {
        lua_pushstring(L, type == LUA_TNIL ? "nil" : lua_toboolean(L, value) ? "true" : "false");
    } else if (push_own_description(L, value) || (inspection->is_brief && push_class_name(L, value))) {
        return;
    } else if (type == LUA_TTABLE && depth < inspection->depth_limit &&
               is_shown_here(L, inspection, value, depth)) {
        push_table(L, inspection, value, depth);
        if (inspection->is_brief) {
            prefix_class_name(L, value);
        }
    } else {
        lua_pushfstring(L, "%s: %p", lua_typename(L, type), lua_topointer(L, value));
    }
}

static const char *push_description(lua_State *L, int value, int depth, bool is_brief)
{
    luaL_checkstack(L, SLOTS_PER_TABLE, "too many values to show");
    lua_newtable(L);
    Inspection inspection = {.places = lua_gettop(L), .depth_limit = depth, .is_brief = is_brief};
    push_value(L, &inspection, value, 0);
    lua_replace(L, inspection.places);
    return lua_tostring(L, -1);
}

const char *host_push_description(lua_State *L, int value, int depth)
{
    return push_description(L, value, depth, false);
}

static int print_values(lua_State *L, bool is_brief)
{
    int count = lua_gettop(L);
    for (int value = 1; value <= count; value++) {
        if (lua_type(L, value) != LUA_TSTRING) {
            push_description(L, value, PRINTED_DEPTH, is_brief);
            lua_replace(L, value);
        }
        size_t length = 0;
        const char *bytes = lua_tolstring(L, value, &length);
        fputs(value > 1 ? "\t" : "", stdout);
        fwrite(bytes, 1, length, stdout);
    }
    fputc('\n', stdout);
    fflush(stdout);
    return 0;
}

int host_print_values(lua_State *L)
{
    return print_values(L, false);
}

int host_print_results(lua_State *L)
{
    return print_values(L, true);
}
