// Chooses among a token's meanings, by what the parser can take and by what follows on the line.
#include "frontends/yue/parse/layout.h"

static bool is_word(const Layout *layout, const Token *token, const char *word)
{
    return token->kind == TK_NAME && token->form == FORM_SOFT_KEYWORD &&
           name_is(names_by_id(&layout->parser.unit->names, token->value), word);
}

static void refine_header_keyword(Layout *layout, Token *token, TokenKind post)
{
    const Parser *p = &layout->parser;
    if (token_starts_line(token) && parser_can_take(p, token->kind)) {
        return;
    }
    if (token_is_until(token) && parser_prefer(p, token, TK_REPEAT_UNTIL)) {
        return;
    }
    const Context *context = layout_context(layout);
    bool follows_value = token_has(token - 1, ENDS_VALUE);
    if (follows_value ? !parser_can_take(p, token->kind) || !yue_has_body(context, token, token->kind)
                      : parser_can_take(p, post) && !yue_has_body(context, token, token->kind)) {
        token->kind = (uint8_t)post;
    }
}

const Token *yue_skip_targets(Token *token)
{
    const TokenTrait in_targets = ENDS_CHAIN | STARTS_PAIR | OPENS;
    while (!token_starts_line(token) && !token_has(token, CLOSES) &&
           (token_has(token, in_targets) || token->kind == TK_COMMA || token->kind == TK_COLON)) {
        token = token_skip(token);
    }
    return token;
}

bool yue_binding_follows(Token *keyword)
{
    switch (keyword->kind) {
    case TK_IF:
    case TK_POST_IF:
    case TK_ELSEIF:
    case TK_WHILE:
    case TK_WITH:
    case TK_SWITCH:
        return yue_skip_targets(keyword + 1)->kind == TK_WALRUS;
    default:
        return false;
    }
}

// `close f` is a call; `close f = g!` is a declaration.
static bool starts_declaration(const Layout *layout, Token *word)
{
    Token *next = word + 1;
    if (token_starts_line(next) || !parser_can_take(&layout->parser, TK_CONST)) {
        return false;
    }
    if (word[-1].kind == TK_GLOBAL) {
        return next->kind == TK_NAME || next->kind == TK_CLASS;
    }
    TokenKind kind = yue_kind_as_pattern(next);
    bool starts_target =
        kind == TK_NAME || kind == TK_BRACE || kind == TK_BRACKET || token_has(next, STARTS_PAIR);
    return starts_target && yue_skip_targets(next)->kind == TK_ASSIGN;
}

static void refine_word(Layout *layout, Token *token)
{
    bool is_const = is_word(layout, token, "const");
    if ((is_const || (is_word(layout, token, "close") && token[-1].kind != TK_GLOBAL)) &&
        starts_declaration(layout, token)) {
        token->kind = TK_CONST;
        token->value = is_const ? DECLARE_CONST : DECLARE_CLOSE;
        token[1].kind = (uint8_t)yue_kind_as_pattern(token + 1);
    }
}

static bool is_fat_back_arrow(const Token *token)
{
    return token->kind == TK_COMPARE && token->value == OP_LESS_EQUAL && !token_starts_line(token + 1) &&
           (token_has(token + 1, ENDS_CALLABLE) || token[1].kind == TK_PAREN);
}

static void make_fat_back_arrow(Token *token)
{
    token->kind = TK_BACK_ARROW;
    token->form = FORM_FAT_ARROW;
}

static void refine_parenthesis(const Layout *layout, Token *opening)
{
    Token *after = token_skip(opening);
    if (token_starts_line(after) || !looks_like_parameters(opening)) {
        return;
    }
    if (is_fat_back_arrow(after) && yue_at_statement_start(layout)) {
        make_fat_back_arrow(after);
    }
    if (after->kind == TK_ARROW || after->kind == TK_COLON ||
        (after->kind == TK_BACK_ARROW && yue_at_statement_start(layout))) {
        opening->kind = TK_PARAMETERS_PAREN;
    }
}

// Where no backcall can stand, `a <-b` compares.
static void refine_back_arrow(Parser *p, Token *token)
{
    Token less = {.kind = TK_COMPARE, .span = {token->span.start, token->span.start + 1}, .value = OP_LESS};
    if (!parser_can_take(p, TK_BACK_ARROW) && parser_can_take(p, TK_COMPARE)) {
        parser_offer(p, &less);
        *token = (Token){.kind = TK_UNARY,
                         .indent = token->indent,
                         .span = {less.span.end, token->span.end},
                         .value = OP_SUBTRACT};
    }
}

