// The functions of the `yue` module that show code as a tree.
#include "yue/module/module.h"

enum {
    // A node's name and its four coordinates come before its contents.
    HEADER_FIELDS = 5,
    CONFIG = 6 // where to_ast puts that argument
};

// The depth of the tree is bounded by the compiler's limit on nesting.
static void push_node(lua_State *L, const MoonlatteNode *node)
{
    const int coordinates[] = {node->line, node->column, node->end_line, node->end_column};
    luaL_checkstack(L, 2, "the syntax tree is too deep");
    lua_createtable(L, HEADER_FIELDS + (node->text ? 1 : (int)node->child_count), 0);
    int count = 0;
    lua_pushstring(L, node->name);
    lua_rawseti(L, -2, ++count);
    for (size_t i = 0; i < sizeof coordinates / sizeof *coordinates; i++) {
        lua_pushinteger(L, coordinates[i]);
        lua_rawseti(L, -2, ++count);
    }
    if (node->text) {
        lua_pushlstring(L, node->text, node->text_length);
        lua_rawseti(L, -2, ++count);
    }
    for (size_t i = 0; i < node->child_count; i++) {
        push_node(L, &node->children[i]);
        lua_rawseti(L, -2, ++count);
    }
}

// yue.to_ast(code, flattenLevel, astName, reserveComment), which a Config may follow at any point. The manual
// has reserveComment fourth, but 0.34 reads it fifth, and takes the fourth as `lax`.
static int to_ast(lua_State *L)
{
    luaL_checkstring(L, 1);
    host_move_last_table(L, CONFIG - 1, CONFIG);
    MoonlatteOptions options = yue_read_compat(L, CONFIG);
    bool as_034 = options.compat == MOONLATTE_COMPAT_0_34;
    lua_Number level = luaL_optnumber(L, 2, 0);
    options.output = MOONLATTE_OUTPUT_SYNTAX_TREE;
    options.flatten_level = (level >= 1) + (level >= 2);
    options.root_name = luaL_optstring(L, 3, NULL);
    options.keep_comments = (!as_034 && lua_toboolean(L, 4)) || lua_toboolean(L, 5);
    options.omits_faulty_statements = as_034 && lua_toboolean(L, 4);
    MoonlatteResult *result = yue_compile(L, 1, CONFIG, options);
    bool succeeded = result->status == MOONLATTE_OK;
    if (succeeded) {
        push_node(L, result->syntax_tree);
    } else {
        host_push_text_or_report(L, result);
    }
    moonlatte_free_result(result);
    return host_return_outcome(L, succeeded);
}

// yue.is_ast(astName, code)
static int is_ast(lua_State *L)
{
    const char *name = luaL_checkstring(L, 1);
    size_t length = 0;
    const char *code = luaL_checklstring(L, 2, &length);
    lua_pushboolean(L, moonlatte_is_ast(name, code, length));
    return 1;
}

const luaL_Reg YUE_SYNTAX_TREE_FUNCTIONS[] = {{"to_ast", to_ast}, {"is_ast", is_ast}, {NULL, NULL}};
