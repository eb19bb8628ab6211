// Takes tables apart, and assigns their parts.
#include "backend/lower/statements/pattern.h"
#include "backend/lower/expressions/expressions.h"

typedef struct NameList {
    Unit *unit;
    IrList names;
} NameList;

static void add_name(IrNode *name, void *context)
{
    NameList *list = context;
    list->names = ir_append(list->names, ir_copy(list->unit, name));
}

IrNode *list_target_names(Lowering *l, IrNode *targets)
{
    NameList list = {.unit = l->unit};
    IR_FOR_EACH (target, targets) {
        visit_target_names(l->unit, target, add_name, &list);
    }
    return list.names.first;
}

LuaNode *make_indexable_test(Lowering *l, Symbol *type, bool is_wanted)
{
    IrOperator op = is_wanted ? OP_EQUAL : OP_NOT_EQUAL;
    return make_binary(l, make_binary(l, make_symbol(l, type), op, make_string(l, "table")),
                       is_wanted ? OP_OR : OP_AND,
                       make_binary(l, make_symbol(l, type), op, make_string(l, "userdata")));
}

static LuaNode *table_of(Lowering *l, Part part)
{
    return part.is_shared ? copy_node(l, part.table) : part.table;
}

static LuaNode *if_present(Lowering *l, Part part, LuaNode *read)
{
    return part.may_be_absent ? make_binary(l, table_of(l, part), OP_AND, read) : read;
}

static bool is_read_once(const IrNode *pattern)
{
    const IrNode *item = pattern->items;
    return item && !item->next && item->kind != IR_SPREAD && !(item->flags & IR_METHOD);
}

static LuaNode *test_part_type(Lowering *l, Flattening *flattening, const LuaNode *part, bool is_wanted)
{
    LuaNode *type = call_library(l, GLOBAL_TYPE, copy_node(l, part));
    if (flattening->part_type) {
        emit_set(l, flattening->part_type, type);
    } else {
        flattening->part_type = emit_temporary(l, "_part_type", type);
    }
    return make_indexable_test(l, flattening->part_type, is_wanted);
}

static Part enter_part(Lowering *l, Flattening *flattening, LuaNode *value, bool is_single_read)
{
    if (!flattening->is_match) {
        bool is_shared = !is_single_read || flattening->may_be_absent;
        return (Part){is_shared ? stabilize(l, value, "_destructured") : value, flattening->may_be_absent,
                      is_shared, NULL};
    }
    LuaNode *part = make_symbol(l, emit_stand_in(l, "_part", value));
    Symbol *as_found =
        l->meanings->compares_in_any_part ? emit_temporary(l, "_found", copy_node(l, part)) : NULL;
    Cursor outside = begin_check(l, test_part_type(l, flattening, part, false));
    emit_set(l, part->symbol, make(l, EXPR_NIL));
    l->cursor = outside;
    return (Part){part, true, true, as_found};
}

// Tells whether a `when` pattern surely fails on a value that is no table, all of whose fields count as nil.
static bool needs_table(IrNode *pattern)
{
    IR_FOR_EACH (item, pattern->items) {
        IrNode *slot = item->kind == IR_PAIR ? item->pair.value : item;
        bool needs_value = slot->kind == IR_NAME || (ir_is_constant(slot) && slot->kind != IR_NIL);
        if (!(slot->flags & IR_PLACEHOLDER) && (slot->kind == IR_TABLE ? needs_table(slot) : needs_value)) {
            return true;
        }
    }
    return false;
}

// If the part is all that is left to read and the match cannot do without it, the rest goes under a test of
// its type. Reads of the tables around it are never skipped, since their __index could tell.
static Part enter_nested_pattern(Lowering *l, Flattening *flattening, IrNode *pattern, LuaNode *value,
                                 bool is_last)
{
    if (!flattening->early_failures || !is_last || flattening->first || !needs_table(pattern)) {
        flattening->early_failures = 0;
        return enter_part(l, flattening, value, is_read_once(pattern));
    }
    flattening->early_failures--;
    LuaNode *part = make_symbol(l, emit_stand_in(l, "_part", value));
    begin_if(l, test_part_type(l, flattening, part, true));
    return (Part){part, false, true, NULL};
}

