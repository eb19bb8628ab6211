// The rules that warnings go by. Users see their names, and switch rules off by them, so a name never
// changes.
#ifndef MOONLATTE_IR_SUPPORT_RULES_H
#define MOONLATTE_IR_SUPPORT_RULES_H

// clang-format off

// RULE(constant, name, what it reports)
#define WARNING_RULES(RULE) \
    /* The lint check's. */ \
    RULE(RULE_UNKNOWN_GLOBAL, "unknown-global", "A global that nothing provides") \
    RULE(RULE_UNKNOWN_MEMBER, "unknown-member", "A member that no standard library has") \
    RULE(RULE_NOT_IN_TARGET, "not-in-target", "A part of the standard library that the target lacks") \
    RULE(RULE_UNUSED_VARIABLE, "unused-variable", "A variable that nothing reads") \
    RULE(RULE_UNUSED_IMPORT, "unused-import", "An import that nothing reads") \
    RULE(RULE_ASSIGNED_IMPORT, "assigned-import", "An assignment that overwrites an import") \
    RULE(RULE_OVERWRITING_IMPORT, "overwriting-import", "An import that overwrites a variable") \
    RULE(RULE_UNREACHABLE_CODE, "unreachable-code", "Code that can never run") \
    RULE(RULE_DUPLICATE_KEY, "duplicate-key", "A key that a table or a class has twice") \
    RULE(RULE_DUPLICATE_CASE, "duplicate-case", "A value that a switch tests twice") \
    RULE(RULE_ASSIGNMENT_IN_CONDITION, "assignment-in-condition", "A condition that assigns a constant") \
    RULE(RULE_UNUSED_COMPARISON, "unused-comparison", "A comparison that stands as a statement") \
    RULE(RULE_DEFAULT_IN_SWITCH, "default-in-switch", "'default:' where a switch needs 'else'") \
    RULE(RULE_CALL_AS_METHOD, "call-as-method", "A method written as a call, such as 'speak() { }'") \
    RULE(RULE_ENDLESS_RECURSION, "endless-recursion", "A function that always calls itself") \
    RULE(RULE_PARENT_NOT_CLASS, "parent-not-class", "A class that extends what is plainly not a class") \
    RULE(RULE_UNKNOWN_RULE, "unknown-rule", "A comment that switches off a rule that does not exist") \
    /* Those of every compile. */ \
    RULE(RULE_VALUE_COUNT, "value-count", "An assignment with more or fewer values than targets") \
    RULE(RULE_UNUSED_VALUE, "unused-value", "A value or a table that is made and dropped") \
    RULE(RULE_MISSPELT_KEYWORD, "misspelt-keyword", "A global that is a keyword with a typing slip") \
    RULE(RULE_COLON_AFTER_CLAUSE, "colon-after-clause", "A colon that turns 'case' or 'else' into a table") \
    RULE(RULE_DUPLICATE_EXPORT, "duplicate-export", "A name that is exported twice") \
    RULE(RULE_MIXED_INDENTATION, "mixed-indentation", "A line whose block depends on the width of a tab") \
    RULE(RULE_CHANGED_MEANING, "changed-meaning", "Code that the original compiler gives another meaning") \
    RULE(RULE_CHANGED_READING, "changed-reading", "Text that YueScript 0.34 reads in another way") \
    RULE(RULE_AMBIGUOUS_SYNTAX, "ambiguous-syntax", "Lattelua that can be read in two ways")

#define RULE_CONSTANT(constant, name, summary) constant,
typedef enum Rule { RULE_NONE, WARNING_RULES(RULE_CONSTANT) RULE_COUNT } Rule;

// clang-format on

// Returns NULL for RULE_NONE.
const char *rule_name(Rule rule);

#endif
