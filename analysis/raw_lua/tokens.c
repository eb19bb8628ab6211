#include "analysis/raw_lua/tokens.h"

bool raw_token_is(const RawToken *token, const char *text)
{
    size_t length = strlen(text);
    return (size_t)(token->end - token->start) == length && memcmp(token->start, text, length) == 0;
}

// Tracks whether the innermost thing that is open is a table, where `name =` is a key.
static void follow_nesting(Buffer *is_table, const RawToken *token)
{
    if (raw_token_is(token, "{") || raw_token_is(token, "function") || raw_token_is(token, "do") ||
        raw_token_is(token, "if")) {
        buffer_add_byte(is_table, (char)(*token->start == '{'));
    } else if (is_table->length && (raw_token_is(token, "}") || raw_token_is(token, "end"))) {
        is_table->length--;
    }
}

Buffer split_raw_lua(Arena *arena, const char *text, size_t length)
{
    const char *end = text + length;
    Buffer tokens = buffer_new(arena);
    Buffer is_table = buffer_new(arena);
    RawToken previous = {RAW_TOKEN_OTHER, text, text};
    bool is_in_label = false;
    for (RawToken next = scan_raw_token(text, end); next.start < end;) {
        RawToken token = next;
        next = scan_raw_token(token.end, end);
        bool is_key = is_table.length && is_table.bytes[is_table.length - 1] && raw_token_is(&next, "=");
        if (token.kind != RAW_TOKEN_VARIABLE) {
            follow_nesting(&is_table, &token);
            is_in_label ^= raw_token_is(&token, "::");
        } else if (is_in_label || raw_token_is(&previous, "goto")) {
            token.kind = RAW_TOKEN_LABEL;
        } else if (is_key || raw_token_is(&previous, ".") || raw_token_is(&previous, ":")) {
            token.kind = RAW_TOKEN_OTHER;
        }
        BUFFER_PUSH(&tokens, RawToken) = previous = token;
    }
    buffer_free(&is_table);
    return tokens;
}
