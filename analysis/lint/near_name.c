// Guesses which name was meant, by counting the typing mistakes that lead from one name to another.
#include "analysis/lint/lint.h"

enum {
    LONGEST_NAME = 63,    // keeps the table small
    LETTERS_PER_EDIT = 3, // so that short names are not all near each other
    MAX_EDITS = 2,
};

static bool is_same_letter(char a, char b)
{
    return a == b || (((a | 0x20) >= 'a' && (a | 0x20) <= 'z') && (a | 0x20) == (b | 0x20));
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

// An edit adds, drops or changes a letter, or swaps two. Case is free.
static size_t count_edits(const Name *a, const Name *b)
{
    uint8_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a->length; i++) {
        for (size_t j = 0; j <= b->length; j++) {
            size_t best = i + j;
            if (i && j) {
                best = least(edits[i - 1][j], edits[i][j - 1]) + 1;
                best = least(best, edits[i - 1][j - 1] + !is_same_letter(a->text[i - 1], b->text[j - 1]));
            }
            if (i > 1 && j > 1 && a->text[i - 1] == b->text[j - 2] && a->text[i - 2] == b->text[j - 1]) {
                best = least(best, edits[i - 2][j - 2] + 1U);
            }
            edits[i][j] = (uint8_t)best;
        }
    }
    return edits[a->length][b->length];
}

void offer_near_name(NearName *best, const Name *misspelling, const Name *candidate)
{
    size_t allowed = least(misspelling->length / LETTERS_PER_EDIT, MAX_EDITS);
    size_t shorter = least(misspelling->length, candidate->length);
    size_t longer = misspelling->length + candidate->length - shorter;
    if (candidate == misspelling || longer > LONGEST_NAME || longer - shorter > allowed) {
        return;
    }
    size_t edits = count_edits(misspelling, candidate);
    if (edits <= allowed && (!best->name || edits < best->edits)) {
        *best = (NearName){candidate, edits};
    }
}
