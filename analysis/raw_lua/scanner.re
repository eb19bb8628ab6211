// Scans the Lua that a macro inserts. It takes any text: a string or comment that is never closed ends with it.
#include "analysis/raw_lua/tokens.h"
#include "ir/support/text.h"

// A regular expression cannot count, so the `]==]` that matches `[==[` is looked for here.
static const char *skip_long_bracket(const char *opening, const char *end)
{
    const char *after = find_long_bracket_end(opening, end);
    return after ? after : end;
}

RawToken scan_raw_token(const char *cursor, const char *end)
{
    for (;;) {
        const char *start = cursor;
        const char *marker = cursor;
        /*!re2c
            re2c:api:style = free-form;
            re2c:define:YYCTYPE = "unsigned char";
            re2c:define:YYCURSOR = cursor;
            re2c:define:YYMARKER = marker;
            re2c:define:YYLIMIT = end;
            re2c:yyfill:enable = 0;
            re2c:eof = 0;

            name_byte = [a-zA-Z0-9_];
            long_opening = "[" "="* "[";
            numeral = "."? [0-9] ([eE] [+-] | name_byte \ [xX] | ".")* | "0" [xX] ([pP] [+-] | name_byte | ".")*;

            $ { return (RawToken){RAW_TOKEN_OTHER, end, end}; }
            [ \t\n\f\v]+ { continue; }
            "--" long_opening {
                cursor = skip_long_bracket(start + strlen("--"), end);
                continue;
            }
            "--" {
                const char *line_break = memchr(cursor, '\n', (size_t)(end - cursor));
                cursor = line_break ? line_break : end;
                continue;
            }
            long_opening { return (RawToken){RAW_TOKEN_LONG_STRING, start, skip_long_bracket(start, end)}; }
            ["] ([^"\\] | [\\] [^])* (["] | [\\])? | ['] ([^'\\] | [\\] [^])* (['] | [\\])? {
                return (RawToken){RAW_TOKEN_QUOTED_STRING, start, cursor};
            }
            [a-zA-Z_] name_byte* {
                bool is_name = is_lua_name(start, (size_t)(cursor - start));
                return (RawToken){is_name ? RAW_TOKEN_VARIABLE : RAW_TOKEN_OTHER, start, cursor};
            }
            numeral | "."+ | "="+ | [<>~] "=" | "<<" | ">>" | "//" | "::" | [^] { return (RawToken){RAW_TOKEN_OTHER, start, cursor}; }
        */
    }
}
