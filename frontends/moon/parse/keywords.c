// Chooses among a token's meanings, by what the parser can take and by what follows.
#include "frontends/moon/parse/layout.h"
#include "frontends/yue/parse/layout.h"

void moon_make_header_keyword(Token *token)
{
    if (token->kind == TK_POST_FOR) {
        token->kind = TK_FOR;
    } else if (token->kind == TK_POST_IF || token->kind == TK_POST_UNLESS) {
        token->kind = TK_IF;
    }
}

// Tells whether a statement could end before the token.
static bool may_follow_statement(const Token *token)
{
    TokenKind last = token[-1].kind;
    return !token_starts_line(token) &&
           (token_has(token - 1, ENDS_VALUE) || last == TK_RETURN || last == TK_ARROW || last == TK_BREAK ||
            last == TK_CONTINUE || last == TK_CLASS || last == TK_ALL);
}

// `f if a` has a decorator, and `f if a then b` an argument.
static void refine_if_or_for(Layout *layout, Token *token)
{
    moon_make_header_keyword(token);
    TokenKind kind = token->kind;
    if (may_follow_statement(token) &&
        !(parser_can_take(&layout->parser, kind) && moon_has_body(layout, token))) {
        token->kind = kind == TK_FOR                ? TK_POST_FOR
                      : token->form == FORM_NEGATED ? TK_POST_UNLESS
                                                    : TK_POST_IF;
    }
}

// An `else` goes to the nearest `if` on its line. That of a decorator takes only an expression.
static void refine_inline_else(const Parser *p, Token *token)
{
    TokenKind next = token[1].kind;
    bool has_expression =
        !token_starts_line(token + 1) && next != TK_RETURN && next != TK_BREAK && next != TK_CONTINUE;
    bool is_post = has_expression && parser_depth_after(p, TK_POST_ELSE) > parser_depth_after(p, TK_ELSE);
    token->kind = is_post ? TK_POST_ELSE : TK_ELSE;
}

// In the header of a loop, `with` or `switch`, `do` is never an argument.
static void refine_do(Layout *layout, Token *token)
{
    int dedents = token_starts_line(token) ? -1 : layout_dedents_before(layout, TK_BODY_DO);
    layout_dedent(layout, dedents, token);
    token->kind = dedents >= 0 ? TK_BODY_DO : TK_DO;
}

static bool opens_parameters(Token *opening)
{
    const Token *after = token_skip(opening);
    return after->kind == TK_ARROW && !token_starts_line(after) && looks_like_parameters(opening) &&
           !token_has(opening + 1, STARTS_PAIR) && opening[1].kind != TK_BRACKET;
}

// `return:a` is the keyword and the pair `:a`, as it is in YueScript. Tells whether it has parted the two.
static bool part_glued_keyword(Layout *layout, Token *key)
{
    static const char *const WORDS[] = {"return", "do", "not", "in", "then", "else", "from", "extends"};
    const Name *word = names_by_id(&layout->parser.unit->names, key->value);
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        if (strcmp(word->text, WORDS[i]) == 0) {
            return yue_part_keyword(layout, key);
        }
    }
    return false;
}

void moon_refine_token(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    switch (token->kind) {
    case TK_IF:
    case TK_POST_IF:
    case TK_POST_UNLESS:
    case TK_FOR:
    case TK_POST_FOR:
        refine_if_or_for(layout, token);
        break;
    case TK_ELSE:
    case TK_POST_ELSE:
        if (!token_starts_line(token)) {
            refine_inline_else(p, token);
        }
        break;
    case TK_WHEN:
        token->kind = token_starts_line(token) ? TK_WHEN : TK_POST_WHEN;
        break;
    case TK_DO:
    case TK_BODY_DO:
        refine_do(layout, token);
        break;
    case TK_KEY:
        if (!(token[1].flags & TOKEN_SPACED) && part_glued_keyword(layout, token)) {
            moon_refine_token(layout, token);
        }
        break;
    case TK_PAREN:
        token->kind = opens_parameters(token) ? TK_PARAMETERS_PAREN : TK_PAREN;
        break;
    case TK_COMMA:
    case TK_MINUS:
    case TK_STAR:
    case TK_CARET:
    case TK_INDEX_BRACKET:
        parser_refine(p, token);
        break;
    default:
        break;
    }
}
