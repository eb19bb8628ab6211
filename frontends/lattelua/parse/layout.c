// Lattelua's layout: it feeds tokens to the parser, and passes a line break on only where a statement or
// an entry could end. It asks the parser what it can take, and where that leaves a choice, it looks ahead;
// see braces.h.
#include "frontends/common/errors/statements.h"
#include "frontends/common/recovery/recovery.h"
#include "frontends/lattelua/lattelua.h"
#include "frontends/lattelua/parse/braces.h"

typedef struct Layout {
    Parser parser;
    const Token *first; // that the parser is given
    int depth;
    LatteluaContext contexts[MAX_NESTING + 1];
} Layout;

static LatteluaContext *current(Layout *layout)
{
    assert(layout->depth >= 0 && layout->depth <= MAX_NESTING); // the scanner bounds the depth of brackets
    return &layout->contexts[layout->depth];
}

static LatteluaContext open_context(TokenKind opening, const Token *first)
{
    return (LatteluaContext){
        .opening = opening, .line_starts_with_key = token_has(first, STARTS_PAIR), .statement = first};
}

static void begin_statement(Layout *layout, const Token *first)
{
    LatteluaContext *context = current(layout);
    if (context->case_position == ON_CASE_LINE) {
        uint32_t start = context->statement->span.start;
        if (memchr(scanner_text(layout->parser.scanner, start), '\n', first->span.start - start)) {
            context->case_position = BELOW_CASE_LINE;
        }
    }
    context->statement = first;
}

// Most lines end in a value, and have nothing that awaits more. The parser need not be asked about those,
// unless recovery may have given it tokens of its own.
static bool surely_ends_statement(Layout *layout, Token *last)
{
    const LatteluaContext *context = current(layout);
    return token_has(last, ENDS_VALUE) && (holds_block(context) || context->opening == TK_BRACE) &&
           !context->unfinished_headers && !context->has_clause && !context->has_cases &&
           group_start(last)->kind != TK_PARAMETERS_PAREN && !layout->parser.scanner->is_second_scan;
}

static bool insert_for_break(Layout *layout, TokenKind kind, Token *next)
{
    if (kind == TK_NEWLINE && surely_ends_statement(layout, next - 1)) {
        assert(parser_can_take(&layout->parser, kind));
    } else if (!parser_can_take(&layout->parser, kind)) {
        return false;
    }
    parser_insert(&layout->parser, kind, next);
    current(layout)->has_clause &= kind != TK_NEWLINE;
    next->flags |= TOKEN_NEEDS_BREAK;
    if (kind != TK_PAIR_BREAK && kind != TK_PAIR_LINES) {
        current(layout)->line_starts_with_key = token_has(next, STARTS_PAIR);
        begin_statement(layout, next);
    }
    return true;
}

// An `else` that starts a line never belongs to a decorator.
static TokenKind else_kind(Layout *layout, Token *token)
{
    const Parser *p = &layout->parser;
    bool may_be_of_decorator = !token_starts_line(token) && parser_can_take(p, TK_POST_ELSE);
    if (is_else_of_if(current(layout), token) && parser_can_take(p, TK_ELSE) &&
        !(may_be_of_decorator && token[1].kind == TK_IF)) {
        return TK_ELSE;
    }
    if (may_be_of_decorator) {
        return TK_POST_ELSE;
    }
    return parser_can_take(p, TK_CASE_ELSE) ? TK_CASE_ELSE : TK_ELSE;
}

static TokenKind header_keyword_kind(Layout *layout, Token *token, TokenKind post)
{
    Parser *p = &layout->parser;
    if (!parser_can_take(p, post)) {
        return token->kind;
    }
    bool is_clause = token->kind == TK_FOR && current(layout)->opening == TK_BRACKET;
    return is_clause || !parser_can_take(p, token->kind) || !keyword_has_block(p, current(layout), token)
               ? post
               : token->kind;
}

// An arrow on the next line counts only after parentheses that could be neither a value nor arguments.
static bool starts_parameters(Token *opening)
{
    const Token *arrow = token_skip(opening);
    if (arrow->kind != TK_ARROW || !looks_like_parameters(opening)) {
        return false;
    }
    bool may_be_value = opening->value > 1 && opening[2].kind != TK_COMMA && opening[2].kind != TK_ASSIGN;
    bool may_be_arguments = !token_starts_line(opening) && ends_callable(opening - 1);
    return !token_starts_line(arrow) || !(may_be_value || may_be_arguments);
}

