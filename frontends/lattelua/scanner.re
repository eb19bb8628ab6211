// Lattelua's scanner: the rules that YueScript does not share.
#include "frontends/lattelua/lattelua.h"

/*!include:re2c "frontends/common/lexemes.re" */

void lattelua_scan(Scanner *s, Unit *unit, SourceText source)
{
    const char *cursor = scanner_start(s, unit, source);
    for (;;) {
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

            // A semicolon is a line break, everywhere.
            ";" { s->flags |= TOKEN_SPACED | TOKEN_STARTS_LINE; continue; }

            !use:lexemes;
        */
    }
}
