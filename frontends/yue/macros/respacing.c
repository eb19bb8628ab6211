// Spaces a macro's argument as YueScript 0.34 does, so that a macro which prints or matches it sees `a + b`
// whether the call has that or `a+b`.
#include "frontends/common/format.h"
#include "frontends/yue/macros/expander.h"
#include "frontends/yue/yue.h"

// Where YueScript has two ways to write a thing, a macro gets one. Returns the token after those written.
static Token *write_spelling(const Formatter *f, Buffer *text, Token *token)
{
    Token *next = format_next(token);
    const char *start = format_text(f, token);
    const char *end = scanner_text(&f->scanner, next[-1].span.end);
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

// A gap with a line break or a comment in it stays as it is.
static void write_gap(const Formatter *f, Buffer *text, Token *token)
{
    const char *start =
        token == f->first ? f->scanner.source.text : scanner_text(&f->scanner, token[-1].span.end);
    size_t length = (size_t)(format_text(f, token) - start);
    if (token == f->first || token->kind == TK_END || strspn(start, " \t") < length) {
        buffer_add(text, start, length);
    } else if (format_has_space(f, token)) {
        buffer_add_byte(text, ' ');
    }
}

static void write_respaced(Unit *unit, SourceText source, void *context)
{
    Buffer *text = context;
    Formatter f = {.unit = unit};
    yue_scan(&f.scanner, unit, source);
    format_begin(&f, yue_parse_tokens(&f.scanner));
    Token *token = f.first;
    for (; token->kind != TK_END; token = write_spelling(&f, text, token)) {
        write_gap(&f, text, token);
    }
    write_gap(&f, text, token);
    const IrNode *change = find_change_of_meaning(unit, f.module, text, yue_parse);
    if (change) {
        format_refuse(&f, change);
    }
    scanner_free(&f.scanner);
}

void respace(Unit *unit, Buffer *text)
{
    Buffer respaced = buffer_new(&unit->arena);
    if (read_quietly(unit, text, write_respaced, &respaced)) {
        text->length = 0;
        buffer_add(text, respaced.bytes, respaced.length);
    }
    buffer_free(&respaced);
}