static Capture *capture(Lowering *l, Flattening *flattening, IrNode *item, LuaNode *read, bool is_last)
{
    IrNode *target = without_default(item);
    IrNode *fallback = item->kind == IR_DEFAULT ? item->assignment.values : NULL;
    if (target->kind == IR_TABLE && !fallback) {
        flatten_pattern(l, flattening, target, enter_nested_pattern(l, flattening, target, read, is_last),
                        ALL_ITEMS);
        return NULL;
    }
    Capture *added = ARENA_NEW(&l->unit->arena, Capture);
    *added = (Capture){.target = target, .fallback = fallback, .read = read};
    added->is_comparison = flattening->is_match && !fallback && !is_assignable(target);
    *flattening->tail = added;
    flattening->tail = &added->next;
    return added;
}

static LuaNode *read_if(Lowering *l, LuaNode *test, LuaNode *read, LuaNode *otherwise)
{
    Symbol *value = emit_temporary(l, "_item", otherwise);
    Cursor outside = begin_check(l, test);
    emit_set(l, value, read);
    l->cursor = outside;
    return make_symbol(l, value);
}

static LuaNode *read_item(Lowering *l, const Flattening *flattening, Part part, LuaNode *key, IrNode *item)
{
    if (part.as_found && item->kind != IR_DEFAULT && !is_assignable(item)) {
        LuaNode *is_there = make_nil_test(l, make_symbol(l, part.as_found), OP_NOT_EQUAL);
        return read_if(l, is_there, make_index(l, make_symbol(l, part.as_found), key), NULL);
    }
    IrNode *target = without_default(item);
    LuaNode *read = make_index(l, table_of(l, part), key);
    if (flattening->is_match && part.may_be_absent && l->meanings->keeps_old_value &&
        target->kind == IR_NAME && target->role == ROLE_ASSIGNS) {
        return read_if(l, table_of(l, part), read, lower_name(l, target));
    }
    return if_present(l, part, read);
}

static LuaNode *read_pair(Lowering *l, Flattening *flattening, IrNode *pair, Part part)
{
    if (pair->flags & IR_IN_METATABLE) {
        LuaNode *metatable =
            if_present(l, part, call_library(l, GLOBAL_GETMETATABLE, make_one(l, table_of(l, part))));
        if (!pair->pair.key) {
            return metatable;
        }
        part = enter_part(l, flattening, metatable, true);
    }
    if (!ir_is_atom(pair->pair.key) && !part.is_shared) {
        part = (Part){stabilize(l, part.table, "_destructured"), false, true, NULL};
    }
    LuaNode *key = lower_value(l, pair->pair.key);
    key = !ir_is_atom(pair->pair.key) ? stabilize(l, key, "_key") : key;
    if (pair->flags & IR_METHOD) {
        LuaNode *method = make_index(l, table_of(l, part), key);
        return make_bound_method(l, method, stabilize(l, table_of(l, part), "_object"));
    }
    return read_item(l, flattening, part, key, pair->pair.value);
}

static LuaNode *index_from_end(Lowering *l, Part part, int items_after)
{
    return make_sum(l, make_unary(l, OP_LENGTH, table_of(l, part)), -items_after);
}

static void capture_range(Lowering *l, Flattening *flattening, IrNode *spread, Part part, int first,
                          int items_after)
{
    // The range is copied by a loop, here and now, so the reads to its left cannot wait for the assignment.
    for (Capture *earlier = flattening->first; earlier; earlier = earlier->next) {
        earlier->read = earlier->is_comparison ? earlier->read : stabilize(l, earlier->read, "_item");
    }
    LuaNode *last = index_from_end(l, part, items_after);
    last = part.may_be_absent ? make_binary(l, if_present(l, part, last), OP_OR, make_integer(l, 0)) : last;
    LuaNode *range = copy_range(l, part.table, list_of(make_integer(l, (uint64_t)first), last));
    Capture *added = capture(l, flattening, spread->operand, range, false);
    if (added) {
        added->is_range = true;
    }
}

