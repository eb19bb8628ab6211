// Guesses which name was meant, by counting the typing mistakes that lead from one name to another.
#include "ir/support/near_name.h"

#include <stdint.h>
#include <string.h>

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

// Those of which few slips are words that programs use, as `form` is of `from`, and `cost` of `const`.
#define DISTINCT_KEYWORDS \
    "if", "while", "for", "else", "elseif", "unless", "return", "then", "do", "in", "and", "or", "not", \
        "class", "extends", "switch", "when", "case", "try", "catch", "finally", "with", "local", "import", \
        "export", "break", "continue", "true", "false", "nil", "repeat", "until", "global"

enum {
    DISTINCT_KEYWORD_COUNT = sizeof((const char *[]){DISTINCT_KEYWORDS}) / sizeof(char *)
};

const char *const *const KEYWORDS =
    (const char *const[]){DISTINCT_KEYWORDS, "from", "as", "const", "close", "using", "macro", "goto", NULL};

bool is_typing_slip(const char *word, const char *name)
{
    size_t same = 0;
    while (word[same] && word[same] == name[same]) {
        same++;
    }
    word += same;
    name += same;
    bool is_swapped =
        word[0] && name[0] && word[0] == name[1] && word[1] == name[0] && strcmp(word + 2, name + 2) == 0;
    bool is_doubled = same > 0 && word[0] == word[-1] && strcmp(word + 1, name) == 0;
    bool is_dropped = same > 0 && name[0] && strcmp(word, name + 1) == 0;
    return is_swapped || is_doubled || is_dropped;
}

static bool is_usual_name(const char *word)
{
    static const char *const NAMES[] = {"util", "extend", "loca", "beak", "inn"};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        if (strcmp(word, NAMES[i]) == 0) {
            return true;
        }
    }
    return false;
}

const char *find_mistyped_keyword(const char *word)
{
    size_t length = strlen(word);
    for (const char *const *keyword = KEYWORDS; keyword < KEYWORDS + DISTINCT_KEYWORD_COUNT; keyword++) {
        // Too many names are a short keyword without one of its letters.
        if ((word[0] == (*keyword)[0] || word[0] == (*keyword)[1]) && is_typing_slip(word, *keyword) &&
            length >= (length < strlen(*keyword) ? 4U : 3U)) {
            return is_usual_name(word) ? NULL : *keyword;
        }
    }
    return NULL;
}
