// Reads strings and numerals to their values, so that the back end can write them for any Lua.
#include "frontends/common/errors/unclosed.h"
#include "frontends/common/scan/scanner.h"
#include "ir/support/text.h"

static void add_literal(Scanner *s, TokenKind kind, const char *start, const char *end, const char *bytes,
                        size_t length)
{
    BUFFER_PUSH(&s->literals, Literal) = (Literal){bytes, length, false};
    scan_token(s, kind, (uint32_t)BUFFER_COUNT(&s->literals, Literal), start, end);
}

static void add_decoded(Scanner *s, TokenKind kind, const char *start, const char *end)
{
    size_t length = s->decoded.length;
    add_literal(s, kind, start, end, arena_copy_text(&s->unit->arena, s->decoded.bytes, length), length);
    s->decoded.length = 0;
}

// Like a hexadecimal numeral, a binary one wraps around at 64 bits.
static void decode_binary_numeral(Buffer *decoded, const char *digit, const char *end)
{
    uint64_t value = 0;
    for (; digit < end; digit++) {
        value = *digit == '_' ? value : value << 1 | (uint64_t)(*digit - '0');
    }
    if (value <= INT64_MAX) {
        buffer_add_number(decoded, (int64_t)value);
        return;
    }
    buffer_add_text(decoded, "0x");
    for (int shift = 60; shift >= 0; shift -= 4) {
        buffer_add_byte(decoded, "0123456789ABCDEF"[value >> shift & 0xF]);
    }
}

void scan_number(Scanner *s, const char *start, const char *end)
{
    size_t length = (size_t)(end - start);
    if (length > 2 && start[0] == '0' && (start[1] | 0x20) == 'b') {
        decode_binary_numeral(&s->decoded, start + 2, end);
    } else if (length > 2 && memchr(start, '_', length)) {
        for (const char *at = start; at < end; at++) {
            buffer_add(&s->decoded, at, *at != '_');
        }
    } else {
        scan_token(s, TK_NUMBER, 0, start, end);
        return;
    }
    add_decoded(s, TK_NUMBER, start, end);
}

void scan_bad_number(Scanner *s, const char *start, const char *end)
{
    if (scanner_starts_error(s, start)) {
        unit_error(s->unit, scanner_span(s, start, end),
                   "this is not a number, and a name cannot start with a digit");
    }
    add_literal(s, TK_NUMBER, start, end, "0", 1);
}

static int hex_digit_value(char c)
{
    int letter = (c | 0x20) - 'a';
    return is_digit(c) ? c - '0' : letter >= 0 && letter < 6 ? letter + 10 : -1;
}

// Returns `end`, where decoding goes on.
static const char *reject_escape(Scanner *s, const char *start, const char *end, const char *message)
{
    if (scanner_starts_error(s, start)) {
        unit_error(s->unit, scanner_span(s, start, end), "%s", message);
    }
    return end;
}

// For a backslash that starts none of Lua 5.1's escapes, and no whole one of a later Lua.
static const char *decode_unknown_escape(Scanner *s, const char *backslash, const char *end,
                                         const char *message)
{
    if (!s->unit->readings.text.unknown_escape_is_letter) {
        return reject_escape(s, backslash, end, message);
    }
    buffer_add_byte(&s->decoded, backslash[1]);
    return backslash + 2;
}

static const char *decode_unicode_escape(Scanner *s, const char *backslash)
{
    const char *at = backslash + 2;
    uint64_t value = 0;
    if (*at == '{') {
        for (at++; hex_digit_value(*at) >= 0 && value <= INT32_MAX; at++) {
            value = value << 4 | (uint64_t)hex_digit_value(*at);
        }
    }
    if (*at != '}' || at <= backslash + 3 || value > INT32_MAX) {
        return decode_unknown_escape(s, backslash, at,
                                     "'\\u' needs a hexadecimal code point in braces, as in '\\u{20AC}'");
    }
    utf8_encode(&s->decoded, (uint32_t)value);
    return at + 1;
}

static const char *decode_decimal_escape(Scanner *s, const char *backslash)
{
    const char *at = backslash + 1;
    int value = 0;
    for (; is_digit(*at) && at <= backslash + 3; at++) {
        value = 10 * value + (*at - '0');
    }
    if (value > UINT8_MAX) {
        return reject_escape(s, backslash, at, "a decimal escape cannot exceed 255");
    }
    buffer_add_byte(&s->decoded, (char)value);
    return at;
}

// Adds a stretch of a quoted string that has no escapes.
static void add_quoted_text(Scanner *s, const char *start, const char *end)
{
    Source *source = &s->unit->source;
    if (s->unit->readings.text.quotes_keep_carriage_returns && memchr(start, '\n', (size_t)(end - start)) &&
        s->source.text == source->file.text && source_is_given_in_utf8(source)) {
        Span span = scanner_span(s, start, end);
        start = source->given + source_given_offset(source, span.start);
        end = source->given + source_given_offset(source, span.end);
    }
    buffer_add(&s->decoded, start, (size_t)(end - start));
}

