// Tells a header from a decorator. `f if a` has a decorator and `f if a then b` an argument, which no fixed
// look-ahead can tell apart; so this looks along the header, stepping over brackets and inner constructs.
#include "frontends/yue/parse/layout.h"

static bool starts_new_line(const Token *token)
{
    return token->kind == TK_END ||
           (token_starts_line(token) && token[-1].kind != TK_COMMA && !token_has(token - 1, NEEDS_OPERAND));
}

// Tells whether the line that `token` starts carries on a comprehension in which `keyword` starts a clause.
static bool continues_clause(const Context *context, const Token *keyword, const Token *token)
{
    if (context->kind != IN_BRACKETS) {
        return false;
    }
    bool follows_item = keyword->kind == TK_FOR && context->first->kind == TK_BRACKET &&
                        !token_starts_line(keyword) && token_has(keyword - 1, ENDS_VALUE);
    return token->kind == TK_FOR || (follows_item && token->kind == TK_LOOSE_MEMBER);
}

// Tells whether a line that is deeper than the statement can be the first of its body.
static bool may_start_body(const Context *context, const Token *keyword, const Token *line)
{
    return line->kind != TK_PIPE && line->kind != TK_WHEN && !token_has(line, CLOSES) &&
           !continues_clause(context, keyword, line);
}

static bool starts_further_clause(const Token *token)
{
    bool may_be_catch = token->kind == TK_NAME && token->form == FORM_SOFT_KEYWORD;
    return token->kind == TK_ELSE || token->kind == TK_ELSEIF || token_is_until(token) || may_be_catch;
}

// Tells whether the line, which is deeper than the statement, is no part of the block that `first` starts.
static bool follows_block(const Token *first, const Token *line)
{
    bool ends_cases = first->kind == TK_WHEN && line->indent == first->indent && line->kind != TK_WHEN;
    return (token_is_until(first) || line->indent < first->indent || ends_cases) &&
           !starts_further_clause(line);
}

// The header ends in a construct whose block starts at `line`. A body is what follows that block and is still
// deeper than the statement.
static bool has_body_after_block(const Context *context, const Token *keyword, Token *line)
{
    const Token *first = NULL; // of the latest block, or the `until` that has ended it
    for (; line->kind != TK_END && !token_has(line, CLOSES); line = token_skip(line)) {
        if (!starts_new_line(line)) {
            continue;
        }
        if (line->indent <= context->indent) {
            if (!first || line->indent < context->indent || !starts_further_clause(line)) {
                return false;
            }
            first = token_is_until(line) ? line : NULL;
        } else if (!first) {
            first = line;
        } else if (follows_block(first, line)) {
            return may_start_body(context, keyword, line);
        }
    }
    return false;
}

// The constructs that have started in a header.
typedef struct OpenConstructs {
    int headers;  // that wait for a body, the outermost included
    int branches; // that may yet have an `else`
    int repeats;  // that wait for their `until`
} OpenConstructs;

static void open_construct(OpenConstructs *open, const Token *keyword)
{
    if (token_is_until(keyword) && open->repeats) {
        open->repeats--;
        return;
    }
    open->headers++;
    open->branches += keyword->kind == TK_IF || keyword->kind == TK_SWITCH;
}

// Takes a token of the header, and returns false if that ends there.
static bool continue_header(OpenConstructs *open, const Token *token, TokenKind outermost)
{
    if (yue_opens_header(token)) {
        open_construct(open, token);
        // The parser will refuse so many, and looking on from each of them would take quadratic time.
        return open->headers + open->branches <= 2 * MAX_NESTING;
    }
    switch (token->kind) {
    case TK_REPEAT:
        open->repeats++;
        return true;
    case TK_THEN:
    case TK_DO: {
        bool is_argument = token->kind == TK_DO && open->headers == 1 && outermost == TK_IF;
        open->headers -= yue_may_end_header(token - 1) && !is_argument;
        return open->headers > 0;
    }
    case TK_ELSE:
        return open->headers > 1 || open->branches-- > 0;
    case TK_ELSEIF:
        if (open->headers == 1 && open->branches > 0) {
            open->headers++;
        }
        return open->headers > 1;
    case TK_WHEN:
        return open->headers > 1;
    default:
        return token->kind != TK_SEMICOLON && !token_has(token, CLOSES);
    }
}

bool yue_has_body(const Context *context, Token *keyword, TokenKind kind)
{
    OpenConstructs open = {.headers = 1};
    Token *token = keyword + 1;
    for (; !starts_new_line(token); token = token_skip(token)) {
        if (!continue_header(&open, token, kind)) {
            return open.headers == 0 && (token->kind == TK_THEN) == (kind == TK_IF);
        }
        // A comma that ends a line continues the header only onto a deeper line.
        if (token->kind == TK_COMMA && token_starts_line(token + 1) && token[1].indent <= context->indent) {
            return false;
        }
    }
    if (open.headers > 1 || !token_has(token - 1, ENDS_VALUE)) {
        return has_body_after_block(context, keyword, token);
    }
    return token->indent > context->indent && may_start_body(context, keyword, token);
}
