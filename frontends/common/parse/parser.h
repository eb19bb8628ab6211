// Drives a Lemon parser. Layout pushes tokens into it, and may first ask which it can take: the answer
// decides what a line break or a keyword means, and gives the "expected ..." of a syntax error.
#ifndef MOONLATTE_FRONTENDS_COMMON_PARSE_PARSER_H
#define MOONLATTE_FRONTENDS_COMMON_PARSE_PARSER_H

#include "frontends/common/scan/scanner.h"

typedef struct Parser Parser;

enum {
    MAX_DRY_STATES = 64
};

// A run of the automaton without its actions. It leaves the real stack alone: its own states lie above
// whatever part of that stack it has not popped.
typedef struct DryRun {
    Parser *parser;
    const void *bottom, *top; // of the real stack
    int count;
    uint16_t states[MAX_DRY_STATES];
} DryRun;

// What lemon_glue.inc makes of a grammar.
typedef struct Grammar {
    void *(*start)(Parser *p);
    void (*push)(void *engine, const Token *token);
    // How deep the stack would be after `dedents` dedents and then `kind`; 0 if one of them would be refused.
    int (*depth_after)(void *engine, int dedents, TokenKind kind);
    // Fails with a hint if the token was refused because of a known mistake.
    void (*check_mistakes)(Parser *p, Token *refused);
    // Starts a dry run where the engine stands, and returns the grammar that has such a run for its engine.
    const struct Grammar *(*start_dry_run)(const void *engine, DryRun *run);
} Grammar;

struct Parser {
    Unit *unit;
    Scanner *scanner;
    const Grammar *grammar;
    void *engine;
    uint32_t end; // of the last token taken, and so of whatever the grammar is reducing
    bool refused;
    bool has_backcall;               // so far; most files have none, which saves looking for them
    bool is_quiet;                   // an error stops it without a message
    IrList statements;               // those of the top level that are finished
    IrNode *error, *last_error_part; // the latest result of build_gap, and its last child
    IrNode *stray_block;             // the latest result of build_stray_block
    uint32_t implement_end;          // the end of the latest use of the name `implement`
    IrNode *class_decorator; // taken off the last member of a class, for the statement that holds the class
    Name *self;              // once an `@` has needed it
    IrNode *body;            // the result
};

void parser_start(Parser *p, Scanner *scanner, const Grammar *grammar);

// From here on the parser runs no actions, and its engine stays as it is.
static inline void parser_start_dry_run(Parser *p, DryRun *run)
{
    run->parser = p;
    p->grammar = p->grammar->start_dry_run(p->engine, run);
    p->engine = run;
}

// Wording an error takes time, so whatever does that calls this first.
static inline void parser_stop_if_quiet(const Parser *p)
{
    if (p->is_quiet) {
        unit_stop(p->unit);
    }
}

// Returns the module, once the grammar has taken TK_END.
IrNode *parser_finish(Parser *p);

static inline int parser_depth_after(const Parser *p, TokenKind kind)
{
    return p->grammar->depth_after(p->engine, 0, kind);
}

static inline bool parser_can_take(const Parser *p, TokenKind kind)
{
    return parser_depth_after(p, kind) > 0;
}

// Pushes the token, and tells whether the grammar took it.
static ALWAYS_INLINE bool parser_offer(Parser *p, const Token *token)
{
    p->refused = false;
    p->grammar->push(p->engine, token);
    if (!p->refused && token->span.end > token->span.start) {
        p->end = token->span.end;
    }
    return !p->refused;
}

// The same for a token that has no text, such as an indent, and stands before `next`.
static inline bool parser_offer_sign(Parser *p, TokenKind kind, const Token *next)
{
    return parser_offer(p, &(Token){.kind = (uint8_t)kind, .span = {next->span.start, next->span.start}});
}

// Pushes such a token. If it is refused, the error is at `next`.
void parser_insert(Parser *p, TokenKind kind, const Token *next);

// Gives the token that kind if the grammar can take it, and tells whether it could.
static inline bool parser_prefer(const Parser *p, Token *token, TokenKind kind)
{
    if (!parser_can_take(p, kind)) {
        return false;
    }
    token->kind = (uint8_t)kind;
    return true;
}

// Corrects the kind of a token where that depends on the parser's state, which the scanner does not know.
void parser_refine(const Parser *p, Token *token);

// Reports that `token` cannot stand where it does. With `at_line_break`, the line before it ends too soon.
void parser_report(Parser *p, const Token *refused, bool at_line_break);
_Noreturn void parser_fail(Parser *p, const Token *token, bool at_line_break);

// Tells whether the parentheses that `opening` starts could hold parameters.
bool looks_like_parameters(const Token *opening);

#endif
