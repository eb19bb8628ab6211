// YueScript's layout. It feeds the tokens to the parser, and turns line breaks and indentation into
// separators, indents and dedents.
#include "frontends/yue/parse/layout.h"

#include "frontends/common/recovery/recovery.h"

// A line break, at the first token after it. A comma at the end of the line before is held back until now,
// because the indentation decides which list it continues.
typedef struct LineBreak {
    Token *token;
    Token *comma;
    bool may_drop_comma;
    bool has_closed; // the break has already closed a context
} LineBreak;

static bool is_bullet(const Layout *layout, const Token *token)
{
    const char *text = scanner_text(layout->parser.scanner, token->span.start);
    bool is_dash = (token->kind == TK_MINUS || token->kind == TK_UNARY) && token->value == OP_SUBTRACT;
    return token->kind == TK_STAR || (is_dash && strchr(" \t\n", text[1]));
}

static bool is_loose_member(const Token *token)
{
    return token->kind == TK_LOOSE_MEMBER || token->kind == TK_LOOSE_META_OPEN;
}

static bool open_if_taken(Layout *layout, TokenKind indent, ContextKind kind, const Token *token)
{
    if (!layout_insert_if_taken(layout, indent, token)) {
        return false;
    }
    layout_push(layout, kind, token->indent, token);
    return true;
}

// Checks that a statement is indented with the same character as the first line of the innermost block.
static void check_indentation(Layout *layout, const Token *token)
{
    const Context *block = layout_context(layout);
    const Scanner *s = layout->parser.scanner;
    if (block->kind == IN_BLOCK && block->indent && !layout->has_mixed_indentation &&
        scanner_text(s, token->span.start)[-1] != scanner_text(s, block->first->span.start)[-1]) {
        layout->has_mixed_indentation = yue_suspect_indentation(&layout->parser, token, block->first);
    }
}

// Opens the body of a statement, after closing any lines of arguments, pairs or links that its header has.
static bool open_body(Layout *layout, TokenKind indent, const Token *token)
{
    int dedents = layout_dedents_before(layout, indent);
    if (dedents < 0) {
        return false;
    }
    layout_dedent(layout, dedents, token);
    layout_context(layout)->is_in_header = false;
    check_indentation(layout, token);
    parser_insert(&layout->parser, indent, token);
    layout_push(layout, IN_BLOCK, token->indent, token);
    layout_context(layout)->is_class_body = layout_insert_if_taken(layout, TK_MEMBERS, token);
    return true;
}

static bool line_may_end_in_comma(const Context *context)
{
    return context->kind == IN_TABLE || context->is_class_body || context->line_starts_with_key;
}

static void separate(Layout *layout, Token *token)
{
    layout_end_line(layout, TK_NEWLINE, token);
    Context *context = layout_context(layout);
    context->line_starts_with_key = token_has(token, STARTS_PAIR);
    context->is_in_header &= context->kind == IN_BRACKETS;
}

static void separate_in_brackets(Layout *layout, Token *token)
{
    bool is_lone_comma = token->kind == TK_COMMA && token_starts_line(token + 1); // the next line separates
    if (!token_has(token - 1, OPENS) && !is_lone_comma) {
        separate(layout, token);
    }
    // Parentheses around one value have no items to line up, so its lines need only be deeper than theirs.
    if (layout_context(layout)->first->kind != TK_PAREN) {
        layout_context(layout)->indent = token->indent;
    }
}