static const char *decode_escaped_line_break(Scanner *s, const char *backslash)
{
    if (s->unit->readings.text.line_break_is_escape_letter) {
        buffer_add_byte(&s->decoded, '\\');
        size_t letter = s->decoded.length;
        add_quoted_text(s, backslash + 1, backslash + 2);
        s->decoded.bytes[letter] = s->decoded.bytes[letter] == '\r' ? 'r' : 'n';
    } else {
        buffer_add_byte(&s->decoded, '\n');
        warn_of_reading(s, scanner_span(s, backslash, backslash + 1),
                        "this gives a line break; in YueScript 0.34 it gives a backslash and an 'n'",
                        "leave the backslash out; any string may span lines");
    }
    return backslash + 2;
}

static const char *skip_escaped_space(Scanner *s, const char *backslash)
{
    const char *at = backslash + 2 + strspn(backslash + 2, " \t\f\v");
    if (*at != '\n' || s->unit->readings.text.line_break_is_escape_letter) {
        return at;
    }
    warn_of_reading(s, scanner_span(s, backslash, backslash + 2),
                    "this skips the line break after it; in YueScript 0.34 it does not",
                    "end the string here, and join it to the next with '..'");
    return at + strspn(at, " \t\n\f\v");
}

static const char *decode_escape(Scanner *s, const char *backslash)
{
    static const char LETTERS[] = "abfnrtv\\\"'#";
    static const char BYTES[] = "\a\b\f\n\r\t\v\\\"'#";
    const char *at = backslash + 1;
    const char *letter = *at ? strchr(LETTERS, *at) : NULL;
    if (letter) {
        buffer_add_byte(&s->decoded, BYTES[letter - LETTERS]);
        return at + 1;
    }
    switch (*at) {
    case '\n':
        return decode_escaped_line_break(s, backslash);
    case 'z':
        return skip_escaped_space(s, backslash);
    case 'u':
        return decode_unicode_escape(s, backslash);
    case 'x':
        if (hex_digit_value(at[1]) < 0 || hex_digit_value(at[2]) < 0) {
            return decode_unknown_escape(s, backslash, at + 1,
                                         "'\\x' needs two hexadecimal digits, as in '\\x0A'");
        }
        buffer_add_byte(&s->decoded, (char)(hex_digit_value(at[1]) * 16 + hex_digit_value(at[2])));
        return at + 3;
    default:
        if (is_digit(*at)) {
            return decode_decimal_escape(s, backslash);
        }
        if (at == scanner_end(s)) {
            return at;
        }
        uint32_t code_point;
        size_t size = utf8_decode(at, scanner_end(s), &code_point);
        return decode_unknown_escape(s, backslash, at + (size ? size : 1),
                                     "this is not an escape sequence; write '\\\\' for a backslash");
    }
}

static bool starts_embedded_code(const char *at)
{
    return at[0] == '#' && at[1] == '{';
}

// Decodes up to the closing quote or the next `#{`. `opening` is for the error if there is neither.
static const char *decode_quoted(Scanner *s, const char *at, const char *opening)
{
    char quote = *opening;
    const char *limit = s->is_lenient ? guess_string_limit(s, at, quote) : scanner_end(s);
    for (;;) {
        const char *stop = at + strcspn(at, quote == '"' ? "\"\\#" : "'\\");
        if (stop >= limit) {
            if (!s->is_lenient) {
                fail_unclosed_string(s, opening);
            }
            buffer_add(&s->decoded, at, at < limit ? (size_t)(limit - at) : 0);
            unit_add_fault(s->unit, scanner_span(s, opening, opening).start);
            return limit;
        }
        add_quoted_text(s, at, stop);
        at = stop;
        if (*at == quote || starts_embedded_code(at)) {
            return at;
        }
        if (*at == '\\') {
            at = decode_escape(s, at);
        } else {
            buffer_add_byte(&s->decoded, *at++);
        }
    }
}

const char *skip_indent(const char *at, uint32_t indent)
{
    for (uint32_t width = 0; width < indent && (*at == ' ' || *at == '\t'); at++) {
        width += *at == ' ' ? 1 : TAB_WIDTH;
    }
    return at;
}

// Where the text of a YAML string goes on after a line break. Its last line is never empty.
static const char *start_text_line(const Scanner *s, const char *line, TextBlock block)
{
    while (s->unit->readings.text.text_block_drops_empty_lines && line[strspn(line, " \t")] == '\n') {
        line += strspn(line, " \t") + 1;
    }
    return skip_indent(line, block.indent);
}

// A YAML string has no escapes but `\#{`.
static const char *decode_text_block(Scanner *s, const char *at, TextBlock block)
{
    while (at < block.end && !starts_embedded_code(at)) {
        at += *at == '\\' && starts_embedded_code(at + 1);
        buffer_add_byte(&s->decoded, *at);
        at = *at == '\n' ? start_text_line(s, at + 1, block) : at + 1;
    }
    return at;
}

