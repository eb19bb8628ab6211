// Sends each kind of expression to the code that lowers it. A plain expression becomes a Lua expression;
// a construct becomes statements, and is given a destination.
#include "backend/lower/classes/classes.h"
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/raw/raw.h"
#include "backend/lower/statements/statements.h"
#include "ir/pipe.h"

static LuaNode *misplaced(Lowering *l, const IrNode *node, const char *message)
{
    unit_error(l->unit, node->span, "%s", message);
    return make(l, EXPR_NIL);
}

static LuaNode *lower_varargs(Lowering *l, const IrNode *node)
{
    l->vararg_uses++;
    return l->has_varargs
               ? make(l, EXPR_VARARGS)
               : misplaced(l, node, "'...' can be used only in a function that has '...' as a parameter");
}

static LuaNode *lower_string(Lowering *l, const IrNode *node)
{
    LuaNode *string = make_text(l, EXPR_STRING, node->text.bytes, node->text.length);
    // A macro puts brackets around a short text only to spare itself the escapes.
    if ((node->notation & IR_LONG_STRING) &&
        (source_in_file(&l->unit->source, node->span) || memchr(node->text.bytes, '\n', node->text.length))) {
        const SourceText *source = source_text_at(&l->unit->source, node->span.start);
        const char *opening = source->text + (node->span.start - source->base);
        bool opens_with_break = opening[strspn(opening + 1, "=") + 2] == '\n';
        string->flags = STRING_IS_LONG | (opens_with_break ? STRING_OPENS_WITH_BREAK : 0);
    }
    return string;
}

static LuaNode *lower_parentheses(Lowering *l, IrNode *node)
{
    if (!node->operand || node->operand->next) {
        LuaNode *value = misplaced(l, node, "these parentheses must hold one value");
        if (!node->operand || node->operand->kind == IR_NAME) {
            unit_hint(l->unit, "if they are the parameters of a function, write '->' after them");
        }
        return value;
    }
    return make_one(l, lower_value(l, node->operand));
}

// An import calls whatever `require` means here, unless that is a local which is plainly no function.
static LuaNode *lower_require(Lowering *l, IrNode *node)
{
    const Definition *definition = facts_of(node).implicit;
    const Symbol *symbol = find_symbol(l, definition);
    LuaNode *loader = symbol && symbol->is_uncallable
                          ? make_library(l, GLOBAL_REQUIRE)
                          : lower_variable(l, unit_name(l->unit, "require"), definition, node);
    return make_call(l, loader, lower_value(l, node->operand));
}

bool is_construct(Lowering *l, IrNode *node)
{
    if ((node->kind == IR_PIPE || node->kind == IR_BACKCALL) && !is_long_pipe(node)) {
        ir_rewrite_as_call(l->unit, node);
    }
    return needs_statements(node);
}

static LuaNode *lower_plain(Lowering *l, IrNode *node)
{
    LuaNode *value;
    IrNode *no_links = NULL;
    switch (node->kind) {
    case IR_NIL:
        return make(l, EXPR_NIL);
    case IR_TRUE:
        return make(l, EXPR_TRUE);
    case IR_FALSE:
        return make(l, EXPR_FALSE);
    case IR_NUMBER:
        return lower_number(l, node);
    case IR_STRING:
        return lower_string(l, node);
    case IR_VARARGS:
        return lower_varargs(l, node);
    case IR_NAME:
        return node->role == ROLE_SUPER ? lower_super(l, node, &no_links) : lower_name(l, node);
    case IR_GLOBAL_NAME:
        return lower_global_import(l, node);
    case IR_WITH_TARGET:
        return l->with_target ? make_symbol(l, l->with_target)
                              : misplaced(l, node, "this needs an object before it, or a 'with' around it");
    case IR_EXPORTS:
        return make_symbol(l, l->exports);
    case IR_LENGTH:
        return l->indexed ? make_unary(l, OP_LENGTH, copy_node(l, l->indexed))
                          : misplaced(l, node, "'#' needs an operand here");
    case IR_INTERPOLATION:
    case IR_CONCAT:
        return lower_concat(l, node);
    case IR_PARENTHESES:
        return lower_parentheses(l, node);
    case IR_UNARY:
        return lower_unary(l, node);
    case IR_BINARY:
        return lower_binary(l, node);
    case IR_IN:
        return lower_in(l, node);
    case IR_REQUIRE:
        return lower_require(l, node);
    case IR_CHAIN:
        return lower_chain(l, node);
    case IR_TABLE:
        return lower_table(l, node);
    case IR_FUNCTION:
        return lower_function(l, node);
    case IR_SPREAD:
        return misplaced(l, node, "'...' can spread a list only into a table, or after '[] ='");
    case IR_DEFAULT:
        value = misplaced(l, node, "a field of a table cannot be set with '='");
        unit_hint(l->unit, "write 'key: value'; '=' in a table only gives a pattern a default");
        return value;
    case IR_RAW_LUA:
        return lower_raw_value(l, node);
    default:
        return misplaced(l, node, "expected a value here");
    }
}

