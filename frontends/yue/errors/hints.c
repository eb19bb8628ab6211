// The mistakes that people make in YueScript, and its errors of indentation.
#include "frontends/common/errors/hints.h"

#include "frontends/yue/errors/errors.h"

#define FUNCTION_HINT "write 'name = (a, b) ->' for a function, with its body on indented lines"
#define SAME_LINE_HINT "write 'then' before a body on the same line"
#define BLOCK_HINT "a block is the indented lines under its header"

static const Phrase ATTRIBUTES[] = {
    {"<const> =", "write 'const name = value'"},
    {"<close> =", "write 'close name = value'"},
    {0},
};

// Words that are names here, but start a clause or a definition in other languages.
static const Phrase FOREIGN_HEADERS[] = {
    {"case", "write 'when' for a clause of a 'switch'"},
    {"default", "write 'else' for the last clause of a 'switch'"},
    {"default:", "write 'else' for the last clause of a 'switch'"},
    {"elif", "write 'elseif'"},
    {"elsif", "write 'elseif'"},
    {"except", "write 'catch error'"},
    {"finally", "'try' has no 'finally'; declare a value with 'close' to clean up after a block"},
    {"def", FUNCTION_HINT},
    {"fn", FUNCTION_HINT},
    {"fun", FUNCTION_HINT},
    {"func", FUNCTION_HINT},
    {0},
};

static void check_foreign_header(Parser *p, const Token *first)
{
    check_words(p, first, FOREIGN_HEADERS);
    if (token_is(p, first, "catch") && token_starts_line(first + 1)) {
        unit_error(p->unit, first->span, "expected a name for the error after 'catch'");
        unit_hint(p->unit, "write 'catch error'");
        unit_stop(p->unit);
    }
}

static bool starts_header(const Parser *p, const Token *first)
{
    switch (first->kind) {
    case TK_IF:
    case TK_ELSEIF:
    case TK_WHILE:
    case TK_FOR:
    case TK_SWITCH:
    case TK_WHEN:
    case TK_WITH:
    case TK_CLASS:
        return true;
    default:
        return token_is(p, first, "else:") || token_is(p, first, "try:");
    }
}

// In `if ready:` the colon makes a key, whose value the next line then seems to be.
static void check_header_colon(Parser *p, Token *first)
{
    if (!starts_header(p, first)) {
        return;
    }
    Token *last = first;
    while (!token_starts_line(token_skip(last)) && !token_has(token_skip(last), CLOSES) &&
           last->kind != TK_THEN) {
        last = token_skip(last);
    }
    if (last->kind == TK_KEY || last->kind == TK_AT_KEY || last->kind == TK_COLON) {
        fail_with_hint(p, span_of_colon(last), "leave the colon out; " BLOCK_HINT);
    }
}

// The last line of a loop that tests at its end reads as the header of another loop.
static void check_loop_end(Parser *p, Token *last_line)
{
    if (last_line->kind != TK_WHILE || is_before_text(last_line - 1)) {
        return;
    }
    if (token_is(p, last_line, "until") && statement_start(enclosing_header(last_line))->kind == TK_REPEAT) {
        fail_with_hint(p, last_line->span, "indent it like its 'repeat'");
    }
    const Token *above = statement_start(enclosing_header(last_line - 1));
    if (above->kind == TK_DO && above->indent == last_line->indent) {
        fail_with_hint(p, last_line->span, "write 'repeat' and 'until' for a loop that tests at its end");
    }
}

// Braces around statements pass for a table until they come to a keyword.
static void check_braces_as_block(Parser *p, Token *token)
{
    bool follows_block = (token->kind == TK_ELSE || token->kind == TK_ELSEIF) && token_starts_line(token - 1);
    bool is_statement = token->kind == TK_RETURN || token->kind == TK_LOCAL || token->kind == TK_BREAK ||
                        token->kind == TK_CONTINUE;
    const Token *brace = follows_block  ? token_step_back(token)
                         : is_statement ? enclosing_bracket(token)
                                        : NULL;
    if (brace && brace->kind == TK_BRACE && token[1].kind != TK_ASSIGN &&
        (brace[-1].kind == TK_ARROW || brace[-1].kind == TK_END_PAREN)) {
        fail_with_hint(p, brace->span, "braces make a table; " BLOCK_HINT);
    }
}