static bool open_table_lines(Layout *layout, const LineBreak *line)
{
    Token *token = line->token;
    bool is_list = is_bullet(layout, token);
    if (!is_list && !token_has(token, STARTS_PAIR)) {
        return false;
    }
    // In a header, deeper pairs are never an argument: they are its body, or more items of its brackets.
    if (!is_list && layout_context(layout)->is_in_header && token_has(token - 1, ENDS_VALUE) &&
        layout_context(layout)->kind == IN_BRACKETS) {
        return false;
    }
    // After a comma, the table is never the argument of the value before the comma.
    bool follows_argument = line->comma && parser_can_take(&layout->parser, TK_ARGUMENTS_INDENT);
    if (follows_argument && !is_list) {
        return false; // other arguments may follow the pairs, so these are lines of arguments
    }
    if (!is_list && open_if_taken(layout, TK_ITEM_INDENT, IN_TABLE, token)) {
        return true;
    }
    if (follows_argument) {
        parser_insert(&layout->parser, TK_ARGUMENTS_INDENT, token);
    } else if (line->comma && !line->has_closed) {
        if (layout_context(layout)->kind != IN_ARGUMENTS) {
            return false;
        }
        layout_close(layout, token);
    }
    bool is_open = open_if_taken(layout, TK_TABLE_INDENT, IN_TABLE, token);
    token->kind = is_open && is_list ? TK_BULLET : token->kind;
    return is_open;
}

static void feed(Layout *layout, Token *token);

// A line that is deeper than its context may start a pipe, a body, a chain, a table or more arguments. They
// are tried in that order.
static void start_deeper_line(Layout *layout, const LineBreak *line)
{
    Token *token = line->token;
    if (token->kind == TK_PIPE) {
        parser_prefer(&layout->parser, token, TK_LINE_PIPE);
        layout_push(layout, IN_PIPE, token->indent, token);
        return;
    }
    if (!line->comma &&
        ((token->kind == TK_WHEN && open_body(layout, TK_CASES_INDENT, token)) ||
         open_body(layout, TK_INDENT, token) ||
         (is_loose_member(token) && open_if_taken(layout, TK_CHAIN_INDENT, IN_CHAIN, token)))) {
        return;
    }
    if (open_table_lines(layout, line) ||
        (line->comma && open_if_taken(layout, TK_ARGUMENTS_INDENT, IN_ARGUMENTS, token)) ||
        ends_with_key(token) || yue_continues_construct(layout, token) ||
        layout_insert_if_taken(layout, TK_NAME_BREAK, token)) {
        return;
    }
    if (layout_context(layout)->kind == IN_BRACKETS) {
        separate_in_brackets(layout, token);
    } else if (line->comma && !line->may_drop_comma) {
        if (line->has_closed) {
            layout_fail_at_comma(layout, line->comma, line->token);
        }
        feed(layout, line->comma);
    } else if (token[-1].kind != TK_ASSIGN) {
        layout_fail_at_indent(layout, token);
    }
}

// A comma after a statement ends its block: what follows is the next argument or item after that.
static bool start_statement(Layout *layout, const LineBreak *line)
{
    Token *token = line->token;
    Parser *p = &layout->parser;
    if (line->comma && !line->may_drop_comma && !line_may_end_in_comma(layout_context(layout))) {
        if (token->kind != TK_END && layout_insert_if_taken(layout, TK_NAME_BREAK, token)) {
            return true;
        }
        if (layout->depth == 1) {
            layout_fail_at_comma(layout, line->comma, line->token);
        }
        return false;
    } else if (token->kind == TK_PIPE) {
        parser_prefer(p, token, TK_LINE_PIPE);
    } else if (token->kind != TK_END && !ends_with_key(token) && !yue_continues_construct(layout, token)) {
        check_indentation(layout, token);
        separate(layout, token);
    }
    return true;
}

// A `switch` in a header may have its clauses as deep as the body that follows them.
static bool starts_body_after_cases(Layout *layout, const Token *token)
{
    const Parser *p = &layout->parser;
    return layout_context(layout)->first->kind == TK_WHEN && !parser_can_take(p, token->kind) &&
           !parser_can_take(p, TK_NEWLINE) &&
           (p->grammar->depth_after(p->engine, 1, TK_INDENT) ||
            p->grammar->depth_after(p->engine, 1, TK_CASES_INDENT));
}

