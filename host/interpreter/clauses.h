// An entry may be complete and yet go on, as an `if` does with an `else` on the next line. If that line has
// been piped or pasted, the REPL looks at it. A user who types should not have to wait for the result of
// every `if`, so then the entry runs at once, with a further clause that notes how it ended. A later `else`
// is put after a stand-in that ends the same way.
#ifndef MOONLATTE_HOST_INTERPRETER_CLAUSES_H
#define MOONLATTE_HOST_INTERPRETER_CLAUSES_H

#include "driver/moonlatte.h"
#include "host/lua/api.h"

// What a line may start with, to carry on the statement above. The values combine.
typedef enum Clauses {
    CLAUSE_ELSE = 1 << 0, // or elseif
    CLAUSE_CATCH = 1 << 1,
    CLAUSE_FINALLY = 1 << 2,
    CLAUSE_WHEN = 1 << 3,
    CLAUSE_BLOCK = 1 << 4,
} Clauses;

// The clause that the line starts, or 0.
Clauses clause_at(const char *line);

// These two only parse, so no macro runs. The second gives the clauses that a complete entry could take.
MoonlatteStatus parse_status(const char *entry, const MoonlatteOptions *options);
Clauses find_open_clauses(lua_State *L, const char *entry, const MoonlatteOptions *options);

// Tells whether the entry is one `if` or `try`, perhaps assigned to names, for which a stand-in can be made.
bool has_stand_in(const char *entry, Clauses open);

// For such an entry: pushes it with the clause that notes how it ends.
void push_with_noting_clause(lua_State *L, const char *entry, Clauses open, MoonlatteDialect dialect);

// Once that has run: pushes its stand-in, and tells whether the statement has had its value already.
bool push_stand_in(lua_State *L, const char *entry, Clauses open, MoonlatteDialect dialect);

// The noting clause and the stand-in use a global, which is there only between these two.
void provide_notes(lua_State *L);
void remove_notes(lua_State *L);

#endif
