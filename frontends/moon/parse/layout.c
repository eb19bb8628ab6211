// Feeds MoonScript's tokens to the parser, and runs the stages of the front end.
#include "frontends/moon/parse/layout.h"

static bool may_start_statement(const Token *token)
{
    static const bool STARTS[TOKEN_KIND_COUNT] = {
        [TK_NAME] = true,   [TK_NUMBER] = true,   [TK_CONSTANT] = true, [TK_ELLIPSIS] = true,
        [TK_AT] = true,     [TK_AT_NAME] = true,  [TK_STRING] = true,   [TK_LOOSE_MEMBER] = true,
        [TK_QUOTE] = true,  [TK_PAREN] = true,    [TK_BRACKET] = true,  [TK_PARAMETERS_PAREN] = true,
        [TK_BRACE] = true,  [TK_UNARY] = true,    [TK_ARROW] = true,    [TK_BREAK] = true,
        [TK_CLASS] = true,  [TK_CONTINUE] = true, [TK_DO] = true,       [TK_EXPORT] = true,
        [TK_IMPORT] = true, [TK_LOCAL] = true,    [TK_RETURN] = true,   [TK_SWITCH] = true,
        [TK_WHILE] = true,  [TK_WITH] = true,     [TK_POST_FOR] = true, [TK_POST_UNLESS] = true,
        [TK_POST_IF] = true};
    return STARTS[token->kind] || token_has(token, STARTS_PAIR);
}

// A statement that the header cannot take as an argument is its body, as if `then` or `do` stood before it.
static bool start_unmarked_body(Layout *layout, Token *token)
{
    if (token_starts_line(token) || !may_start_statement(token) ||
        parser_can_take(&layout->parser, TK_CASES_INDENT) ||
        !(layout_insert_if_taken(layout, TK_THEN, token) ||
          layout_insert_if_taken(layout, TK_BODY_DO, token))) {
        return false;
    }
    moon_make_header_keyword(token);
    return true;
}

// A token that cannot go on in an indented stretch closes it.
static void offer_after_refusal(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    do {
        if (start_unmarked_body(layout, token)) {
            continue;
        }
        if (token_has(token, CLOSES) || layout_context(layout)->kind == IN_BRACKETS || layout->depth == 1 ||
            !parser_can_take(p, TK_DEDENT)) {
            parser_fail(p, token, false);
        }
        layout_dedent(layout, 1, token);
        moon_refine_token(layout, token);
    } while (!parser_offer(p, token));
}

static void feed_with_care(Layout *layout, Token *token)
{
    if (moon_is_idle_comma(token)) {
        return;
    }
    layout_end_bound(layout, token);
    if (token_has(token, CLOSES)) {
        layout_close_to_brackets(layout, token);
        layout->depth--;
    }
    moon_refine_token(layout, token);
    if (!parser_offer(&layout->parser, token)) {
        offer_after_refusal(layout, token);
    }
    // Nothing in the parent of a class can take a deeper line, which is left for the members.
    Context *context = layout_context(layout);
    context->is_in_header |= token->kind == TK_EXTENDS;
    context->has_class |= token->kind == TK_CLASS;
    if (token_has(token, OPENS)) {
        layout_push(layout, IN_BRACKETS, context->is_in_header ? UINT16_MAX : context->indent, token);
    }
}

static inline void feed_moon_token(Parser *p, Token *token)
{
    if (!token_is_plain(token)) {
        feed_with_care((Layout *)p, token);
    } else if (!parser_offer(p, token)) {
        offer_after_refusal((Layout *)p, token);
    }
}

void moon_feed(Parser *p, Token *token)
{
    feed_moon_token(p, token);
}

// The first line may have any indentation, and the other lines of the top level have none.
static void start_moon_layout(Parser *p, Scanner *s, const Token *first)
{
    layout_start((Layout *)p, s, &MOON_GRAMMAR, first, 0);
}

static inline void pass_line_break(Parser *p, Token *token)
{
    Layout *layout = (Layout *)p;
    if (token_starts_line(token) && token != layout->first) {
        moon_break_line(layout, token);
        if (p->scanner->line_contexts) {
            layout_record_line(layout, token);
        }
    }
}

static IrNode *feed_moon_tokens(Scanner *s)
{
    return layout_feed_all(s, start_moon_layout, pass_line_break, feed_moon_token);
}

const ParseStages MOON_STAGES = {
    .scan = moon_scan_from,
    .parse = feed_moon_tokens,
    .layout_size = sizeof(Layout),
    .used_size = layout_used_size,
    .start = start_moon_layout,
    .before_token = pass_line_break,
    .at_token = moon_feed,
    .leave_block = layout_leave_block,
};

IrNode *moon_parse(Unit *unit, SourceText source)
{
    size_t earlier_errors = unit_error_count(unit);
    IrNode *module = parse_any_text(unit, source, &MOON_STAGES);
    if (unit_error_count(unit) > earlier_errors) {
        moon_explain_block_comments(unit, source, earlier_errors);
    }
    return module;
}

void moon_format(Unit *unit, SourceText source, FormatStyle style, Buffer *output)
{
    FormatDialect dialect = {&MOON_STAGES, moon_parse, plan_indented_lines, WRAPS_BODIES};
    format_in_rounds(unit, source, style, &dialect, output);
}
