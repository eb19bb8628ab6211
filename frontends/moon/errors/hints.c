// The mistakes that people make in MoonScript. Most are those of YueScript; the rest is YueScript's own
// syntax.
#include "frontends/common/errors/hints.h"

#include "frontends/moon/moon.h"
#include "frontends/yue/errors/errors.h"

#define YUE(what, instead) what " is YueScript's syntax, not MoonScript's; " instead
#define NIL_TEST "test the value with 'if', or with 'and'"
#define LIST_HINT YUE("a list in square brackets", "write '{a, b}'")
#define IMPORT_HINT YUE("this form of import", "write 'import a, b from require \"module\"'")
#define WHILE_HINT YUE("'while' after a statement", "put the loop's header first")
#define METATABLE_HINT YUE("'<name>' for a metatable", "call 'getmetatable' or 'setmetatable'")

static const Phrase YUE_SIGNS[] = {
    {"?\?=", YUE("'?\?='", "write 'x = value if x == nil'")},
    {"??", YUE("'?\?'", "write 'or', or compare with 'nil'")},
    {"|>", YUE("'|>'", "write the call as 'f value'")},
    {":=", YUE("':='", "write '='")},
    {"$", YUE("a macro", "write a function")},
    {".<", METATABLE_HINT},
    {"\\<", METATABLE_HINT},
    {":<", METATABLE_HINT},
    {"<>", METATABLE_HINT},
    {"<-", YUE("a backcall", "pass the function as the last argument")},
    {"[]", YUE("'[]'", "write '{}' for an empty table, and 't[#t + 1]' to append")},
    {"[#]", YUE("'[#]'", "write 't[#t]'")},
    {0},
};

// Words that start a statement or an expression in YueScript, and are names in MoonScript.
static const Phrase YUE_WORDS[] = {
    {"global", YUE("'global'", "write 'export'")},
    {"const", YUE("'const'", "write a plain assignment")},
    {"close", YUE("'close'", "write a plain assignment, and close the value yourself")},
    {"macro", YUE("a macro", "write a function")},
    {"try", YUE("'try'", "call 'pcall'")},
    {"catch", YUE("'try'", "call 'pcall'")},
    {"repeat", YUE("'repeat'", "write 'while true', and 'break' at the end")},
    {"until", YUE("'until'", "write 'while not'")},
    {"from", IMPORT_HINT},
    {0},
};

bool moon_rejects_yue_declaration(Parser *p, const IrNode *target)
{
    if (target->kind != IR_CHAIN || target->items->next->kind != IR_CALL || target->items->next->next) {
        return false;
    }
    for (const Phrase *word = YUE_WORDS; word->text; word++) {
        if (ir_is_name(target->items, word->text)) {
            unit_error(p->unit, target->span, "cannot assign to a call");
            unit_hint(p->unit, "%s", word->hint);
            return true;
        }
    }
    return false;
}

void moon_reject_list(Parser *p, Span span)
{
    unit_error(p->unit, span, "square brackets after a space must hold a comprehension or a key");
    unit_hint(p->unit, "%s, and leave the space out of an index", LIST_HINT);
}

// The hints for a line that the statement above it cannot take; NULL if there is none.
static const char *hint_for_line(const Parser *p, Token *token)
{
    const Token *above = token - 1;
    bool is_bullet = token->kind == TK_STAR || (token_is(p, token, "-") && (token[1].flags & TOKEN_SPACED));
    if (token->indent <= above->indent && !is_bullet) {
        return NULL;
    }
    if (token_is(p, above, "try")) {
        return YUE("'try'", "call 'pcall'");
    }
    if (token->kind == TK_LOOSE_MEMBER && token_has(above, ENDS_CHAIN)) {
        return YUE("a chain that goes on over several lines", "keep it on one line");
    }
    if (is_bullet) {
        return YUE("a list with bullets", "write '{a, b}'");
    }
    if (token_has(token, STARTS_PAIR) && above->kind == TK_RETURN) {
        return YUE("an indented table after 'return'", "put braces around it");
    }
    return above->kind == TK_ASSIGN ? YUE("a value on the line after '='", "start it on the same line")
                                    : NULL;
}

