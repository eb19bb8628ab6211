// Warns of likely mistakes, and of code that YueScript 0.34 and the original Lattelua give another meaning.
#include "backend/lower/core/lowering.h"

static bool is_from_macro(const Lowering *l, const IrNode *node)
{
    return node->span.start > l->unit->source.file.length;
}

static bool may_give_several_values(Lowering *l, IrNode *value)
{
    return value->kind == IR_RAW_LUA || value->kind == IR_SPREAD || !has_one_value(l, value);
}

static const char *plural(int count)
{
    return count == 1 ? "" : "s";
}

void check_value_count(Lowering *l, IrNode *assignment)
{
    IrNode *values = assignment->assignment.values;
    int wanted = assignment->kind == IR_ASSIGN_EACH ? 1 : count_nodes(assignment->assignment.targets);
    int given = count_nodes(values);
    if (!values || given == wanted) {
        return;
    }
    IrNode *last = ir_last(values);
    if (given > wanted) {
        for (int i = 0; i < wanted; i++) {
            values = values->next;
        }
        unit_suspect(l->unit, span_join(values->span, last->span), "there are %d values for %d target%s",
                     given, wanted, plural(wanted));
        unit_hint(l->unit,
                  "drop what is not assigned; if the comma belongs to a call or a function around this, "
                  "put parentheses around the function");
    } else if (!may_give_several_values(l, last) && (values == last || last->kind != IR_IF) &&
               (last->kind != IR_NIL || l->meanings->refuses_likely_mistakes)) {
        unit_suspect(l->unit, last->span, "there %s %d value%s for %d targets", given == 1 ? "is" : "are",
                     given, plural(given), wanted);
        unit_hint(l->unit, "the other targets become nil; give each its value, even if that is 'nil'");
    }
}

void check_export(Lowering *l, const Name *name, Span span)
{
    while (BUFFER_COUNT(&l->exported, Span) <= name->id) {
        BUFFER_PUSH(&l->exported, Span) = (Span){0};
    }
    Span *first = &BUFFER_ITEMS(&l->exported, Span)[name->id];
    if (first->end) {
        unit_suspect(l->unit, span, "'%s' is exported twice, and only the last value counts", name->text);
        unit_hint(l->unit, "export it once, after its last change");
        unit_note(l->unit, *first, "it is first exported here");
    } else {
        *first = span;
    }
}

void check_statement(Lowering *l, IrNode *statement, Destination to)
{
    if (!l->meanings->refuses_likely_mistakes || is_from_macro(l, statement)) {
        return;
    }
    IrKind kind = statement->kind;
    if (kind == IR_RETURN && statement->next && !is_from_macro(l, statement->next)) {
        unit_error(l->unit, statement->next->span, "this can never run, because it follows a 'return'");
    } else if (!statement->next && to.kind == TO_TARGETS && to.keeps_old &&
               (kind == IR_ASSIGN || kind == IR_UPDATE || kind == IR_DECLARE)) {
        unit_error(l->unit, statement->span, "this block is assigned, but its last statement has no value");
        unit_hint(l->unit, "end the block with the value");
    }
}

void check_return_beside_exports(Lowering *l, const IrNode *statement, const Frame *function)
{
    if (l->meanings->refuses_likely_mistakes && l->exports && !function->outer) {
        unit_error(l->unit, statement->span, "a file that has exports cannot also 'return'");
    }
}

// What becomes of a value that turns out to be missing.
typedef enum Use {
    USE_ASSIGNED,
    USE_RETURNED
} Use;

static const IrNode *find_gap(Lowering *l, IrNode *value, Use use);

