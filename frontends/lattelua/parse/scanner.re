// Lattelua's scanner: the rules that YueScript does not share.
#include "frontends/lattelua/parse/context.h"
#include "frontends/lattelua/lattelua.h"

/*!include:re2c "frontends/common/scan/lexemes.re" */

// Far longer than a line of code. Without a bound, many long strings could take quadratic time.
enum {
    MAX_INNER_COMPREHENSION_BYTES = 1000
};

static bool starts_with_for(const char *text)
{
    return strncmp(text, "for", strlen("for")) == 0 && strchr(" \t{", text[strlen("for")]);
}

// Tells whether `[[` starts `[[value for ...] for ...]`, and not a long string.
static bool starts_nested_comprehension(const char *start)
{
    bool holds_for = false;
    int depth = 0;
    for (const char *at = start + 1; *at && at < start + MAX_INNER_COMPREHENSION_BYTES; at++) {
        depth += (*at == '[') - (*at == ']');
        holds_for |= depth == 1 && strchr(" \t\n", *at) && starts_with_for(at + 1);
        if (depth == 0) {
            return holds_for && starts_with_for(at + 1 + strspn(at + 1, " \t\n"));
        }
    }
    return false;
}

// The line that a `;` starts is never deeper than the one above, so `a; - b` is two statements.
static void unindent_operator(Scanner *s, size_t index)
{
    Token *token = BUFFER_ITEMS(&s->tokens, Token) + index;
    if (token <= scanner_last(s) && needs_deeper_line(token)) {
        token->indent = 0;
    }
}

// `after_semicolon` is the index of the token after the latest `;`, which is seen to once it exists.
static void scan_lattelua_text(Scanner *s, const char *cursor, size_t *after_semicolon)
{
    for (;;) {
        cursor = scan_space(s, cursor);
        const char *start = cursor;
        const char *marker = cursor;
        const char *context = cursor;
        (void)context;
        /*!re2c
            "case"    { ADD(TK_CASE, 0); continue; }
            "catch"   { ADD(TK_CATCH, 0); continue; }
            "finally" { ADD(TK_FINALLY, 0); continue; }
            "{"       { scan_opening(s, TK_BRACE, start, cursor); continue; }
            ">"       { ADD(TK_COMPARE, OP_GREATER); continue; }
            "|"       { ADD(TK_BAR, OP_BIT_OR); continue; }

            "[[" {
                if (starts_nested_comprehension(start)) {
                    cursor = start + 1;
                    scan_opening(s, LINK_OR(TK_INDEX_BRACKET, TK_BRACKET), start, cursor);
                } else {
                    cursor = scan_long_string(s, start);
                }
                continue;
            }

            // A semicolon is a line break, everywhere.
            ";" {
                unindent_operator(s, *after_semicolon);
                *after_semicolon = BUFFER_COUNT(&s->tokens, Token);
                s->flags |= TOKEN_SPACED | TOKEN_STARTS_LINE;
                continue;
            }

            !use:lexemes_beyond_moonscript;
            !use:lexemes;
        */
    }
}

void lattelua_scan_from(Scanner *s, const char *cursor)
{
    size_t after_semicolon = 0;
    scan_lattelua_text(s, cursor, &after_semicolon);
    unindent_operator(s, after_semicolon);
}
