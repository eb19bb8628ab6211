// Words a syntax error: what was found, what the parser could have taken, and where its bracket opened.
#include "frontends/common/errors/hints.h"

enum {
    MAX_QUOTED_BYTES = 40,
    MAX_EXPECTED_KINDS = 3 // a longer list is no help
};

typedef struct Expected {
    const char *items[TOKEN_KIND_COUNT];
    int count;
} Expected;

static void expect_if(Expected *expected, bool is_expected, const char *description)
{
    if (is_expected) {
        expected->items[expected->count++] = description;
    }
}

static bool could_close(const Parser *p)
{
    return parser_can_take(p, TK_END_PAREN) || parser_can_take(p, TK_END_BRACKET) ||
           parser_can_take(p, TK_END_BRACE);
}

static bool holds_list(const Token *bracket)
{
    TokenKind kind = bracket->kind;
    return !(bracket->flags & TOKEN_HOLDS_FOR) &&
           (kind == TK_BRACE || kind == TK_CALL_BRACE || kind == TK_BRACKET || kind == TK_LIST_BRACKET ||
            kind == TK_CALL_PAREN || kind == TK_PARAMETERS_PAREN);
}

// The parser has reduced all that it could before it refuses a token, and so has forgotten that a list or a
// block could go on. The tokens tell that instead.
static Expected list_expected(const Parser *p, const Token *token, const Token *bracket)
{
    Expected expected = {0};
    bool in_block = !bracket || bracket->kind == TK_BLOCK_BRACE || bracket->kind == TK_CASE_BRACE;
    bool is_first = is_before_text(token - 1) ||
                    ((token_has(token - 1, OPENS) || token[-1].kind == TK_COMMA) && could_close(p));
    if (is_first || (parser_can_take(p, TK_NUMBER) && !parser_can_take(p, TK_CALL_PAREN) &&
                     !parser_can_take(p, TK_NEWLINE))) {
        bool is_statement = is_first ? in_block : parser_can_take(p, TK_RETURN);
        expect_if(&expected, true, is_statement ? "a statement" : "an expression");
        return expected;
    }
    expect_if(&expected, bracket && holds_list(bracket) && could_close(p), "','");
    // After any name an argument could follow, so listing the starts of one would not help.
    bool could_call = parser_can_take(p, TK_CALL_PAREN);
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++) {
        bool is_argument = kind == TK_NAME || kind == TK_STRING || kind == TK_KEY || kind == TK_ARROW;
        expect_if(&expected,
                  token_description(kind) && !(is_argument && could_call) && parser_can_take(p, kind),
                  token_description(kind));
    }
    expected.count = expected.count > MAX_EXPECTED_KINDS ? 0 : expected.count;
    bool could_end = parser_can_take(p, bracket ? TK_END_BRACE : TK_END) || parser_can_take(p, TK_DEDENT);
    expect_if(&expected,
              in_block && could_end && !token_starts_line(token) && token_has(token - 1, ENDS_VALUE),
              "the end of the line");
    return expected;
}

static void describe_token(const Parser *p, const Token *token, Buffer *message)
{
    const char *text = scanner_text(p->scanner, token->span.start);
    size_t length = token->span.end - token->span.start;
    if (length > MAX_QUOTED_BYTES || memchr(text, '\n', length) || *text == '"' || *text == '\'') {
        buffer_add_text(message, strchr("\"'[|", *text) ? "string" : "text");
    } else {
        buffer_add_byte(message, '\'');
        buffer_add(message, text, length);
        buffer_add_byte(message, '\'');
    }
}

// An action has only a copy of its token. This finds the one in the array, which has neighbours.
static Token *find_original(const Parser *p, const Token *token)
{
    return token->kind == TK_END ? scanner_last(p->scanner) : scanner_token_at(p->scanner, token->span.start);
}

static bool is_on_earlier_line(const Parser *p, const Token *token, uint32_t offset)
{
    return offset > token->span.start &&
           memchr(scanner_text(p->scanner, token->span.start), '\n', offset - token->span.start);
}

void parser_report(Parser *p, const Token *refused, bool at_line_break)
{
    parser_stop_if_quiet(p);
    Token *token = find_original(p, refused);
    p->unit->is_incomplete = token->kind == TK_END;
    p->grammar->check_mistakes(p, token);

    Buffer message = buffer_new(&p->unit->arena);
    Span span = refused->span;
    const Token *bracket = enclosing_bracket(token);
    Expected expected = list_expected(p, token, bracket);
    // If the line above lacks nothing, the fault is in this one.
    if (token->kind == TK_END || (at_line_break && expected.count > 0)) {
        span = (Span){p->end, p->end};
        buffer_add_text(&message, token->kind == TK_END ? "end of file" : "end of line");
    } else {
        describe_token(p, refused, &message);
    }
    for (int i = 0; i < expected.count; i++) {
        buffer_add_text(&message, i == 0 ? "; expected " : i == expected.count - 1 ? " or " : ", ");
        buffer_add_text(&message, expected.items[i]);
    }
    unit_error(p->unit, span, "unexpected %s", buffer_text(&message));
    if (bracket && bracket->kind != TK_BLOCK_BRACE && could_close(p) &&
        is_on_earlier_line(p, bracket, span.start)) {
        unit_note(p->unit, bracket->span, "inside the bracket that opens here");
    }
}

void parser_fail(Parser *p, const Token *token, bool at_line_break)
{
    parser_report(p, token, at_line_break);
    unit_stop(p->unit);
}
