// The mechanisms that every construct is lowered with.
#ifndef MOONLATTE_BACKEND_LOWER_CORE_CORE_H
#define MOONLATTE_BACKEND_LOWER_CORE_CORE_H

#include "backend/lower/core/make.h"

// confine.c, comments.c

// Puts `do ... end` around the temporaries declared since `start`. The user's new variables stay outside.
void confine_temporaries(Lowering *l, Cursor start);

// Takes the Lua of a statement that makes no function, and Lowering.effects at its start. Marks its copies of
// the locals that it leaves alone, which finishing then drops.
void drop_needless_copies(const Lowering *l, const LuaNode *statement, uint32_t effects);

// Both pass on the kept comments that stand before the tokens from offset `first` to `last`. Each comment
// goes once.
void emit_comments(Lowering *l, uint32_t first, uint32_t last);
void add_comments(Lowering *l, LuaList *fields, uint32_t first, uint32_t last);

// symbols.c

Symbol *new_temporary(Lowering *l, const char *hint);

// Makes the symbol that stands for a definition from here on.
Symbol *declare(Lowering *l, const Definition *definition);

// Returns NULL for a global.
Symbol *find_symbol(Lowering *l, const Definition *definition);

LuaNode *lower_name(Lowering *l, const IrNode *node);
LuaNode *lower_variable(Lowering *l, Name *name, const Definition *definition, const IrNode *place);
LuaNode *lower_global(Lowering *l, Name *name, uint32_t offset);
LuaNode *lower_global_import(Lowering *l, const IrNode *node);

// A name that no source can spell, for rewriting a construct as simpler IR. Assigning to it declares a
// temporary; temporary_name_for makes one that stands for a symbol already.
IrNode *temporary_name(Lowering *l, const char *hint, Span span);
IrNode *temporary_name_for(Lowering *l, Symbol *symbol, Span span);

static inline bool is_temporary_name(const IrNode *name)
{
    return name->name->marks & NAME_TEMPORARY;
}

// Tells whether the node is a name for a local that the Lua has declared.
static inline bool names_local(const Lowering *l, const IrNode *node)
{
    return node->kind == IR_NAME && node->role != ROLE_SUPER &&
           (is_temporary_name(node) || (node->definition && l->symbols[node->definition->id]));
}

// stand_ins.c. Each renames a temporary after what it holds, if that has a name.

void name_stand_in(Lowering *l, Symbol *temporary, const char *role, Name *name); // the role is "field", say
void name_after_value(Lowering *l, Symbol *temporary, const LuaNode *value);
void name_after_key(Lowering *l, Symbol *temporary, const LuaNode *key);       // of the field that it is for
void name_after_operator(Lowering *l, Symbol *temporary, IrOperator op);       // `and` or `or`
void name_after_construct(Lowering *l, Symbol *temporary, const IrNode *node); // before that is lowered

// As stabilize_to_symbol, for the value after a keyword such as `with`. One that has no name, such as a sum,
// is named after that place. The keyword is NULL where any value will do.
Symbol *save_subject(Lowering *l, LuaNode *value, const char *hint, const char *keyword);

// A word such as "_sum" or "_list", for a temporary whose value has no name.
const char *hint_for_value(const LuaNode *value);
const char *hint_for_construct(const IrNode *node);

// A parameter or a loop's variable in place of a pattern. The noun is "argument" or "item".
Symbol *new_pattern_source(Lowering *l, const char *noun, const IrNode *pattern);

static inline Symbol *emit_stand_in(Lowering *l, const char *hint, LuaNode *value)
{
    Symbol *temporary = emit_temporary(l, hint, value);
    name_after_value(l, temporary, value);
    return temporary;
}

// library.c

// Tells whether the file shows a way to give generated code other standard functions than Lua's.
bool may_replace_library(const Lowering *l);

LuaNode *make_library(Lowering *l, Library which);
LuaNode *call_library(Lowering *l, Library which, LuaNode *arguments);
LuaNode *make_pack(Lowering *l, LuaNode *values);
LuaNode *make_unpack(Lowering *l, Symbol *packed);
LuaNode *make_type_test(Lowering *l, LuaNode *value, const char *type);

