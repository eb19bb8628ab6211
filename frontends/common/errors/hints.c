// Recognises the mistakes that are common to the dialects, at a token that the parser has refused.
#include "frontends/common/errors/hints.h"

#include "frontends/common/errors/unclosed.h"
#include "ir/support/text.h"

#define TRIPLE_QUOTE_HINT "one quote at each end is enough; any string may span lines"

static const Phrase OPERATORS[] = {
    {"++", "write 'x += 1' to add one"},
    {"&&", "write 'and'"},
    {"||", "write 'or'"},
    {"===", "write '=='"},
    {"!==", "write '!='"},
    {"=<", "write '<='"},
    {"<>", "write '!='"},
    {"**", "write '^' for a power"},
    {"/*", "a comment starts with '--', or stands between '--[[' and ']]'"},
    {"`", "a string stands between double quotes, and takes values as in \"sum: #{a + b}\""},
    {"\"\"\"", TRIPLE_QUOTE_HINT},
    {"'''", TRIPLE_QUOTE_HINT},
    {0},
};

bool token_is(const Parser *p, const Token *token, const char *text)
{
    size_t length = token->span.end - token->span.start;
    return length == strlen(text) && memcmp(scanner_text(p->scanner, token->span.start), text, length) == 0;
}

Token *find_header_keyword(Token *token)
{
    for (const Token *first = statement_start(token); token > first;) {
        token = token_step_back(token);
        switch (token->kind) {
        case TK_IF:
        case TK_POST_IF:
        case TK_ELSEIF:
        case TK_WHILE:
        case TK_POST_WHILE:
        case TK_FOR:
        case TK_SWITCH:
        case TK_WHEN:
        case TK_POST_WHEN:
        case TK_WITH:
            return token;
        case TK_THEN:
        case TK_BODY_DO:
        case TK_BLOCK_BRACE:
            return NULL;
        default:
            break;
        }
    }
    return NULL;
}

Token *find_colon_in_header(const Parser *p, Token *keyword)
{
    for (Token *at = keyword + 1;
         at->kind != TK_END && !token_starts_line(at) && !token_has(at, CLOSES) && at->kind != TK_THEN;
         at = token_skip(at)) {
        if (at->span.end > at->span.start && *scanner_text(p->scanner, at->span.end - 1) == ':') {
            return at;
        }
    }
    return NULL;
}

typedef struct Replacement {
    const char *written, *meant;
} Replacement;

// Each is a fix wherever the hint about the written text has the meant one in it.
static const Replacement REPLACEMENTS[] = {
    {"&&", "and"},      {"||", "or"},        {"!", "not"},     {"===", "=="},       {"!==", "!="},
    {"=<", "<="},       {"<>", "!="},        {"**", "^"},      {":=", "="},         {"//", "--"},
    {"elif", "elseif"}, {"elsif", "elseif"}, {"case", "when"}, {"default", "else"}, {"default:", "else"},
    {"if", "when"},     {"of", "in"},        {"\\", "::"},     {":", "::"},         {":", "\\"},
};

static void offer_replacement(Parser *p, Span span, const char *hint)
{
    const char *written = scanner_text(p->scanner, span.start);
    size_t length = span.end - span.start;
    for (size_t i = 0; i < sizeof REPLACEMENTS / sizeof *REPLACEMENTS; i++) {
        const Replacement *row = &REPLACEMENTS[i];
        if (strlen(row->written) != length || memcmp(written, row->written, length) != 0 ||
            !strstr(hint, row->meant)) {
            continue;
        }
        // A word must not run into its neighbours, as it would in `a&&b`.
        bool is_word = is_ascii_name_byte(*row->meant);
        bool needs_space_before =
            is_word && span.start > p->scanner->source.base && !strchr(" \t\n(", written[-1]);
        bool needs_space_after = is_word && !strchr(" \t\r\n", written[length]);
        Fix *fix = ARENA_NEW(&p->unit->arena, Fix);
        *fix = (Fix){unit_text(p->unit, "Change to '%s'", row->meant), span,
                     unit_text(p->unit, "%s%s%s", needs_space_before ? " " : "", row->meant,
                               needs_space_after ? " " : ""),
                     false};
        p->unit->latest->fix = fix;
        return;
    }
}

