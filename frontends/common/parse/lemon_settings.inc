// How Lemon's template is to behave, in both grammars.

// A refused token leaves the parser as it was, so layout can close a block and offer the token again.
#define YYNOERRORRECOVERY

// Without this, the template keeps tracing state in global variables.
#ifndef NDEBUG
#define NDEBUG
#endif
