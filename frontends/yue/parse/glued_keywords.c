// Splits a keyword from the text that follows it without a space. The scanner takes `return:a` for a key and
// a name, and `const[a, b]` for a name and an index; only the place in the program shows that they start with
// a keyword.
#include "frontends/yue/parse/layout.h"

// Where `word:name` means the keyword and the pair `:name`, besides the places where no key could stand.
typedef enum KeywordPlace {
    NOWHERE_ELSE,
    WHERE_TAKEN,      // the keyword carries on a construct that waits for it
    AT_STATEMENT,     // at the start of one
    AT_TOP_STATEMENT, // at the start of one that is in no block
    AT_DECLARATION,   // at the start of a statement, before targets and `=`
    AT_VALUE,         // at the start of a statement; with --compat=0.34, of any value
    BEFORE_BODY,      // where a header and its body follow
} KeywordPlace;

typedef struct GluedKeyword {
    const char *word;
    TokenKind kind;
    KeywordPlace place;
    uint32_t value;
    TokenForm form;
} GluedKeyword;

static const GluedKeyword GLUED_KEYWORDS[] = {
    {"return", TK_RETURN, AT_STATEMENT, 0, FORM_PLAIN},
    {"break", TK_BREAK, AT_STATEMENT, 0, FORM_PLAIN},
    {"export", TK_EXPORT, AT_TOP_STATEMENT, 0, FORM_PLAIN},
    {"const", TK_CONST, AT_DECLARATION, DECLARE_CONST, FORM_PLAIN},
    {"do", TK_DO, AT_VALUE, 0, FORM_PLAIN},
    {"try", TK_TRY, AT_VALUE, 0, FORM_PLAIN},
    {"not", TK_UNARY, AT_VALUE, OP_NOT, FORM_PLAIN},
    {"if", TK_IF, BEFORE_BODY, 0, FORM_PLAIN},
    {"unless", TK_IF, BEFORE_BODY, 0, FORM_NEGATED},
    {"while", TK_WHILE, BEFORE_BODY, 0, FORM_PLAIN},
    {"until", TK_WHILE, BEFORE_BODY, 0, FORM_NEGATED},
    {"for", TK_FOR, BEFORE_BODY, 0, FORM_PLAIN},
    {"with", TK_WITH, BEFORE_BODY, 0, FORM_PLAIN},
    {"switch", TK_SWITCH, BEFORE_BODY, 0, FORM_PLAIN},
    {"default", TK_DEFAULT, WHERE_TAKEN, 0, FORM_PLAIN},
    {"in", TK_FOR_IN, WHERE_TAKEN, 0, FORM_PLAIN},
    {"else", TK_ELSE, NOWHERE_ELSE, 0, FORM_PLAIN},
    {"elseif", TK_ELSEIF, NOWHERE_ELSE, 0, FORM_PLAIN},
    {"then", TK_THEN, NOWHERE_ELSE, 0, FORM_PLAIN},
    {"as", TK_AS, NOWHERE_ELSE, 0, FORM_PLAIN},
    {"from", TK_FROM, NOWHERE_ELSE, 0, FORM_PLAIN},
    {"extends", TK_EXTENDS, NOWHERE_ELSE, 0, FORM_PLAIN},
};

// In `return:a.b` and `return:f 1`, the name starts a longer value, so the word before it can only be a key.
static bool ends_shorthand(const Token *next)
{
    switch (next->kind) {
    case TK_COMMA:
    case TK_SEMICOLON:
    case TK_ASSIGN:
    case TK_WALRUS:
    case TK_IN:
    case TK_THEN:
    case TK_DO:
    case TK_ELSE:
    case TK_ELSEIF:
    case TK_IF:
    case TK_FOR:
    case TK_WHILE:
        return true;
    default:
        return token_starts_line(next) || token_has(next, NEEDS_OPERAND | CLOSES);
    }
}

static const GluedKeyword *find_glued_keyword(const Layout *layout, const Token *key)
{
    const Token *name = key + 1;
    if (name->kind != TK_NAME || (name->flags & TOKEN_SPACED) || (key->flags & TOKEN_META) ||
        key->form == FORM_MACRO || !ends_shorthand(name + 1)) {
        return NULL;
    }
    const Name *word = names_by_id(&layout->parser.unit->names, key->value);
    for (size_t i = 0; i < sizeof GLUED_KEYWORDS / sizeof *GLUED_KEYWORDS; i++) {
        if (strcmp(word->text, GLUED_KEYWORDS[i].word) == 0) {
            return &GLUED_KEYWORDS[i];
        }
    }
    return NULL;
}

