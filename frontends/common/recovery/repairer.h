// What the files of recovery share: the state of the pass that parses a broken text.
//
// A parser cannot take back what it has done, since its actions have built nodes. So this pass rehearses each
// step on a copy of the layout, with a parser that runs no actions, and takes the step only if that went
// well.
#ifndef MOONLATTE_FRONTENDS_COMMON_RECOVERY_REPAIRER_H
#define MOONLATTE_FRONTENDS_COMMON_RECOVERY_REPAIRER_H

#include "frontends/common/recovery/recovery.h"

// What layout is asked to do at a token. The values combine, and are done in this order.
typedef enum Steps {
    STEP_LEAVE_BLOCK = 1 << 0,
    STEP_END_STATEMENT = 1 << 1, // it only checks that one could end here
    STEP_SPACE = 1 << 2,
    STEP_FEED = 1 << 3,
} Steps;

enum {
    MAX_MADE_UP_TOKENS = 24
};

// Tokens to give the parser, and then steps to take at a token of the text.
typedef struct Move {
    Token *token;
    Steps steps;
    int count;
    Token made_up[MAX_MADE_UP_TOKENS];
} Move;

typedef struct Repairer {
    Unit *unit;
    Scanner *scanner;
    const ParseStages *stages;
    Parser *layout;
    Parser *copy; // of the layout, for rehearsals
    DryRun dry_run;
    Token *token;     // that the pass has come to
    int line_repairs; // on that token's line

    // For reports.c.
    size_t scanner_errors; // how many errors the unit had before this pass
    Buffer errors;         // of Diagnostic: the syntax errors to report
    Buffer broken;         // of Span: their statements, in which no further error is reported
    int reports;           // how many errors have been worded, whether they were kept or not
    uint32_t silent_from;  // the offset from which nothing is reported
} Repairer;

// rehearsal.c

// Tells whether the move would succeed. Afterwards `r->copy` is the layout as the move would leave it.
bool rehearse(Repairer *r, const Move *move);

// Rehearses a move that fails, and gives the error that it meets. Returns false if there is none.
bool rehearse_for_error(Repairer *r, const Move *move, Diagnostic *error, bool *is_incomplete);

// Makes the move if its rehearsal succeeds, and tells whether it did. It leaves the stage if the move nests
// too deeply.
bool try_move(Repairer *r, const Move *move);

// repairs.c

// Gives the parser `r->token`, with whatever repair that takes, and moves on. It leaves the stage if nothing
// helps.
void take_token(Repairer *r);

// reports.c

// Reports why the steps fail at the current token, unless that follows from an earlier error.
void report_failure(Repairer *r, Steps steps);

// The same for the unit's latest error, which has stopped the parser.
void report_fatal_error(Repairer *r);

// Tells whether the current token is the first after the statement of the latest reported error.
bool follows_broken_statement(const Repairer *r);

// Leaves the unit with the errors that are worth showing, and with a fault for each.
void finish_reports(Repairer *r, size_t earlier_errors);

// brackets.c

// Adds a closing token for each bracket that a lenient scan has left open.
void close_open_brackets(Scanner *s);

#endif
