// Reports variables that nothing reads, and imports that are mixed up with assignments.
#include "analysis/lint/linter.h"

static LocalOrigin *origin_of(const Linter *linter, const IrNode *name)
{
    bool defines = name && name->kind == IR_NAME && name->role == ROLE_DEFINES && name->definition;
    return defines ? &linter->origins[name->definition->id] : NULL;
}

IrNode *lasting_value_of(const Linter *linter, const IrNode *name)
{
    const Definition *variable = name->definition;
    return variable && !variable->is_reassigned ? linter->origins[variable->id].value : NULL;
}

bool copies_standard_global(const Definition *variable)
{
    return variable->is_namesake_copy && find_standard_name("", variable->name->text, EVERY_TARGET);
}

static void excuse(Linter *linter, const IrNode *name)
{
    if (name && name->kind == IR_NAME) {
        mark_start(linter, name->span, AT_EXCUSED);
    }
}

static bool excuse_name(IrNode *node, void *linter)
{
    excuse(linter, node);
    return node->kind != IR_FUNCTION;
}

static bool mark_import(IrNode *node, void *linter)
{
    if (node->kind == IR_NAME) {
        mark_start(linter, node->span, AT_IMPORT);
    }
    return true;
}

static bool is_wanted(IrNode *target)
{
    target = without_default(pattern_slot(target));
    return target->kind != IR_NAME || !is_local(target->definition) || target->definition->is_read;
}

// To get at the second of two values, the first needs a name too.
static void mark_placeholders(Linter *linter, IrNode *targets)
{
    const IrNode *last_wanted = NULL;
    IR_FOR_EACH (target, targets) {
        last_wanted = target->kind != IR_PAIR && is_wanted(target) ? target : last_wanted;
    }
    for (const IrNode *target = targets; last_wanted && target != last_wanted; target = target->next) {
        if (target->kind == IR_NAME) {
            mark_start(linter, target->span, AT_PLACEHOLDER);
        }
    }
}

static bool survey_pattern_part(IrNode *node, void *linter)
{
    if (node->kind == IR_TABLE) {
        mark_start(linter, node->span, AT_PATTERN);
        mark_placeholders(linter, node->items);
    }
    return node->kind == IR_TABLE || node->kind == IR_PAIR || node->kind == IR_DEFAULT;
}

static bool gives_status_first(const IrNode *value)
{
    return value->op == TRY_STATUS || (value->kind == IR_CHAIN && (ir_is_name(value->items, "pcall") ||
                                                                   ir_is_name(value->items, "xpcall")));
}

// Tells whether the value is a member that has the variable's name.
static bool is_namesake_member(IrNode *value, const IrNode *name)
{
    return name->kind == IR_NAME && last_link_kind(value) == IR_FIELD &&
           ir_is_called(ir_last(value->items), name->name);
}

static void survey_values(Linter *linter, IrNode *assignment)
{
    IrNode *target = assignment->assignment.targets;
    for (IrNode *value = assignment->assignment.values; target && value;
         target = target->next, value = value->next) {
        LocalOrigin *origin = origin_of(linter, target);
        if (target->next && !value->next) {
            mark_placeholders(linter, target);
            if (target->kind == IR_NAME && gives_status_first(value)) {
                mark_start(linter, target->span, AT_PLACEHOLDER);
            }
        } else if (origin) {
            origin->value = value;
        } else if (is_namesake_member(value, target)) {
            mark_start(linter, target->span, AT_REPEATED_IMPORT);
        }
    }
}

static void mark_names(Linter *linter, IrNode *targets, PlaceMark mark)
{
    IR_FOR_EACH (target, targets) {
        if (target->kind == IR_NAME) {
            mark_start(linter, target->span, mark);
        }
    }
}

// A test may ask its helpers for a name only to have them set something up, such as an empty table in a
// database.
static bool is_fixture(const Linter *linter, const IrNode *source)
{
    const char *module = has_environment(linter, ENVIRONMENT_BUSTED) ? required_module(linter, source) : NULL;
    return module && strncmp(module, "spec.", strlen("spec.")) == 0;
}

// A function often imports what its file has already: from the same module, as the file's own class, as a
// module of its own, or as `floor = math.floor`.
static bool may_hold_same_value(const Linter *linter, const IrNode *name, const char *module)
{
    const LocalOrigin *origin = &linter->origins[name->definition->id];
    IrNode *value = origin->value;
    if (value) {
        return value->kind == IR_CLASS || required_module(linter, value) || is_namesake_member(value, name);
    }
    return module && origin->module && strcmp(origin->module, module) == 0;
}