static const char *hint_in_brackets(const Token *bracket, const Token *token)
{
    bool is_after_spread = token[-1].kind == TK_ELLIPSIS && token_has(token, ENDS_VALUE | OPENS);
    if (is_after_spread) {
        return YUE("'...' before a name", "copy the items with a loop, or write 'unpack'");
    }
    if (bracket->flags & TOKEN_HOLDS_FOR) {
        bool is_wrapped = token_starts_line(token) && !token_has(token, CLOSES);
        return is_wrapped ? YUE("a comprehension over several lines", "keep it on one line") : NULL;
    }
    if (bracket->kind == TK_BRACKET && (token->kind == TK_COMMA || token_starts_line(token))) {
        return LIST_HINT;
    }
    if (bracket->kind == TK_INDEX_BRACKET && token->kind == TK_COMMA) {
        return YUE("a slice outside a 'for'", "write '[x for x in *list[a, b]]'");
    }
    bool is_default = token->kind == TK_ASSIGN && bracket->kind == TK_BRACE && token[-1].kind == TK_SHORTHAND;
    return is_default ? YUE("a default in a pattern", "assign it afterwards, if the value is nil") : NULL;
}

static const char *hint_for_statement(const Parser *p, const Token *first, const Token *token)
{
    switch (first->kind) {
    case TK_LOCAL:
        return token->kind == TK_ASSIGN
                   ? YUE("'local' with a value", "write 'local x', and assign on the next line")
                   : NULL;
    case TK_IMPORT:
        return token->kind == TK_STRING || token_is(p, token, "as") || token->kind == TK_MEMBER ||
                       token_starts_line(token)
                   ? IMPORT_HINT
                   : NULL;
    case TK_EXPORT:
        return token_is(p, first + 1, "default") || token_is(p, first + 1, "macro") || token == first + 1
                   ? YUE("exporting from a module", "end the file with the value or the table to return")
                   : NULL;
    default:
        return NULL;
    }
}

static const char *hint_for_token(Parser *p, Token *token)
{
    bool follows_value = token_has(token - 1, ENDS_VALUE);
    switch (token->kind) {
    case TK_STRAY:
        return token_is(p, token, "?") && !(token->flags & TOKEN_SPACED) ? YUE("'?'", NIL_TEST) : NULL;
    case TK_SEMICOLON:
        return YUE("';' between statements", "give each its own line");
    case TK_FOR_IN:
        return follows_value || token[-1].kind == TK_UNARY
                   ? YUE("'in' as an operator", "compare with '==' and 'or'")
                   : NULL;
    case TK_BAR:
        return !follows_value && token_starts_line(token + 1) ? YUE("a string after '|'", "write '[[ ]]'")
                                                              : NULL;
    case TK_UNARY:
        return token->value == OP_BIT_XOR && follows_value
                   ? YUE("'~' between two values", "call a library's 'bxor'")
                   : NULL;
    case TK_USING:
        return statement_start(token)->kind == TK_CLASS
                   ? YUE("'using' on a class", "copy the methods with a loop")
                   : NULL;
    case TK_KEY_META_OPEN:
        return METATABLE_HINT;
    case TK_WHILE:
        return follows_value ? WHILE_HINT : NULL;
    case TK_COMPARE:
        return token->value == OP_LESS && token[1].kind == TK_NAME && token_is(p, token + 2, ">")
                   ? METATABLE_HINT
                   : NULL;
    default:
        return token[-1].kind == TK_BREAK && !token_starts_line(token) && token_has(token, ENDS_VALUE | OPENS)
                   ? YUE("'break' with a value", "assign the value before the 'break'")
                   : NULL;
    }
}

// A second `=` in a statement is refused, whether a `;` or nothing stands between the two assignments.
static const char *hint_for_second_assignment(Token *token, const Token *first)
{
    for (Token *at = token; at > first && !token_has(at - 1, OPENS);) {
        at = token_step_back(at);
        if (at->kind == TK_SEMICOLON) {
            return YUE("';' between statements", "give each its own line");
        }
        if (at->kind == TK_ASSIGN) {
            return at + 2 == token ? YUE("a chained assignment", "assign each target by itself") : NULL;
        }
    }
    return NULL;
}

