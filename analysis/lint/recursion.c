// Reports a function that calls itself whatever its arguments are. Mostly it was meant to wrap another of the
// same name, as in `print = (...) -> print "log:", ...`, or lacks the case that ends it.
#include "analysis/lint/linter.h"

// What becomes of the paths through some code.
typedef enum Paths {
    PATHS_CALL, // each calls the function
    PATHS_PASS, // each calls it or reaches the end
    PATHS_STOP, // one may leave the function, or give its name another meaning
} Paths;

typedef struct CallSearch {
    Linter *linter;
    const IrNode *target; // the variable or field that holds the function; NULL for a method
    const IrNode *key;    // a method's name
    const IrNode *call;   // the first call of itself
    bool has_inner_call;  // one of its calls of itself is not the last thing that it does
    bool has_other_call;
    bool may_stop; // the answer of find_way_out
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
    search->has_other_call |= node->kind == IR_CALL || node->kind == IR_PIPE;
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

static bool has_way_out(CallSearch *search, IrNode *list)
{
    search->may_stop = false;
    ir_walk(search->linter->unit, list, find_way_out, search);
    return search->may_stop;
}

static bool is_own_call(const CallSearch *search, const IrNode *node)
{
    // These call a name that has no arguments after it, too.
    bool passes_value = node->kind == IR_PIPE || node->kind == IR_BACKCALL;
    const IrNode *callee = passes_value ? node->binary.right : node;
    if (!callee || (callee->kind == IR_CHAIN ? is_optional_chain(callee) : !passes_value)) {
        return false;
    }
    const IrNode *name = match_function(search, callee);
    return name && (name->next && callee->kind == IR_CHAIN ? name->next->kind == IR_CALL : passes_value);
}

// How many of the node's children are evaluated whenever it is.
static int count_certain_children(const IrNode *node)
{
    switch (node->kind) {
    case IR_CHAIN:
        return !is_optional_chain(node);
    case IR_BINARY:
    case IR_UPDATE: {
        bool may_skip = node->op == OP_AND || node->op == OP_OR || node->op == OP_COALESCE;
        return may_skip || (node->flags & IR_CHAINED) ? 1 : 2;
    }
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
    case IR_DECLARE:
    case IR_FOR_ITEMS:
    case IR_FOR_ITERATOR:
    case IR_FOR_RANGE:
    case IR_PAIR:
    case IR_PIPE:
        return 2;
    case IR_CALL:
    case IR_COALESCE:
    case IR_CONCAT:
    case IR_IN:
    case IR_INDEX:
    case IR_INTERPOLATION:
    case IR_PARENTHESES:
    case IR_RETURN:
    case IR_SPREAD:
    case IR_TABLE:
    case IR_UNARY:
    case IR_VALUES:
    case IR_WHILE:
        return 1;
    default:
        return 0;
    }
}

static bool has_own_paths(const IrNode *node)
{
    return node->kind == IR_IF || node->kind == IR_SWITCH || node->kind == IR_DO || node->kind == IR_WITH;
}

static Paths follow_construct(CallSearch *search, IrNode *node, bool is_last);

// Looks only at what is evaluated every time. With `is_last`, the function ends with the statement.
static bool always_calls(CallSearch *search, IrNode *statement, bool is_last)
{
    bool returns_one = statement->kind == IR_RETURN && statement->items && !statement->items->next;
    const IrNode *last = returns_one ? statement->items : is_last ? statement : NULL;
    bool calls = false;
    Buffer pending = buffer_new(&search->linter->unit->arena);
    BUFFER_PUSH(&pending, IrNode *) = statement;
    while (pending.length && !calls) {
        IrNode *node = BUFFER_POP(&pending, IrNode *);
        if (is_own_call(search, node)) {
            calls = true;
            search->call = search->call ? search->call : node;
            search->has_inner_call |= node != last;
        } else if (has_own_paths(node)) {
            calls = follow_construct(search, node, node == last) == PATHS_CALL;
        } else if ((node->kind == IR_LOOP || node->kind == IR_COMPREHENSION) && node->block.head) {
            BUFFER_PUSH(&pending, IrNode *) = node->block.head;
        }
        for (int i = 0, count = count_certain_children(node); i < count; i++) {
            IR_FOR_EACH (child, node->children[i]) {
                BUFFER_PUSH(&pending, IrNode *) = child;
            }
        }
    }
    buffer_free(&pending);
    return calls;
}

static Paths follow_block(CallSearch *search, IrNode *block, bool is_last)
{
    Paths paths = PATHS_PASS;
    for (IrNode *statement = block; statement && paths == PATHS_PASS; statement = statement->next) {
        bool ends_function = is_last && !statement->next;
        if (has_own_paths(statement)) {
            paths = follow_construct(search, statement, ends_function);
        } else if (always_calls(search, statement, ends_function)) {
            paths = PATHS_CALL;
        } else if (has_way_out(search, ir_copy(search->linter->unit, statement))) {
            paths = PATHS_STOP;
        }
    }
    return paths;
}

// For the clauses of an `if` or a `switch`.
static Paths follow_clauses(CallSearch *search, IrNode *clauses, bool are_cases, bool is_last)
{
    Paths paths = PATHS_CALL;
    IR_FOR_EACH (clause, clauses) {
        if (clause->kind != IR_CLAUSE) {
            return PATHS_STOP;
        }
        // Of a case's values, only some may be evaluated.
        IrNode *condition = clause->block.head;
        Paths test = !are_cases                       ? follow_block(search, condition, false)
                     : has_way_out(search, condition) ? PATHS_STOP
                                                      : PATHS_PASS;
        Paths taken = test == PATHS_PASS ? follow_block(search, clause->block.body, is_last) : test;
        paths = taken == PATHS_CALL ? paths : taken;
        if (paths == PATHS_STOP || test == PATHS_CALL || !condition) {
            return paths;
        }
    }
    return PATHS_PASS;
}

static Paths follow_construct(CallSearch *search, IrNode *node, bool is_last)
{
    assert(has_own_paths(node));
    if (node->kind == IR_IF) {
        return follow_clauses(search, node->items, false, is_last);
    }
    if (node->kind == IR_DO) {
        return follow_block(search, node->items, is_last);
    }
    Paths subject = follow_block(search, node->block.head, false);
    if (subject != PATHS_PASS) {
        return subject;
    }
    if (node->kind == IR_SWITCH) {
        return follow_clauses(search, node->block.body, true, is_last);
    }
    Paths body = follow_block(search, node->block.body, false);
    return body == PATHS_CALL && (node->flags & IR_IF_PRESENT) ? PATHS_PASS : body;
}

static void check_function(Linter *linter, const IrNode *function, const IrNode *target, const IrNode *key)
{
    if (!function || function->kind != IR_FUNCTION || (key && !(function->flags & IR_TAKES_SELF))) {
        return;
    }
    CallSearch search = {.linter = linter, .target = target, .key = key};
    if (follow_block(&search, function->function.body, true) != PATHS_CALL) {
        return;
    }
    // A last call takes no stack, so this is a way to write a loop that is meant to be endless.
    bool is_loop = search.has_other_call && !function->function.parameters && !search.has_inner_call;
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
