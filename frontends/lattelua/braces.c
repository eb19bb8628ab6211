#include "frontends/lattelua/braces.h"

// Far more than a header holds. Without a bound, a long list of conditionals would take quadratic time.
enum {
    MAX_INNER_HEADERS = 32
};

bool awaits_block(const Token *token)
{
    switch (token->kind) {
    case TK_IF:
    case TK_ELSEIF:
    case TK_ELSE:
    case TK_FOR:
    case TK_WHILE:
    case TK_SWITCH:
    case TK_WITH:
    case TK_CLASS:
    case TK_DO:
    case TK_TRY:
    case TK_CATCH:
    case TK_FINALLY:
        return true;
    default:
        return false;
    }
}

static bool ends_header(const Token *token, bool is_in_list)
{
    switch (token->kind) {
    case TK_END:
        return true;
    case TK_IF:
    case TK_FOR:
    case TK_WHEN:
    case TK_ELSE:
    case TK_ELSEIF:
    case TK_CASE:
    case TK_CATCH:
    case TK_FINALLY:
        return token_has(token - 1, ENDS_VALUE);
    case TK_BRACE:
        return false;
    case TK_COMMA:
        return is_in_list && (token_starts_line(token + 1) || token_has(token + 1, STARTS_PAIR));
    default:
        return token_has(token, CLOSES) || (token_starts_line(token) && token_has(token - 1, ENDS_VALUE));
    }
}

bool starts_branch(const Token *token)
{
    return token[-1].kind == TK_END_BRACE && (token->kind == TK_ELSE || token->kind == TK_ELSEIF ||
                                              token->kind == TK_CATCH || token->kind == TK_FINALLY);
}

static bool may_precede_block(const Token *token)
{
    TokenKind kind = token->kind;
    return token_has(token, ENDS_VALUE) || kind == TK_ELSE || kind == TK_DO || kind == TK_TRY ||
           kind == TK_CATCH || kind == TK_FINALLY || kind == TK_CLASS;
}

// Each header on the way takes a block for itself.
Token *find_block(Token *token, bool is_in_list)
{
    int headers = 0;
    int blocks = 0;
    for (; headers < MAX_INNER_HEADERS; token = token_skip(token)) {
        if (ends_header(token, is_in_list && blocks == headers) && !(headers && starts_branch(token))) {
            break;
        }
        headers += awaits_block(token);
        if (token->kind == TK_BRACE && may_precede_block(token - 1) && blocks++ == headers) {
            return token;
        }
    }
    return NULL;
}

bool holds_statements(Token *brace)
{
    Token *token = brace + 1;
    // Past an arrow or a header, an `=` may be theirs.
    for (; !token_has(token, CLOSES) && token->kind != TK_ARROW && !awaits_block(token);
         token = token_skip(token)) {
        TokenKind kind = token->kind;
        if (kind == TK_ASSIGN || kind == TK_UPDATE || kind == TK_RETURN || kind == TK_BREAK ||
            kind == TK_CONTINUE || kind == TK_CASE || kind == TK_LOCAL || kind == TK_IMPORT ||
            kind == TK_EXPORT) {
            return true;
        }
    }
    return false;
}

bool looks_like_data(const Token *brace)
{
    const Token *first = brace + 1;
    return first->kind == TK_NUMBER || first->kind == TK_STRING || first->kind == TK_BRACE ||
           token_has(first, STARTS_PAIR | CLOSES) || first[1].kind == TK_COMMA ||
           (first->kind == TK_NAME && token_has(first + 1, CLOSES));
}

// A brace that starts a line is the block only if the one before it makes no sense as one: what follows
// cannot be a table, or a whole loop would do nothing, as in `for key in pairs {a: 1}`.
static bool has_block_below(Token *brace, Token *below)
{
    if (below->kind != TK_BRACE || is_pattern(below)) {
        return false;
    }
    bool is_iterated = brace[-1].kind == TK_NAME && brace[-2].kind == TK_FOR_IN;
    return holds_statements(below) || (is_iterated && looks_like_data(brace) && !looks_like_data(below));
}

// In a header, `f {...}` is a call only if the header goes on from there to another brace.
static bool is_argument(const Parser *p, Token *brace, Headers headers)
{
    if (token_starts_line(brace) || !ends_callable(brace - 1)) {
        return false;
    }
    Token *block = brace;
    do {
        Token *after = token_skip(block);
        if (token_starts_line(after)) {
            block = has_block_below(block, after) ? after : NULL;
        } else {
            block = find_block(after, headers.is_in_list);
        }
    } while (block && --headers.unfinished > 0 && !precedes_branch(block));
    return block && !is_pattern(block) && !holds_statements(brace) && parser_can_take(p, TK_BRACE);
}

TokenKind brace_kind(const Parser *p, Token *brace, Headers headers)
{
    // The innermost header that could take the brace leaves the parser's stack deepest.
    int as_block = parser_depth_after(p, TK_BLOCK_BRACE);
    int as_case = token_starts_line(brace) ? 0 : parser_depth_after(p, TK_CASE_BRACE);
    if ((!as_block && !as_case) || is_argument(p, brace, headers) ||
        (token_starts_line(brace) && is_pattern(brace))) {
        return TK_BRACE;
    }
    return as_block > as_case ? TK_BLOCK_BRACE : TK_CASE_BRACE;
}
