// Spaces a macro's argument as YueScript 0.34 does, so that a macro which prints or matches it sees `a + b`
// whether the call has that or `a+b`.
#include "frontends/common/format.h"
#include "frontends/yue/macros/expander.h"
#include "frontends/yue/yue.h"

typedef struct Respacing {
    Buffer text;
    bool joins_lines;
} Respacing;

// Where YueScript has two ways to write a thing, a macro gets one. Returns the token after those written.
static Token *write_spelling(const Formatter *f, Buffer *text, Token *token)
{
    Token *next = format_next(token);
    const char *start = format_text(f, token);
    const char *end = format_end(f, token);
    bool is_empty_pair = token_has(token, OPENS) && token->value == 1 && token->span.end == next->span.start;
    if (is_empty_pair && (token->kind == TK_CALL_PAREN || *start == '{')) {
        buffer_add_text(text, *start == '{' ? "{ }" : "!");
        return next + 1;
    }
    if (token->kind == TK_COMPARE && *start == '!') {
        buffer_add_byte(text, '~');
        start++;
    } else if ((token->kind == TK_MEMBER || token->kind == TK_LOOSE_MEMBER) && *start == ':') {
        buffer_add_byte(text, '\\');
        start += strlen("::");
    }
    buffer_add(text, start, (size_t)(end - start));
    return next;
}

// What takes the place of the line break before the token; NULL if the break must stay.
static const char *line_joint(const Token *token)
{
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

// A gap that keeps a line break or a comment stays as it is.
static void write_gap(const Formatter *f, Respacing *r, Token *token)
{
    const char *start =
        token == f->first ? f->scanner.source.text : scanner_text(&f->scanner, token[-1].span.end);
    size_t length = (size_t)(format_text(f, token) - start);
    bool is_edge = token == f->first || token->kind == TK_END;
    const char *joint = r->joins_lines && !is_edge && token_starts_line(token) ? line_joint(token) : NULL;
    if (joint) {
        buffer_add_text(&r->text, joint);
    } else if (is_edge || strspn(start, " \t") < length) {
        buffer_add(&r->text, start, length);
    } else if (format_has_space(f, token) && token->kind != TK_CARET && token[-1].kind != TK_CARET) {
        buffer_add_byte(&r->text, ' ');
    }
}

static void write_respaced(Unit *unit, SourceText source, void *context)
{
    Respacing *r = context;
    Formatter f = {.unit = unit};
    yue_scan(&f.scanner, unit, source);
    format_begin(&f, yue_parse_tokens(&f.scanner));
    Token *token = f.first;
    for (; token->kind != TK_END; token = write_spelling(&f, &r->text, token)) {
        write_gap(&f, r, token);
    }
    write_gap(&f, r, token);
    const IrNode *change = find_change_of_meaning(unit, f.module, &r->text, yue_parse);
    if (change) {
        format_refuse(&f, change);
    }
    scanner_free(&f.scanner);
}

static bool try_respacing(Unit *unit, Buffer *text, bool joins_lines)
{
    Respacing r = {buffer_new(&unit->arena), joins_lines};
    bool keeps_meaning = read_quietly(unit, text, write_respaced, &r);
    if (keeps_meaning) {
        text->length = 0;
        buffer_add(text, r.text.bytes, r.text.length);
    }
    buffer_free(&r.text);
    return keeps_meaning;
}

// A macro can put one line at any depth of its code, so lines are joined where that means the same.
void respace(Unit *unit, Buffer *text)
{
    if (!strchr(buffer_text(text), '\n') || !try_respacing(unit, text, true)) {
        try_respacing(unit, text, false);
    }
}
