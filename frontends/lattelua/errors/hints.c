// The mistakes that people make in Lattelua.
#include "frontends/common/errors/hints.h"

#include "frontends/lattelua/lattelua.h"
#include "frontends/lattelua/parse/braces.h"

#define BLOCK_HINT "a block stands between '{' and '}'"
#define METHOD_HINT "write 'object::method' to call a method"

static const Phrase YUESCRIPT_SIGNS[] = {
    {"\\", METHOD_HINT},
    {"??", "Lattelua has no '?\?'; 'a or b' gives b if a is nil or false"},
    {"?.", "Lattelua has no '?.'; write 'a and a.b'"},
    {"?", "write 'if condition { a } else { b }' to choose between two values"},
    {"|>", "Lattelua has no pipes; write 'f value'"},
    {":=", "write '='"},
    {"[]", "write '{}' for an empty list, and 'list[#list + 1] = value' to append"},
    {0},
};

// Words that are names here, but start a clause in other languages.
static const Phrase FOREIGN_CLAUSES[] = {
    {"default", "write 'else' for the last clause of a 'switch'"},
    {"elif", "write 'elseif'"},
    {"elsif", "write 'elseif'"},
    {"except", "write 'catch'"},
    {0},
};

static bool is_while_after_do(Token *token)
{
    return token->kind == TK_WHILE && token[-1].kind == TK_END_BRACE &&
           token_step_back(token)[-1].kind == TK_DO;
}

bool lattelua_is_foreign_clause(const Parser *p, Token *token)
{
    if (is_while_after_do(token)) {
        const Token *block = find_block(token + 1, token, false);
        return !block || token_starts_line(block);
    }
    bool is_foreign = token_is(p, token, "end") || token_is(p, token, "until");
    for (const Phrase *clause = FOREIGN_CLAUSES; clause->text; clause++) {
        is_foreign |= token_is(p, token, clause->text);
    }
    return is_foreign && token[1].kind != TK_ASSIGN && token[1].kind != TK_MEMBER;
}

// Where the parser's statement began, which may be several lines up.
static Token *parsed_statement_start(Token *token)
{
    do {
        token = token_step_back(token);
    } while (!is_before_text(token) && !(token->flags & TOKEN_NEEDS_BREAK) && !is_before_text(token - 1) &&
             token[-1].kind != TK_BLOCK_BRACE);
    return token + is_before_text(token);
}

// Lua's keywords are names here, so the token that the parser refuses may be well past them.
static void check_lua_words(Parser *p, Token *first, const Token *refused)
{
    for (Token *at = first; at <= refused && at->kind != TK_END; at = token_skip(at)) {
        if (token_is(p, at, "function")) {
            fail_with_hint(p, at->span, "write 'name = (a, b) -> { body }' for a function");
        }
        if (token_is(p, at, "repeat") && at == first && at[1].kind != TK_ASSIGN) {
            fail_with_hint(p, at->span, "Lattelua has no 'repeat'; write 'while true { }' with a 'break'");
        }
        if (at > first && token_has(at - 1, ENDS_VALUE) && !token_starts_line(at) &&
            (token_is(p, at, "then") || (at->kind == TK_DO && parser_can_take(p, TK_BLOCK_BRACE)))) {
            fail_with_hint(p, at->span, BLOCK_HINT);
        }
    }
}

// A header reads on until it meets a brace, but the brace was due where its line ended.
static void check_missing_brace(Parser *p, Token *first, const Token *refused)
{
    for (Token *at = token_skip(first); at <= refused; at = token_skip(at)) {
        bool ends_with_colon = at[-1].kind == TK_KEY && (first->kind == TK_IF || first->kind == TK_CLASS);
        if (at->kind == TK_END) {
            return;
        }
        if (token_starts_line(at) &&
            (token_has(at - 1, ENDS_VALUE) || at[-1].kind == TK_ELSE || ends_with_colon) &&
            at->kind != TK_BLOCK_BRACE && token_step_back(at)->kind != TK_BLOCK_BRACE) {
            unit_error(p->unit, (Span){at[-1].span.end, at[-1].span.end},
                       "unexpected end of line; expected '{'");
            unit_hint(p->unit, BLOCK_HINT "; indentation has no meaning");
            unit_stop(p->unit);
        }
    }
}

