// The functions of the `yue` module that show code as a tree.
#include "yue/module.h"

enum {
    // A node's name and its four coordinates come before its contents.
    HEADER_FIELDS = 5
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

// yue.to_ast(code, flattenLevel, astName, reserveComment). The manual has reserveComment fourth, but 0.34
// reads it fifth, so either counts.
static int to_ast(lua_State *L)
{
    luaL_checkstring(L, 1);
    lua_Number level = luaL_optnumber(L, 2, 0);
    MoonlatteOptions options = {
        .output = MOONLATTE_OUTPUT_SYNTAX_TREE,
        .flatten_level = (level >= 1) + (level >= 2),
        .root_name = luaL_optstring(L, 3, NULL),
        .keep_comments = lua_toboolean(L, 4) || lua_toboolean(L, 5),
    };
    MoonlatteResult *result = host_compile(L, 1, &options);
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