static void survey_import(Linter *linter, IrNode *pattern, const IrNode *source)
{
    ir_walk(linter->unit, pattern, mark_import, linter);
    const char *module = source ? required_module(linter, source) : NULL;
    IR_FOR_EACH (item, source && pattern->kind == IR_TABLE ? pattern->items : NULL) {
        const IrNode *name = item->kind == IR_PAIR && item->pair.key ? item->pair.value : NULL;
        if (!name || name->kind != IR_NAME || !name->definition ||
            !ir_is_called(item->pair.key, name->name)) {
            continue;
        }
        if (is_fixture(linter, source) || may_hold_same_value(linter, name, module)) {
            mark_start(linter, name->span, AT_REPEATED_IMPORT);
        }
        linter->origins[name->definition->id].module = module;
    }
}

static void survey_assignment(Linter *linter, IrNode *assignment)
{
    IrNode *targets = assignment->assignment.targets;
    IrNode *value = assignment->assignment.values;
    survey_values(linter, assignment);
    if (value && targets && targets->kind == IR_TABLE && is_fixture(linter, value)) {
        ir_walk(linter->unit, targets, excuse_name, linter);
    }
    if (targets && (assignment->notation & IR_WRITTEN_AS_IMPORT)) {
        survey_import(linter, targets, value);
    } else if (!value) {
        mark_names(linter, targets, AT_NO_VALUE);
    } else if (assignment->kind == IR_ASSIGN &&
               (value->next || !(value->kind == IR_FUNCTION || needs_statements(value)))) {
        mark_names(linter, targets, AT_PLAIN_VALUE);
    }
}

// Notes what a fix would have to remove.
static void survey_statement(Linter *linter, IrNode *statement)
{
    IrNode *target =
        statement->kind == IR_ASSIGN || statement->kind == IR_DECLARE ? statement->assignment.targets : NULL;
    if (!target || target->next) {
        return;
    }
    if (origin_of(linter, target)) {
        origin_of(linter, target)->statement = statement;
    }
    IrNode *before = NULL;
    IR_FOR_EACH (item, target->kind == IR_TABLE && !has_spread(target) ? target->items : NULL) {
        LocalOrigin *origin = item->kind == IR_PAIR ? origin_of(linter, item->pair.value) : NULL;
        if (origin) {
            *origin = (LocalOrigin){.statement = statement, .item = item, .item_before = before};
        }
        before = item;
    }
}

// The patterns, or what may be patterns, that belong to a node.
static IrNode *targets_of(const IrNode *node)
{
    switch (node->kind) {
    case IR_FUNCTION:
        return node->function.parameters;
    case IR_CLAUSE:
        return node->flags & IR_MATCHES ? node->block.head : NULL;
    case IR_FOR_ITERATOR:
    case IR_FOR_ITEMS:
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
    case IR_DECLARE:
        return node->assignment.targets;
    default:
        return NULL;
    }
}

void survey_variables(Linter *linter, IrNode *node)
{
    IrNode *targets = targets_of(node);
    if (targets) {
        ir_walk(linter->unit, targets, survey_pattern_part, linter);
    }
    // The caller decides what the parameters are, the iterator what a loop gets, and the names of a `when`
    // pattern say what must be there.
    if (targets && (!ir_is_statement(node) || node->op == DECLARE_CLOSE)) {
        ir_walk(linter->unit, targets, excuse_name, linter);
    }
    IR_FOR_EACH (statement, block_of(node)) {
        survey_statement(linter, statement);
    }
    switch (node->kind) {
    case IR_CLASS: // at the end of a block it is a value too, and its parent may keep a register of it
        excuse(linter, !node->next || node->class.parent ? node->class.target : NULL);
        if (origin_of(linter, node->class.target)) {
            origin_of(linter, node->class.target)->value = node;
        }
        break;
    case IR_CALL:
    case IR_TABLE:
    case IR_RETURN:
    case IR_VALUES:
        IR_FOR_EACH (value, node->items) {
            excuse(linter, value->kind == IR_CLASS ? value->class.target : NULL);
        }
        break;
    case IR_EXPORT:
        if (node->operand && targets_of(node->operand)) {
            mark_names(linter, targets_of(node->operand), AT_EXCUSED);
        }
        break;
    case IR_ASSIGN:
    case IR_DECLARE:
        survey_assignment(linter, node);
        break;
    default:
        break;
    }
}

static void report_variable(Linter *linter, const Use *use, Rule rule, const char *message)
{
    unit_warn(linter->unit, rule, use->span, "%s '%s'", message, use->name->text);
    linter->unit->latest->variable = use->name->text;
}

// A parameter or a loop's variable gets its value without one.
static bool is_assignment(const Use *use)
{
    return is_local(use->definition) &&
           (use->role == ROLE_ASSIGNS ||
            (use->role == ROLE_DEFINES && use->definition->kind == DEFINED_VARIABLE));
}

