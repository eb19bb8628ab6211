#include "backend/lowering.h"

typedef struct LibraryEntry {
    const char *name;
    const char *source; // of a helper: a Lua expression without comments, indented with tabs
} LibraryEntry;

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
    [GLOBAL_ERROR] = {"error", NULL},
    [GLOBAL_G] = {"_G", NULL},
    [GLOBAL_GETMETATABLE] = {"getmetatable", NULL},
    [GLOBAL_NEXT] = {"next", NULL},
    [GLOBAL_PAIRS] = {"pairs", NULL},
    [GLOBAL_PCALL] = {"pcall", NULL},
    [GLOBAL_RAWGET] = {"rawget", NULL},
    [GLOBAL_REQUIRE] = {"require", NULL},
    [GLOBAL_SELECT] = {"select", NULL},
    [GLOBAL_SETMETATABLE] = {"setmetatable", NULL},
    [GLOBAL_TABLE] = {"table", NULL},
    [GLOBAL_TOSTRING] = {"tostring", NULL},
    [GLOBAL_TYPE] = {"type", NULL},
    [GLOBAL_XPCALL] = {"xpcall", NULL},
    [HELPER_BITWISE] = {"_bits", ""},
    [HELPER_CHECK_CLOSABLE] =
        {"_check_closable",
         "function(value, name)\n"
         "\tlocal metatable = getmetatable(value)\n"
         "\tif value and not (type(metatable) == \"table\" and rawget(metatable, \"__close\")) then\n"
         "\t\terror(\"variable '\" .. name .. \"' got a non-closable value\", 2)\n"
         "\tend\n"
         "end"},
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
         "end"},
    [HELPER_IF_OK] = {"_if_ok", "function(ok, ...) if ok then return ... end end"},
    [HELPER_IMPLEMENT] =
        {"_implement",
         "function(target, ...)\n"
         "\tlocal members = target.__base or target\n"
         "\tfor i = 1, select(\"#\", ...) do\n"
         "\t\tlocal source = select(i, ...)\n"
         "\t\tfor key, value in pairs(source.__base or source) do\n"
         "\t\t\tif members[key] == nil and not (type(key) == \"string\" and key:find(\"^__\")) then\n"
         "\t\t\t\tmembers[key] = value\n"
         "\t\t\tend\n"
         "\t\tend\n"
         "\tend\n"
         "end"},
    // Code for 5.1 and 5.2 is often run on LuaJIT, which alone can read such a numeral.
    [HELPER_INT64] = {"_int64", "function(numeral, approximation)\n"
                                "\tlocal exact = (loadstring or load)(\"return \" .. numeral)\n"
                                "\treturn exact and exact() or approximation\n"
                                "end"},
    [HELPER_PACK] = {"_pack", "function(...) return {n = select(\"#\", ...), ...} end"},
    // A constructor sizes its table once, but Lua's stack must hold all the items.
    [HELPER_SLICE] = {"_slice", "function(list, from, to)\n"
                                "\tif to - from < 4096 then return {table.unpack(list, from, to)} end\n"
                                "\treturn table.move(list, from, to, 1, {})\n"
                                "end"},
    [HELPER_UNPACK] = {"_unpack", "table.unpack or unpack"},
    [HELPER_XPCALL] =
        {"_xpcall", "function(body, handler, ...)\n"
                    "\tlocal arguments, count, unpack = {...}, select(\"#\", ...), table.unpack or unpack\n"
                    "\treturn xpcall(function() return body(unpack(arguments, 1, count)) end, handler)\n"
                    "end"},
};

LuaNode *make_library(Lowering *l, Library which)
{
    if (!l->library[which]) {
        l->library[which] = new_temporary(l, ENTRIES[which].name);
    }
    return make_symbol(l, l->library[which]);
}

// Nothing in the library changes a variable, so this is not make_call, which counts an effect.
LuaNode *call_library(Lowering *l, Library which, LuaNode *arguments)
{
    return make_binary_node(l, EXPR_CALL, make_library(l, which), arguments);
}

LuaNode *make_pack(Lowering *l, LuaNode *values)
{
    if (!l->target->has_table_pack) {
        return call_library(l, HELPER_PACK, values);
    }
    return make_call(l, make_field(l, make_library(l, GLOBAL_TABLE), "pack"), values);
}

LuaNode *make_unpack(Lowering *l, Symbol *packed)
{
    LuaNode *unpack = l->target->has_table_pack ? make_field(l, make_library(l, GLOBAL_TABLE), "unpack")
                                                : make_library(l, HELPER_UNPACK);
    LuaNode *range = list_of(make_integer(l, 1), make_field(l, make_symbol(l, packed), "n"));
    return make_call(l, unpack, list_of(make_symbol(l, packed), range));
}

LuaNode *make_type_test(Lowering *l, LuaNode *value, const char *type)
{
    return make_binary(l, call_library(l, GLOBAL_TYPE, value), OP_EQUAL, make_string(l, type));
}

// A standard global is used by name, unless the user gives that name, or all globals, another meaning.
static LuaNode *initial_value(Lowering *l, Library which)
{
    Symbol *symbol = l->library[which];
    if (ENTRIES[which].source) {
        const char *source =
            which == HELPER_BITWISE ? BITWISE_SOURCES[l->target->bits] : ENTRIES[which].source;
        return make_text(l, EXPR_HELPER, source, strlen(source));
    }
    symbol->name->marks |= NAME_GLOBAL;
    if (!((symbol->name->marks | unit_name(l->unit, "_ENV")->marks) & NAME_REDEFINED)) {
        symbol->kind = SYMBOL_LIBRARY;
        symbol->spelling = symbol->name;
        return NULL;
    }
    LuaNode *global = make(l, EXPR_GLOBAL);
    global->name = symbol->name;
    char hint[sizeof "_getmetatable"] = "_";
    memcpy(hint + 1, symbol->name->text, symbol->name->length);
    symbol->name = unit_name(l->unit, hint);
    return global;
}

LuaList library_prelude(Lowering *l)
{
    LuaList prelude = {0};
    for (Library which = 0; which < LIBRARY_SIZE; which++) {
        LuaNode *value = l->library[which] ? initial_value(l, which) : NULL;
        if (value) {
            list_add(&prelude, make_binary_node(l, STAT_LOCAL, make_library(l, which), value));
        }
    }
    return prelude;
}
