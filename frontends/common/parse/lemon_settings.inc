// How Lemon's template is to behave, in both grammars.

// A refused token leaves the parser as it was, so layout can close a block and offer the token again.
#define YYNOERRORRECOVERY

// What the template does after an action, for a rule that is known; see cmake/Reductions.cmake.
#define FINISH_RULE(rule) \
    yymsp = yypParser->yytos = yymsp + yyRuleInfoNRhs[rule] + 1; \
    yymsp->major = yyRuleInfoLhs[rule]; \
    return yymsp->stateno = yy_find_reduce_action(yymsp[-1].stateno, yyRuleInfoLhs[rule])

// Without this, the template keeps tracing state in global variables.
#ifndef NDEBUG
#define NDEBUG
#endif