static void check_header(Parser *p, Token *token)
{
    const Token *bracket = token->kind == TK_PAREN ? token : enclosing_bracket(token);
    if (bracket && bracket->kind == TK_PAREN && bracket[-1].kind == TK_FOR) {
        fail_with_hint(p, bracket->span,
                       "write 'for i = 1, 10' or 'for key, value in pairs t', without parentheses");
    }
    bool wants_then = parser_can_take(p, TK_THEN);
    bool wants_do = parser_can_take(p, TK_BODY_DO);
    if (token->kind == TK_THEN && wants_do) {
        fail_with_hint(p, token->span, "on the same line, this body follows 'do'");
    }
    if (token->kind == TK_COLON && (wants_then || wants_do) && !token_starts_line(token + 1)) {
        fail_with_hint(p, token->span,
                       wants_then ? SAME_LINE_HINT : "write 'do' before a body on the same line");
    }
    if (wants_do && token_starts_line(token)) {
        check_loop_end(p, statement_start(token - 1));
    }
    if (!wants_then && !wants_do && !parser_can_take(p, TK_CASES_INDENT)) {
        return;
    }
    const Token *brace = token_starts_line(token) ? token_step_back(token) : token;
    if (brace->kind == TK_BRACE && token_has(brace - 1, ENDS_VALUE) &&
        (brace == token || token_starts_line(brace + 1))) {
        fail_with_hint(p, brace->span, "braces make a table; " BLOCK_HINT);
    }
    for (Token *at = token, *first = statement_start(token - 1); at > first; at = token_step_back(at)) {
        if (at->kind == TK_DO && wants_then && token_has(at - 1, ENDS_VALUE)) {
            fail_with_hint(p, at->span, "on the same line, this body follows 'then'");
        }
    }
}

static void check_assignment(Parser *p, Token *token)
{
    const Token *keyword = token->kind == TK_ASSIGN ? find_header_keyword(token) : NULL;
    if (keyword && keyword->kind != TK_FOR) {
        bool is_subject = keyword->kind == TK_WITH || keyword->kind == TK_SWITCH;
        bool can_bind =
            keyword->kind != TK_WHEN && keyword->kind != TK_POST_WHEN && keyword->kind != TK_POST_WHILE;
        fail_with_hint(p, token->span,
                       is_subject ? "write ':=' to name the value here"
                       : can_bind ? "write '==' to compare, or ':=' to assign and test the value"
                                  : "write '==' to compare");
    }
    if (token->kind == TK_WALRUS) {
        fail_with_hint(p, token->span,
                       "write '='; ':=' is for the header of an 'if', 'while', 'with' or 'switch'");
    }
}

static void check_keyword(Parser *p, const Token *token)
{
    bool is_assigned = token->kind != TK_END && token[1].kind == TK_ASSIGN;
    if (token->kind == TK_RESERVED && !is_assigned) {
        fail_with_hint(p, token->span,
                       token_is(p, token, "end") ? "leave it out; a block ends where its indentation does"
                                                 : FUNCTION_HINT);
    }
    if (!token_starts_line(token) || is_assigned) {
        return;
    }
    if (token->kind == TK_ELSE || token->kind == TK_ELSEIF) {
        fail_with_hint(p, token->span, "it must follow the block of an 'if', and be indented like that 'if'");
    }
    if (token->kind == TK_WHEN) {
        fail_with_hint(p, token->span, "it belongs in a 'switch', indented like the other 'when' clauses");
    }
}

void check_indented_mistakes(Parser *p, Token *token)
{
    Token *first = statement_start(token);
    if (!is_before_text(token - 1)) {
        Token *before = token_starts_line(token) ? statement_start(token - 1) : first;
        check_header_colon(p, before);
        if (!is_before_text(before - 1) && before->indent > before[-1].indent) {
            check_header_colon(p, statement_start(before - 1));
        }
        if (token->indent > before->indent) {
            check_foreign_header(p, before);
        }
        check_header(p, token);
        check_braces_as_block(p, token);
    }
    if (first == token || token->kind == TK_COLON || token->kind == TK_THEN) {
        check_foreign_header(p, first);
    }
    check_phrases(p, token, ATTRIBUTES);
    check_method_colon(p, token, YUE_METHOD_HINT);
    if (token_starts_line(token) && parser_can_take(p, TK_THEN)) {
        check_clause_colon(p, token, statement_start(token - 1)->kind, SAME_LINE_HINT);
    }
    check_keyword(p, token);
    check_common_mistakes(p, token);
}