static void refine(Layout *layout, Token *token)
{
    const Parser *p = &layout->parser;
    switch (token->kind) {
    case TK_BRACE:
        token->kind = (uint8_t)brace_kind(p, current(layout), token);
        break;
    case TK_PAREN:
        if (starts_parameters(token)) {
            token->kind = TK_PARAMETERS_PAREN;
        }
        break;
    case TK_IF:
        token->kind = (uint8_t)header_keyword_kind(layout, token, TK_POST_IF);
        break;
    case TK_FOR:
        token->kind = (uint8_t)header_keyword_kind(layout, token, TK_POST_FOR);
        break;
    case TK_ELSE:
        token->kind = (uint8_t)else_kind(layout, token);
        break;
    case TK_COMMA:
        if (token_has(token + 1, STARTS_PAIR)) {
            parser_prefer(p, token, TK_PAIR_COMMA);
        }
        break;
    case TK_WHEN:
        parser_prefer(p, token, TK_POST_WHEN);
        break;
    default:
        parser_refine(p, token);
    }
}

static void feed(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    if (token_has(token, CLOSES)) {
        layout->depth--;
    }
    refine(layout, token);
    // The body of a case may start on the line of its values.
    while (!parser_offer(p, token)) {
        if (!parser_can_take(p, TK_CASE_BODY)) {
            parser_fail(p, token, false);
        }
        parser_insert(p, TK_CASE_BODY, token);
        begin_statement(layout, token);
        refine(layout, token);
    }
    bool ends_header = token->kind == TK_BLOCK_BRACE && token[-1].kind != TK_ARROW;
    current(layout)->unfinished_headers += awaits_block(token) - ends_header;
    current(layout)->has_clause |= token->kind == TK_POST_FOR;
    if (token_has(token, OPENS)) {
        layout->contexts[++layout->depth] = open_context(token->kind, token + 1);
    } else if (token->kind == TK_CASE || token->kind == TK_CASE_ELSE) {
        current(layout)->statement = token;
        current(layout)->has_cases = true;
        current(layout)->case_position = token->kind == TK_CASE ? ON_CASE_LINE : NOT_IN_CASE;
    }
}

// A comma that ends a line continues arguments, but not the values of a body without braces.
static void break_after_comma(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    Token *comma = token - 1;
    const LatteluaContext *context = current(layout);
    bool is_key = token_has(token, STARTS_PAIR);
    if (is_key && parser_depth_after(p, TK_PAIR_BREAK) > parser_depth_after(p, TK_LINE_COMMA)) {
        insert_for_break(layout, TK_PAIR_BREAK, token);
        return;
    }
    refine(layout, comma);
    int depth = parser_depth_after(p, TK_LINE_COMMA);
    if (depth && !(is_key && context->opening == TK_CALL_PAREN)) {
        token->flags |= depth == parser_depth_after(p, comma->kind) ? 0 : TOKEN_NEEDS_BREAK;
        comma->kind = TK_LINE_COMMA;
    } else if (holds_block(context) && context->line_starts_with_key &&
               insert_for_break(layout, TK_NEWLINE, token)) {
        return;
    }
    feed(layout, comma);
    if (!holds_block(context)) {
        begin_statement(layout, token);
    }
    if (is_key && comma->kind == TK_LINE_COMMA && holds_block(context) && !context->line_starts_with_key) {
        insert_for_break(layout, TK_PAIR_LINES, token);
    }
}

// Warns of a `-` that starts a statement and might have been meant to continue the one above. After a block
// or a `;` there is no such doubt.
static void warn_of_leading_sign(Parser *p, Token *sign)
{
    const char *text = scanner_text(p->scanner, sign->span.start);
    size_t gap = sign->span.start - sign[-1].span.end;
    if (token_step_back(sign)->kind == TK_BLOCK_BRACE || memchr(text - gap, ';', gap)) {
        return;
    }
    unit_warn(p->unit, RULE_AMBIGUOUS_SYNTAX, sign->span,
              "this '%c' starts a new value, and does not continue the line above", *text);
    unit_hint(p->unit,
              "to continue it, indent this line deeper; for a new value, write no space after the '%c'",
              *text);
}

// The line below a `case` is its body, if it could start one.
static bool continues_operation(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    const Token *statement = current(layout)->statement;
    if (statement->kind == TK_CASE && needs_deeper_line(token)) {
        return false;
    }
    if (continues_expression(token, statement)) {
        return parser_can_take(p, token->kind);
    }
    if (is_spaced_sign(token) && parser_can_take(p, TK_NEWLINE)) {
        warn_of_leading_sign(p, token);
    }
    return false;
}

