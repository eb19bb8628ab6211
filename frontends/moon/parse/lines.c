// Says what a line break means. The innermost construct that can take the next line gets it; if there is
// none in the innermost context, that context ends, and the one around it is asked.
#include "frontends/moon/parse/layout.h"

// A search for the owner of a line. It changes nothing, so that an error finds the layout as it was.
typedef struct LineSearch {
    const Parser *parser;
    Token *token;
    const Context *context; // the one being asked
    int dedents;            // of the contexts inside it
    bool has_comma;         // the line above ends in one, which nothing has taken yet
    bool ends_switch;       // see has_filler_line
} LineSearch;

// What a line is to the context that takes it.
typedef enum LineRole {
    LINE_UNWANTED,
    LINE_GOES_ON, // with the construct above, and needs no token
    LINE_IS_NEXT, // statement, item or line of arguments
    LINE_IS_NEXT_NAME,
    LINE_IS_LAST_CASE,
    LINE_OPENS_BLOCK,
    LINE_OPENS_MEMBERS,
    LINE_OPENS_CASES,
    LINE_OPENS_TABLE,
    LINE_OPENS_ARGUMENTS,
} LineRole;

static bool can_take(const LineSearch *search, TokenKind kind)
{
    return search->parser->grammar->depth_after(search->parser->engine, search->dedents, kind) > 0;
}

static bool is_else(const Token *token)
{
    return token->kind == TK_ELSE || token->kind == TK_CASE_ELSE;
}

static bool is_clause(const Token *token)
{
    return is_else(token) || token->kind == TK_ELSEIF || token->kind == TK_WHEN;
}

static bool holds_cases(const Context *context)
{
    return context->kind == IN_BLOCK && context->first->kind == TK_WHEN;
}

static bool is_in_braces(const Context *context)
{
    return context->kind == IN_BRACKETS && context->first->kind == TK_BRACE;
}

// Tells whether a comment or spaces stand on a line of their own before the token. A block takes in such a
// line, but after a clause that has its body on its own line, it ends the `switch`.
static bool has_filler_line(const Scanner *s, const Token *token)
{
    const char *end = scanner_text(s, token->span.start);
    const char *line = scanner_line_end(s, scanner_text(s, token[-1].span.end));
    line += strspn(line, "\n");
    return line < end && memchr(line, '\n', (size_t)(end - line));
}

// Where pairs could start either a body or a table, the innermost construct decides. That is a function if
// the line above ends in its arrow, and otherwise a call that ends the header.
static LineRole role_of_deeper_line(const LineSearch *search)
{
    const Token *token = search->token;
    if (token->kind == TK_WHEN) {
        return can_take(search, TK_CASES_INDENT) ? LINE_OPENS_CASES : LINE_UNWANTED;
    }
    if (search->context->has_class && can_take(search, TK_MEMBERS)) {
        return LINE_OPENS_MEMBERS;
    }
    bool follows_arrow = token[-1].kind == TK_ARROW && search->dedents == 0;
    if (token_has(token, STARTS_PAIR) && !follows_arrow && can_take(search, TK_TABLE_INDENT)) {
        return LINE_OPENS_TABLE;
    }
    return can_take(search, TK_INDENT) ? LINE_OPENS_BLOCK : LINE_UNWANTED;
}

// Tells whether the clause has a block, which is too shallow for a clause of the context.
static bool has_shallow_block(const LineSearch *search)
{
    Token *line = token_skip(search->token);
    while (!token_has(line, CLOSES) && line->kind != TK_END &&
           (!token_starts_line(line) || token_has(line - 1, NEEDS_OPERAND))) {
        line = token_skip(line);
    }
    return !token_has(line, CLOSES) && line->indent > search->token->indent &&
           line->indent <= search->context->indent;
}

// `else` and `elseif` must be level with the statement of their `if`. The further clauses of a `switch` may
// have any indentation, even less than the `switch` has, so long as their blocks are deeper than its first.
static LineRole role_of_clause(const LineSearch *search)
{
    const Token *token = search->token;
    if (token->kind != TK_WHEN && token->indent == search->context->indent &&
        can_take(search, token->kind == TK_ELSEIF ? TK_ELSEIF : TK_ELSE)) {
        return LINE_GOES_ON;
    }
    if (!holds_cases(search->context) || search->ends_switch || !can_take(search, TK_CASE_ELSE) ||
        (token->indent < search->context->indent && has_shallow_block(search))) {
        return LINE_UNWANTED;
    }
    return token->kind == TK_WHEN ? LINE_GOES_ON : is_else(token) ? LINE_IS_LAST_CASE : LINE_UNWANTED;
}

