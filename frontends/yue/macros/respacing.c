// Normalises the spacing of a macro's argument as YueScript 0.34 does, so that a macro which prints or
// matches it sees `a + b` whether the call has that or `a+b`.
//
// It also tries to join the argument's lines, which can change the meaning. So each attempt is parsed again,
// and if the IR differs, the next attempt joins less.
#include "frontends/common/format/format.h"
#include "frontends/common/parse/build.h"
#include "frontends/yue/macros/expander.h"
#include "frontends/yue/parse/layout.h"
#include "ir/walk.h"

// Which lines an attempt joins. Those of an indented table always stay apart.
typedef enum Joining {
    JOIN_ALL,
    JOIN_PLAIN, // only those of lists that hold no body and no call without parentheses
    JOIN_NONE,
} Joining;

typedef struct Respacing {
    Buffer text;
    Joining joining;
    bool rewrites;            // see macro_arguments_are_rewritten in ir/support/readings.h
    Formatter f;              // its plan marks only the line breaks that we add
    const Context **contexts; // for each token that starts a line, the line's context
    bool *holds_plain_items;  // for each opening bracket, whether JOIN_PLAIN may join its lines
} Respacing;

static const Context *context_of(const Respacing *r, const Token *token)
{
    return r->contexts[token - r->f.first];
}

static bool starts_table_line(const Respacing *r, const Token *token)
{
    const Context *context = context_of(r, token);
    return context && context->kind == IN_TABLE && token->indent == context->indent &&
           (token->kind == TK_BULLET || token_has(token, STARTS_PAIR));
}

// Gives each pair of an indented table a line of its own.
static bool plan_table_lines(IrNode *node, void *context)
{
    Respacing *r = context;
    const Token *first = is_braceless_table(node) ? format_token_at(&r->f, node->span.start) : NULL;
    bool follows_bullet = first && first[-1].kind == TK_BULLET && !token_starts_line(first);
    IR_FOR_EACH (item, follows_bullet || (first && starts_table_line(r, first)) ? node->items : NULL) {
        const Token *token = format_token_at(&r->f, item->span.start);
        if (token[-1].kind == TK_PAIR_COMMA) {
            Place *place = place_of(&r->f, token);
            place->starts_line = true;
            place->indent = first->indent + (follows_bullet ? TAB_WIDTH : 0);
        }
    }
    return true;
}

// Tells whether the token starts a body or a call without parentheses, which would take in a comma that is
// written after its item.
static bool leaves_item_open(const Respacing *r, Token *token)
{
    if (token_starts_line(token)) {
        return !token_has(token, CLOSES) && context_of(r, token)->kind != IN_BRACKETS;
    }
    bool is_argument = ends_callable(token - 1) && (token->flags & TOKEN_SPACED) &&
                       (token_has(token, ENDS_VALUE | OPENS | STARTS_PAIR) || token->kind == TK_UNARY) &&
                       !token_has(token, CLOSES);
    return is_argument || token->kind == TK_ARROW;
}

static void plan(Respacing *r, const Buffer *lines)
{
    r->contexts = format_token_array(&r->f, sizeof(const Context *));
    r->holds_plain_items = format_token_array(&r->f, sizeof(bool));
    for (size_t i = 0; i < BUFFER_COUNT(lines, LineContexts); i++) {
        const LineContexts *line = &BUFFER_ITEMS(lines, LineContexts)[i];
        r->contexts[line->first - r->f.first] = &line->inner;
    }
    ir_walk(r->f.unit, r->f.module, plan_table_lines, r);
    for (Token *opening = r->f.first; r->joining == JOIN_PLAIN && opening->kind != TK_END; opening++) {
        if (token_has(opening, OPENS)) {
            Token *token = opening + 1;
            while (!token_has(token, CLOSES) && !leaves_item_open(r, token)) {
                token = token_skip(token);
            }
            r->holds_plain_items[opening - r->f.first] = token_has(token, CLOSES);
        }
    }
}

// Tells whether this is a trailing comma that can be dropped. `[a,]` needs its comma to be a list.
static bool is_spare_comma(Token *comma)
{
    Token *opening = token_has(comma + 1, CLOSES) ? group_start(comma + 1) : NULL;
    if (!opening || opening->kind == TK_INDEX_BRACKET) {
        return false;
    }
    Token *token = opening + 1;
    while (comma[1].kind == TK_END_BRACKET && token < comma && !is_comma(token)) {
        token = token_skip(token);
    }
    return token < comma;
}

