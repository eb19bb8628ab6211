// The places where the same tree can mean two things. All false is what Moonlatte's YueScript means.
#ifndef MOONLATTE_IR_MEANINGS_H
#define MOONLATTE_IR_MEANINGS_H

#include <stdbool.h>

typedef struct Meanings {
    bool refuses_likely_mistakes; // which otherwise get a warning
} Meanings;

#endif