static void check_brackets(Parser *p, Token *token)
{
    const Token *bracket = enclosing_bracket(token);
    TokenKind kind = bracket ? bracket->kind : TK_END;
    if ((token->kind == TK_ASSIGN || token->kind == TK_UPDATE || token->kind == TK_RETURN) &&
        kind == TK_BRACE && bracket[-1].kind == TK_END_PAREN && !token_starts_line(bracket)) {
        fail_with_hint(p, bracket->span,
                       "a function is '(a, b) -> { body }', and a method 'name: (a, b) => { body }'");
    }
    if (token->kind == TK_ASSIGN && kind == TK_BRACE) {
        fail_with_hint(p, token->span, "write 'key: value' for a field of a table");
    }
    if (kind == TK_BRACKET && !(bracket->flags & TOKEN_HOLDS_FOR)) {
        fail_with_hint(p, bracket->span, "write '{ }' for a list; '[ ]' is for a comprehension");
    }
    if (token->kind == TK_COMMA && kind == TK_INDEX_BRACKET) {
        fail_with_hint(p, token->span, "a slice can be used only in a loop, as in 'for item in *list[2, 4]'");
    }
    if (kind == TK_PAREN && bracket[-1].kind == TK_FOR) {
        fail_with_hint(p, bracket->span,
                       "write 'for i = 1, 10 {' or 'for key, value in pairs t {', without parentheses");
    }
}

static void check_keywords(Parser *p, Token *token)
{
    const Token *keyword = find_header_keyword(token);
    if (token->kind == TK_WHEN && token_starts_line(token) && token[1].kind != TK_ASSIGN) {
        fail_with_hint(p, token->span, "write 'case' for a clause of a 'switch'");
    }
    check_clause_colon(p, token, TK_CASE, "leave the colon out");
    if ((token->kind == TK_ELSE || token->kind == TK_ELSEIF) && token_starts_line(token) &&
        token[1].kind != TK_ASSIGN && !parser_can_take(p, TK_BLOCK_BRACE) &&
        (is_before_text(token - 1) || token_has(token - 1, ENDS_VALUE))) {
        fail_with_hint(p, token->span, "it must follow the '}' of an 'if' directly");
    }
    if (token[-1].kind == TK_ELSE && !token_starts_line(token) && may_start_statement(token) &&
        parser_can_take(p, TK_BLOCK_BRACE)) {
        fail_with_hint(p, token->span, BLOCK_HINT);
    }
    if (token->kind == TK_BREAK && token_step_back(token)->kind == TK_CASE_BRACE) {
        fail_with_hint(p, token->span, "leave it out; a case never falls through to the next");
    }
    if (token->kind == TK_ASSIGN && keyword && keyword->kind == TK_WHILE) {
        fail_with_hint(p, token->span, "write '==' to compare; only 'if' can assign in its condition");
    }
    if (token->kind == TK_STRING && token[-1].kind == TK_IMPORT) {
        fail_with_hint(p, token[-1].span,
                       "write 'name = require \"module\"', or 'import a, b from require \"module\"'");
    }
}

// The `while` is refused at once on the line of the `}`, and else when it turns out to have no block.
static void check_do_while(Parser *p, Token *first, Token *refused)
{
    Token *keyword = is_while_after_do(refused) ? refused : first;
    if (is_while_after_do(keyword) && lattelua_is_foreign_clause(p, keyword)) {
        fail_with_hint(p, keyword->span,
                       "a loop cannot test at its end; write 'while true { }' with a 'break'");
    }
}

static void check_text_after_block(Parser *p, Token *token)
{
    if (token_starts_line(token) || token[-1].kind != TK_END_BRACE ||
        token_step_back(token)->kind != TK_BLOCK_BRACE) {
        return;
    }
    const Token *bracket = enclosing_bracket(token);
    bool is_in_block = !bracket || bracket->kind == TK_BLOCK_BRACE || bracket->kind == TK_CASE_BRACE;
    if (!is_in_block || !parser_can_take(p, bracket ? TK_END_BRACE : TK_END)) {
        return;
    }
    if (token_is(p, token, "end") || token_is(p, token, "until")) {
        fail_with_hint(p, token->span, "a block ends with its '}'");
    }
    if (token->kind == TK_BRACE) {
        fail_with_hint(p, token->span, "write 'else' before a further block, or ';' before a new statement");
    }
    if (token->kind == TK_CALL_PAREN || token->kind == TK_PAREN || token->kind == TK_INDEX_BRACKET ||
        token->kind == TK_MEMBER) {
        fail_with_hint(
            p, token->span,
            "write ';' before a new statement; to call or index what has the block, put that in parentheses");
    }
    if (may_start_statement(token) || token->kind == TK_CALL_STRING || token->kind == TK_CALL_QUOTE) {
        fail_with_hint(p, token->span, "write ';' before a new statement, or ',' before a further argument");
    }
}

void lattelua_check_mistakes(Parser *p, Token *token)
{
    Token *first = parsed_statement_start(token);
    check_lua_words(p, first, token);
    check_phrases(p, token, YUESCRIPT_SIGNS);
    check_method_colon(p, token, METHOD_HINT);
    check_words(p, token, FOREIGN_CLAUSES);
    check_keywords(p, token);
    check_do_while(p, first, token);
    check_common_mistakes(p, token);
    check_brackets(p, token);
    check_text_after_block(p, token);
    if (parser_can_take(p, TK_BLOCK_BRACE) && !parser_can_take(p, TK_NEWLINE)) {
        check_missing_brace(p, first, token);
    }
}