static bool is_left_out(const Respacing *r, Token *token)
{
    bool is_rewritten = r->rewrites && r->joining != JOIN_NONE;
    if (token->kind == TK_SEMICOLON) {
        return is_rewritten;
    }
    return is_comma(token) && (starts_table_line(r, token + 1) || place_of(&r->f, token + 1)->starts_line ||
                               (is_rewritten && is_spare_comma(token)));
}

// Writes a token in its normal spelling: `!` for `()`, `~=` for `!=`, `\` for `::`, `*` for a bullet, and `{
// }`. Returns the next token to write.
static Token *write_spelling(Respacing *r, Token *token)
{
    Token *next = r->rewrites ? token + 1 : format_next(token);
    const char *start = format_text(&r->f, token);
    const char *end = scanner_text(&r->f.scanner, next[-1].span.end);
    bool is_empty_pair = token_has(token, OPENS) && token->value == 1 && token->span.end == next->span.start;
    if (is_empty_pair && (token->kind == TK_CALL_PAREN || *start == '{')) {
        buffer_add_text(&r->text, *start == '{' ? "{ }" : "!");
        return next + 1;
    }
    if (is_left_out(r, token)) {
        return next;
    }
    if (token->kind == TK_BULLET || (token->kind == TK_COMPARE && *start == '!')) {
        buffer_add_byte(&r->text, token->kind == TK_BULLET ? '*' : '~');
        start++;
    } else if ((token->kind == TK_MEMBER || token->kind == TK_LOOSE_MEMBER) && *start == ':') {
        buffer_add_byte(&r->text, '\\');
        start += strlen("::");
    }
    buffer_add(&r->text, start, (size_t)(end - start));
    return next;
}

static bool may_join(const Respacing *r, Token *token)
{
    if (r->joining != JOIN_PLAIN) {
        return r->joining == JOIN_ALL && !starts_table_line(r, token);
    }
    const Context *context = context_of(r, token);
    if (token_has(token - 1, NEEDS_OPERAND)) {
        return true;
    }
    if (token_has(token, CLOSES) || context->kind == IN_BRACKETS) {
        const Token *opening = token_has(token, CLOSES) ? group_start(token) : context->first;
        return r->holds_plain_items[opening - r->f.first];
    }
    if (token->kind == TK_ELSE || token->kind == TK_ELSEIF) {
        return token->indent == token[-1].indent && context->first->kind != TK_WHEN;
    }
    return context->kind == IN_ARGUMENTS && is_comma(token - 1) && !token_has(token, STARTS_PAIR);
}

// The text that replaces the line break before the token; NULL if the break must stay.
static const char *line_break_replacement(const Respacing *r, Token *token)
{
    if (!may_join(r, token)) {
        return NULL;
    }
    if (token_has(token - 1, OPENS) || token_has(token, CLOSES)) {
        return "";
    }
    if (is_comma(token - 1) || token_has(token - 1, NEEDS_OPERAND) || token->kind == TK_ELSE ||
        token->kind == TK_ELSEIF) {
        return " ";
    }
    if (!token_has(token - 1, ENDS_VALUE)) {
        return NULL;
    }
    return token->kind == TK_LOOSE_MEMBER ? "" : ", ";
}

// Tells whether the token starts a line of items in braces, and the line before has no comma at its end.
static bool lacks_comma(const Respacing *r, const Token *token)
{
    const Context *context = context_of(r, token);
    return context && context->kind == IN_BRACKETS && *format_text(&r->f, context->first) == '{' &&
           !token_has(token, CLOSES) && !token_is_keyword(token) &&
           !token_has(token - 1, OPENS | NEEDS_OPERAND) && !is_comma(token - 1) && !ends_with_key(token);
}

// Skips the comments at the start of a gap that are on the same line as the code before it.
static const char *skip_side_comments(const Respacing *r, const char *start, const char *end)
{
    GapPart part = read_gap_part(&r->f, start, end);
    while (!part.line_breaks && part.comment < end) {
        part = read_gap_part(&r->f, part.end, end);
    }
    return part.start + strspn(part.start, " \t");
}

