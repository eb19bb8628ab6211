// Guesses which name was meant, by counting the typing mistakes that lead from one name to another.
#include "analysis/lint/linter.h"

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
static size_t count_edits(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j) {
                best = least(edits[i - 1][j], edits[i][j - 1]) + 1;
                best = least(best, edits[i - 1][j - 1] + !is_same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = least(best, edits[i - 2][j - 2] + 1U);
            }
            edits[i][j] = (uint8_t)best;
        }
    }
    return edits[a_length][b_length];
}

void offer_near_name(NearName *best, const char *candidate)
{
    size_t length = strlen(best->misspelling);
    size_t candidate_length = strlen(candidate);
    size_t allowed = least(length / LETTERS_PER_EDIT, MAX_EDITS);
    size_t shorter = least(length, candidate_length);
    size_t longer = length + candidate_length - shorter;
    if (longer > LONGEST_NAME || longer - shorter > allowed || strcmp(candidate, best->misspelling) == 0) {
        return;
    }
    size_t edits = count_edits(best->misspelling, length, candidate, candidate_length);
    if (edits <= allowed && (!best->name || edits < best->edits)) {
        best->name = candidate;
        best->edits = edits;
    }
}
