// Finds more than one syntax error in a run. After an error it scans the text again, puts a harmless token in
// place of each broken statement, and parses again. So each statement is read in its true context, and a
// text without errors pays nothing.
#ifndef MOONLATTE_FRONTENDS_COMMON_ERRORS_RECOVERY_H
#define MOONLATTE_FRONTENDS_COMMON_ERRORS_RECOVERY_H

#include "frontends/common/scan/scanner.h"

typedef struct ParseStages {
    void (*scan)(Scanner *s, Unit *unit, SourceText source);
    IrNode *(*parse)(Scanner *s);
} ParseStages;

// Parses what `s` has scanned. It leaves the stage if the scanner or the parser has failed.
IrNode *parse_with_recovery(Scanner *s, ParseStages stages);

// Tells whether the statement is what recovery has put in the place of one that did not parse.
bool is_cut(const IrNode *statement);

#endif
