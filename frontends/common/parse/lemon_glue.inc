// Makes a Grammar of the Lemon parser that includes this at its end. It reads Lemon's tables, which are
// private to that file. The includer defines GRAMMAR, PARSE, PARSE_INIT, CHECK_MISTAKES and TERMINALS_FILE.

// A kind that the dialect lacks maps to Lemon's end of input, which no state takes before TK_END.
static const YYCODETYPE TERMINALS[TOKEN_KIND_COUNT] = {
#include TERMINALS_FILE
};

static void *start_engine(Parser *p)
{
    void *engine = arena_resize_block(&p->unit->arena, NULL, sizeof(yyParser));
    PARSE_INIT(engine, p);
    return engine;
}

static void push_token(void *engine, const Token *token)
{
    PARSE(engine, TERMINALS[token->kind], *token);
}

// Runs the automaton without its actions, and without touching its stack: the states that it would push
// lie in `pushed`, above whatever part of the real stack it has not popped.
static int depth_after(void *engine, int dedents, TokenKind kind)
{
    enum { MAX_PUSHED = 16 };
    const yyStackEntry *top = ((yyParser *)engine)->yytos;
    YYACTIONTYPE pushed[MAX_PUSHED];
    int count = 0;
    while (dedents >= 0 && count < MAX_PUSHED) {
        YYCODETYPE terminal = TERMINALS[dedents ? TK_DEDENT : kind];
        YYACTIONTYPE action = yy_find_shift_action(terminal, count ? pushed[count - 1] : top->stateno);
        if (action >= YY_MIN_REDUCE) {
            count += yyRuleInfoNRhs[action - YY_MIN_REDUCE];
            if (count < 0) {
                top += count;
                count = 0;
            }
            YYACTIONTYPE below = count ? pushed[count - 1] : top->stateno;
            pushed[count++] = yy_find_reduce_action(below, yyRuleInfoLhs[action - YY_MIN_REDUCE]);
        } else if (action <= YY_MAX_SHIFTREDUCE) {
            pushed[count++] = action > YY_MAX_SHIFT ? action + YY_MIN_REDUCE - YY_MIN_SHIFTREDUCE : action;
            dedents--;
        } else {
            return 0;
        }
    }
    return dedents < 0 ? (int)(top - ((yyParser *)engine)->yystack) + count : 0;
}

const Grammar GRAMMAR = {start_engine, push_token, depth_after, CHECK_MISTAKES};