static bool is_next_in_context(const LineSearch *search)
{
    const Context *context = search->context;
    bool is_level = search->token->indent == context->indent;
    switch (context->kind) {
    case IN_BRACKETS:
        return context->first->kind != TK_INDEX_BRACKET; // where a separator would end a slice's bound
    case IN_TABLE:
        return is_level && token_has(search->token, STARTS_PAIR);
    case IN_ARGUMENTS:
        return is_level && search->has_comma;
    default:
        return is_level && !search->has_comma;
    }
}

static LineRole role_in_context(LineSearch *search)
{
    const Context *context = search->context;
    const Token *token = search->token;
    bool is_deeper = token->indent > context->indent;
    if (search->has_comma) {
        if (is_deeper && !context->is_in_header && can_take(search, TK_ARGUMENTS_INDENT)) {
            return LINE_OPENS_ARGUMENTS;
        }
        // A line of pairs or of a class may end in a comma, which then means nothing.
        search->has_comma = context->kind != IN_TABLE && !context->is_class_body;
    } else if (is_deeper) {
        LineRole role = role_of_deeper_line(search);
        if (role != LINE_UNWANTED) {
            return role;
        }
    }
    if (is_clause(token)) {
        return search->has_comma ? LINE_UNWANTED : role_of_clause(search);
    }
    if (is_next_in_context(search) && can_take(search, TK_NEWLINE)) {
        return LINE_IS_NEXT;
    }
    if (search->dedents == 0 && can_take(search, TK_NAME_BREAK)) {
        return token->kind == TK_FROM ? LINE_GOES_ON : LINE_IS_NEXT_NAME;
    }
    return LINE_UNWANTED;
}

static LineRole find_owner(Layout *layout, LineSearch *search)
{
    for (;; search->context--, search->dedents++) {
        LineRole role = role_in_context(search);
        if (role != LINE_UNWANTED || search->context->kind == IN_BRACKETS ||
            search->context == layout->contexts) {
            return role;
        }
        search->ends_switch &= search->context->kind != IN_BLOCK || holds_cases(search->context);
    }
}

static _Noreturn void fail_at_line(Layout *layout, const LineSearch *search)
{
    Token *token = search->token;
    Parser *p = &layout->parser;
    if (search->has_comma) {
        layout_fail_at_comma(layout, token - 1, token);
    }
    bool is_level = token->kind == TK_END;
    for (const Context *context = search->context; context <= layout_context(layout); context++) {
        is_level |= context->indent == token->indent || context->kind == IN_BRACKETS;
    }
    if (is_level) {
        yue_fail_line_break(p, token);
    }
    layout_fail_at_indent(layout, token);
}

static void open_lines(Layout *layout, TokenKind indent, ContextKind kind, const Token *token)
{
    parser_insert(&layout->parser, indent, token);
    layout_push(layout, kind, token->indent, token);
}

static void start_line(Layout *layout, Token *token, LineRole role)
{
    Context *context = layout_context(layout);
    context->is_in_header = false;
    switch (role) {
    case LINE_IS_NEXT:
        parser_insert(&layout->parser, TK_NEWLINE, token);
        context->indent = is_in_braces(context) ? token->indent : context->indent;
        break;
    case LINE_IS_NEXT_NAME:
        parser_insert(&layout->parser, TK_NAME_BREAK, token);
        break;
    case LINE_OPENS_BLOCK:
        open_lines(layout, TK_INDENT, IN_BLOCK, token);
        break;
    case LINE_OPENS_MEMBERS:
        open_lines(layout, TK_MEMBERS, IN_BLOCK, token);
        layout_context(layout)->is_class_body = true;
        break;
    case LINE_OPENS_CASES:
        open_lines(layout, TK_CASES_INDENT, IN_BLOCK, token);
        break;
    case LINE_OPENS_ARGUMENTS:
        if (!token_has(token, STARTS_PAIR)) {
            open_lines(layout, TK_ARGUMENTS_INDENT, IN_ARGUMENTS, token);
            break;
        }
        // This keeps the table from being an argument of the value before the comma.
        parser_insert(&layout->parser, TK_ARGUMENTS_INDENT, token);
        // fall through
    case LINE_OPENS_TABLE:
        open_lines(layout, TK_TABLE_INDENT, IN_TABLE, token);
        break;
    default:
        if (is_else(token)) {
            token->kind = role == LINE_IS_LAST_CASE ? TK_CASE_ELSE : TK_ELSE;
        }
    }
}

