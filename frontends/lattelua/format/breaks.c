// Chooses where the lines of formatted Lattelua break. The source's breaks stay, and each `;` becomes one.
// Braces that hold a line break or a nested block, or whose line is too long, are spread out over lines. That
// is what makes minified code readable again.
#include "frontends/lattelua/format/format.h"
#include "frontends/lattelua/parse/braces.h"
#include "ir/walk.h"

enum {
    DEFAULT_LINE_WIDTH = 100, // for spreading out braces, where the style has no width
    // Spreading out a narrower table would hardly shorten its line.
    LEAST_SPREAD_TABLE_WIDTH = 30,
};

static bool is_brace(const Token *token)
{
    return token->kind == TK_BRACE || is_block_brace(token);
}

// Fenced code keeps the lines that it has, and its `;`.
static void set_break(const Formatter *f, const Token *token, bool starts_line)
{
    Place *place = place_of(f, token);
    place->starts_line = place->is_fenced ? token->kind == TK_END || gap_holds(f, token, '\n') : starts_line;
}

static bool mark_items(IrNode *node, void *context)
{
    const Breaks *b = context;
    IR_FOR_EACH (item, node->kind == IR_TABLE && !(node->notation & IR_BRACELESS) ? node->items : NULL) {
        break_facts_of(b, format_token_at(b->f, item->span.start))->starts_item = true;
    }
    return true;
}

Breaks keep_breaks(Formatter *f)
{
    Breaks b = {f, format_token_array(f, sizeof(BreakFacts))};
    ir_walk(f->unit, f->module, mark_items, &b);
    for (Token *token = f->first; token <= scanner_last(&f->scanner); token = format_next(token)) {
        set_break(f, token, token_starts_line(token));
    }
    return b;
}

// Gives each item of a table a line. A list of plain values is left to fit_line, which fills its lines.
static void break_items(const Breaks *b, Token *brace)
{
    Token *end = brace + brace->value;
    bool is_plain = true;
    for (const Token *token = brace + 1; token < end && is_plain; token++) {
        is_plain = is_plain_value_token(token);
    }
    for (Token *token = brace + 1; token < end && !is_plain; token = token_skip(token)) {
        if (break_facts_of(b, token)->starts_item) {
            set_break(b->f, token, true);
        }
    }
}

// The blocks of one `if` or `try` are spread out together.
static void spread_out(const Breaks *b, Token *brace)
{
    assert(token_has(brace, OPENS));
    if (break_facts_of(b, brace)->is_spread_out) {
        return;
    }
    while (break_facts_of(b, brace)->previous_branch) {
        brace = break_facts_of(b, brace)->previous_branch;
    }
    for (; brace; brace = break_facts_of(b, brace)->next_branch) {
        break_facts_of(b, brace)->is_spread_out = true;
        if (brace->value > 1) {
            set_break(b->f, brace + 1, true);
            set_break(b->f, brace + brace->value, true);
        }
        if (brace->kind == TK_BRACE && !break_facts_of(b, brace)->holds_own_break) {
            break_items(b, brace);
        }
    }
}

// Tells whether the token starts a line even if no braces are spread out.
static bool wants_line(const Formatter *f, const Token *token)
{
    if (token->kind == TK_CASE || token->kind == TK_CASE_ELSE) {
        return true;
    }
    if (!token_starts_line(token)) {
        return false;
    }
    if (token_has(token, CLOSES) && (token->flags & TOKEN_NEEDS_BREAK)) {
        return true;
    }
    if (is_block_brace(token) || starts_branch(token) ||
        (token->kind == TK_IF && token[-1].kind == TK_ELSE)) {
        return !f->style.drops_comments && gap_holds(f, token, '-'); // a comment keeps the lines apart
    }
    return !(token_has(token - 1, OPENS) || token_has(token, CLOSES)) || gap_holds(f, token, '\n');
}

