// The table of syntax node kinds, and look-up by name.
#include "frontends/yue/syntax_tree/kinds.h"

#include <assert.h>
#include <string.h>

#define IS_LIST true
#define IS_PLAIN false
#define FACTS(name, shape, before, after) {#name, IS_##shape, before, after},
static const SyntaxKindFacts KINDS[] = {SYNTAX_KINDS(FACTS)};

const SyntaxKindFacts *syntax_kind_facts(SyntaxKind kind)
{
    assert(kind < SYNTAX_KIND_COUNT);
    return &KINDS[kind];
}

bool syntax_find_kind(const char *name, SyntaxKind *kind)
{
    for (int i = 0; i < SYNTAX_KIND_COUNT; i++) {
        if (strcmp(name, KINDS[i].name) == 0) {
            *kind = (SyntaxKind)i;
            return true;
        }
    }
    return false;
}