static const IrNode *find_gap_in_block(Lowering *l, const IrNode *owner, IrNode *block, Use use)
{
    IrNode *last = ir_last(block);
    if (!last) {
        return owner;
    }
    if (last->kind == IR_RETURN || last->kind == IR_BREAK || last->kind == IR_CONTINUE ||
        last->kind == IR_GOTO) {
        return NULL;
    }
    bool is_loop = last->kind == IR_LOOP || last->kind == IR_REPEAT;
    if (ir_is_statement(last) || (is_loop && use == USE_RETURNED)) {
        return last->kind == IR_RAW_LUA ? NULL : owner;
    }
    unit_enter(l->unit, last->span);
    const IrNode *gap = find_gap(l, last, use);
    unit_leave(l->unit);
    return gap;
}

// The part of a value that may give nothing at all, such as an `if` without `else`; or NULL.
static const IrNode *find_gap(Lowering *l, IrNode *value, Use use)
{
    while (value->kind == IR_COALESCE) {
        value = value->binary.right;
    }
    if (value->kind == IR_IF || value->kind == IR_SWITCH) {
        IR_FOR_EACH (clause, value->kind == IR_IF ? value->items : value->block.body) {
            const IrNode *gap = !clause->next && clause->block.head
                                    ? value
                                    : find_gap_in_block(l, value, clause->block.body, use);
            if (gap) {
                return gap;
            }
        }
        return NULL;
    }
    if (value->kind == IR_DO && !count_break_values(l, value->items)) {
        return find_gap_in_block(l, value, value->items, use);
    }
    bool may_search = value->kind == IR_DO || value->kind == IR_WITH || is_for_loop(value);
    bool may_stop =
        (value->kind == IR_CHAIN && is_optional_chain(value)) || value->op == TRY_OPTIONAL ||
        (may_search && count_break_values(l, value->kind == IR_DO ? value->items : value->block.body));
    return use == USE_ASSIGNED && may_stop ? value : NULL;
}

static bool is_branch(const IrNode *node)
{
    return node->kind == IR_IF || node->kind == IR_SWITCH;
}

void check_return(Lowering *l, IrNode *statement)
{
    if (l->meanings->return_may_fall_through || !l->has_code_after || statement->items->next ||
        !find_gap(l, statement->items, USE_RETURNED)) {
        return;
    }
    unit_warn(l->unit, statement->span,
              "this returns even if no branch gives a value; the original compiler then went on");
    unit_hint(l->unit, "to return always, give every branch a value and add 'else nil'; to go on, move the "
                       "'return' into the branches");
}

static void check_imported_name(Lowering *l, IrNode *name, void *context)
{
    (void)context;
    const Symbol *symbol = find_reserved(name) ? NULL : find_assignable(l, name->name);
    if (symbol && symbol->kind == SYMBOL_LOCAL && !symbol->is_const && !symbol->is_namesake_copy) {
        const char *text = name->name->text;
        unit_warn(l->unit, name->span,
                  "this import hides the variable '%s'; the original compiler assigned to it", text);
        unit_hint(l->unit, "to assign, write '%s = ...'; for a new variable, write 'local %s = ...'", text,
                  text);
    }
}

void check_import(Lowering *l, IrNode *declaration)
{
    if (!l->meanings->import_assigns &&
        (declaration->op == DECLARE_IMPORT || (declaration->notation & IR_WRITTEN_AS_IMPORT))) {
        IR_FOR_EACH (target, declaration->assignment.targets) {
            visit_target_names(l, target, check_imported_name, NULL);
        }
    }
}

static void note_old_value(Lowering *l, IrNode *name, void *found)
{
    const Symbol *symbol = find_reserved(name) ? NULL : find_assignable(l, name->name);
    if (symbol && !(symbol->is_still_nil && symbol->repeat_depth == l->repeat_depth)) {
        *(const IrNode **)found = name;
    }
}

static bool is_same_text(const Lowering *l, Span a, Span b)
{
    const SourceText *file = &l->unit->source.file;
    return a.end <= file->length && b.end <= file->length && a.start <= a.end &&
           a.end - a.start == b.end - b.start &&
           memcmp(file->text + a.start, file->text + b.start, a.end - a.start) == 0;
}