// Plans the breaks from `token` to the end of the brackets that it is in, whose facts are `outer`. Marks the
// brackets that must be spread out, and reports whether it met a break or a block.
static void plan_breaks_in_brackets(const Breaks *b, Token *token, BreakFacts *outer, bool *has_break,
                                    bool *has_block)
{
    Token *branch = NULL;
    for (;; token = token_skip(token)) {
        set_break(b->f, token, token == b->f->first || token->kind == TK_END || wants_line(b->f, token));
        bool starts_line = place_of(b->f, token)->starts_line;
        outer->holds_own_break |= starts_line;
        outer->needs_spreading |= starts_line && token != b->f->first && !gap_holds(b->f, token, '\n');
        *has_break |= starts_line;
        if (token->kind == TK_END || token_has(token, CLOSES)) {
            return;
        }
        branch = starts_branch(token) ? group_start(token - 1) : branch;
        BreakFacts *facts = break_facts_of(b, token);
        if (token->kind == TK_BLOCK_BRACE && branch) {
            facts->previous_branch = branch;
            break_facts_of(b, branch)->next_branch = token;
            branch = NULL;
        }
        if (token_has(token, OPENS) && format_next(token) == token + 1) {
            bool holds_break = false;
            bool has_inner_block = false;
            plan_breaks_in_brackets(b, token + 1, facts, &holds_break, &has_inner_block);
            facts->needs_spreading |=
                is_brace(token) && (holds_break || (has_inner_block && is_block_brace(token)));
            *has_break |= holds_break || facts->needs_spreading;
            *has_block |= has_inner_block || (is_block_brace(token) && token->value > 1);
        }
    }
}

void improve_breaks(const Breaks *b)
{
    BreakFacts file = {0};
    bool has_break = false;
    bool has_block = false;
    plan_breaks_in_brackets(b, b->f->first, &file, &has_break, &has_block);
    for (Token *token = b->f->first; token->kind != TK_END; token = format_next(token)) {
        if (break_facts_of(b, token)->needs_spreading) {
            spread_out(b, token);
        }
    }
}

// The first token of the line that ends past the width, or NULL.
static Token *find_overflow(const Formatter *f, Token *line, uint32_t column)
{
    for (Token *token = line; token == line || !place_of(f, token)->starts_line; token = format_next(token)) {
        column += (token != line && format_has_space(f, token)) + format_width(f, token);
        if (column > (f->style.line_width ? f->style.line_width : DEFAULT_LINE_WIDTH)) {
            return token;
        }
    }
    return NULL;
}

static bool is_worth_spreading(const Breaks *b, Token *brace)
{
    if (!is_brace(brace) || brace->value == 1 || break_facts_of(b, brace)->is_spread_out) {
        return false;
    }
    if (b->f->style.line_width) {
        return is_block_brace(brace); // tables are then wrapped like all other lists
    }
    uint32_t width = 0;
    for (Token *token = brace; token < token_skip(brace) && width < LEAST_SPREAD_TABLE_WIDTH;
         token = format_next(token)) {
        width += format_width(b->f, token) + 1;
    }
    return is_block_brace(brace) || width >= LEAST_SPREAD_TABLE_WIDTH;
}

// Breaks a line that is too long, and tells whether it could. It prefers a break between the items of the
// table that the line is in. Otherwise it spreads out the last outermost braces that open before the
// overflow.
static bool add_break(const Breaks *b, Token *line, const Token *overflow)
{
    Token *item = NULL;
    for (Token *token = line; token <= overflow && !token_has(token, CLOSES); token = token_skip(token)) {
        item = token > line && break_facts_of(b, token)->starts_item ? token : item;
    }
    if (item && !b->f->style.line_width) {
        place_of(b->f, item)->starts_line = true;
        return true;
    }
    Token *brace = NULL;
    for (Token *token = line; token == line || !place_of(b->f, token)->starts_line;) {
        if (brace && token > overflow) {
            break;
        }
        bool is_candidate = is_worth_spreading(b, token);
        brace = is_candidate ? token : brace;
        token = is_candidate ? token_skip(token) : format_next(token);
    }
    if (brace) {
        spread_out(b, brace);
    }
    return brace != NULL;
}

void fit_line(const Breaks *b, Token *line, uint32_t indent)
{
    if (place_of(b->f, line)->is_fenced) {
        return;
    }
    const Token *overflow;
    do {
        overflow = find_overflow(b->f, line, indent);
    } while (overflow && add_break(b, line, overflow));
}
