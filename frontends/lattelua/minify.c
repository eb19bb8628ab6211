// Writes Lattelua on one line, token by token. Layout has marked the line breaks that matter, which become
// semicolons; a space stays only where it separates two tokens or changes what one means.
#include "frontends/common/reparse.h"
#include "frontends/lattelua/lattelua.h"
#include "ir/text.h"

typedef struct Minifier {
    Scanner scanner;
    Buffer *output;
    bool keeps_all_breaks;
} Minifier;

static const char *text_of(const Minifier *m, const Token *token)
{
    return scanner_text(&m->scanner, token->span.start);
}

static bool is_string(const Token *token)
{
    return token->kind == TK_STRING || token->kind == TK_CALL_STRING || token->kind == TK_KEY_STRING;
}

// In double quotes, `#{` would start an interpolation.
static void write_quoted_part(Buffer *output, const char *text, size_t length)
{
    for (size_t i = 0; i + 1 < length; i++) {
        if (text[i] == '#' && text[i + 1] == '{') {
            add_escaped_text(output, text, i, '"');
            buffer_add_text(output, "\\#");
            text += i + 1;
            length -= i + 1;
            i = 0;
        }
    }
    add_escaped_text(output, text, length, '"');
}

static void write_string(Minifier *m, const Token *token)
{
    const IrNode *literal = BUFFER_ITEMS(&m->scanner.literals, IrNode *)[token->value];
    const char *text = literal->text.bytes;
    size_t length = literal->text.length;
    if (token->kind == TK_STRING_PART) {
        write_quoted_part(m->output, text, length);
    } else if (memchr(text, '"', length) && !memchr(text, '\'', length)) {
        buffer_add_byte(m->output, '\'');
        add_escaped_text(m->output, text, length, '\'');
        buffer_add_byte(m->output, '\'');
    } else {
        buffer_add_byte(m->output, '"');
        write_quoted_part(m->output, text, length);
        buffer_add_byte(m->output, '"');
    }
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
        // `name:` is a key, and a point goes on with a numeral.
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

// What would be a link of a chain if it touched one.
static bool has_touching_form(const Token *token)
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

static bool needs_space(const Minifier *m, const Token *token)
{
    const Token *previous = token - 1;
    if (previous->kind == TK_STRING_PART || token->kind == TK_STRING_PART || token->kind == TK_END_QUOTE ||
        token->kind == TK_EMBED_OPEN) {
        return false;
    }
    bool would_link = has_touching_form(token) && token_has(previous, ENDS_CHAIN) &&
                      !(token->kind == TK_BRACKET && (token->flags & TOKEN_HOLDS_FOR));
    // `or =>` must not start with `or=`.
    bool would_update = *text_of(m, token) == '=' && (previous->kind == TK_OR || previous->kind == TK_AND);
    return would_link || would_update || would_join(m, previous, token);
}

static void write_separator(Minifier *m, const Token *token)
{
    if (token->flags & (m->keeps_all_breaks ? TOKEN_STARTS_LINE : TOKEN_NEEDS_BREAK)) {
        buffer_add_byte(m->output, ';');
    } else if (needs_space(m, token) || (m->keeps_all_breaks && (token->flags & TOKEN_SPACED))) {
        buffer_add_byte(m->output, ' ');
    }
}

static void write_tokens(Minifier *m)
{
    const Token *first = BUFFER_ITEMS(&m->scanner.tokens, Token) + 1;
    for (const Token *token = first; token->kind != TK_END; token++) {
        if (token != first) {
            write_separator(m, token);
        }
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
    if (source.text[0] == '#' && source.text[1] == '!') {
        buffer_add(output, source.text, strcspn(source.text, "\n"));
        buffer_add_byte(output, '\n');
    }
    size_t start = output->length;
    buffer_reserve(output, source.length);
    write_tokens(&minifier);
    // Where a brace could be a table or a block, the choice looks at where lines end; so in rare layouts a
    // break matters that layout did not act on.
    if (find_change_of_meaning(unit, module, output, lattelua_parse)) {
        output->length = start;
        minifier.keeps_all_breaks = true;
        write_tokens(&minifier);
    }
    buffer_add(output, "\n", output->length > start);
    scanner_free(&minifier.scanner);
}