static void start_line(Respacing *r, uint32_t indent)
{
    buffer_add_byte(&r->text, '\n');
    memset(buffer_extend(&r->text, indent / TAB_WIDTH), '\t', indent / TAB_WIDTH);
}

// Writes the gap before the token. One that keeps a line break or a comment is copied, as is text in a
// string.
static void write_gap(Respacing *r, Token *token)
{
    const Formatter *f = &r->f;
    const char *start =
        token == f->first ? f->scanner.source.text : scanner_text(&f->scanner, token[-1].span.end);
    const char *end = format_text(f, token);
    if (token == f->first || token->kind == TK_END || token->kind == TK_STRING_PART ||
        token->kind == TK_EMBED_OPEN || token->kind == TK_END_QUOTE) {
        buffer_add(&r->text, start, (size_t)(end - start));
        return;
    }
    const char *replacement = token_starts_line(token) ? line_break_replacement(r, token) : NULL;
    start = r->rewrites ? skip_side_comments(r, start, end) : start;
    if (replacement) {
        buffer_add_text(&r->text, replacement);
    } else if (start + strspn(start, " \t") < end) {
        buffer_add_text(&r->text, r->joining == JOIN_PLAIN && lacks_comma(r, token) ? "," : "");
        buffer_add(&r->text, start, (size_t)(end - start));
    } else if (place_of(f, token)->starts_line) {
        start_line(r, place_of(f, token)->indent);
    } else if (token[-1].kind == TK_SEMICOLON && is_left_out(r, token - 1)) {
        start_line(r, token->indent);
    } else if (format_has_space(f, token) && token->kind != TK_CARET && token[-1].kind != TK_CARET) {
        buffer_add_byte(&r->text, ' ');
    }
}

static void write_respaced(Unit *unit, SourceText source, void *context)
{
    Respacing *r = context;
    Buffer lines = buffer_new(&unit->arena);
    yue_scan(&r->f.scanner, unit, source);
    r->f.scanner.line_contexts = &lines;
    format_begin(&r->f, yue_parse_tokens(&r->f.scanner));
    plan(r, &lines);
    Token *token = r->f.first;
    for (; token->kind != TK_END; token = write_spelling(r, token)) {
        write_gap(r, token);
    }
    write_gap(r, token);
    const IrNode *change = find_change_of_meaning(unit, r->f.module, &r->text, yue_parse);
    if (change) {
        format_refuse(&r->f, change);
    }
    buffer_free(&lines);
    scanner_free(&r->f.scanner);
}

static bool try_respacing(Unit *unit, Buffer *text, Joining joining, bool rewrites)
{
    Respacing r = {
        .text = buffer_new(&unit->arena), .joining = joining, .rewrites = rewrites, .f.unit = unit};
    bool keeps_meaning = read_quietly(unit, text, write_respaced, &r);
    if (keeps_meaning) {
        text->length = 0;
        buffer_add(text, r.text.bytes, r.text.length);
    }
    buffer_free(&r.text);
    return keeps_meaning;
}

// One line is preferred, because a macro can insert it at any indent in its own code.
static void respace_program(Unit *unit, Buffer *text, bool rewrites)
{
    if ((rewrites || strchr(buffer_text(text), '\n')) && try_respacing(unit, text, JOIN_ALL, rewrites)) {
        return;
    }
    if (!rewrites || !try_respacing(unit, text, JOIN_PLAIN, rewrites)) {
        try_respacing(unit, text, JOIN_NONE, rewrites);
    }
}

void respace(Unit *unit, Buffer *text)
{
    respace_program(unit, text, unit->readings.text.macro_arguments_are_rewritten);
}

// An indented table does not parse alone, so it is respaced as the value of an assignment. Unlike other
// arguments, it is rewritten as in 0.34 even without compat.
void respace_indented_table(Unit *unit, Buffer *text)
{
    static const char ASSIGNMENT[] = "_ =\n\t";
    Buffer program = buffer_new(&unit->arena);
    buffer_add_text(&program, ASSIGNMENT);
    buffer_add(&program, text->bytes, text->length);
    respace_program(unit, &program, true);
    assert(program.length >= strlen(ASSIGNMENT));
    text->length = 0;
    buffer_add(text, program.bytes + strlen(ASSIGNMENT), program.length - strlen(ASSIGNMENT));
    buffer_free(&program);
}