// `a::b` is a pair, so the error comes only at the arguments.
static bool follows_two_colons(const Parser *p, const Token *token)
{
    return token[-1].kind == TK_SHORTHAND && !(token[-1].flags & TOKEN_SPACED) &&
           !is_before_text(token - 2) && scanner_text(p->scanner, token[-1].span.start)[-1] == ':';
}

static const char *find_yue_syntax(Parser *p, Token *token)
{
    Token *first =
        statement_start(token_starts_line(token) && !is_before_text(token - 1) ? token - 1 : token);
    const Token *bracket = enclosing_bracket(token);
    if (follows_two_colons(p, token) ||
        (token->kind == TK_COLON && token[1].kind == TK_SHORTHAND && follows_two_colons(p, token + 2))) {
        return YUE("'::'", "write '\\' to call a method");
    }
    if (token_starts_line(first) && parser_can_take(p, TK_FROM) && first->kind != TK_IMPORT) {
        return IMPORT_HINT; // the import above had no `from`
    }
    const Token *header =
        token_starts_line(token) && parser_can_take(p, TK_BODY_DO) ? find_header_keyword(token - 1) : NULL;
    if (header && header->kind == TK_WHILE && !token_starts_line(header) &&
        token_has(header - 1, ENDS_VALUE)) {
        return WHILE_HINT;
    }
    const char *hint = token->kind == TK_END ? NULL : hint_for_token(p, token);
    if (!hint && token_starts_line(token) && !is_before_text(token - 1)) {
        hint = hint_for_line(p, token);
    }
    if (!hint && token->kind == TK_ASSIGN) {
        hint = hint_for_second_assignment(token, first);
    }
    if (!hint && bracket) {
        hint = hint_in_brackets(bracket, token);
    }
    return hint ? hint : hint_for_statement(p, first, token);
}

// In `if ready` above `key: value`, the pairs are an argument of `ready`, and the `if` is left without a
// body.
static void check_table_as_body(Parser *p, Token *token)
{
    if (!token_starts_line(token) || is_before_text(token - 1) || !parser_can_take(p, TK_DEDENT)) {
        return;
    }
    Token *line = statement_start(token - 1);
    bool lacks_body = p->grammar->depth_after(p->engine, 1, TK_INDENT) &&
                      !p->grammar->depth_after(p->engine, 1, TK_NEWLINE);
    if (token_has(line, STARTS_PAIR) && lacks_body) {
        unit_error(p->unit, line->span, "these pairs are an argument of the call that ends the line above");
        unit_hint(p->unit,
                  "to make them the body, put braces around them, or end the line above with 'then' or 'do'");
        unit_stop(p->unit);
    }
}

void moon_check_mistakes(Parser *p, Token *token)
{
    check_phrases(p, token, YUE_SIGNS);
    const char *hint = find_yue_syntax(p, token);
    if (hint) {
        fail_with_hint(p, token->kind == TK_END ? token[-1].span : token->span, hint);
    }
    if (token->kind == TK_RESERVED || (token->kind == TK_FROM && token_starts_line(token))) {
        check_words(p, token, YUE_WORDS);
    }
    check_table_as_body(p, token);
    check_indented_mistakes(p, token);
    if (token->kind == TK_ASSIGN && find_header_keyword(token)) {
        fail_with_hint(p, token->span, "write '==' to compare");
    }
}

void moon_explain_block_comments(Unit *unit, SourceText source, size_t first_error)
{
    const char *end = source.text;
    for (const char *start; (start = strstr(end, "--[[")) && (end = strstr(start, "]]"));) {
        end += strcspn(end, "\n");
        for (size_t i = first_error; i < unit_error_count(unit); i++) {
            Diagnostic *error = &BUFFER_ITEMS(&unit->diagnostics, Diagnostic)[i];
            const char *at = source.text + (error->span.start - source.base);
            bool is_on_its_line = at < start && !memchr(at, '\n', (size_t)(start - at));
            if (at <= end && (at > start || is_on_its_line)) {
                error->hint = YUE("a comment from '--[[' to ']]'", "start each of its lines with '--'");
            }
        }
    }
}
