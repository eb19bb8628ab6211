#include "ir/support/rules.h"

#include <stddef.h>

#define RULE_NAME(constant, name, summary) name,

const char *rule_name(Rule rule)
{
    static const char *const NAMES[] = {NULL, WARNING_RULES(RULE_NAME)};
    return NAMES[rule];
}
