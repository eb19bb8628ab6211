// A variable or label of the Lua that we write. Lowering refers to it by identity, and its spelling is chosen
// last, so neither the user's names nor ours can capture the other's.
#ifndef MOONLATTE_BACKEND_LUA_SYMBOL_H
#define MOONLATTE_BACKEND_LUA_SYMBOL_H

#include "ir/node.h"

typedef enum SymbolKind {
    SYMBOL_LOCAL, // one of the user's variables
    SYMBOL_TEMPORARY,
    SYMBOL_LIBRARY, // a standard global that generated code reads by its own name
    SYMBOL_LABEL,
} SymbolKind;

// Bits of Name.marks.
typedef enum NameMark {
    NAME_TEMPORARY = 1 << 0, // made up by lowering to stand for a temporary, and in no table
    NAME_GLOBAL = 1 << 1,    // somewhere it means a global
    NAME_REPLACED = 1 << 2,  // the file may give the global of this name another value
    NAME_LABEL = 1 << 3,     // some label has this spelling
    NAME_PINNED = 1 << 4,    // a local or label of this name keeps it, even in minified Lua
    NAME_AMBIGUOUS = 1 << 5, // it spells one of the user's locals, or temporaries that hold different things
} NameMark;

typedef struct Symbol Symbol;

// Each union has a member for lowering, and may have one for the finishing walk, which comes later.
// Counting bytecode comes last, and also keeps registers and positions in the three numbers after them.
struct Symbol {
    Name *name;       // for a temporary, a hint
    Symbol *alias_of; // a local that this temporary copies; the copy is dropped if that local never changes
    union {
        const struct InstanceField *instance_fields; // if it was declared as a class
        const struct LuaNode *constant_items;        // if is_constant_list
        const struct LuaNode *final_target;          // of a temporary: where its value is bound for
        Symbol *shadowed;                 // finishing: the local of the same spelling that it hides
        const struct HeldValue *constant; // counting bytecode: its value, if Lua knows that as it loads
        const struct LuaNode *place;      // the same, of a label: its statement, once that is counted
    };
    union {
        struct Frame *frame; // of a label: where it stands
        Name *spelling;      // finishing
    };
    union {
        uint32_t declared_at; // the offset of its name in an assignment, or else 0
        uint32_t stamp;       // finishing: when it was declared, or a label was first jumped to
    };
    uint32_t assigned_at; // Lowering.effects at its latest assignment
    uint32_t counted_in;  // finishing: the last function to count it as an upvalue; of a label, a LabelState
    uint32_t description; // of a temporary: the id of a Name that says what it holds, or 0
    uint16_t function_depth;
    uint16_t operand_depth; // Lowering.operand_depth where it was declared
    uint8_t kind;           // SymbolKind
    bool is_const : 1;
    bool is_reassigned : 1;
    bool is_assigned_by_closure : 1; // a function inside its own assigns it
    bool is_namesake_copy : 1;       // see Definition
    bool is_read : 1;                // by the Lua so far
    bool is_scratch : 1;             // a construct is working in it, so its value will change
    bool is_packed : 1;              // a temporary that holds a list of values, and stands for them
    bool is_spelled : 1;
    bool
        is_stand_in : 1; // a temporary that is named after its value, and so may have one of the user's names
    bool is_fixed : 1;   // nothing in the file assigns it after its first value
    bool is_string : 1, is_counter : 1; // surely, and for good
    bool is_constant_list : 1;          // nothing can change its items, which are `constant_items`
    bool is_needless_copy : 1;          // `alias_of` does not change while this temporary lives
    bool is_uncallable : 1;             // it starts as a string, a number or a boolean
};

static inline Span declaration_of(const Symbol *symbol)
{
    return (Span){symbol->declared_at, symbol->declared_at + symbol->name->length};
}

#endif
