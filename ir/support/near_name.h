// Guesses which name or keyword a misspelt word stands for.
#ifndef MOONLATTE_IR_SUPPORT_NEAR_NAME_H
#define MOONLATTE_IR_SUPPORT_NEAR_NAME_H

#include <stdbool.h>
#include <stddef.h>

// The name that a misspelling most likely stands for, among those offered so far.
typedef struct NearName {
    const char *misspelling;
    const char *name; // NULL while none is near enough
    size_t edits;
} NearName;

void offer_near_name(NearName *best, const char *candidate);

// The keywords of all dialects, and then NULL.
extern const char *const *const KEYWORDS;

// Tells whether the word is the name with two letters swapped, or with one doubled or dropped. Unlike a
// changed letter, that seldom gives another word.
bool is_typing_slip(const char *word, const char *name);

// The keyword that the word almost surely stands for, judged by its letters alone; or NULL.
const char *find_mistyped_keyword(const char *word);

#endif