void yue_check_mistakes(Parser *p, Token *token)
{
    check_indented_mistakes(p, token);
    check_assignment(p, token);
}

static Span indentation_of(const Parser *p, const Token *token)
{
    const Scanner *s = p->scanner;
    const char *start = scanner_text(s, token->span.start);
    while (start > s->source.text && start[-1] != '\n') {
        start--;
    }
    return scanner_span(s, start, start + strspn(start, " \t"));
}

// The nearest line above whose indentation starts otherwise than the token's; NULL if the block has none.
static const Token *find_other_indentation(const Parser *p, const Token *token)
{
    Span own = indentation_of(p, token);
    for (const Token *at = token - 1; !is_before_text(at) && at->indent > 0; at--) {
        if (!token_starts_line(at)) {
            continue;
        }
        Span other = indentation_of(p, at);
        uint32_t length =
            own.end - own.start < other.end - other.start ? own.end - own.start : other.end - other.start;
        if (memcmp(scanner_text(p->scanner, own.start), scanner_text(p->scanner, other.start), length) != 0) {
            return at;
        }
    }
    return NULL;
}

static bool is_indented_by_tab(const Parser *p, const Token *token)
{
    return *scanner_text(p->scanner, indentation_of(p, token).start) == '\t';
}

static void note_other_indentation(Parser *p, const Token *other)
{
    unit_hint(p->unit, "tabs and spaces are mixed here, and a tab counts as %d spaces; use only one of them",
              TAB_WIDTH);
    unit_note(p->unit, indentation_of(p, other), "this line's indentation starts with a %s",
              is_indented_by_tab(p, other) ? "tab" : "space");
}

static void explain_mixed_indentation(Parser *p, const Token *token)
{
    const Token *other = token->kind == TK_END ? NULL : find_other_indentation(p, token);
    if (other) {
        p->scanner->is_misindented = true;
        note_other_indentation(p, other);
    }
}

bool yue_suspect_indentation(Parser *p, const Token *token, const Token *above)
{
    // A macro gets its arguments indented with tabs, whatever its own code has.
    bool is_expansion = p->scanner->source.base > 0;
    bool is_being_formatted = p->scanner->line_contexts != NULL;
    if (is_expansion || is_being_formatted || p->unit->allows_unused_values || unit_error_count(p->unit) ||
        p->unit->has_syntax_errors || is_indented_by_tab(p, token) == is_indented_by_tab(p, above)) {
        return false;
    }
    unit_suspect(p->unit, RULE_MIXED_INDENTATION, indentation_of(p, token),
                 "which block this line is in depends on the width of a tab");
    note_other_indentation(p, above);
    return true;
}

void yue_fail_line_break(Parser *p, const Token *token)
{
    parser_report(p, token, token_starts_line(token));
    if (parser_can_take(p, TK_INDENT) && token_starts_line(token)) {
        explain_mixed_indentation(p, token);
    }
    unit_stop(p->unit);
}

void yue_fail_indentation(Parser *p, Token *token, const char *message)
{
    parser_stop_if_quiet(p);
    p->scanner->is_misindented = true;
    p->grammar->check_mistakes(p, token);
    if (parser_can_take(p, TK_CASES_INDENT)) {
        fail_with_hint(p, token->span, "the lines of a 'switch' start with 'when'");
    }
    // A line that lacks something cannot have a block, so the fault is there.
    if (token->indent > token[-1].indent && !parser_can_take(p, TK_NEWLINE) &&
        !parser_can_take(p, TK_DEDENT)) {
        parser_fail(p, token, true);
    }
    Token *above = statement_start(token - 1);
    unit_error(p->unit, token->span, "%s", message);
    if (token->indent > above->indent && above->kind == TK_NAME && above[1].kind == TK_CALL_PAREN &&
        token_skip(above + 1) == token) {
        bool is_member = statement_start(enclosing_header(above))->kind == TK_CLASS;
        unit_hint(p->unit, "the line above is a call; to define a %s",
                  is_member ? "method, write 'name: (a, b) =>'" : "function, write 'name = (a, b) ->'");
    }
    if (above->indent == token->indent && above[-1].kind == TK_ASSIGN) {
        unit_hint(p->unit, "only a table can take several lines after '='; write its fields as 'key: value'");
    }
    explain_mixed_indentation(p, token);
    unit_stop(p->unit);
}