// Returns false if the line, though level with its context, is no part of it.
static bool continue_context(Layout *layout, const LineBreak *line)
{
    Token *token = line->token;
    Context *context = layout_context(layout);
    if (context->kind == IN_BLOCK) {
        return !starts_body_after_cases(layout, token) && start_statement(layout, line);
    }
    if (ends_with_key(token) || yue_continues_construct(layout, token)) {
        return true;
    }
    bool is_key = token_has(token, STARTS_PAIR);
    bool belongs;
    switch (context->kind) {
    case IN_BRACKETS:
        if (token->kind != TK_PIPE) {
            separate_in_brackets(layout, token);
        }
        return true;
    case IN_PIPE:
        if (token->kind == TK_PIPE) {
            parser_prefer(&layout->parser, token, TK_LINE_PIPE);
            return true;
        }
        return false;
    case IN_TABLE:
        token->kind = is_bullet(layout, token) ? TK_BULLET : token->kind;
        belongs = is_key || token->kind == TK_BULLET;
        break;
    case IN_ARGUMENTS:
        belongs = line->comma ? !is_bullet(layout, token) : is_key && context->line_starts_with_key;
        break;
    default:
        belongs = !line->comma && is_loose_member(token);
        break;
    }
    if (belongs) {
        separate(layout, token);
    }
    return belongs;
}

static void close_for_line(Layout *layout, LineBreak *line)
{
    line->may_drop_comma |= line_may_end_in_comma(layout_context(layout));
    line->has_closed = true;
    layout_close(layout, line->token);
}

static void break_line(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    LineBreak line = {token, token[-1].kind == TK_COMMA ? token - 1 : NULL, false, false};
    bool is_dedented_value =
        ends_with_key(token) && token->kind != TK_END && token->indent < layout_context(layout)->indent;
    if (token_has(token - 1, NEEDS_OPERAND) || is_dedented_value) {
        return;
    }
    // A block may hold nothing but comments.
    if ((token->flags & TOKEN_AFTER_COMMENT) && token->indent <= layout_context(layout)->indent &&
        !line.comma && !parser_can_take(p, TK_NEWLINE) && layout_insert_if_taken(layout, TK_INDENT, token)) {
        parser_insert(p, TK_DEDENT, token);
    }
    if (token_has(token, CLOSES)) {
        if (line.comma && layout_context(layout)->kind == IN_BRACKETS &&
            !layout_insert_if_taken(layout, TK_NEWLINE, token)) {
            feed(layout, line.comma);
        }
        return;
    }
    for (;; close_for_line(layout, &line)) {
        const Context *context = layout_context(layout);
        bool is_outermost = layout->depth == 1;
        if (token->indent > context->indent) {
            start_deeper_line(layout, &line);
            return;
        }
        if (is_outermost && token->indent < context->indent && token->kind != TK_END) {
            yue_fail_indentation(p, token, "this line is indented less than the first one");
        }
        bool is_level = token->indent == context->indent || context->kind == IN_BRACKETS || is_outermost;
        if (is_level && continue_context(layout, &line)) {
            return;
        }
    }
}

static bool is_in_header_after(const Context *context, const Token *token)
{
    switch (token->kind) {
    case TK_IF:
    case TK_ELSEIF:
    case TK_WHILE:
    case TK_FOR:
    case TK_WITH:
    case TK_EXTENDS:
        return true;
    case TK_THEN:
    case TK_BODY_DO:
        return false;
    default:
        return context->is_in_header;
    }
}

