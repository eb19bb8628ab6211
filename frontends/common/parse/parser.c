// Starts and finishes a parse, and settles the ambiguous tokens that the dialects share.
#include "frontends/common/parse/parser.h"

void parser_start(Parser *p, Scanner *scanner, const Grammar *grammar)
{
    *p = (Parser){.unit = scanner->unit, .scanner = scanner, .grammar = grammar, .end = scanner->source.base};
    p->engine = grammar->start(p);
}

IrNode *parser_finish(Parser *p)
{
    arena_free_block(&p->unit->arena, p->engine);
    return ir_new_single(p->unit, IR_MODULE, scanner_whole_span(p->scanner), p->body);
}

void parser_insert(Parser *p, TokenKind kind, const Token *next)
{
    if (!parser_offer_sign(p, kind, next)) {
        parser_fail(p, next, token_starts_line(next));
    }
}

void parser_refine(const Parser *p, Token *token)
{
    switch (token->kind) {
    case TK_MINUS:
    case TK_TILDE:
        if (token_starts_line(token) && !parser_can_take(p, token->kind)) {
            token->kind = TK_UNARY;
        }
        break;
    case TK_STAR:
    case TK_CARET:
        if (!token_has(token - 1, ENDS_VALUE)) {
            parser_prefer(p, token, TK_ALL);
        }
        break;
    case TK_INDEX_BRACKET: // `f[x for x in t]` is a call
        token->kind = token->flags & TOKEN_HOLDS_FOR ? TK_BRACKET : TK_INDEX_BRACKET;
        break;
    case TK_COMMA:
        token->kind = token_has(token + 1, STARTS_PAIR) ? TK_PAIR_COMMA : TK_COMMA;
        break;
    case TK_IN:
        parser_prefer(p, token, TK_FOR_IN);
        break;
    default:
        break;
    }
}

bool looks_like_parameters(const Token *opening)
{
    const Token *first = opening + 1;
    switch (first->kind) {
    case TK_END_PAREN:
    case TK_USING:
    case TK_ELLIPSIS:
    case TK_BRACE:
    case TK_BRACKET:
        return true;
    case TK_NAME:
    case TK_AT:
    case TK_AT_NAME: {
        const Token *next = first + 1 + (first->kind == TK_AT_NAME && first[1].kind == TK_QUESTION);
        return next->kind == TK_END_PAREN || next->kind == TK_COMMA || next->kind == TK_ASSIGN ||
               next->kind == TK_USING || next->kind == TK_TYPE_NAME || token_starts_line(next);
    }
    default:
        return token_has(first, STARTS_PAIR);
    }
}
