// Finds the assignments and imports that YueScript 0.34 and the original Lattelua give another meaning.
#include "analysis/bind/binder.h"
#include "analysis/warnings/warnings.h"

// A new variable whose value is being bound. Those compilers declare it first, so the value would see it.
typedef struct Doubt {
    const IrNode *target;
    uint32_t first_id; // a definition from here on is the value's own, and hides the variable either way
    int least_depth;   // in functions, of a mention that counts
    bool is_reported;
    bool was_doubted; // its name was, by an assignment around this one
} Doubt;

typedef struct Inquiry {
    Binder *binder;
    IrOperator how;
    const IrNode *found;
    int least_depth;
} Inquiry;

static void doubt_if_new(IrNode *target, void *context)
{
    const Inquiry *inquiry = context;
    Binder *b = inquiry->binder;
    Name *name = target->name;
    bool is_declared = inquiry->how != OP_NONE;
    if ((is_declared || !find_assignable(b, name)) && name != b->environment && !name_is(name, "_") &&
        !find_reserved(target) && !becomes_global(b, name, is_declared)) {
        BUFFER_PUSH(&b->doubts, Doubt) =
            (Doubt){target, next_definition_id(b), inquiry->least_depth, false, name->is_doubted};
        name->is_doubted = true;
    }
}

size_t begin_doubts(Binder *b, Nodes targets, IrOperator how, bool only_in_functions)
{
    size_t base = b->doubts.length;
    Inquiry inquiry = {b, how, NULL, b->function_depth + only_in_functions};
    FOR_EACH_IN (target, targets) {
        visit_target_names(b->unit, target, doubt_if_new, &inquiry);
    }
    return base;
}

void end_doubts(Binder *b, size_t base)
{
    while (b->doubts.length > base) {
        Doubt doubt = BUFFER_POP(&b->doubts, Doubt);
        doubt.target->name->is_doubted = doubt.was_doubted;
    }
}

void check_doubt(Binder *b, const Name *name, Span span, const Definition *found, NameRole role)
{
    enum {
        MAX_DOUBTS_TO_SEARCH = 256 // more new variables than Lua allows at a time
    };
    size_t count = BUFFER_COUNT(&b->doubts, Doubt);
    for (size_t i = count; i-- > 0 && count - i <= MAX_DOUBTS_TO_SEARCH;) {
        Doubt *doubt = &BUFFER_ITEMS(&b->doubts, Doubt)[i];
        bool is_target_itself = role == ROLE_ASSIGNS && doubt->target->span.start == span.start;
        if (doubt->target->name != name || is_target_itself || b->function_depth < doubt->least_depth) {
            continue;
        }
        if (!doubt->is_reported && (!found || found->id < doubt->first_id)) {
            doubt->is_reported = true;
            warn_of_own_variable(b->unit, name, span, role == ROLE_ASSIGNS, found != NULL);
        }
        return;
    }
}

static const Definition *find_old_variable(const Binder *b, const IrNode *target)
{
    return find_reserved(target) ? NULL : find_assignable(b, target->name);
}

static void note_old_value(IrNode *target, void *context)
{
    Inquiry *inquiry = context;
    const Definition *variable = find_old_variable(inquiry->binder, target);
    if (variable && !(variable->is_still_nil && variable->repeat_depth == inquiry->binder->repeat_depth)) {
        inquiry->found = target;
    }
}

void check_old_value(Binder *b, Nodes targets, IrNode *value)
{
    const IrNode *gap =
        b->meanings->keeps_old_value ? NULL : find_assigned_gap(b->unit, targets.first, value);
    if (!gap) {
        return;
    }
    Inquiry inquiry = {b, OP_NONE, NULL, 0};
    FOR_EACH_IN (target, targets) {
        inquiry.found = target->kind == IR_CHAIN && is_simple_target(target) ? target : inquiry.found;
        visit_target_names(b->unit, target, note_old_value, &inquiry);
    }
    if (inquiry.found) {
        warn_of_old_value(b->unit, inquiry.found, gap);
    }
}

// Importing the same thing again is harmless under either meaning.
static void check_imported_name(IrNode *target, void *binder)
{
    const Binder *b = binder;
    const Definition *variable = find_old_variable(b, target);
    if (is_local(variable) && !variable->is_const && !variable->is_namesake_copy) {
        warn_of_hiding_import(b->unit, target);
    }
}

void check_import(Binder *b, IrNode *declaration)
{
    if (!b->meanings->import_assigns &&
        (declaration->op == DECLARE_IMPORT || (declaration->notation & IR_WRITTEN_AS_IMPORT))) {
        IR_FOR_EACH (target, declaration->assignment.targets) {
            visit_target_names(b->unit, target, check_imported_name, b);
        }
    }
}