// Gives the parser a token. As in Haskell, one that the innermost indented context cannot take closes that
// context, as the comma does in `\get!, x`.
static void feed(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    if (token_has(token, CLOSES)) {
        layout_close_to_brackets(layout, token);
        layout->depth--;
    }
    yue_refine_token(layout, token);
    while (!parser_offer(p, token)) {
        ContextKind kind = layout_context(layout)->kind;
        bool can_close = kind != IN_BRACKETS && layout->depth > 1 && !token_has(token, CLOSES);
        if (!can_close || (kind != IN_PIPE && !parser_can_take(p, TK_DEDENT))) {
            parser_fail(p, token, false);
        }
        layout_close(layout, token);
        yue_refine_token(layout, token);
    }
    Context *context = layout_context(layout);
    context->is_in_header = is_in_header_after(context, token);
    if (token_has(token, OPENS)) {
        layout_push(layout, IN_BRACKETS, context->indent, token);
        layout_context(layout)->is_in_header = context->is_in_header;
    } else if (yue_binding_follows(token)) {
        parser_insert(p, TK_BINDING, token + 1);
    }
}

static bool is_trailing_comma(Token *token)
{
    if (token->kind != TK_COMMA || !token_has(token + 1, CLOSES) || token_starts_line(token + 1)) {
        return false;
    }
    TokenKind opening = group_start(token + 1)->kind;
    return opening == TK_BRACE || opening == TK_CALL_BRACE || opening == TK_BRACKET ||
           opening == TK_LIST_BRACKET || opening == TK_CALL_PAREN;
}

// A comma before a closing bracket ends an item as a line break does. As a comma, it would belong to the call
// in `{f 1,}`.
static void feed_trailing_comma(Layout *layout, Token *comma)
{
    layout_close_to_brackets(layout, comma);
    if (!layout_insert_if_taken(layout, TK_NEWLINE, comma)) {
        feed(layout, comma);
    }
}

// A comma that ends a line waits for the next, and a semicolon counts only between two statements.
static bool is_left_out(const Token *token)
{
    if (token->kind == TK_SEMICOLON) {
        return token_starts_line(token) || token_starts_line(token + 1) || token[1].kind == TK_SEMICOLON ||
               token_has(token + 1, CLOSES);
    }
    return token->kind == TK_COMMA && token_starts_line(token + 1);
}

static void start_layout(Parser *p, Scanner *s, const Token *first)
{
    layout_start((Layout *)p, s, &YUE_GRAMMAR, first, first->indent);
}

static inline void pass_space(Parser *p, Token *token)
{
    Layout *layout = (Layout *)p;
    if (token_starts_line(token) && token != layout->first) {
        break_line(layout, token);
        if (p->scanner->line_contexts) {
            layout_record_line(layout, token);
        }
    }
}

static inline void feed_unless_left_out(Parser *p, Token *token)
{
    Layout *layout = (Layout *)p;
    if (token_is_plain(token) && parser_offer(p, token)) {
        return;
    }
    if (is_trailing_comma(token)) {
        feed_trailing_comma(layout, token);
    } else if (!is_left_out(token)) {
        layout_end_bound(layout, token);
        feed(layout, token);
    }
}

static IrNode *feed_tokens(Scanner *s)
{
    return layout_feed_all(s, start_layout, pass_space, feed_unless_left_out);
}

static const ParseStages STAGES = {
    .scan = yue_scan_from,
    .parse = feed_tokens,
    .layout_size = sizeof(Layout),
    .used_size = layout_used_size,
    .start = start_layout,
    .before_token = pass_space,
    .at_token = feed_unless_left_out,
    .leave_block = layout_leave_block,
};

IrNode *yue_parse_tokens(Scanner *s)
{
    return parse_or_stop(s, &STAGES);
}

IrNode *yue_parse(Unit *unit, SourceText source)
{
    return parse_any_text(unit, source, &STAGES);
}

void yue_format(Unit *unit, SourceText source, FormatStyle style, Buffer *output)
{
    FormatDialect dialect = {&STAGES, yue_parse, plan_indented_lines,
                             WRAPS_BODIES | WRAPS_METHODS | WRAPS_LATER_PAIRS};
    format_in_rounds(unit, source, style, &dialect, output);
}
