// The contexts that are open at a token: indented stretches and brackets. YueScript and MoonScript decide by
// rules of their own which context a line belongs to, and share what is here.
#ifndef MOONLATTE_FRONTENDS_YUE_PARSE_CONTEXTS_H
#define MOONLATTE_FRONTENDS_YUE_PARSE_CONTEXTS_H

#include "frontends/yue/errors/errors.h"
#include "frontends/yue/yue.h"

typedef enum ContextKind {
    IN_BRACKETS,
    IN_BLOCK, // statements, the members of a class, or the clauses of a switch
    IN_TABLE,
    IN_ARGUMENTS,
    IN_CHAIN,
    IN_PIPE, // known to layout alone, so it ends without a dedent
} ContextKind;

typedef struct Context {
    ContextKind kind;
    uint16_t indent; // in brackets, that of the latest line
    bool line_starts_with_key;
    bool is_class_body;
    bool is_in_header;  // between a keyword such as `if` and its body
    bool has_class;     // MoonScript: unless this is set, no class in it awaits its members
    const Token *first; // the bracket, or the first token of the stretch
} Context;

// Where layout has put a line, for the formatter. At the top level, `outer` is the same as `inner`.
typedef struct LineContexts {
    const Token *first;
    Context inner, outer;
} LineContexts;

typedef struct Layout {
    Parser parser;
    const Token *first; // that the parser is given
    int depth;
    bool has_mixed_indentation; // which is reported once
    Context contexts[2 * MAX_NESTING];
} Layout;

static inline Context *layout_context(Layout *layout)
{
    assert(layout->depth > 0);
    return &layout->contexts[layout->depth - 1];
}

// How many dedents must come before the parser can take `kind`, or -1. Only what can stand in the header
// of a statement is closed this way: lines of arguments, of a table or of a chain.
int layout_dedents_before(Layout *layout, TokenKind kind);

// Closes contexts until that many dedents are out.
void layout_dedent(Layout *layout, int dedents, const Token *next);

// `indent` is that of the top level.
void layout_start(Layout *layout, Scanner *s, const Grammar *grammar, const Token *first, uint16_t indent);

void layout_push(Layout *layout, ContextKind kind, uint16_t indent, const Token *token);

// Closes the innermost context, which is no bracket. Returns the number of dedents that it took.
int layout_close(Layout *layout, const Token *next);
void layout_close_to_brackets(Layout *layout, const Token *next);

// Gives the parser a separator or a dedent. If it is refused, the line before `next` ends too soon.
void layout_end_line(Layout *layout, TokenKind kind, const Token *next);

// Gives the parser a token without text if it can take it, and tells whether it could.
bool layout_insert_if_taken(Layout *layout, TokenKind kind, const Token *next);

// Ends a bound of a slice, if the token is a comma that no bound follows.
void layout_end_bound(Layout *layout, Token *comma);

// Notes which context the token's line is in. For use if the formatter has set Scanner.line_contexts.
void layout_record_line(Layout *layout, const Token *token);

// For a line that no context takes, with or without a comma before it.
_Noreturn void layout_fail_at_comma(Layout *layout, const Token *comma, const Token *next);
_Noreturn void layout_fail_at_indent(Layout *layout, Token *token);

// These two are members of ParseStages.
size_t layout_used_size(const Parser *p);
bool layout_leave_block(Parser *p, Token *token);

// Parses all the tokens with three such members. It is inline so that they can be, too.
static inline IrNode *layout_feed_all(Scanner *s, void (*start)(Parser *, Scanner *, const Token *),
                                      void (*before_token)(Parser *, Token *),
                                      void (*at_token)(Parser *, Token *))
{
    Parser *p = arena_resize_block(&s->unit->arena, NULL, sizeof(Layout));
    Token *first = BUFFER_ITEMS(&s->tokens, Token) + 1;
    start(p, s, first);
    for (Token *token = first, *last = scanner_last(s); token <= last; token++) {
        before_token(p, token);
        at_token(p, token);
    }
    IrNode *module = parser_finish(p);
    arena_free_block(&s->unit->arena, p);
    return module;
}

#endif