// Steps over the closing quote at `at`. A YAML string has none, nor has one that a lenient scan has cut off.
static const char *string_end(const char *at, TextBlock block)
{
    return at + (!block.end && (*at == '"' || *at == '\''));
}

// Emits the text decoded from `start` up to `at`, and then the `#{` or the end of the string.
static const char *finish_part(Scanner *s, const char *start, const char *at, TextBlock block)
{
    if (s->decoded.length) {
        add_decoded(s, TK_STRING_PART, start, at);
    }
    if (starts_embedded_code(at)) {
        scan_opening(s, TK_EMBED_OPEN, at, at + 2);
        return at + 2;
    }
    const char *end = string_end(at, block);
    scan_closing(s, TK_END_QUOTE, at, end);
    return end;
}

// The string that is being read, which is the innermost open bracket.
static OpenBracket *open_string(const Scanner *s)
{
    assert(innermost_bracket(s) && innermost_bracket(s)->kind != TK_EMBED_OPEN);
    return BUFFER_ITEMS(&s->brackets, OpenBracket) + BUFFER_COUNT(&s->brackets, OpenBracket) - 1;
}

// `at` is where decoding first stopped: at the end of a plain string, or at its first interpolation.
static const char *finish_first_part(Scanner *s, const char *start, const char *at, TextBlock block)
{
    bool is_call = !block.end && scanner_touches_chain(s);
    if (!starts_embedded_code(at)) {
        const char *end = string_end(at, block);
        add_decoded(s, is_call ? TK_CALL_STRING : TK_STRING, start, end);
        return end;
    }
    scan_opening(s, is_call ? TK_CALL_QUOTE : TK_QUOTE, start, start + 1);
    open_string(s)->block = block;
    return finish_part(s, start + 1, at, block);
}

const char *scan_quoted_string(Scanner *s, const char *start)
{
    // Most strings are their own value, and need no copy.
    const char *at = start + 1;
    while (is_ordinary_in_string(*at)) {
        at++;
    }
    while (*at != *start && *at != '\\' && *at != '#' && (uint8_t)*at > '\n') {
        at++;
    }
    if (*at == *start && !s->is_lenient) {
        TokenKind kind = scanner_touches_chain(s) ? TK_CALL_STRING : TK_STRING;
        scan_token(s, kind, 0, start, at + 1);
        return at + 1;
    }
    return finish_first_part(s, start, decode_quoted(s, start + 1, start), (TextBlock){0});
}

const char *scan_text_block(Scanner *s, const char *start, const char *first_line, TextBlock block)
{
    return finish_first_part(s, start, decode_text_block(s, start_text_line(s, first_line, block), block),
                             block);
}

const char *resume_string(Scanner *s, const char *after_brace)
{
    OpenBracket string = *open_string(s);
    const char *opening = scanner_text(s, BUFFER_ITEMS(&s->tokens, Token)[string.token].span.start);
    const char *at = string.block.end ? decode_text_block(s, after_brace, string.block)
                                      : decode_quoted(s, after_brace, opening);
    return finish_part(s, after_brace, at, string.block);
}

void fail_unclosed_long_bracket(Scanner *s, const char *opening, const char *what)
{
    size_t level = strspn(opening + 1, "=");
    s->unit->is_incomplete = true;
    unit_fail(s->unit, scanner_span(s, opening, opening + level + 2),
              "this %s is never closed; expected a matching ']%.*s]'", what, (int)level, opening + 1);
}

const char *scan_long_string(Scanner *s, const char *start)
{
    size_t bracket_length = strspn(start + 1, "=") + 2;
    const char *end = find_long_bracket_end(start, scanner_end(s));
    const char *body = start + bracket_length;
    TokenKind kind = scanner_touches_chain(s) ? TK_CALL_STRING : TK_STRING;
    if (!end) {
        if (!s->is_lenient) {
            fail_unclosed_long_bracket(s, start, "string");
        }
        end = guess_long_bracket_end(s, start);
        add_literal(s, kind, start, end, body, (size_t)(end - body));
        return end;
    }
    if (body[0] == '\n' && body[1] == '\n') {
        if (s->unit->readings.text.long_string_drops_two_breaks) {
            body++;
        } else if (scanner_last(s)->kind != TK_MACRO_NAME) { // a macro gets the string trimmed
            warn_of_reading(s, scanner_span(s, start, body),
                            "this string starts with an empty line, which YueScript 0.34 drops",
                            "delete that line; if it is wanted, write '\"\\n\" ..' before the string");
        }
    }
    body += *body == '\n';
    add_literal(s, kind, start, end, body, (size_t)(end - body) - bracket_length);
    BUFFER_ITEMS(&s->literals, Literal)[BUFFER_COUNT(&s->literals, Literal) - 1].is_long_string = true;
    return end;
}