// Tells whether the first `for` in the brackets is a clause. It is not if it has a body of its own, or stands
// in the value of a field or in a function.
static bool opens_comprehension(Layout *layout, Token *bracket)
{
    if (!(bracket->flags & TOKEN_HOLDS_FOR) ||
        (bracket->kind == TK_BRACE && token_has(bracket + 1, STARTS_PAIR))) {
        return false;
    }
    Token *token = bracket + 1;
    while (token->kind != TK_FOR && token->kind != TK_ARROW && !token_has(token, CLOSES)) {
        token = token_skip(token);
    }
    Context inside = {.kind = IN_BRACKETS, .indent = layout_context(layout)->indent, .first = bracket};
    return token->kind == TK_FOR && token_has(token - 1, ENDS_VALUE) && !yue_has_body(&inside, token, TK_FOR);
}

// A comprehension starts a list of arguments, even where it touches the function.
static void refine_touching_bracket(Layout *layout, Token *bracket, TokenKind loose)
{
    uint8_t touching = bracket->kind;
    bracket->kind = (uint8_t)loose;
    if (!opens_comprehension(layout, bracket)) {
        bracket->kind = touching;
    }
}

void yue_refine_token(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    switch (token->kind) {
    case TK_NAME:
        if (token->form == FORM_SOFT_KEYWORD) {
            refine_word(layout, token);
        }
        break;
    case TK_KEY:
        if (!(token[1].flags & TOKEN_SPACED) && yue_part_keyword(layout, token)) {
            yue_refine_token(layout, token);
        }
        break;
    case TK_IF:
        refine_header_keyword(layout, token, TK_POST_IF);
        break;
    case TK_FOR:
        refine_header_keyword(layout, token, TK_POST_FOR);
        break;
    case TK_WHILE:
        refine_header_keyword(layout, token, TK_POST_WHILE);
        break;
    case TK_WHEN:
        if (!token_starts_line(token)) {
            parser_prefer(p, token, TK_POST_WHEN);
        }
        break;
    case TK_DO: {
        int dedents = yue_may_end_header(token - 1) ? layout_dedents_before(layout, TK_BODY_DO) : -1;
        layout_dedent(layout, dedents, token);
        token->kind = dedents >= 0 ? TK_BODY_DO : TK_DO;
        break;
    }
    case TK_CALL_BRACE:
        refine_touching_bracket(layout, token, TK_BRACE);
        break;
    case TK_IMPORT:
        parser_prefer(p, token, TK_FROM_IMPORT);
        break;
    case TK_ARROW:
        if (token[-1].kind != TK_END_PAREN || group_start(token - 1)->kind != TK_PARAMETERS_PAREN) {
            parser_prefer(p, token, TK_RESULT_ARROW);
        }
        break;
    case TK_BACK_ARROW:
        refine_back_arrow(p, token);
        break;
    case TK_COMPARE:
        if (is_fat_back_arrow(token) && yue_at_statement_start(layout)) {
            make_fat_back_arrow(token);
        }
        break;
    case TK_PAREN:
        refine_parenthesis(layout, token);
        break;
    case TK_BRACKET:
    case TK_INDEX_BRACKET:
        if (token_starts_line(token + 1)) {
            token->kind = TK_LIST_BRACKET;
        } else if (token->kind == TK_INDEX_BRACKET) {
            refine_touching_bracket(layout, token, TK_BRACKET);
        }
        break;
    default:
        parser_refine(p, token);
    }
}

static bool line_has_import(Token *token)
{
    do {
        token = token_skip(token);
    } while (!token_starts_line(token) && token->kind != TK_IMPORT);
    return !token_starts_line(token);
}

bool yue_continues_construct(Layout *layout, Token *token)
{
    const Parser *p = &layout->parser;
    bool in_brackets = layout_context(layout)->kind == IN_BRACKETS;
    switch (token->kind) {
    case TK_ELSE:
    case TK_ELSEIF:
    case TK_THEN:
        return parser_can_take(p, token->kind);
    case TK_WHEN:
        return parser_can_take(p, TK_WHEN) || (in_brackets && parser_prefer(p, token, TK_POST_WHEN));
    case TK_FOR:
        return in_brackets && !yue_has_body(layout_context(layout), token, TK_FOR) &&
               parser_prefer(p, token, TK_POST_FOR);
    case TK_WHILE:
        return token_is_until(token) && parser_prefer(p, token, TK_REPEAT_UNTIL);
    case TK_FROM:
        return parser_can_take(p, TK_FROM) && !line_has_import(token);
    case TK_IMPORT:
        return parser_prefer(p, token, TK_FROM_IMPORT);
    case TK_KEY:
        return !(token[1].flags & TOKEN_SPACED) && yue_part_clause_keyword(layout, token) &&
               yue_continues_construct(layout, token);
    case TK_NAME:
        return is_word(layout, token, "catch") && parser_prefer(p, token, TK_CATCH);
    default:
        return false;
    }
}
