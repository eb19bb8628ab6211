// What YueScript's formatter needs beside format.c, which chooses the indents.
#ifndef MOONLATTE_FRONTENDS_YUE_FORMAT_MACRO_ARGUMENTS_H
#define MOONLATTE_FRONTENDS_YUE_FORMAT_MACRO_ARGUMENTS_H

#include "frontends/common/format/format.h"

// Sets `is_verbatim` in the plan for the tokens that a macro gets as text.
void mark_macro_arguments(Formatter *f);

#endif
