// How Lemon's template is to behave, in both grammars.

// A refused token leaves the parser as it was, so layout can close a block and offer the token again.
#define YYNOERRORRECOVERY

// What the template does before and after an action, for a rule that is known; see cmake/Reductions.cmake. Only
// an empty rule makes the stack grow. An entry need not say which symbol it holds, since none has a destructor
// that does anything.
#define START_RULE(rule) \
    if (yyRuleInfoNRhs[rule] == 0 && yymsp >= yypParser->yystackEnd) { \
        yyStackOverflow(yypParser); \
    }
#define FINISH_RULE(rule) \
    yymsp = yypParser->yytos = yymsp + yyRuleInfoNRhs[rule] + 1; \
    return yymsp->stateno = yy_find_reduce_action(yymsp[-1].stateno, yyRuleInfoLhs[rule])

// A recent template asks whether a symbol is at least the first that has a destructor. With no destructors that
// is 0, and GCC warns that the answer is always yes. lemon_glue.inc switches the warning on again.
#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wtype-limits"
#endif

// Without this, the template keeps tracing state in global variables.
#ifndef NDEBUG
#define NDEBUG
#endif
