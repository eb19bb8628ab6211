// Splits the Lua that a macro inserts into tokens, and picks out the names of variables. It takes any text,
// as a `text` macro need not give whole statements, or even Lua.
#ifndef MOONLATTE_ANALYSIS_RAW_LUA_TOKENS_H
#define MOONLATTE_ANALYSIS_RAW_LUA_TOKENS_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef enum RawKind {
    RAW_TOKEN_VARIABLE,
    RAW_TOKEN_LABEL,
    RAW_TOKEN_QUOTED_STRING,
    RAW_TOKEN_LONG_STRING,
    RAW_TOKEN_OTHER,
} RawKind;

typedef struct RawToken {
    RawKind kind;
    const char *start, *end;
} RawToken;

// Returns a buffer of RawToken, without comments. The text must end in a zero byte.
Buffer split_raw_lua(Arena *arena, const char *text, size_t length);

// The first token from `cursor` on, which is empty if there is none. Any name that is no keyword counts as a
// variable.
RawToken scan_raw_token(const char *cursor, const char *end);

bool raw_token_is(const RawToken *token, const char *text);

#endif