void fail_with_hint(Parser *p, Span span, const char *hint)
{
    unit_error(p->unit, span, "unexpected '%.*s'", (int)(span.end - span.start),
               scanner_text(p->scanner, span.start));
    unit_hint(p->unit, "%s", hint);
    offer_replacement(p, span, hint);
    unit_stop(p->unit);
}

void check_phrases(Parser *p, const Token *token, const Phrase *phrases)
{
    uint32_t offset = token->span.start;
    for (const Phrase *phrase = phrases; phrase->text; phrase++) {
        uint32_t length = (uint32_t)strlen(phrase->text);
        for (uint32_t back = 0; back < length && back <= offset - p->scanner->source.base; back++) {
            if (strncmp(scanner_text(p->scanner, offset - back), phrase->text, length) == 0) {
                fail_with_hint(p, (Span){offset - back, offset - back + length}, phrase->hint);
            }
        }
    }
}

void check_words(Parser *p, const Token *token, const Phrase *words)
{
    for (const Phrase *word = words; word->text; word++) {
        if (token_is(p, token, word->text) && token[1].kind != TK_ASSIGN && token[1].kind != TK_MEMBER) {
            fail_with_hint(p, token->span, word->hint);
        }
    }
}

static bool touches_chain(const Token *token)
{
    return !(token->flags & TOKEN_SPACED) && token_has(token - 1, ENDS_CHAIN);
}

// In `a.b:c()` the scanner sees the pair `:c`, and in `f():c()` a colon.
void check_method_colon(Parser *p, Token *token, const char *hint)
{
    for (const Token *at = token; at >= token - 1 && !is_before_text(at); at--) {
        bool is_colon = at->kind == TK_COLON && at[1].kind == TK_NAME && !(at[1].flags & TOKEN_SPACED);
        if ((is_colon || at->kind == TK_SHORTHAND) && touches_chain(at)) {
            fail_with_hint(p, (Span){at->span.start, at->span.start + 1}, hint);
        }
    }
}

// In `case "go":` the colon makes a key. What was meant as the body becomes its value, so the parser refuses
// some later token. A clause may truly test for a table, so with more text after the colon, that counts only
// if the clause has no other body.
void check_clause_colon(Parser *p, Token *token, TokenKind keyword, const char *hint)
{
    for (Token *at = token; !is_before_text(at - 1);) {
        bool leaves_bracket = token_has(at - 1, OPENS);
        at = token_step_back(at);
        if (leaves_bracket && (at->kind == TK_BLOCK_BRACE || at->kind == TK_CASE_BRACE)) {
            return;
        }
        if (at->kind != keyword) {
            continue;
        }
        Token *colon = find_colon_in_header(p, at);
        Token *after = colon;
        while (after && after < token && !token_starts_line(after)) {
            after = token_skip(after);
        }
        if (colon && colon <= token && (after >= token || after == colon + 1)) {
            fail_with_hint(p, span_of_colon(colon), hint);
        }
        return;
    }
}

static bool is_keyword(const Parser *p, const Token *token)
{
    const char *text = scanner_text(p->scanner, token->span.start);
    for (uint32_t i = 0; i < token->span.end - token->span.start; i++) {
        if (text[i] < 'a' || text[i] > 'z') {
            return false;
        }
    }
    return token->span.end > token->span.start && token->kind != TK_NAME && token->kind != TK_STRING_PART;
}

static void check_reserved_word(Parser *p, const Token *token)
{
    TokenKind next = token->kind == TK_END ? TK_END : token[1].kind;
    bool is_variable = next == TK_ASSIGN || next == TK_UPDATE || next == TK_COMMA || next == TK_END_PAREN;
    if (is_variable && is_keyword(p, token) && token->kind != TK_CONSTANT) {
        fail_with_hint(p, token->span, "this word is reserved, so it cannot name a variable");
    }
}

