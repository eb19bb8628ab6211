// Lattelua's minifier, which writes a program on one line, token by token. Layout has marked the line breaks
// that matter, and those become semicolons. A space stays only where it separates two tokens or changes what
// one means. Where it costs few bytes, the text also suits the original Lattelua.
#include <stdio.h>

#include "frontends/common/format/format.h"
#include "frontends/common/parse/reparse.h"
#include "frontends/lattelua/lattelua.h"
#include "ir/support/text.h"

typedef struct Minifier {
    Scanner scanner;
    Buffer *output;
    bool keeps_all_breaks;
    int interpolations; // how many are open
} Minifier;

static const char *text_of(const Minifier *m, const Token *token)
{
    return scanner_text(&m->scanner, token->span.start);
}

static bool is_string(const Token *token)
{
    return token->kind == TK_STRING || token->kind == TK_CALL_STRING || token->kind == TK_KEY_STRING;
}

static bool starts_interpolation(const char *text, const char *end)
{
    return end - text >= 2 && text[0] == '#' && text[1] == '{';
}

// Tells whether a byte of a string must be written as a decimal escape, such as `\34`, for the original
// Lattelua. That has no `\#`. It also finds the semicolons outside strings by counting quotes, and so loses
// track after an escaped quote, and in the strings of an interpolation.
static bool needs_decimal_escape(const Minifier *m, const char *at, const char *end, char quote)
{
    return *at == quote || (quote == '"' && starts_interpolation(at, end)) ||
           (m->interpolations && (*at == '"' || *at == '\'' || *at == ';'));
}

static void write_string_body(Minifier *m, const char *text, const char *end, char quote)
{
    for (const char *at = text; at < end; at++) {
        if (needs_decimal_escape(m, at, end, quote)) {
            char escape[sizeof "\\000"];
            snprintf(escape, sizeof escape, at + 1 < end && is_digit(at[1]) ? "\\%03u" : "\\%u",
                     (uint8_t)*at);
            add_escaped_text(m->output, text, (size_t)(at - text), quote);
            buffer_add_text(m->output, escape);
            text = at + 1;
        }
    }
    add_escaped_text(m->output, text, (size_t)(end - text), quote);
}

static char choose_quote(const char *text, const char *end)
{
    bool prefers_single = false;
    for (const char *at = text; at < end; at++) {
        if (*at == '\'') {
            return '"';
        }
        prefers_single |= *at == '"' || starts_interpolation(at, end);
    }
    return prefers_single ? '\'' : '"';
}

static void write_string(Minifier *m, const Token *token)
{
    Literal literal = scanner_literal(&m->scanner, token);
    const char *text = literal.bytes;
    const char *end = text + literal.length;
    if (token->kind == TK_STRING_PART) {
        write_string_body(m, text, end, '"');
        return;
    }
    char quote = choose_quote(text, end);
    buffer_add_byte(m->output, quote);
    write_string_body(m, text, end, quote);
    buffer_add_byte(m->output, quote);
}

static bool is_name_byte(char byte)
{
    return is_ascii_name_byte(byte) || (uint8_t)byte >= 0x80;
}

// Tells whether the scanner would read the end of one token and the start of the next as one.
static bool would_join(const Minifier *m, const Token *previous, const Token *token)
{
    static const char PAIRS[] =
        "-- -> => == <= >= ~= != << >> // .. :: [[ [= += -= *= /= %= ^= |= &= .= := @@ ";
    char last = m->output->bytes[m->output->length - 1];
    char first = (char)(is_string(token) ? '"' : *text_of(m, token));
    if (is_name_byte(first)) {
        return is_name_byte(last) || last == '@' || previous->kind == TK_NUMBER;
    }
    if (first == ':' || first == '.') {
        // `name :a` must not become the key `name:`, and `1 ..` must not become the numeral `1.`.
        if (first == ':' ? token->kind == TK_SHORTHAND && is_name_byte(last) : previous->kind == TK_NUMBER) {
            return true;
        }
    }
    if (token->kind == TK_ARROW && last == ':') {
        return false;
    }
    for (const char *pair = PAIRS; *pair; pair += 3) {
        if (pair[0] == last && pair[1] == first) {
            return true;
        }
    }
    return false;
}

