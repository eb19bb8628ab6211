// A variable or label of the Lua that we write. Lowering refers to it by identity, and its spelling is
// chosen last, so neither the user's names nor ours can capture the other's.
#ifndef MOONLATTE_BACKEND_LUA_SYMBOL_H
#define MOONLATTE_BACKEND_LUA_SYMBOL_H

#include "ir/node.h"

typedef enum SymbolKind {
    SYMBOL_LOCAL,
    SYMBOL_TEMPORARY,
    SYMBOL_GLOBAL,  // a name declared global; it never reaches the Lua tree
    SYMBOL_LIBRARY, // a standard global that generated code needs, and that the user's names leave alone
    SYMBOL_LABEL,
} SymbolKind;

// A new variable is not in scope in its own initializer.
typedef enum Visibility {
    VISIBLE,
    VISIBLE_TO_FUNCTIONS,
    INVISIBLE
} Visibility;

// Bits of Name.marks.
typedef enum NameMark {
    NAME_SECRET = 1 << 0,       // made up by the back end for a temporary, and in no table
    NAME_REDEFINED = 1 << 1,    // somewhere it is declared or assigned
    NAME_GLOBAL = 1 << 2,       // somewhere it means a global
    NAME_LABEL = 1 << 3,        // some label has this spelling
    NAME_PINNED = 1 << 4,       // a local or label of this name keeps it, even in minified Lua
    NAME_KNOWN_GLOBAL = 1 << 5, // for the lint check: standard, allowed, or made by the file
    NAME_IN_MACRO = 1 << 6,     // for the lint check: a word of some macro's call or expansion
    NAME_REPLACED = 1 << 7,     // the file may give the global of this name another value
} NameMark;

typedef struct Symbol Symbol;

struct Symbol {
    Name *name;       // for a temporary, a hint
    Symbol *shadowed; // the binding of the same name that it hides
    Symbol *next;     // in its scope
    Symbol *alias_of; // a local that this temporary copies; the copy is dropped if that local never changes
    union {
        const struct InstanceField *instance_fields; // if it was declared as a class
        const struct LuaNode *final_target;          // of a temporary: where its value is bound for
        const Symbol *labels_around; // of a label: the latest one of the blocks around its own
    };
    union {
        const IrNode *reserved_for; // while lowering: the target that will take this declared variable
        struct Frame *frame;        // while lowering: where a label stands
        Name *spelling;             // once resolved
    };
    union {
        uint32_t declared_at; // until it is resolved: the offset of its name in an assignment, or else 0
        uint32_t stamp;       // for the resolver: when it was declared, or a label first jumped to
    };
    uint32_t counted_in;  // for the resolver: the last function to count it as an upvalue
    uint32_t assigned_at; // while lowering: the count of effects at its latest assignment
    uint16_t function_depth;
    uint16_t repeat_depth; // the loops and functions around it
    uint8_t kind;          // SymbolKind
    uint8_t visibility;    // Visibility
    bool is_const : 1;
    bool is_imported : 1;
    bool is_reassigned : 1;
    bool is_assigned_by_closure : 1; // a function inside its own assigns it
    bool is_namesake_copy : 1;       // it got its value from a variable or field of the same name
    bool is_still_nil : 1;           // it was declared without a value, and nothing above assigns it
    bool is_doubtful : 1;            // invisible for now, though other meanings would let its value see it
    bool is_read : 1;
    bool is_used : 1;         // for the lint check: the source itself reads it
    bool is_scratch : 1;      // a construct is working in it, so its value will change
    bool is_caught_error : 1; // the `self` of a catch block
    bool is_packed : 1;       // a temporary that holds a list of values, and stands for them
    bool is_spelled : 1;
    bool is_string : 1;     // it starts as a string
    bool is_counter : 1;    // of a numeric loop
    bool is_uncallable : 1; // it starts as a string, a number or a boolean
};

static inline Span declaration_of(const Symbol *symbol)
{
    return (Span){symbol->declared_at, symbol->declared_at + symbol->name->length};
}

#endif