static void check_conditional_operator(Parser *p, Token *colon, const Token *first)
{
    for (Token *at = colon; at > first; at = token_step_back(at)) {
        if (at->kind == TK_QUESTION && (at->flags & TOKEN_SPACED)) {
            fail_with_hint(p, at->span, "write 'if condition then a else b' to choose between two values");
        }
    }
}

// `v of list` is a call, which the grammar takes for a variable of the loop.
static void check_loop_word(Parser *p, Token *token)
{
    for (Token *at = token; !is_before_text(at - 1) && !token_has(at - 1, OPENS);) {
        at = token_step_back(at);
        if (at->kind == TK_FOR || at->kind == TK_POST_FOR) {
            return;
        }
        if (token_is(p, at, "of") && token_has(at - 1, ENDS_VALUE)) {
            fail_with_hint(p, at->span,
                           "write 'in', as in 'for item in *list' or 'for key, value in pairs t'");
        }
    }
}

static void check_clauses(Parser *p, Token *token)
{
    const Token *bracket = enclosing_bracket(token);
    if (parser_can_take(p, TK_FOR_IN)) {
        check_loop_word(p, token);
    }
    // In Lattelua the `if` starts an argument, whose block is then missed at the closing bracket.
    const Token *filter = token_has(token, CLOSES) && parser_can_take(p, TK_BLOCK_BRACE)
                              ? find_header_keyword(token)
                          : parser_can_take(p, TK_POST_WHEN) ? token
                                                             : NULL;
    if (filter && token_is(p, filter, "if") && bracket && (bracket->flags & TOKEN_HOLDS_FOR) &&
        bracket->kind != TK_BLOCK_BRACE) {
        fail_with_hint(p, filter->span, "write 'when' to filter a comprehension");
    }
    if (token_is(p, token, "(") && token_is(p, token - 1, "catch")) {
        fail_with_hint(p, token->span, "write 'catch error', without parentheses");
    }
    if ((token->kind == TK_COLON || token->kind == TK_SHORTHAND) && token[-1].kind == TK_NAME &&
        token[-2].kind == TK_CLASS && !token_starts_line(token + 1)) {
        fail_with_hint(p, (Span){token->span.start, token->span.start + 1},
                       "write 'class Name extends Parent'");
    }
    if (token_is(p, token, "{") && token[-1].kind == TK_IMPORT) {
        fail_with_hint(p, token->span, "write 'import a, b from ...', without braces");
    }
    if (token->kind == TK_COLON && bracket && bracket->kind == TK_INDEX_BRACKET) {
        fail_with_hint(p, token->span, "a slice has a comma between its bounds, as in 'list[2, 4]'");
    }
}

void check_common_mistakes(Parser *p, Token *token)
{
    if (token_starts_line(token) && token_is(p, token, "//")) {
        fail_with_hint(p, token->span, "a comment starts with '--'");
    }
    check_phrases(p, token, OPERATORS);
    blame_inner_quote(p->scanner, token - 1);
    for (Token *at = statement_start(is_before_text(token - 1) ? token : token - 1); at <= token; at++) {
        check_wide_punctuation(p->scanner, at);
    }
    check_reserved_word(p, token);
    if (token->kind == TK_ASSIGN && !is_before_text(token - 1)) {
        check_reserved_word(p, token - 1);
    }
    if (token->kind == TK_BANG && !token_has(token - 1, ENDS_VALUE)) {
        fail_with_hint(p, token->span, "write 'not'; a '!' after a function calls it");
    }
    if (token_is(p, token, ".")) {
        fail_with_hint(p, token->span, "the name of a field must follow its point directly");
    }
    if (token->kind == TK_COLON) {
        check_conditional_operator(p, token, statement_start(token));
    }
    check_clauses(p, token);
    if (token_starts_line(token) && token_has(token, NEEDS_OPERAND) && token_has(token - 1, ENDS_VALUE)) {
        fail_with_hint(p, token->span,
                       "to carry an expression on, put the operator at the end of the line above");
    }
}