// The declarations that must stand before all other code.
LuaList library_prelude(Lowering *l);

// destination.c

Destination to_variable(Lowering *l, Symbol *variable, bool is_fresh);
Destination to_return(Frame *function);

// A destination that may be written early and more than once: `to` if it is such, else new temporaries.
// After the construct, finish_scratch passes them on. `count` is the most values that there can be.
Destination begin_scratch(Lowering *l, Destination to, int count);
void finish_scratch(Lowering *l, Destination scratch, Destination to);

// The same for a construct that delivers at most once, by a `break` that may never run.
Destination begin_search(Lowering *l, Destination to, int count);
void finish_search(Lowering *l, Destination found, Destination to);

// Tells whether the destination is one variable, which nothing can see until the construct is complete.
bool is_new_variable(const Lowering *l, Destination to);

// For a table that statements will fill. A new variable holds it from the start; any other destination gets
// it at the end.
Symbol *begin_new_table(Lowering *l, Destination to, LuaNode *constructor, const char *hint);
void finish_new_table(Lowering *l, Symbol *table, Destination to);

bool wants_one_value(Destination to);
bool needs_absence(Destination to);
void deliver(Lowering *l, LuaNode *values, Destination to);
void deliver_nothing(Lowering *l, Destination to);

// operands.c

// Operands that are evaluated in turn. Until they are released, any of them may become a temporary.
typedef struct Operands {
    size_t base, first_unsaved;
} Operands;

Operands begin_operands(const Lowering *l);
LuaNode *hold_operand(Lowering *l, LuaNode *value);
bool is_own_local(const Lowering *l, const LuaNode *value);  // a variable of the function being lowered
bool is_read_late(const Lowering *l, const LuaNode *value);  // one that need not be read in its turn
LuaNode *hold_unless_read_late(Lowering *l, LuaNode *value); // where Lua works on a local without copying it

// Tells whether code that was lowered since `effects` may assign a local of the function being lowered.
static inline bool may_have_changed(const Symbol *local, uint32_t effects)
{
    return local->is_assigned_by_closure || local->assigned_at > effects;
}

void hold_callee(Lowering *l, LuaNode *callee);
LuaNode *lower_operand(Lowering *l, Operands *operands, IrNode *node, bool is_last);
LuaNode *lower_operand_list(Lowering *l, Operands *operands, IrNode *nodes, bool is_open_ended);
void save_operands(Lowering *l, Operands *operands);
bool has_room_to_save(const Lowering *l, const Operands *operands);
void release_operands(Lowering *l, Operands operands);
LuaNode *lower_list(Lowering *l, IrNode *nodes);

// Makes the node a constant or a variable that will keep its value, so that it can be copied. Returns it.
LuaNode *stabilize(Lowering *l, LuaNode *value, const char *hint);
Symbol *stabilize_to_symbol(Lowering *l, LuaNode *value, const char *hint);

// jump.c

void enter_frame(Lowering *l, Frame *frame, FrameKind kind);
void leave_frame(Lowering *l);
void begin_skippable(Lowering *l, Frame *frame);
bool continues_by_goto(const Lowering *l);
void begin_loop_body(Lowering *l, Frame *loop, Frame *body); // the skippable block that `continue` ends
void skip_rest(Lowering *l, Frame *frame);

// With `ends_block`, nothing will follow in the Lua block, so it needs no `do` of its own.
void end_skippable(Lowering *l, Frame *frame, bool ends_block);

// Between these, the cursor is in a Lua function. end_closure returns it, and in `*arguments` the `...`
// that it must be passed, if any. After its call, finish_exits carries on the jumps that left it.
void begin_closure(Lowering *l, Frame *frame, LuaNode *parameters);
LuaNode *end_closure(Lowering *l, Frame *frame, LuaNode **arguments);
void finish_exits(Lowering *l, Frame *frame);

// For a call of the closure whose values are wanted: returns an expression for them.
LuaNode *finish_call(Lowering *l, Frame *frame, LuaNode *call);

void emit_return(Lowering *l, Frame *function, LuaNode *values);
void lower_jump(Lowering *l, IrNode *node);
void declare_labels(Lowering *l, IrNode *statements);

#endif
