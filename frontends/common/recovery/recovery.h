// Gives a tree for any text. Source is first parsed with no thought of errors, so correct source pays
// nothing. Only if that fails is it scanned again, and parsed in one more pass that repairs each error where
// it meets it.
#ifndef MOONLATTE_FRONTENDS_COMMON_RECOVERY_RECOVERY_H
#define MOONLATTE_FRONTENDS_COMMON_RECOVERY_RECOVERY_H

#include "frontends/common/parse/parser.h"

// A dialect's scanner and layout. Each function leaves the stage at an error. A layout is a struct that
// starts with its Parser, and that may be copied.
typedef struct ParseStages {
    void (*scan)(Scanner *s, const char *cursor);
    IrNode *(*parse)(Scanner *s);

    // The steps of `parse`, which recovery takes one at a time.
    size_t layout_size;
    size_t (*used_size)(const Parser *layout);
    void (*start)(Parser *layout, Scanner *s, const Token *first);
    void (*before_token)(Parser *layout, Token *token); // deals with the white space before the token
    void (*at_token)(Parser *layout, Token *token);     // gives the parser the token

    // Ends the innermost indented block, if the token lies outside it, and tells whether it has changed
    // anything. NULL if the dialect has no such blocks.
    bool (*leave_block)(Parser *layout, Token *token);
    // Hears that recovery has given the parser a token that is not in the text. May be NULL.
    void (*note_made_up)(Parser *layout, TokenKind kind);
} ParseStages;

// Always returns an IR_MODULE. If the text does not parse, the unit gets its errors, its `faults` and
// `has_syntax_errors`, and the tree may hold IR_ERROR nodes.
IrNode *parse_any_text(Unit *unit, SourceText source, const ParseStages *stages);

// Parses what `s` has scanned, for a caller that goes on to use the tokens. If the text does not parse, this
// reports the same errors, and leaves the stage.
IrNode *parse_or_stop(Scanner *s, const ParseStages *stages);

// Takes out of the tree each statement that holds an IR_ERROR or one of the unit's faults. A member, a
// clause, or an item on a line of its own counts as a statement. What is left can be compiled. Unless
// `omitted` is NULL, it gets the Span of each.
void omit_faulty_statements(Unit *unit, IrNode *module, Buffer *omitted);

#endif