// In `node = node?.next` and `x = x ?? a?.b`, nothing is assigned only if the target is nil already.
static bool is_gap_only_if_nil(const Lowering *l, const IrNode *target, const IrNode *value)
{
    if (value->kind == IR_COALESCE) {
        return is_same_text(l, target->span, value->binary.left->span);
    }
    const IrNode *last_tested = NULL;
    IR_FOR_EACH (item, value->kind == IR_CHAIN ? value->items : NULL) {
        last_tested = item->next && item->next->kind == IR_OPTIONAL ? item : last_tested;
    }
    return last_tested && is_same_text(l, target->span, (Span){value->span.start, last_tested->span.end});
}

void check_old_value(Lowering *l, IrNode *targets, IrNode *values)
{
    const IrNode *gap =
        l->meanings->keeps_old_value || values->next ? NULL : find_gap(l, values, USE_ASSIGNED);
    if (!gap || is_gap_only_if_nil(l, targets, values)) {
        return;
    }
    const IrNode *existing = NULL;
    IR_FOR_EACH (target, targets) {
        IrKind last_link = target->kind == IR_CHAIN ? ir_last(target->items)->kind : target->kind;
        existing = last_link == IR_FIELD || last_link == IR_INDEX ? target : existing;
        visit_target_names(l, target, note_old_value, (void *)&existing);
    }
    if (!existing) {
        return;
    }
    unit_warn(l->unit, existing->span, "this becomes nil if %s; the original compiler kept its old value",
              is_branch(gap)          ? "no branch gives a value"
              : gap->kind == IR_CHAIN ? "the '?' finds nil"
              : gap->kind == IR_TRY   ? "the 'try?' fails"
                                      : "the block gives no value");
    unit_hint(l->unit, is_branch(gap) ? "add an 'else' that gives nil, or one that gives the old value"
                                      : "to store nil, put the value in parentheses; to keep the old value, "
                                        "add '?\?' and the target after them");
}

static void doubt_if_new(Lowering *l, IrNode *name, void *how)
{
    bool is_new = *(IrOperator *)how != OP_NONE || !find_assignable(l, name->name);
    if (is_new && !(name->name->marks & NAME_SECRET) && name->name != l->environment &&
        !name_is(name->name, "_") && !find_reserved(name) &&
        !becomes_global(l, name->name, *(IrOperator *)how != OP_NONE)) {
        Symbol *stand_in = declare(l, name->name, SYMBOL_TEMPORARY);
        stand_in->visibility = INVISIBLE;
        stand_in->is_doubtful = true;
        stand_in->declared_at = name->span.start;
    }
}

const Symbol *begin_doubt(Lowering *l, IrNode *targets, IrOperator how)
{
    const Symbol *older = l->scope->symbols;
    IR_FOR_EACH (target, targets) {
        visit_target_names(l, target, doubt_if_new, &how);
    }
    return older;
}

void end_doubt(Lowering *l, const Symbol *older)
{
    for (Symbol *symbol = l->scope->symbols; symbol != older; symbol = symbol->next) {
        symbol->is_doubtful = false;
    }
}

void check_early_mention(Lowering *l, const IrNode *name, const Symbol *found, bool is_assigned)
{
    Symbol *symbol = name->name->binding;
    while (symbol && symbol != found && !symbol->is_doubtful) {
        symbol = symbol->shadowed;
    }
    if (!symbol || symbol == found || (is_assigned && symbol->declared_at == name->span.start)) {
        return;
    }
    const char *text = name->name->text;
    symbol->is_doubtful = false;
    unit_warn(l->unit, name->span,
              "this %s %s '%s'; in the original compiler it was the variable that is being made",
              is_assigned ? "assigns" : "reads",
              found         ? "an earlier"
              : is_assigned ? "another"
                            : "the global",
              text);
    if (found || is_assigned) {
        unit_hint(l->unit,
                  "to mean the new variable, write 'local %s' on a line before; else rename one of the two",
                  text);
    } else {
        unit_hint(
            l->unit,
            "to mean the global, write '_G.%s'; for the new variable, write 'local %s' on a line before",
            text, text);
    }
}
