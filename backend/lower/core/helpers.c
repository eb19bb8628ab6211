// The Lua source of the helpers.
#include <stddef.h>

#include "backend/lower/core/library.h"

// The bitwise operators below 5.3, as a table of functions. `conjoin` comes from the target; it takes two
// numbers from 0 to 2^32 - 1. A result is negative when it would be on 5.3, so small numbers agree
// everywhere.
#define BITWISE_SOURCE(conjoin) \
    "(function(conjoin, floor, size)\n" \
    "\tlocal operators = {}\n" \
    "\tlocal function define(name, apply)\n" \
    "\t\tlocal function handler(value)\n" \
    "\t\t\tlocal metatable = getmetatable(value)\n" \
    "\t\t\treturn type(metatable) == \"table\" and rawget(metatable, \"__\" .. name)\n" \
    "\t\tend\n" \
    "\t\toperators[name] = function(a, b)\n" \
    "\t\t\tif name == \"bnot\" then b = a end\n" \
    "\t\t\tlocal x, y = tonumber(a), tonumber(b)\n" \
    "\t\t\tif x and y then\n" \
    "\t\t\t\tif x % 1 ~= 0 or y % 1 ~= 0 then error(\"number has no integer representation\", 2) end\n" \
    "\t\t\t\treturn apply(x, y)\n" \
    "\t\t\tend\n" \
    "\t\t\tlocal method = handler(a) or handler(b)\n" \
    "\t\t\tif method then return (method(a, b)) end\n" \
    "\t\t\tif x then a = b end\n" \
    "\t\t\terror(\"attempt to perform bitwise operation on a \" .. type(a) .. \" value\", 2)\n" \
    "\t\tend\n" \
    "\tend\n" \
    "\tlocal function signed(value, negative) return value % size - (negative and size or 0) end\n" \
    "\tlocal function both(a, b) return conjoin(a % size, b % size) end\n" \
    "\tlocal function shift(a, by)\n" \
    "\t\tif by <= -32 or by >= 32 then return 0 end\n" \
    "\t\tif by < 0 then return floor(a % size / 2 ^ -by) end\n" \
    "\t\treturn signed(a % size * 2 ^ by, a < 0)\n" \
    "\tend\n" \
    "\tdefine(\"band\", function(a, b) return signed(both(a, b), a < 0 and b < 0) end)\n" \
    "\tdefine(\"bor\", function(a, b) return signed(a % size + b % size - both(a, b), a < 0 or b < 0) " \
    "end)\n" \
    "\tdefine(\"bxor\", function(a, b) return signed(a % size + b % size - 2 * both(a, b), (a < 0) ~= (b < " \
    "0)) end)\n" \
    "\tdefine(\"bnot\", function(a) return signed(-1 - a, a >= 0) end)\n" \
    "\tdefine(\"shl\", shift)\n" \
    "\tdefine(\"shr\", function(a, by) return shift(a, -by) end)\n" \
    "\treturn operators\n" \
    "end)(" conjoin ", math.floor, 4294967296)"

static const char *const BITWISE_SOURCES[] = {
    [BITS_BIT32] = BITWISE_SOURCE("bit32.band"),
    [BITS_BIT] = BITWISE_SOURCE("require(\"bit\").band"),
    [BITS_NONE] = BITWISE_SOURCE(
        "function(a, b)\n"
        "\tlocal result, place = 0, 1\n"
        "\twhile a > 0 and b > 0 do\n"
        "\t\tlocal x, y = a % 2, b % 2\n"
        "\t\tresult, place, a, b = result + x * y * place, 2 * place, (a - x) / 2, (b - y) / 2\n"
        "\tend\n"
        "\treturn result\n"
        "end"),
};

