// Prints the Lua that a macro inserts. In readable Lua it keeps its lines and comments. In the other
// layouts it takes one line, so that it moves no other code.
#include "analysis/raw_lua/tokens.h"
#include "backend/print/print.h"

static void print_long_string_on_one_line(Writer *w, const RawToken *token)
{
    size_t bracket = strspn(token->start + 1, "=") + 2;
    const char *start = token->start + bracket;
    start += *start == '\n';
    const char *end = token->end - bracket;
    write_byte(w, '"');
    add_escaped_text(&w->text, start, end > start ? (size_t)(end - start) : 0, '"');
    write_byte(w, '"');
}

// A line break in quotes either is escaped, or is part of the space that `\z` skips.
static void print_quoted_string_on_one_line(Writer *w, const RawToken *token)
{
    bool is_escaped = false;
    for (const char *at = token->start; at < token->end; at++) {
        write_byte(w, (char)(*at != '\n' ? *at : is_escaped ? 'n' : ' '));
        is_escaped = !is_escaped && *at == '\\';
    }
}

void print_raw_lua(Writer *w, const LuaNode *raw)
{
    bool keeps_lines = w->options->layout == LAYOUT_READABLE;
    const char *text = raw->body->text.bytes;
    const char *printed = text;
    Buffer tokens = split_raw_lua(&w->unit->arena, text, raw->body->text.length);
    const LuaNode *mention = raw->right;
    if (w->is_minified) {
        keep_apart(w, *BUFFER_ITEMS(&tokens, RawToken)->start);
    }
    for (size_t i = 0; i < BUFFER_COUNT(&tokens, RawToken); i++) {
        const RawToken *token = &BUFFER_ITEMS(&tokens, RawToken)[i];
        size_t length = (size_t)(token->end - token->start);
        if (keeps_lines) {
            buffer_add(&w->text, printed, (size_t)(token->start - printed));
        } else if (i > 0 && token->start > printed) {
            write_byte(w, ' ');
        }
        if (token->kind == RAW_TOKEN_VARIABLE) {
            // A local has its own name, unless that would have captured another variable.
            write_text(w, (mention->kind == EXPR_SYMBOL ? mention->symbol->spelling : mention->name)->text);
            mention = mention->next;
        } else if (keeps_lines || !memchr(token->start, '\n', length)) {
            buffer_add(&w->text, token->start, length);
        } else if (token->kind == RAW_TOKEN_LONG_STRING) {
            print_long_string_on_one_line(w, token);
        } else {
            print_quoted_string_on_one_line(w, token);
        }
        printed = token->end;
    }
    // Only a statement is sure to have a line break after it, which a last comment needs.
    if (keeps_lines && raw->op != RAW_VALUE) {
        buffer_add(&w->text, printed, (size_t)(text + raw->body->text.length - printed));
    }
    // The last token may be a numeral.
    w->number_end = w->text.length;
    buffer_free(&tokens);
}