static void lower_construct(Lowering *l, IrNode *node, Destination to)
{
    switch (node->kind) {
    case IR_PIPE:
        lower_long_pipe(l, node, to);
        break;
    case IR_COALESCE:
        lower_coalesce(l, node, to);
        break;
    case IR_CHAIN:
        lower_optional_chain(l, node, to);
        break;
    case IR_TABLE:
        lower_spread_table(l, node, to);
        break;
    case IR_COMPREHENSION:
        lower_comprehension(l, node, to);
        break;
    case IR_CLASS:
        lower_class(l, node, to);
        break;
    case IR_IF:
        lower_if(l, node, to);
        break;
    case IR_SWITCH:
        lower_switch(l, node, to);
        break;
    case IR_DO:
        lower_do(l, node, to);
        break;
    case IR_WITH:
        lower_with(l, node, to);
        break;
    case IR_TRY:
        lower_try(l, node, to);
        break;
    default:
        lower_loop(l, node, to, false);
    }
}

// Returns the offset to restore.
static uint32_t enter_node(Lowering *l, const IrNode *node)
{
    uint32_t outer = l->offset;
    unit_enter(l->unit, node->span);
    l->offset = offset_of(l, node);
    return outer;
}

static void leave_node(Lowering *l, uint32_t outer)
{
    l->offset = outer;
    unit_leave(l->unit);
}

static LuaNode *lower_through_temporary(Lowering *l, IrNode *node)
{
    Symbol *result = emit_temporary(l, hint_for_construct(node), NULL);
    name_after_construct(l, result, node);
    Cursor start = l->cursor;
    l->operand_depth++;
    lower_construct(l, node, to_variable(l, result, true));
    l->operand_depth--;
    confine_temporaries(l, start);
    return make_symbol(l, result);
}

// Wraps the construct in a function that is called at once. Only that can give a count of values that is not
// known yet. It also catches a `return`, which inside an operand gives the operand's value.
static OUT_OF_LINE LuaNode *lower_through_closure(Lowering *l, IrNode *node)
{
    Frame frame;
    LuaNode *arguments;
    begin_closure(l, &frame, NULL);
    frame.takes_return = true;
    lower_construct(l, node, to_return(&frame));
    LuaNode *closure = end_closure(l, &frame, &arguments);
    return finish_call(l, &frame, make_call(l, closure, arguments));
}

static OUT_OF_LINE LuaNode *lower_any_value(Lowering *l, IrNode *node, bool is_open_ended)
{
    uint32_t outer = enter_node(l, node);
    LuaNode *value;
    if (ir_is_atom(node) || !is_construct(l, node)) {
        value = lower_plain(l, node);
    } else if ((is_open_ended && !has_one_value(l->unit, node)) || has_own_return(l->unit, node)) {
        value = lower_through_closure(l, node);
    } else if (!l->target->traces_branches && is_simple_choice(node)) {
        l->operand_depth++;
        value = lower_simple_choice(l, node);
        l->operand_depth--;
    } else {
        value = lower_through_temporary(l, node);
    }
    leave_node(l, outer);
    return value;
}

// Nearly half of all operands are locals, which need none of the above.
static ALWAYS_INLINE LuaNode *lower_operand_value(Lowering *l, IrNode *node, bool is_open_ended)
{
    bool reads_variable = node->kind == IR_NAME && node->role == ROLE_READS && node->definition;
    Symbol *local = reads_variable ? l->symbols[node->definition->id] : NULL;
    return local && !local->is_packed ? read_local(l, local, node) : lower_any_value(l, node, is_open_ended);
}

LuaNode *lower_value(Lowering *l, IrNode *node)
{
    return lower_operand_value(l, node, false);
}

LuaNode *lower_open_value(Lowering *l, IrNode *node)
{
    return lower_operand_value(l, node, true);
}

// A late target is evaluated once the branch is chosen, but still before the statements of that branch's
// value.
static OUT_OF_LINE void lower_into_late_target(Lowering *l, IrNode *node, Destination to)
{
    Operands operands = begin_operands(l);
    to.targets = copy_list(l, to.targets);
    LUA_FOR_EACH (target, to.targets) {
        if (target->kind == EXPR_FIELD || target->kind == EXPR_INDEX) {
            hold_unless_read_late(l, target->left);
        }
        if (target->kind == EXPR_INDEX) {
            hold_unless_read_late(l, target->right);
        }
    }
    LuaNode *value = lower_operand(l, &operands, node, true);
    release_operands(l, operands);
    deliver(l, value, to);
}

void lower_into(Lowering *l, IrNode *node, Destination to)
{
    uint32_t outer = enter_node(l, node);
    if (is_construct(l, node)) {
        lower_construct(l, node, to);
    } else if (l->meanings->evaluates_target_last && to.kind == TO_TARGETS && nests_to_the_left(to.targets)) {
        lower_into_late_target(l, node, to);
    } else {
        deliver(l, lower_plain(l, node), to);
    }
    leave_node(l, outer);
}

void lower_values_into(Lowering *l, IrNode *nodes, Destination to)
{
    if (nodes->next) {
        deliver(l, lower_list(l, nodes), to);
    } else {
        lower_into(l, nodes, to);
    }
}
