// Wraps long lines. lists.c finds in the IR the lists that a line can be broken in. For each line that is too
// long, choice.c picks one of them, and new_lines.c lays it out. Wrapping changes only white space, except
// that it puts braces around pairs that could not span lines without.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_WRAP_WRAP_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_WRAP_WRAP_H

#include "frontends/common/format/rounds.h"

typedef enum ListKind {
    LIST_TABLE,     // in brackets; each item gets a line, unless all are plain values
    LIST_ENCLOSED,  // in parentheses: arguments, parameters or one operand. They share one line if they fit
    LIST_ARGUMENTS, // without parentheses, or the names of an import. They fill their lines
    LIST_OPERANDS,  // they fill their lines too
    LIST_STEPS,     // pairs without braces, the steps of a pipe or a chain, or a body. Each gets a line
    LIST_BRANCHES,  // of an `if` on one line. Each body gets a line, and each `else` one that is less deep
    LIST_PAIRS,     // pairs that would be several tables on several lines. They get braces, and a line each
} ListKind;

// Things that may go on lines of their own, such as the arguments of a call.
typedef struct WrapList {
    ListKind kind;
    Token *first, *last; // with its brackets, if it has any
    Token **breaks;      // in order, the tokens that may start a line; a closing bracket is not among them
    size_t break_count;
    bool is_cramped;        // it is in an index or a comprehension, whose own brackets cannot be broken
    size_t rank;            // a list has a lower one than those inside it
    const Token *seen_line; // the latest line that it was weighed for
} WrapList;

static inline bool has_brackets(const WrapList *list)
{
    return list->kind == LIST_TABLE || list->kind == LIST_ENCLOSED;
}

// For each token, the list that has it among its breaks, or NULL. `wraps` is a set of DialectWrap.
WrapList **find_wrap_lists(const Formatter *f, unsigned wraps);

// Which wraps a round may make, and which it has made. A wrap is known by the index of the first token that
// it moves to a new line. Added braces shift the indexes, but rounds.c checks a refusal again in the end.
typedef struct WrapChoice {
    Buffer refused; // of uint32_t
    uint32_t end;   // all from this one on are refused too
    size_t limit;   // the most to make
    size_t count;
    uint32_t latest;
} WrapChoice;

// Adds line breaks to a plan that reproduces the source. Tells whether it has added any.
bool wrap_long_lines(const Formatter *f, unsigned wraps, WrapChoice *choice);

#endif