// Tells whether the token would mean something else with no space between it and a value before it, as in `f
// (x)`, `f [x]` and `f -x`.
static bool changes_if_touching(const Token *token)
{
    switch (token->kind) {
    case TK_PAREN:
    case TK_PARAMETERS_PAREN:
    case TK_BRACKET:
    case TK_KEY_BRACKET:
    case TK_STRING:
    case TK_KEY_STRING:
    case TK_QUOTE:
    case TK_KEY_QUOTE:
    case TK_LOOSE_MEMBER:
    case TK_SHORTHAND:
        return true;
    case TK_UNARY:
        return token->value == OP_SUBTRACT || token->value == OP_BIT_XOR;
    default:
        return false;
    }
}

static bool needs_space(const Minifier *m, Token *token)
{
    Token *previous = token - 1;
    if (previous->kind == TK_STRING_PART || token->kind == TK_STRING_PART || token->kind == TK_END_QUOTE ||
        token->kind == TK_EMBED_OPEN) {
        return false;
    }
    bool would_link = changes_if_touching(token) && token_has(previous, ENDS_CHAIN) &&
                      !(token->kind == TK_BRACKET && (token->flags & TOKEN_HOLDS_FOR));
    // `or =>` must not start with `or=`.
    bool would_update = *text_of(m, token) == '=' && (previous->kind == TK_OR || previous->kind == TK_AND);
    // Without its space, the statement `key: f()` would get a warning.
    bool would_seem_method = lattelua_is_key_of_call(previous) && (token->flags & TOKEN_SPACED) &&
                             !is_comma(previous - 1) && previous[-1].kind != TK_BRACE;
    // The original Lattelua reads the `-` of `f->` as a minus.
    bool would_subtract = token->kind == TK_ARROW && *text_of(m, token) == '-' && ends_callable(previous) &&
                          group_start(previous)->kind != TK_PARAMETERS_PAREN;
    return would_link || would_subtract || would_seem_method || would_update ||
           would_join(m, previous, token);
}

static bool needs_semicolon(const Minifier *m, const Token *token)
{
    if (token->flags & TOKEN_NEEDS_BREAK) {
        return true;
    }
    // These continue the line above, which a `;` would end.
    bool continues = token_has(token, NEEDS_OPERAND) || token->kind == TK_ELSE;
    return m->keeps_all_breaks && token_starts_line(token) && !continues;
}

static void write_separator(Minifier *m, Token *token)
{
    if (needs_semicolon(m, token)) {
        buffer_add_byte(m->output, ';');
    } else if (needs_space(m, token) || (m->keeps_all_breaks && (token->flags & TOKEN_SPACED))) {
        buffer_add_byte(m->output, ' ');
    }
}

static void write_tokens(Minifier *m)
{
    Token *first = BUFFER_ITEMS(&m->scanner.tokens, Token) + 1;
    for (Token *token = first; token->kind != TK_END; token++) {
        if (token != first) {
            write_separator(m, token);
        }
        m->interpolations += (token->kind == TK_EMBED_OPEN) - (token->kind == TK_EMBED_CLOSE);
        if (is_string(token) || token->kind == TK_STRING_PART) {
            write_string(m, token);
        } else {
            buffer_add(m->output, text_of(m, token), token->span.end - token->span.start);
        }
    }
}

void lattelua_minify(Unit *unit, SourceText source, Buffer *output)
{
    Minifier minifier = {.output = output};
    lattelua_scan(&minifier.scanner, unit, source);
    const IrNode *module = lattelua_parse_tokens(&minifier.scanner);
    lattelua_mark_breaks_for_original(&minifier.scanner);
    if (source.text[0] == '#' && source.text[1] == '!') {
        buffer_add(output, source.text, strcspn(source.text, "\n"));
        buffer_add_byte(output, '\n');
    }
    size_t start = output->length;
    buffer_reserve(output, source.length);
    write_tokens(&minifier);
    // Whether a brace is a table or a block can depend on where lines end. So in rare layouts, a line break
    // matters although layout did not mark it. Then the text is written again with a `;` for every break.
    if (find_change_of_meaning(unit, module, output, lattelua_parse)) {
        output->length = start;
        minifier.keeps_all_breaks = true;
        write_tokens(&minifier);
    }
    buffer_add(output, "\n", output->length > start);
    scanner_free(&minifier.scanner);
}
