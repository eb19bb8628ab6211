// Reports a function that calls itself whatever its arguments are. Mostly it was meant to wrap another of the
// same name, as in `print = (...) -> print "log:", ...`, or lacks the case that ends it.
#include "analysis/lint/linter.h"

typedef struct CallSearch {
    Linter *linter;
    const IrNode *target; // the variable or field that holds the function; NULL for a method
    const IrNode *key;    // a method's name
    const IrNode *call;   // the chain that makes the first call of itself
    bool has_other_call;
    bool may_stop; // something may leave the function, or give its name another meaning
} CallSearch;

static bool is_same_variable(const IrNode *a, const IrNode *b)
{
    return a->kind == IR_NAME && b->kind == IR_NAME && a->name == b->name &&
           (a->definition == b->definition || (!is_local(a->definition) && !is_local(b->definition)));
}

// If the node starts by naming the function, this returns the last part of that name.
static const IrNode *match_function(const CallSearch *search, const IrNode *node)
{
    const IrNode *part = node->kind == IR_CHAIN ? node->items : node;
    if (!search->target) {
        const IrNode *field = ir_is_name(part, "self") && node->kind == IR_CHAIN ? part->next : NULL;
        return field && field->kind == IR_FIELD && ir_is_called(search->key, field->name) ? field : NULL;
    }
    bool is_field = search->target->kind == IR_CHAIN;
    const IrNode *wanted = is_field ? search->target->items : search->target;
    if (!is_same_variable(wanted, part) || (is_field && node->kind != IR_CHAIN)) {
        return NULL;
    }
    for (wanted = is_field ? wanted->next : NULL; wanted; wanted = wanted->next) {
        part = part->next;
        if (!part || part->kind != IR_FIELD || wanted->kind != IR_FIELD || part->name != wanted->name) {
            return NULL;
        }
    }
    return part;
}

// These calls may never return.
static bool may_not_return(const IrNode *link)
{
    static const char *const NAMES[] = {"assert", "error", "exit", "yield"};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        if ((link->kind == IR_NAME || link->kind == IR_FIELD) && name_is(link->name, NAMES[i])) {
            return true;
        }
    }
    return false;
}

static bool find_way_out(IrNode *node, void *context)
{
    CallSearch *search = context;
    search->has_other_call |= node->kind == IR_CALL;
    search->may_stop |= kind_is_jump(node->kind) || node->kind == IR_ERROR || may_not_return(node) ||
                        !source_in_file(&search->linter->unit->source, node->span);
    IR_FOR_EACH (target,
                 node->kind == IR_ASSIGN || node->kind == IR_UPDATE ? node->assignment.targets : NULL) {
        // Assigning to `t` also changes what `t.f` means.
        search->may_stop |= match_function(search, target) || ir_is_name(target, "self") ||
                            (search->target && search->target->kind == IR_CHAIN &&
                             is_same_variable(search->target->items, target));
    }
    return !search->may_stop && node->kind != IR_FUNCTION;
}

// Looks only at what is evaluated every time.
static void find_call(CallSearch *search, IrNode *node)
{
    Buffer pending = buffer_new(&search->linter->unit->arena);
    BUFFER_PUSH(&pending, IrNode *) = node;
    while (pending.length && !search->call) {
        node = BUFFER_POP(&pending, IrNode *);
        int count = 0; // of the children that are always evaluated
        switch (node->kind) {
        case IR_CHAIN: {
            const IrNode *name = match_function(search, node);
            count = !is_optional_chain(node);
            search->call = count && name && name->next && name->next->kind == IR_CALL ? node : NULL;
            break;
        }
        case IR_IF:
            if (node->items->kind == IR_CLAUSE && node->items->block.head) {
                BUFFER_PUSH(&pending, IrNode *) = node->items->block.head;
            }
            break;
        case IR_BINARY:
            count = node->op == OP_AND || node->op == OP_OR || (node->flags & IR_CHAINED) ? 1 : 2;
            break;
        case IR_ASSIGN:
        case IR_DECLARE:
        case IR_PAIR:
            count = 2;
            break;
        case IR_CALL:
        case IR_COALESCE:
        case IR_CONCAT:
        case IR_INDEX:
        case IR_INTERPOLATION:
        case IR_PARENTHESES:
        case IR_RETURN:
        case IR_SWITCH:
        case IR_TABLE:
        case IR_UNARY:
        case IR_VALUES:
            count = 1;
            break;
        default:
            break;
        }
        for (int i = 0; i < count; i++) {
            IR_FOR_EACH (child, node->children[i]) {
                BUFFER_PUSH(&pending, IrNode *) = child;
            }
        }
    }
    buffer_free(&pending);
}

static void check_function(Linter *linter, const IrNode *function, const IrNode *target, const IrNode *key)
{
    if (!function || function->kind != IR_FUNCTION || (key && !(function->flags & IR_TAKES_SELF))) {
        return;
    }
    CallSearch search = {.linter = linter, .target = target, .key = key};
    IrNode *statement = function->function.body;
    for (; statement && !search.may_stop; statement = statement->next) {
        find_call(&search, statement);
        if (search.call) {
            break;
        }
        ir_walk(linter->unit, ir_copy(linter->unit, statement), find_way_out, &search);
    }
    if (!statement || !search.call) {
        return;
    }
    // A last call takes no stack, so this is a way to write a loop that is meant to be endless.
    bool is_loop = search.has_other_call && !function->function.parameters && !statement->next &&
                   search.call == (statement->kind == IR_RETURN ? statement->items : statement);
    // As in a stub that calls what sets up the real function, and then tries again.
    bool may_be_replaced = search.has_other_call && target && target->kind == IR_NAME && target->definition &&
                           target->definition->is_assigned_by_closure;
    if (!is_loop && !may_be_replaced) {
        unit_warn(linter->unit, RULE_ENDLESS_RECURSION, search.call->span,
                  "this function always calls itself, so it never returns");
        unit_hint(linter->unit, key ? "add a case that ends it; to call the parent's method, use 'super'"
                                    : "add a case that ends it; to wrap another function of this name, "
                                      "keep that under a second name first");
    }
}

void check_recursion(Linter *linter, IrNode *node)
{
    // A function in a plain table may be given any object as its `self`.
    IR_FOR_EACH (member, node->kind == IR_CLASS ? node->class.body : NULL) {
        if (member->kind == IR_PAIR && member->pair.key && !(member->flags & IR_IN_METATABLE)) {
            check_function(linter, member->pair.value, NULL, member->pair.key);
        }
    }
    if ((node->kind == IR_ASSIGN || node->kind == IR_DECLARE) && node->assignment.targets) {
        check_function(linter, node->assignment.values, node->assignment.targets, NULL);
    }
}