// Pairs come first among the items of a table, and at the start of a line of members or of arguments.
static bool must_be_key(Layout *layout, const Token *key)
{
    const Context *context = layout_context(layout);
    bool starts_item = token_starts_line(key) || key[-1].kind == TK_PAIR_COMMA || token_has(key - 1, OPENS);
    if (context->kind == IN_BRACKETS &&
        (context->first->kind == TK_BRACE || context->first->kind == TK_CALL_BRACE)) {
        return starts_item;
    }
    return !parser_can_take(&layout->parser, TK_NUMBER) || key[-1].kind == TK_BULLET ||
           (token_starts_line(key) && (context->is_class_body || context->kind == IN_ARGUMENTS));
}

static bool starts_value(Layout *layout, const Token *key)
{
    const Parser *p = &layout->parser;
    if (yue_at_statement_start(layout) || p->unit->readings.text.keyword_with_colon_is_value) {
        return true;
    }
    warn_of_reading(p->scanner, key->span, "this is the key of a table; in YueScript 0.34 it is a keyword",
                    "put a space after the colon for a key, or before it for the keyword");
    return false;
}

static bool is_keyword_here(Layout *layout, Token *key, const GluedKeyword *keyword)
{
    const Parser *p = &layout->parser;
    if (!parser_can_take(p, TK_KEY)) {
        return true;
    }
    if (must_be_key(layout, key)) {
        return false;
    }
    if (keyword->place == WHERE_TAKEN) {
        return parser_can_take(p, keyword->kind);
    }
    // The body after `if f for:a` is that of the `if`.
    if ((keyword->place == BEFORE_BODY || keyword->kind == TK_DO) && layout_context(layout)->is_in_header &&
        token_has(key - 1, ENDS_VALUE) && !token_starts_line(key)) {
        return false;
    }
    switch (keyword->place) {
    case AT_STATEMENT:
        return yue_at_statement_start(layout);
    case AT_TOP_STATEMENT:
        return layout->depth == 1 && (token_starts_line(key) || key[-1].kind == TK_SEMICOLON) &&
               yue_at_statement_start(layout);
    case AT_DECLARATION:
        return yue_at_statement_start(layout) && yue_skip_targets(key + 1)->kind == TK_ASSIGN;
    case AT_VALUE:
        return starts_value(layout, key);
    case BEFORE_BODY: {
        Token *after = key + 2;
        bool has_cases = after->kind == TK_WHEN && token_starts_line(after);
        return keyword->kind == TK_SWITCH ? has_cases
                                          : yue_has_body(layout_context(layout), key, keyword->kind);
    }
    default:
        return false;
    }
}

// The colon moves from the end of one token to the start of the next.
static void part_keyword(Token *key, const GluedKeyword *keyword)
{
    key->kind = (uint8_t)keyword->kind;
    key->value = keyword->value;
    key->form = keyword->form;
    key[1].kind = TK_SHORTHAND;
    key[1].flags = 0;
    key[1].form = FORM_PLAIN;
    key[1].span.start = --key->span.end;
}

bool yue_part_keyword(Layout *layout, Token *key)
{
    const GluedKeyword *keyword = find_glued_keyword(layout, key);
    if (!keyword || !is_keyword_here(layout, key, keyword)) {
        return false;
    }
    part_keyword(key, keyword);
    return true;
}

bool yue_part_clause_keyword(Layout *layout, Token *key)
{
    const Parser *p = &layout->parser;
    const Context *context = layout_context(layout);
    const GluedKeyword *keyword =
        context->kind == IN_BLOCK && !context->is_class_body ? find_glued_keyword(layout, key) : NULL;
    if (!keyword) {
        return false;
    }
    bool is_until = keyword->kind == TK_WHILE && keyword->form == FORM_NEGATED;
    bool is_else = keyword->kind == TK_ELSE || keyword->kind == TK_ELSEIF;
    if (is_until ? !parser_can_take(p, TK_REPEAT_UNTIL) : !is_else || !parser_can_take(p, keyword->kind)) {
        return false;
    }
    part_keyword(key, keyword);
    return true;
}

// Tells a list pattern from `[key]`, which is an index that can be assigned to.
static bool holds_list(Token *bracket)
{
    Token *token = bracket + 1;
    while (!token_has(token, CLOSES) && token->kind != TK_COMMA && token->kind != TK_ASSIGN) {
        token = token_skip(token);
    }
    return !token_has(token, CLOSES) || token_starts_line(bracket + 1) ||
           (bracket[1].kind == TK_ELLIPSIS && bracket->value > 2);
}

TokenKind yue_kind_as_pattern(Token *token)
{
    TokenKind after = token_has(token, OPENS) ? token_skip(token)->kind : TK_END;
    if (after != TK_ASSIGN && after != TK_COMMA) {
        return token->kind;
    }
    if (token->kind == TK_INDEX_BRACKET && holds_list(token)) {
        return TK_BRACKET;
    }
    return token->kind == TK_CALL_BRACE ? TK_BRACE : token->kind;
}
