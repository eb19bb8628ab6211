// Reports brackets and strings that do not pair up. The scanner notices them far from the mistake, so these
// look for the place where the writer most likely went wrong.
#ifndef MOONLATTE_FRONTENDS_COMMON_ERRORS_UNCLOSED_H
#define MOONLATTE_FRONTENDS_COMMON_ERRORS_UNCLOSED_H

#include "frontends/common/scan/scanner.h"

static inline char closer_of(const Scanner *s, const Token *opening)
{
    char last = scanner_text(s, opening->span.end)[-1];
    return (char)(last == '(' ? ')' : last == '[' ? ']' : last == '{' ? '}' : last);
}

// A true closing quote is followed by a space or by punctuation, and an opening one mostly by text.
static inline bool may_follow_string(const char *text)
{
    return strchr(" \t\n,;:.\\)]}", *text) || strncmp(text, "--", 2) == 0;
}

// `closer` is the wrong bracket that came in place of the right one; NULL at the end of the text.
_Noreturn void fail_unclosed_bracket(Scanner *s, Token *opening, const char *closer);

_Noreturn void fail_extra_bracket(Scanner *s, const char *closer);
_Noreturn void fail_unclosed_string(Scanner *s, const char *quote);

// A string that lacks its closing quote runs on to the next string, and all that follows is misread.
// If one before the offset looks like that, this reports it in place of the later errors, and fails.
void blame_runaway_string(Scanner *s, uint32_t offset);

// Fails if `last` ends a string that a word touches, as in 'it's'.
void blame_inner_quote(Scanner *s, Token *last);

#endif