static bool continues_construct(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    switch (token->kind) {
    case TK_END:
    case TK_ELSE:
    case TK_ELSEIF:
    case TK_CASE:
    case TK_CATCH:
    case TK_FINALLY:
    case TK_FROM:
        return true;
    case TK_BRACE:
        return brace_kind(p, current(layout), token) != TK_BRACE;
    case TK_FOR:
        return current(layout)->opening == TK_BRACE && parser_can_take(p, TK_POST_FOR) &&
               !keyword_has_block(p, current(layout), token);
    default:
        return token_has(token, CLOSES) ||
               (token_has(token, NEEDS_OPERAND) && continues_operation(layout, token));
    }
}

static void break_line(Layout *layout, Token *token)
{
    if (token[-1].kind == TK_COMMA && !token_has(token, CLOSES)) {
        break_after_comma(layout, token);
        return;
    }
    if (token_has(token - 1, OPENS | NEEDS_OPERAND) || continues_construct(layout, token)) {
        return;
    }
    bool is_assigned = token[-1].kind == TK_ASSIGN || token[-1].kind == TK_UPDATE;
    if (token_has(token, STARTS_PAIR) &&
        insert_for_break(layout, is_assigned ? TK_PAIR_LINES : TK_PAIR_BREAK, token)) {
        return;
    }
    if (!insert_for_break(layout, TK_NEWLINE, token)) {
        insert_for_break(layout, TK_CASE_BODY, token);
    }
}

// A comma means nothing after a line break that separates entries, or before a closing bracket, except in a
// slice. One that ends a line waits for the next.
static bool is_left_out(Layout *layout, const Token *token)
{
    if (token->kind != TK_COMMA) {
        return false;
    }
    if ((token->flags & TOKEN_NEEDS_BREAK) && !holds_block(current(layout))) {
        return true;
    }
    TokenKind opening = current(layout)->opening;
    return token_has(token + 1, CLOSES)
               ? opening != TK_INDEX_BRACKET && (opening == TK_BRACE || !token_has(token - 1, OPENS))
               : token_starts_line(token + 1);
}

static void start_layout(Parser *p, Scanner *s, const Token *first)
{
    Layout *layout = (Layout *)p;
    parser_start(p, s, &LATTELUA_GRAMMAR);
    layout->first = first;
    layout->depth = 0;
    layout->contexts[0] = open_context(TK_BLOCK_BRACE, first);
}

static inline void pass_space(Parser *p, Token *token)
{
    Layout *layout = (Layout *)p;
    if (token[-1].kind == TK_END_BRACE && !token_starts_line(token) &&
        starts_statement_after_block(p, current(layout), token)) {
        token->flags |= TOKEN_STARTS_LINE;
    }
    if (token_starts_line(token) && token != layout->first) {
        break_line(layout, token);
    }
}

static inline void feed_unless_left_out(Parser *p, Token *token)
{
    if (token_is_plain(token) && parser_offer(p, token)) {
        return;
    }
    if (!is_left_out((Layout *)p, token)) {
        feed((Layout *)p, token);
    }
}

static IrNode *feed_tokens(Scanner *s)
{
    Layout layout;
    Token *first = BUFFER_ITEMS(&s->tokens, Token) + 1;
    start_layout(&layout.parser, s, first);
    for (Token *token = first, *last = scanner_last(s); token <= last; token++) {
        pass_space(&layout.parser, token);
        feed_unless_left_out(&layout.parser, token);
    }
    return parser_finish(&layout.parser);
}

static size_t size_in_use(const Parser *p)
{
    return offsetof(Layout, contexts) + (size_t)(((const Layout *)p)->depth + 1) * sizeof(LatteluaContext);
}

// A made-up block ends a header as a real one does.
static void note_made_up(Parser *p, TokenKind kind)
{
    LatteluaContext *context = current((Layout *)p);
    context->unfinished_headers -= kind == TK_BLOCK_BRACE && context->unfinished_headers > 0;
}

static const ParseStages STAGES = {
    .scan = lattelua_scan_from,
    .parse = feed_tokens,
    .layout_size = sizeof(Layout),
    .used_size = size_in_use,
    .start = start_layout,
    .before_token = pass_space,
    .at_token = feed_unless_left_out,
    .note_made_up = note_made_up,
};

IrNode *lattelua_parse_tokens(Scanner *s)
{
    return parse_or_stop(s, &STAGES);
}

IrNode *lattelua_parse(Unit *unit, SourceText source)
{
    return parse_any_text(unit, source, &STAGES);
}

void lattelua_format(Unit *unit, SourceText source, FormatStyle style, Buffer *output)
{
    FormatDialect dialect = {&STAGES, lattelua_parse, plan_braced_lines,
                             WRAPS_LATER_PAIRS | WRAPS_ENCLOSED_PAIRS | WRAPS_VALUES};
    format_in_rounds(unit, source, style, &dialect, output);
}