// Tells whether the line break means nothing whatever the indentation: what stands before it needs more, or
// what follows it ends a bracket or an item.
static bool is_plain_space(Layout *layout, Token *token)
{
    Context *context = layout_context(layout);
    bool is_first = token_has(token - 1, OPENS) || (token[-1].kind == TK_COMMA && token[-2].kind == TK_BRACE);
    if (is_first && context->kind == IN_BRACKETS) {
        context->indent = is_in_braces(context) ? token->indent : context->indent;
        return true;
    }
    if (ends_with_key(token)) {
        return !token_has(token, STARTS_PAIR) || token->indent <= context->indent;
    }
    return token_has(token - 1, NEEDS_OPERAND) || token_has(token, CLOSES) || token[-1].kind == TK_IMPORT ||
           moon_is_idle_comma(token);
}

static void end_text(Layout *layout, LineSearch *search)
{
    for (const Context *context = search->context; context > layout->contexts; context--) {
        search->has_comma &= context->kind != IN_TABLE && !context->is_class_body;
    }
    if (search->has_comma) {
        fail_at_line(layout, search);
    }
    layout_dedent(layout, layout->depth - 1, search->token);
}

static bool holds_lines_like(const Context *context, const Token *token)
{
    return context->kind == IN_TABLE ? token_has(token, STARTS_PAIR)
                                     : context->kind == IN_BLOCK && !holds_cases(context);
}

// Most lines are the next statement of a block or the next pairs of a table, or can only be an error. Giving
// the parser their tokens at once spares the dry run of a search. Returns false if the parser took none.
static bool start_level_line(Layout *layout, Token *token)
{
    Context *context = layout_context(layout);
    int dedents = 0;
    for (; context->indent > token->indent && context->kind != IN_BRACKETS && context > layout->contexts;
         context--) {
        dedents++;
    }
    if (context->indent != token->indent || !holds_lines_like(context, token) ||
        !parser_offer_sign(&layout->parser, dedents ? TK_DEDENT : TK_NEWLINE, token)) {
        return false; // only a list of imported names goes on after a refusal
    }
    if (dedents) {
        layout->depth--;
        layout_dedent(layout, dedents - 1, token);
        layout_end_line(layout, TK_NEWLINE, token);
    }
    context->is_in_header = context->has_class = false;
    return true;
}

// The same for a deeper line that can only start a body.
static bool start_body(Layout *layout, Token *token)
{
    Context *context = layout_context(layout);
    if (context->kind != IN_BLOCK || context->has_class ||
        (token_has(token, STARTS_PAIR) && token[-1].kind != TK_ARROW) ||
        !parser_offer_sign(&layout->parser, TK_INDENT, token)) {
        return false;
    }
    context->is_in_header = false;
    layout_push(layout, IN_BLOCK, token->indent, token);
    return true;
}

// These shortcuts leave the parser too far on to word an error, so recovery does without them.
static bool start_usual_line(Layout *layout, Token *token)
{
    if (is_clause(token) || layout->parser.scanner->is_second_scan) {
        return false;
    }
    return token->indent > layout_context(layout)->indent ? start_body(layout, token)
                                                          : start_level_line(layout, token);
}

void moon_break_line(Layout *layout, Token *token)
{
    if (is_plain_space(layout, token)) {
        return;
    }
    const LineSearch start = {.parser = &layout->parser,
                              .token = token,
                              .context = layout_context(layout),
                              .has_comma = token[-1].kind == TK_COMMA && !token_starts_line(token - 1)};
    LineSearch search = start;
    if (token->kind == TK_END) {
        end_text(layout, &search);
        return;
    }
    if (!start.has_comma && start_usual_line(layout, token)) {
        return;
    }
    bool may_end_switch =
        (is_else(token) || token->kind == TK_WHEN) && has_filler_line(layout->parser.scanner, token);
    search.ends_switch = may_end_switch;
    LineRole role = find_owner(layout, &search);
    // If nothing else wants the clause, MoonScript refuses it. It can only be meant for that `switch`.
    if (role == LINE_UNWANTED && may_end_switch) {
        search = start;
        role = find_owner(layout, &search);
    }
    if (role == LINE_UNWANTED) {
        fail_at_line(layout, &search);
    }
    layout_dedent(layout, search.dedents, token);
    start_line(layout, token, role);
}