static void report_unused(Linter *linter, const Use *use)
{
    const Definition *definition = use->definition;
    bool is_import = definition->is_imported || has_mark(linter, use->span, AT_IMPORT);
    if (linter->options.is_moonscript_check &&
        (is_import || !has_mark(linter, use->span, AT_PLAIN_VALUE) || use->role != ROLE_DEFINES ||
         definition->is_reassigned || definition->is_declared_ahead)) {
        return;
    }
    if (is_import) {
        report_variable(linter, use, RULE_UNUSED_IMPORT, "unused import");
    } else {
        report_variable(linter, use, RULE_UNUSED_VARIABLE, "unused variable");
    }
    if (definition->is_read) {
        unit_hint(linter->unit, "only the function itself calls it");
    }
    offer_removal(linter, definition, is_import);
}

static bool *new_flag_for_each_definition(const Linter *linter)
{
    return arena_allocate(&linter->unit->arena,
                          BUFFER_COUNT(&linter->bindings->definitions, Definition *) + 1);
}

// A function that is read only inside itself never runs.
static bool is_use_of_value(const Linter *linter, const Use *use)
{
    const IrNode *value = linter->origins[use->definition->id].value;
    if (!value || value->kind != IR_FUNCTION || linter->options.is_moonscript_check) {
        return use->definition->is_read;
    }
    return use->role == ROLE_READS &&
           (use->span.start < value->span.start || use->span.start >= value->span.end);
}

static bool is_excused(const Linter *linter, const Use *use)
{
    unsigned excuses = linter->options.is_moonscript_check ? AT_EXCUSED : AT_EXCUSED | AT_PLACEHOLDER;
    return has_mark(linter, use->span, excuses) || !lies_in_file(linter, use->span) ||
           use->name->text[0] == '_' || has_note(linter, use->name, MAYBE_USED) ||
           (linter->mentions_setfenv && copies_standard_global(use->definition));
}

// For MoonScript's check, reading a name uses each variable of that name in scope, even a hidden one.
static void settle_namesakes(const Use *uses, const Use *end, bool *is_settled)
{
    for (const Use *use = uses; use < end; use++) {
        for (const Definition *each = use->role == ROLE_READS ? use->innermost : NULL;
             each && !is_settled[each->id]; each = each->hidden) {
            is_settled[each->id] = true;
        }
    }
}

// A variable that nothing reads is reported once, at its first assignment.
static void report_unused_variables(Linter *linter, const Use *uses, const Use *end)
{
    bool *is_settled = new_flag_for_each_definition(linter);
    if (linter->options.is_moonscript_check) {
        settle_namesakes(uses, end, is_settled);
    }
    for (const Use *use = uses; use < end; use++) {
        if (is_local(use->definition)) {
            is_settled[use->definition->id] |=
                is_use_of_value(linter, use) || (is_assignment(use) && is_excused(linter, use));
        }
    }
    for (const Use *use = uses; use < end; use++) {
        if (is_assignment(use) && !is_settled[use->definition->id]) {
            is_settled[use->definition->id] = true;
            report_unused(linter, use);
        }
    }
}

// `local name` is how an import in an inner block is made to last.
static bool awaits_import(const Linter *linter, const Definition *variable)
{
    return variable->is_declared_ahead ||
           (has_mark(linter, variable->span, AT_NO_VALUE) && !linter->options.is_moonscript_check);
}

// Where an import is a plain assignment, nothing else stops the two from overwriting each other.
static void report_overwritten(Linter *linter, const Use *uses, const Use *end)
{
    bool *holds_import = new_flag_for_each_definition(linter);
    for (const Use *use = uses; use < end; use++) {
        bool is_harmless =
            has_mark(linter, use->span, AT_REPEATED_IMPORT) && !linter->options.is_moonscript_check;
        if (!is_assignment(use) || use->definition->is_const || is_harmless) {
            continue;
        }
        bool imports = has_mark(linter, use->span, AT_IMPORT);
        if (holds_import[use->definition->id]) {
            report_variable(linter, use, RULE_ASSIGNED_IMPORT, "this overwrites the import");
        } else if (imports && use->role == ROLE_ASSIGNS && !awaits_import(linter, use->definition)) {
            report_variable(linter, use, RULE_OVERWRITING_IMPORT, "this import overwrites the variable");
        }
        holds_import[use->definition->id] |= imports;
    }
}

void report_variables(Linter *linter)
{
    size_t count = BUFFER_COUNT(&linter->bindings->uses, Use);
    if (count) {
        const Use *uses = BUFFER_ITEMS(&linter->bindings->uses, Use);
        report_unused_variables(linter, uses, uses + count);
        if (linter->unit->meanings.import_assigns) {
            report_overwritten(linter, uses, uses + count);
        }
    }
}
