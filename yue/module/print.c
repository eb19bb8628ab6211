// yue.p, which shows what tables hold.
#include "host/lua/inspect.h"
#include "host/lua/traceback.h"
#include "yue/module/module.h"

// The layout of 0.34 has a line for each `[key] = value`, and nothing between two arguments.
static const char PRINT_AS_034[] =
    "local enclosing = {}\n"
    "local function show(value, indent)\n"
    "    if type(value) == 'string' then return '\"' .. value .. '\"' end\n"
    "    if type(value) ~= 'table' then return tostring(value) end\n"
    "    if enclosing[value] then return 'recursion(' .. tostring(value) .. ')...' end\n"
    "    enclosing[value] = true\n"
    "    local lines, deeper = {}, indent .. '\\t'\n"
    "    for key, item in pairs(value) do\n"
    "        lines[#lines + 1] = deeper .. '[' .. tostring(key) .. '] = ' .. show(item, deeper)\n"
    "    end\n"
    "    enclosing[value] = nil\n"
    "    return '{\\n' .. table.concat(lines, '\\n') .. '\\n' .. indent .. '}'\n"
    "end\n"
    "local shown = { ... }\n"
    "for index = 1, select('#', ...) do shown[index] = show(shown[index], '') end\n"
    "print(table.concat(shown))";

int yue_print(lua_State *L)
{
    if (!yue_imitates_034(L)) {
        return host_print_values(L);
    }
    if (luaL_loadbuffer(L, PRINT_AS_034, sizeof PRINT_AS_034 - 1, HIDDEN_CHUNK_NAME) != 0) {
        return lua_error(L);
    }
    lua_insert(L, 1);
    return host_tail_call(L);
}
