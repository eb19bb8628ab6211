// Parses the Lua that we have printed, for a file in which macros have inserted Lua. That Lua is only text in
// the first tree, and one piece may open a block that another closes. So Lua's limits can be checked only on
// a second tree, of the whole output.
//
// This is no check of syntax. A macro may write another language, so the reader gives up quietly on text that
// it does not know. Each node gets the place in the source that its text came from.
#ifndef MOONLATTE_BACKEND_FINISH_REREAD_READER_H
#define MOONLATTE_BACKEND_FINISH_REREAD_READER_H

#include "analysis/raw_lua/tokens.h"
#include "backend/finish/finish.h"

typedef struct LuaReader {
    Unit *unit;
    const Target *target;
    const char *text, *end;
    RawToken token;
    const Mapping *mapping, *mappings_end; // those after the token
    uint32_t offset;                       // in the source, of the token
    int level;                             // of recursion
    Buffer locals;                         // of Symbol *: those in scope, each the `binding` of its name
    Buffer labels;                         // of Symbol *: those in scope
    Buffer gotos;                          // of LuaNode *: those that wait for their label
    size_t first_label;                    // of the function
    size_t first_goto;                     // of the block
    bool is_in_loop;
    LuaNode *chunk;
} LuaReader;

// reader.c: tokens and scopes.

_Noreturn void give_up_reading(LuaReader *r);
RawToken take_lua_token(LuaReader *r);
bool accept_lua_token(LuaReader *r, const char *text);
void expect_lua_token(LuaReader *r, const char *text);
Name *read_lua_name(LuaReader *r);

// Each statement and each operand is a level deeper, as in Lua's own parser. The caller lowers `level` again.
void deepen_reading(LuaReader *r);
LuaNode *new_read_node(LuaReader *r, LuaKind kind);

// An EXPR_SYMBOL for a variable that is not yet in scope.
LuaNode *new_read_local(LuaReader *r, Name *name);
void enter_read_locals(LuaReader *r, const LuaNode *names);
void leave_read_locals(LuaReader *r, size_t earlier_length); // of LuaReader.locals

// expressions.c

LuaNode *read_lua_variable(LuaReader *r);
LuaNode *read_lua_member(LuaReader *r, LuaNode *object); // after its `.`
LuaNode *read_lua_chain(LuaReader *r);                   // which can be assigned, or stand as a call
LuaNode *read_lua_expression(LuaReader *r);
LuaNode *read_lua_expressions(LuaReader *r);

// statements.c

LuaNode *read_lua_function_body(LuaReader *r);
LuaNode *read_lua_function(LuaReader *r, bool has_self); // from its parameters on

#endif