static bool is_selected(IrNode *item, Selection selection)
{
    bool has_plain_key =
        item->kind != IR_PAIR || (!(item->flags & IR_IN_METATABLE) && ir_is_constant(item->pair.key));
    bool is_constant_item = has_plain_key && ir_is_constant(item->kind == IR_PAIR ? item->pair.value : item);
    return !(without_default(pattern_slot(item))->flags & IR_PLACEHOLDER) &&
           (selection == ALL_ITEMS || is_constant_item == (selection == CONSTANT_ITEMS));
}

void flatten_pattern(Lowering *l, Flattening *flattening, IrNode *pattern, Part part, Selection selection)
{
    unit_enter(l->unit, pattern->span);
    int position = 0;
    int items_after = 0;
    const IrNode *last = NULL;
    IR_FOR_EACH (item, pattern->items) {
        items_after += item->kind != IR_PAIR;
        last = flattening->early_failures && is_selected(item, selection) ? item : last;
    }
    bool is_after_range = false;
    IR_FOR_EACH (item, pattern->items) {
        position += item->kind != IR_PAIR;
        items_after -= item->kind != IR_PAIR;
        if (item->kind == IR_SPREAD && is_after_range) {
            unit_fail(l->unit, item->span, "a pattern can have only one '...'");
        }
        is_after_range |= item->kind == IR_SPREAD;
        if (!is_selected(item, selection)) {
            continue;
        }
        if (item->kind == IR_PAIR) {
            capture(l, flattening, item->pair.value, read_pair(l, flattening, item, part), item == last);
        } else if (item->kind == IR_SPREAD) {
            capture_range(l, flattening, item, part, position, items_after);
        } else {
            LuaNode *key =
                is_after_range ? index_from_end(l, part, items_after) : make_integer(l, (uint64_t)position);
            capture(l, flattening, item, read_item(l, flattening, part, key, item), item == last);
        }
    }
    unit_leave(l->unit);
}

// Tells whether a capture's value must wait in a temporary. A name can take its value at once, and be tested
// or given its default afterwards; a field or a nested pattern cannot.
static bool needs_staging(const Flattening *flattening, const Capture *capture)
{
    IrNode *target = capture->target;
    bool is_tested = flattening->is_match || capture->fallback;
    return target->kind != IR_NAME && (is_tested || !is_assignable(target) || !is_simple_target(target));
}

void assign_captures(Lowering *l, const Flattening *flattening, IrOperator how)
{
    IrList targets = {0};
    LuaList reads = {0};
    for (Capture *capture = flattening->first; capture; capture = capture->next) {
        if (!capture->is_comparison) {
            capture->is_staged = needs_staging(flattening, capture);
            targets =
                ir_append(targets, capture->is_staged ? temporary_name(l, "_item", capture->target->span)
                                                      : ir_copy(l->unit, capture->target));
            list_add(&reads, capture->read);
        }
    }
    LuaNode *variable = targets.first ? assign_simple_targets(l, targets.first, reads.first, how) : NULL;
    for (Capture *capture = flattening->first; capture && variable; capture = capture->next) {
        if (!capture->is_comparison) {
            capture->variable = variable;
            variable = variable->next;
        }
        if (capture->fallback) {
            assign_if_nil(l, capture->variable, capture->fallback);
        }
    }
    for (Capture *capture = flattening->first; capture; capture = capture->next) {
        if (capture->is_staged) {
            assign_value(l, capture->target, copy_node(l, capture->variable), how);
        }
    }
}

void destructure(Lowering *l, IrNode *pattern, LuaNode *source, IrOperator how)
{
    assert(pattern->kind == IR_TABLE);
    Flattening flattening = {.tail = &flattening.first, .may_be_absent = pattern->flags & IR_IF_PRESENT};
    // Every read comes before every store, so a local needs no copy.
    Part part = source->kind == EXPR_SYMBOL ? (Part){source, flattening.may_be_absent, true, NULL}
                                            : enter_part(l, &flattening, source, is_read_once(pattern));
    flatten_pattern(l, &flattening, pattern, part, ALL_ITEMS);
    if (!flattening.first) {
        unit_error(l->unit, pattern->span, "this pattern has nothing to assign");
    }
    assign_captures(l, &flattening, how);
}
