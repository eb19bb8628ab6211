// Lua counts lines downward only, but some code runs before code that is written above it: the clauses of a
// comprehension or decorator before its body, a piped call before its argument, and a value before its store.
// Where each line of Lua must be the source's, these functions write such code in the source's order without
// changing what it does.
#ifndef MOONLATTE_BACKEND_LOWER_LINES_LINES_H
#define MOONLATTE_BACKEND_LOWER_LINES_LINES_H

#include "backend/lower/core/core.h"

// early_code.c: code that is written as a function, and called further down.

// The body of a decorator or comprehension. It may become a function, written before the header that calls
// it.
typedef struct EarlyBody {
    LuaNode *function;
    Symbol *variable;
    const IrNode *node; // the decorator or comprehension
    Frame frame;
    uint32_t latest_offset;
} EarlyBody;

bool has_late_header(const Lowering *l, const IrNode *header, const IrNode *body);
void begin_late_header(Lowering *l, EarlyBody *early, const IrNode *node, IrNode *header, IrNode *body);
void begin_early_body(Lowering *l, EarlyBody *early, Destination *to);
void end_early_body(Lowering *l, EarlyBody *early);
void lower_piped_value_first(Lowering *l, IrNode *chain);

// Tells whether code at `start` that runs after code at `later` must be written out of turn, and can be:
// `code` is whichever of the two would then stand in a function or a loop of ours.
bool must_write_early(Lowering *l, uint32_t start, uint32_t later, IrNode *code);

// For a value that runs only after code on a later line: writes it now as a function, and returns a call to
// take its place in its list. Returns the value itself where there is no need, or no way.
IrNode *write_early(Lowering *l, IrNode *value, Span later);

// postponed.c

// Statements that are written first and run last, without the cost of a closure:
//
//     while true do if is_due then POSTPONED break end OTHERS is_due = true end
typedef struct Postponed {
    Symbol *is_due;
    Cursor outside, in_loop;
} Postponed;

void begin_postponed(Lowering *l, Postponed *postponed);
void end_postponed(Lowering *l, const Postponed *postponed);
void run_postponed(Lowering *l, const Postponed *postponed);

// Lua blames a failed store on the line where its value ends. These put it on the line of its target.
bool has_early_store(Lowering *l, const LuaNode *targets, IrNode *values, uint32_t start);
void write_store_early(Lowering *l, LuaNode *targets, IrNode *values);

// The same for targets that take their values one by one from `temporaries`, which are made by
// temporary_name. The caller emits the stores between begin and end.
bool has_early_stores(Lowering *l, IrNode *targets, IrNode *values);
LuaNode *begin_early_stores(Lowering *l, Postponed *stores, IrNode *targets, IrNode *temporaries);
void end_early_stores(Lowering *l, const Postponed *stores, LuaNode *results, IrNode *values);

#endif
