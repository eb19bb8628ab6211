// Closes the brackets that a lenient scan has left open, since layout needs every bracket to have a partner.
// One ends before the next line that is indented no deeper than its own.
#include "frontends/common/errors/unclosed.h"
#include "frontends/common/recovery/repairer.h"

typedef struct Balancer {
    Scanner *scanner;
    Buffer tokens; // of Token: the result
    int depth;
    struct {
        uint32_t index;        // in the result
        const Token *original; // its value is 0 if the text never closes it
    } open[MAX_NESTING];
} Balancer;

static void add_token(Balancer *b, Token token)
{
    if (token_has(&token, CLOSES)) {
        assert(b->depth > 0 && b->tokens.bytes);
        uint32_t opening = b->open[--b->depth].index;
        token.value = (uint32_t)BUFFER_COUNT(&b->tokens, Token) - opening;
        BUFFER_ITEMS(&b->tokens, Token)[opening].value = token.value;
    }
    BUFFER_PUSH(&b->tokens, Token) = token;
}

static TokenKind closing_kind(const Scanner *s, const Token *opening)
{
    switch (closer_of(s, opening)) {
    case ')':
        return TK_END_PAREN;
    case ']':
        return TK_END_BRACKET;
    case '}':
        return opening->kind == TK_EMBED_OPEN ? TK_EMBED_CLOSE : TK_END_BRACE;
    default:
        return TK_END_QUOTE;
    }
}

static bool ends_before(const Token *opening, const Token *token)
{
    if (token->kind == TK_END || token_has(token, CLOSES)) {
        return true;
    }
    if (token_starts_line(token)) {
        return token->indent <= opening->indent || opening->kind == TK_EMBED_OPEN ||
               opening[1].kind == TK_EMBED_OPEN || opening[1].kind == TK_STRING_PART;
    }
    // In `(a, b ->`, the parameters end at the arrow.
    return token->kind == TK_ARROW && token[-1].kind != TK_END_PAREN && opening->kind == TK_PAREN &&
           looks_like_parameters(opening);
}

static void close_before(Balancer *b, const Token *token)
{
    while (b->depth > 0) {
        const Token *opening = b->open[b->depth - 1].original;
        if (opening->value || !ends_before(opening, token)) {
            return;
        }
        Token last = BUFFER_ITEMS(&b->tokens, Token)[BUFFER_COUNT(&b->tokens, Token) - 1];
        Token made_up = {.kind = TK_MISSING, .indent = last.indent, .span = {last.span.end, last.span.end}};
        if (last.kind == TK_COMMA) {
            add_token(b, made_up);
        }
        made_up.kind = (uint8_t)closing_kind(b->scanner, opening);
        add_token(b, made_up);
        unit_add_fault(b->scanner->unit, opening->span.start);
    }
}

void close_open_brackets(Scanner *s)
{
    Balancer b = {.scanner = s, .tokens = buffer_new(&s->unit->arena)};
    for (Token *token = BUFFER_ITEMS(&s->tokens, Token); token <= scanner_last(s); token++) {
        close_before(&b, token);
        Token next = *token;
        if (token_has(token, OPENS) && b.depth == MAX_NESTING) {
            // What is nested too deeply becomes one token that no grammar takes.
            token += token->value;
            next =
                (Token){TK_STRAY, next.flags, next.indent, span_join(next.span, token->span), 0, FORM_PLAIN};
        } else if (token_has(token, OPENS)) {
            b.open[b.depth].index = (uint32_t)BUFFER_COUNT(&b.tokens, Token);
            b.open[b.depth++].original = token;
        }
        add_token(&b, next);
    }
    assert(b.depth == 0);
    buffer_free(&s->tokens);
    s->tokens = b.tokens;
}
