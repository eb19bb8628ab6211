// Makes a Grammar of the Lemon parser that includes this at its end. It reads Lemon's tables, which are
// private to that file. The includer defines GRAMMAR, PARSE_INIT, CHECK_MISTAKES and TERMINALS_FILE.

#ifdef __GNUC__
#pragma GCC diagnostic pop // of lemon_settings.inc
#endif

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

// Lemon's own look-up has a branch where this chooses between two loads, and that branch is hard to predict.
static inline unsigned find_action(unsigned terminal, unsigned state)
{
    if (state > YY_MAX_SHIFT) {
        return state; // a rule that is to be reduced whatever follows
    }
    size_t at = (size_t)yy_shift_ofst[state] + terminal;
    return *(yy_lookahead[at] == terminal ? yy_action + at : yy_default + state);
}

// This takes the place of Lemon's own loop, which is made for errors of any kind and so is slower.
static void push_token(void *engine, const Token *token)
{
    yyParser *lemon = engine;
    Parser *parser = lemon->p;
    unsigned terminal = TERMINALS[token->kind];
    unsigned action = lemon->yytos->stateno;
    while ((action = find_action(terminal, action)) >= YY_MIN_REDUCE) {
        unsigned rule = action - YY_MIN_REDUCE;
#ifndef RULES_CHECK_THE_STACK
        if (lemon->yytos >= lemon->yystackEnd && yyRuleInfoNRhs[rule] == 0) {
            yyStackOverflow(lemon);
        }
#endif
        action = yy_reduce(lemon, rule, (int)terminal, (Token){0}, parser);
    }
    if (action <= YY_MAX_SHIFTREDUCE) {
        yy_shift(lemon, (YYACTIONTYPE)action, (YYCODETYPE)terminal, *token);
    } else if (action == YY_ACCEPT_ACTION) {
        lemon->yytos--;
    } else {
        parser->refused = true;
    }
}

_Static_assert(sizeof(YYACTIONTYPE) <= sizeof(uint16_t), "a dry run can hold Lemon's states");

static inline YYACTIONTYPE dry_state(const DryRun *run)
{
    return run->count ? run->states[run->count - 1] : ((const yyStackEntry *)run->top)->stateno;
}

// Reduces as Lemon's parser would, and tells whether it would then take the token. Each step waits for the one
// before, so they pass their results in variables, and not through `run`.
static inline bool shift_dry(DryRun *run, TokenKind kind)
{
    const yyStackEntry *top = run->top;
    int count = run->count;
    unsigned action = dry_state(run);
    while (count < MAX_DRY_STATES && (action = find_action(TERMINALS[kind], action)) >= YY_MIN_REDUCE) {
        unsigned rule = action - YY_MIN_REDUCE;
        count += yyRuleInfoNRhs[rule]; // which is zero or negative
        if (count < 0) {
            top += count;
            count = 0;
        }
        action = yy_find_reduce_action(count ? run->states[count - 1] : top->stateno, yyRuleInfoLhs[rule]);
        run->states[count++] = (uint16_t)action;
    }
    bool is_taken = count < MAX_DRY_STATES && action <= YY_MAX_SHIFTREDUCE;
    if (is_taken) {
        run->states[count++] = (uint16_t)(action > YY_MAX_SHIFT ? action + YY_MIN_REDUCE - YY_MIN_SHIFTREDUCE : action);
    }
    run->top = top;
    run->count = count;
    return is_taken;
}

static inline int depth_of_dry_run(DryRun *run, int dedents, TokenKind kind)
{
    for (; dedents >= 0; dedents--) {
        if (!shift_dry(run, dedents ? TK_DEDENT : kind)) {
            return 0;
        }
    }
    return (int)((const yyStackEntry *)run->top - (const yyStackEntry *)run->bottom) + run->count;
}

static void push_dry(void *engine, const Token *token)
{
    DryRun *run = engine;
    run->parser->refused = !shift_dry(run, token->kind);
}

static int depth_after_dry(void *engine, int dedents, TokenKind kind)
{
    DryRun run = *(DryRun *)engine;
    return depth_of_dry_run(&run, dedents, kind);
}

// A dry run may start from another, whose states it copies.
static const Grammar *branch_dry_run(const void *engine, DryRun *run);

static const Grammar DRY = {NULL, push_dry, depth_after_dry, CHECK_MISTAKES, branch_dry_run};

static const Grammar *branch_dry_run(const void *engine, DryRun *run)
{
    Parser *parser = run->parser;
    *run = *(const DryRun *)engine;
    run->parser = parser;
    return &DRY;
}

static const Grammar *start_dry_run(const void *engine, DryRun *run)
{
    run->bottom = ((const yyParser *)engine)->yystack;
    run->top = ((const yyParser *)engine)->yytos;
    run->count = 0;
    return &DRY;
}

static int depth_after(void *engine, int dedents, TokenKind kind)
{
    DryRun run;
    start_dry_run(engine, &run);
    return depth_of_dry_run(&run, dedents, kind);
}

const Grammar GRAMMAR = {start_engine, push_token, depth_after, CHECK_MISTAKES, start_dry_run};