static const LibraryEntry ENTRIES[LIBRARY_SIZE] = {
    [GLOBAL_ERROR] = {.name = "error"},
    [GLOBAL_G] = {.name = "_G"},
    [GLOBAL_GETMETATABLE] = {.name = "getmetatable"},
    [GLOBAL_NEXT] = {.name = "next"},
    [GLOBAL_PAIRS] = {.name = "pairs"},
    [GLOBAL_PCALL] = {.name = "pcall"},
    [GLOBAL_RAWGET] = {.name = "rawget"},
    [GLOBAL_REQUIRE] = {.name = "require"},
    [GLOBAL_SELECT] = {.name = "select"},
    [GLOBAL_SETMETATABLE] = {.name = "setmetatable"},
    [GLOBAL_TOSTRING] = {.name = "tostring"},
    [GLOBAL_TYPE] = {.name = "type"},
    [GLOBAL_XPCALL] = {.name = "xpcall"},
    [HELPER_BITWISE] = {"_bits", "", "error, getmetatable, rawget, tonumber, type"},
    [HELPER_CHECK_CLOSABLE] =
        {"_check_closable",
         "function(value, name)\n"
         "\tlocal metatable = getmetatable(value)\n"
         "\tif value and not (type(metatable) == \"table\" and rawget(metatable, \"__close\")) then\n"
         "\t\terror(\"variable '\" .. name .. \"' got a non-closable value\", 2)\n"
         "\tend\n"
         "end",
         "error, getmetatable, rawget, type"},
    [HELPER_ERROR_LEVEL] = {"_error_level",
                            "function(level, hidden)\n"
                            "\treturn type(level) == \"number\" and level > 1 and level + hidden or level\n"
                            "end",
                            "type"},
    [HELPER_FLOOR_DIVIDE] =
        {"_floor_divide",
         "function(a, b)\n"
         "\tif tonumber(a) and tonumber(b) then return math.floor(a / b) + 0 end\n"
         "\tfor i = 1, 2 do\n"
         "\t\tlocal metatable = getmetatable((select(i, a, b)))\n"
         "\t\tlocal method = type(metatable) == \"table\" and rawget(metatable, \"__idiv\")\n"
         "\t\tif method then return (method(a, b)) end\n"
         "\tend\n"
         "\tif tonumber(a) then a = b end\n"
         "\terror(\"attempt to perform arithmetic on a \" .. type(a) .. \" value\", 2)\n"
         "end",
         "error, getmetatable, math, rawget, select, tonumber, type"},
    [HELPER_IF_OK] = {"_if_ok", "function(ok, ...) if ok then return ... end end", NULL},
    [HELPER_IMPLEMENT] =
        {"_implement",
         "function(target, ...)\n"
         "\tfor i = 1, select(\"#\", target, ...) do\n"
         "\t\tlocal kind = type((select(i, target, ...)))\n"
         "\t\tif kind ~= \"table\" and kind ~= \"userdata\" then\n"
         "\t\t\terror(\"bad argument #\" .. i .. \" to 'implement' (table expected, got \" .. kind .. \")\", "
         "2)\n"
         "\t\tend\n"
         "\tend\n"
         "\tlocal members = target.__base or target\n"
         "\tfor i = 1, select(\"#\", ...) do\n"
         "\t\tlocal source = select(i, ...)\n"
         "\t\tfor key, value in pairs(source.__base or source) do\n"
         "\t\t\tif members[key] == nil and not (type(key) == \"string\" and key:find(\"^__\")) then\n"
         "\t\t\t\tmembers[key] = value\n"
         "\t\t\tend\n"
         "\t\tend\n"
         "\tend\n"
         "end",
         "error, pairs, select, type"},
    // Only LuaJIT can read such a numeral, and it often runs code that was compiled for another target.
    [HELPER_INT64] = {"_int64",
                      "(function(load, known)\n"
                      "\treturn function(numeral, approximation)\n"
                      "\t\tif not known[numeral] then\n"
                      "\t\t\tlocal exact = load and load(\"return \" .. numeral)\n"
                      "\t\t\tknown[numeral] = exact and exact() or approximation\n"
                      "\t\tend\n"
                      "\t\treturn known[numeral]\n"
                      "\tend\n"
                      "end)(_VERSION == \"Lua 5.1\" and loadstring, {})",
                      NULL},
    [HELPER_PACK] = {"_pack", "function(...) return {n = select(\"#\", ...), ...} end", "select"},
    // A message handler for an error that will be raised again. The commands and modules supply one that
    // remembers where the error came from, for their tracebacks.
    [HELPER_RECORD_FRAMES] =
        {"_record_frames",
         "(function(found, handler)\n"
         "\treturn found and handler or function(problem) return problem end\n"
         "end)(pcall(function() return debug.getregistry()[\"moonlatte.record_frames\"] end))",
         NULL},
    [HELPER_UNPACK] = {"_unpack", "table and table.unpack or unpack", NULL},
    [HELPER_XPCALL] = {"_xpcall",
                       "(function(select, unpack, xpcall)\n"
                       "\treturn function(body, handler, ...)\n"
                       "\t\tlocal arguments, count = {...}, select(\"#\", ...)\n"
                       "\t\treturn xpcall(function() return body(unpack(arguments, 1, count)) end, handler)\n"
                       "\tend\n"
                       "end)(select, table.unpack or unpack, xpcall)",
                       NULL},
};

LibraryEntry library_entry(Library which, const Target *target)
{
    LibraryEntry entry = ENTRIES[which];
    entry.source = which == HELPER_BITWISE ? BITWISE_SOURCES[target->bits] : entry.source;
    return entry;
}
