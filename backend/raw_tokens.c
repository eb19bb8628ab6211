#include "backend/raw_tokens.h"

#include "ir/support/text.h"

bool raw_token_is(const RawToken *token, const char *text)
{
    size_t length = strlen(text);
    return (size_t)(token->end - token->start) == length && memcmp(token->start, text, length) == 0;
}

// Returns the end of the long string that starts here, or NULL if none does.
static const char *skip_long_string(const char *at, const char *end)
{
    size_t level = *at == '[' ? strspn(at + 1, "=") : 0;
    if (*at != '[' || at[level + 1] != '[') {
        return NULL;
    }
    for (at += level + 2; at < end; at++) {
        if (*at == ']' && strspn(at + 1, "=") == level && at[level + 1] == ']') {
            return at + level + 2;
        }
    }
    return end;
}

static const char *skip_space_and_comments(const char *at, const char *end)
{
    for (at += strspn(at, " \t\n\f\v"); at[0] == '-' && at[1] == '-'; at += strspn(at, " \t\n\f\v")) {
        const char *after = skip_long_string(at + 2, end);
        after = after ? after : memchr(at, '\n', (size_t)(end - at));
        at = after ? after : end;
    }
    return at;
}

static RawToken read_token(const char *start, const char *end)
{
    const char *at = skip_long_string(start, end);
    if (at) {
        return (RawToken){RAW_TOKEN_LONG_STRING, start, at};
    }
    at = start + 1;
    if (*start == '"' || *start == '\'') {
        while (at < end && *at != *start) {
            at += *at == '\\' && at + 1 < end ? 2 : 1;
        }
        return (RawToken){RAW_TOKEN_QUOTED_STRING, start, at + (at < end)};
    }
    if (is_ascii_name_byte(*start)) {
        while (is_ascii_name_byte(*at) || (*at == '.' && is_digit(*start))) {
            at++;
        }
        bool is_name = is_lua_name(start, (size_t)(at - start));
        return (RawToken){is_name ? RAW_TOKEN_VARIABLE : RAW_TOKEN_OTHER, start, at};
    }
    if (*start == '.' || *start == '=') {
        at += strspn(at, *start == '.' ? "." : "=");
    }
    return (RawToken){RAW_TOKEN_OTHER, start, at + (*start == ':' && *at == ':')};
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
    for (const char *at = skip_space_and_comments(text, end); at < end;) {
        RawToken token = read_token(at, end);
        at = skip_space_and_comments(token.end, end);
        bool is_key = is_table.length && is_table.bytes[is_table.length - 1] && at[0] == '=' && at[1] != '=';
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
