// Tells whether a `{` opens a block or a table, and finds the block that belongs to a header.
#include "frontends/lattelua/parse/braces.h"

// Far more than a header holds. Without a bound, a long list of conditionals would take quadratic time.
enum {
    MAX_INNER_HEADERS = 32
};

bool awaits_block(const Token *token)
{
    switch (token->kind) {
    case TK_ELSE:
        return token[1].kind != TK_IF;
    case TK_IF:
    case TK_ELSEIF:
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

static bool is_after_statement(const Token *token, const Token *statement)
{
    return token_starts_line(token) && token_has(token - 1, ENDS_VALUE) &&
           !continues_expression(token, statement);
}

static bool ends_header(const Token *token, const Token *statement, bool is_in_list)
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
        return token_has(token, CLOSES) || is_after_statement(token, statement);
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

// An inner header, such as that of an `if` in the condition, takes the next block for itself.
Token *find_block(Token *token, const Token *statement, bool is_in_list)
{
    int headers = 0;
    int blocks = 0;
    for (; headers < MAX_INNER_HEADERS; token = token_skip(token)) {
        if (ends_header(token, statement, is_in_list && blocks == headers) &&
            !(headers && starts_branch(token))) {
            break;
        }
        headers += awaits_block(token);
        if (token->kind == TK_BRACE && may_precede_block(token - 1) && blocks++ == headers) {
            return token;
        }
    }
    return NULL;
}

bool precedes_branch(const LatteluaContext *context, Token *brace)
{
    Token *after = token_skip(brace);
    return after->kind == TK_ELSEIF || is_else_of_if(context, after);
}

// A table may be followed by the `{` of a header's block, and by the `for` of a comprehension.
bool starts_after_brace(const Token *token)
{
    return token[-1].kind == TK_END_BRACE && !token_starts_line(token) && may_start_statement(token) &&
           token->kind != TK_BRACE && token->kind != TK_FOR;
}

// What holds_statements has seen of the entry that it is in.
typedef struct TableEntry {
    const Token *first;
    bool is_in_function; // whose body has no braces, and may be any statement
    bool may_assign;     // a header has begun that may have an `=`
    bool has_clause;     // the `for` of a comprehension, after which no entry can follow
} TableEntry;

// After a value, a `for` in a table starts a comprehension's clause, unless its block is plain to see.
static bool extend_entry_by_loop(TableEntry *entry, Token *keyword)
{
    Token *block = find_block(keyword + 1, entry->first, false);
    entry->has_clause |= !block;
    if (!block || !token_has(keyword - 1, ENDS_VALUE) || keyword[-1].kind == TK_NAME) {
        return true;
    }
    if (keyword[-1].kind == TK_END_BRACE && !token_starts_line(keyword)) {
        return ends_callable(block - 1) && !token_starts_line(block + block->value);
    }
    return !token_starts_line(block) || holds_statements(block);
}

// Tells whether an entry of a table could go on with the token.
static bool extend_entry(TableEntry *entry, Token *token)
{
    switch (token->kind) {
    case TK_ARROW:
        entry->is_in_function = token[1].kind != TK_BRACE;
        return true;
    case TK_IF:
        entry->may_assign = true;
        return token == entry->first || !token_has(token - 1, ENDS_VALUE) ||
               (ends_callable(token - 1) && find_block(token + 1, entry->first, false));
    case TK_FOR:
        entry->may_assign = true;
        return extend_entry_by_loop(entry, token);
    case TK_ELSEIF:
    case TK_WITH:
        entry->may_assign = true;
        return true;
    case TK_ASSIGN:
        return entry->may_assign;
    case TK_UPDATE:
    case TK_RETURN:
    case TK_BREAK:
    case TK_CONTINUE:
    case TK_CASE:
    case TK_LOCAL:
    case TK_IMPORT:
    case TK_EXPORT:
        return false;
    default:
        return true;
    }
}

bool holds_statements(Token *brace)
{
    TableEntry entry = {.first = brace + 1};
    for (Token *token = brace + 1; !token_has(token, CLOSES); token = token_skip(token)) {
        if (is_after_statement(token, entry.first) && may_start_statement(token) &&
            (token->kind != TK_BRACE || is_pattern(token))) {
            if (entry.has_clause && token->kind != TK_FOR) {
                return true;
            }
            entry = (TableEntry){.first = token};
        }
        if (!entry.is_in_function && (starts_after_brace(token) || !extend_entry(&entry, token))) {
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

// A table could hold `if done { return 1 }`, but there the `return` would not leave the function.
static bool holds_return(Token *brace)
{
    for (Token *token = brace + 1; token < brace + brace->value; token++) {
        if (token->kind == TK_RETURN) {
            return true;
        }
        if (token->kind == TK_ARROW) {
            if (token[1].kind != TK_BRACE) {
                return false;
            }
            token += token[1].value;
        }
    }
    return false;
}

static bool is_table_below_case(Token *brace)
{
    return token_starts_line(brace) && !holds_statements(brace) &&
           (looks_like_data(brace) || !holds_return(brace));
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
static bool is_argument(const Parser *p, const LatteluaContext *context, Token *brace)
{
    if (token_starts_line(brace) || !ends_callable(brace - 1)) {
        return false;
    }
    bool is_in_list = !holds_block(context) || context->line_starts_with_key;
    int headers = context->unfinished_headers;
    Token *block = brace;
    do {
        Token *after = token_skip(block);
        if (is_after_statement(after, context->statement)) {
            block = has_block_below(block, after) ? after : NULL;
        } else {
            block = headers && starts_after_brace(after) ? NULL
                                                         : find_block(after, context->statement, is_in_list);
        }
    } while (block && --headers > 0 && !precedes_branch(context, block));
    return block && !is_pattern(block) && !holds_statements(brace) && parser_can_take(p, TK_BRACE);
}

TokenKind brace_kind(const Parser *p, const LatteluaContext *context, Token *brace)
{
    // The innermost header that could take the brace leaves the parser's stack deepest.
    int as_block = parser_depth_after(p, TK_BLOCK_BRACE);
    int as_case = context->has_cases || p->scanner->is_second_scan ? parser_depth_after(p, TK_CASE_BRACE) : 0;
    if (as_case && is_table_below_case(brace)) {
        as_case = 0;
    }
    if ((!as_block && !as_case) || is_argument(p, context, brace) ||
        (token_starts_line(brace) && is_pattern(brace))) {
        return TK_BRACE;
    }
    return as_block > as_case ? TK_BLOCK_BRACE : TK_CASE_BRACE;
}
