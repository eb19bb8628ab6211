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
static void refine_else(Layout *layout, Token *token)
{
    if (token_starts_line(token)) {
        return;
    }
    const Parser *p = &layout->parser;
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

static void refine_when(Layout *layout, Token *token)
{
    (void)layout;
    token->kind = token_starts_line(token) ? TK_WHEN : TK_POST_WHEN;
}

static void refine_parenthesis(Layout *layout, Token *opening)
{
    (void)layout;
    const Token *after = token_skip(opening);
    if (after->kind == TK_ARROW && !token_starts_line(after) && looks_like_parameters(opening) &&
        !token_has(opening + 1, STARTS_PAIR) && opening[1].kind != TK_BRACKET) {
        opening->kind = TK_PARAMETERS_PAREN;
    }
}

// `return:a` is the keyword and the pair `:a`, as it is in YueScript.
static void refine_key(Layout *layout, Token *key)
{
    static const char *const WORDS[] = {"return", "do", "not", "in", "then", "else", "from", "extends"};
    if (key[1].flags & TOKEN_SPACED) {
        return;
    }
    const Name *word = names_by_id(&layout->parser.unit->names, key->value);
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        if (strcmp(word->text, WORDS[i]) == 0 && yue_part_keyword(layout, key)) {
            moon_refine_token(layout, key);
            return;
        }
    }
}

static void refine_as_in_all_dialects(Layout *layout, Token *token)
{
    parser_refine(&layout->parser, token);
}

MoonRefiner *const MOON_REFINERS[TOKEN_KIND_COUNT] = {
    [TK_IF] = refine_if_or_for,
    [TK_POST_IF] = refine_if_or_for,
    [TK_POST_UNLESS] = refine_if_or_for,
    [TK_FOR] = refine_if_or_for,
    [TK_POST_FOR] = refine_if_or_for,
    [TK_ELSE] = refine_else,
    [TK_POST_ELSE] = refine_else,
    [TK_WHEN] = refine_when,
    [TK_DO] = refine_do,
    [TK_BODY_DO] = refine_do,
    [TK_KEY] = refine_key,
    [TK_PAREN] = refine_parenthesis,
    [TK_COMMA] = refine_as_in_all_dialects,
    [TK_MINUS] = refine_as_in_all_dialects,
    [TK_STAR] = refine_as_in_all_dialects,
    [TK_CARET] = refine_as_in_all_dialects,
    [TK_INDEX_BRACKET] = refine_as_in_all_dialects,
};
