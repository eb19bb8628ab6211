// MoonScript's scanner: the rules that the other dialects do not share. YueScript's own signs, such as `?`,
// start no token here; errors/hints.c knows them by their text.
#include "frontends/moon/parse/layout.h"

/*!include:re2c "frontends/common/scan/lexemes.re" */

// Only arguments can follow `a\b`, so `a\b.c` passes the field `c` of the subject of `with`.
static TokenKind moon_member_kind(const Scanner *s)
{
    return scanner_touches_chain(s) && scanner_last(s)->form != FORM_METHOD ? TK_MEMBER : TK_LOOSE_MEMBER;
}

// `:name` is a pair, unless a string or square brackets before it make it the rest of one.
static const char *scan_colon_and_name(Scanner *s, const char *start, const char *end)
{
    if (scanner_last(s)->kind != TK_END_PAREN && scan_colon_if_after_key(s, start)) {
        return start + 1;
    }
    scan_named(s, TK_SHORTHAND, start, end, 1, 0);
    return end;
}

static const char *scan_double_bracket(Scanner *s, const char *start)
{
    if (!moon_starts_comprehension(s, start)) {
        return scan_long_string(s, start);
    }
    scan_opening(s, scanner_touches_chain(s) ? TK_INDEX_BRACKET : TK_BRACKET, start, start + 1);
    return start + 1;
}

void moon_scan_from(Scanner *s, const char *cursor)
{
    for (;;) {
        cursor = scan_space(s, cursor);
        const char *start = cursor;
        const char *marker = cursor;
        const char *context = cursor;
        (void)context;
        /*!re2c
            word_after_value = "and" | "or" | "if" | "unless" | "for" | "when" | "then" | "do" | "else" | "elseif";

            "in"   { ADD(TK_FOR_IN, 0); continue; }
            "then" { ADD(TK_THEN, 0); continue; }
            "try"  { ADD_NAMED(TK_NAME, 0, 0); continue; }

            // MoonScript takes these as names, and then writes Lua that does not load.
            "function" | "end" | "repeat" | "until" { ADD(TK_RESERVED, 0); continue; }

            "." name  { ADD_NAMED(moon_member_kind(s), 1, 0); continue; }
            "\\" name { ADD_NAMED(moon_member_kind(s), 1, 0)->form = FORM_METHOD; continue; }

            // A colon that touches a name always makes a key, even in `a::b`.
            name ":"       { ADD_NAMED(TK_KEY, 0, 1); continue; }
            "@" name? ":"  { ADD_NAMED(TK_AT_KEY, 1, 1); continue; }
            "@@" name? ":" { ADD_NAMED(TK_AT_KEY, 2, 1)->form = FORM_OF_CLASS; continue; }
            ":" name       { cursor = scan_colon_and_name(s, start, cursor); continue; }

            (digits | digits? "." digits) / word_after_value [^a-zA-Z0-9_] { scan_number(s, start, cursor); continue; }

            "{"        { scan_opening(s, TK_BRACE, start, cursor); continue; }
            "[["       { cursor = scan_double_bracket(s, start); continue; }
            ";"        { ADD(TK_SEMICOLON, 0); continue; }
            ">"        { ADD(TK_COMPARE, OP_GREATER); continue; }
            "|"        { ADD(TK_BAR, OP_BIT_OR); continue; }
            "~"        { ADD(TK_UNARY, OP_BIT_XOR); continue; }
            "=" / "=>" { ADD(TK_ASSIGN, 0); continue; }

            !use:lexemes;
        */
    }
}
