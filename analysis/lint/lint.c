// Warns of unknown globals, unused variables, imports that are mixed up with assignments, and unreachable
// code.
#include "analysis/lint/lint.h"

#include "analysis/flow/flow.h"
#include "ir/support/text.h"
#include "ir/walk.h"

enum {
    // Each guess looks at every name in reach. A file with more unknown globals needs them allowed.
    MAX_GUESSES = 500
};

// Bits that the check notes for a name.
typedef enum NameNote {
    KNOWN_GLOBAL = 1 << 0, // standard, allowed, or made by the file
    MAYBE_USED = 1 << 1,   // a word of some text that is not bound, such as a macro's call
} NameNote;

// What the tree tells of the variable that a name makes.
typedef enum Origin {
    ORIGIN_PLAIN,
    ORIGIN_GIVEN_VALUE, // by `=`, with a value that is neither a function nor a construct
    ORIGIN_IMPORTED,
    ORIGIN_EXCUSED, // it need not be used
} Origin;

typedef struct Linter {
    Unit *unit;
    const Bindings *bindings;
    LintOptions options;
    uint8_t *origins;     // an Origin for each offset in the file
    Buffer notes;         // a byte of NameNote for each name, by its id
    Buffer known_globals; // of Name *
} Linter;

static uint8_t *notes_of(Linter *linter, const Name *name)
{
    while (linter->notes.length <= name->id) {
        buffer_add_byte(&linter->notes, 0);
    }
    return BUFFER_ITEMS(&linter->notes, uint8_t) + name->id;
}

static void add_known_global(Linter *linter, Name *name)
{
    if (!(*notes_of(linter, name) & KNOWN_GLOBAL)) {
        *notes_of(linter, name) |= KNOWN_GLOBAL;
        BUFFER_PUSH(&linter->known_globals, Name *) = name;
    }
}

static void add_known_globals(Linter *linter, const char *list)
{
    for (size_t length = 0; (length = next_listed_name(&list, length)) != 0;) {
        add_known_global(linter, names_intern(&linter->unit->names, list, length));
    }
}

static void mark_words(Linter *linter, const char *at, const char *end, NameNote note)
{
    for (const char *start = at; at <= end; at++) {
        if (at == end || !(is_ascii_name_byte(*at) || (uint8_t)*at >= 0x80)) {
            Name *name = at > start ? names_find(&linter->unit->names, start, (size_t)(at - start)) : NULL;
            if (name) {
                *notes_of(linter, name) |= (uint8_t)note;
            }
            start = at + 1;
        }
    }
}

// A macro may drop an argument, or give Lua that we do not resolve. So any word in its call or its
// expansion counts as a use.
static void mark_macros(Linter *linter)
{
    const Unit *unit = linter->unit;
    const SourceText *expansion = BUFFER_ITEMS(&unit->source.expansions, SourceText);
    for (size_t i = BUFFER_COUNT(&unit->source.expansions, SourceText); i > 0; i--, expansion++) {
        const char *file = unit->source.file.text;
        mark_words(linter, expansion->text, expansion->text + expansion->length, MAYBE_USED);
        if (expansion->origin.end <= unit->source.file.length) {
            mark_words(linter, file + expansion->origin.start, file + expansion->origin.end, MAYBE_USED);
        }
    }
}

static void set_origin(Linter *linter, const IrNode *name, Origin origin)
{
    if (name && name->kind == IR_NAME && name->span.start < linter->unit->source.file.length) {
        linter->origins[name->span.start] = (uint8_t)origin;
    }
}

static Origin origin_at(const Linter *linter, Span name)
{
    return name.start < linter->unit->source.file.length ? linter->origins[name.start] : ORIGIN_EXCUSED;
}

static void excuse(Linter *linter, const IrNode *name)
{
    set_origin(linter, name, ORIGIN_EXCUSED);
}

static bool mark_import(IrNode *node, void *context)
{
    set_origin(context, node, ORIGIN_IMPORTED);
    return true;
}

static bool excuse_name(IrNode *node, void *context)
{
    excuse(context, node);
    return node->kind != IR_FUNCTION;
}

static bool declare_name(IrNode *node, void *context)
{
    if (node->kind == IR_NAME) {
        add_known_global(context, node->name);
    }
    return node->kind == IR_TABLE || node->kind == IR_PAIR;
}

// `_G.name = value` makes a global too.
static void note_field_of_globals(Linter *linter, const IrNode *target)
{
    if (target->kind == IR_CHAIN && ir_is_name(target->items, "_G")) {
        const IrNode *link = target->items->next;
        if (link && link->kind == IR_FIELD && !link->next) {
            add_known_global(linter, link->name);
        }
    }
}

static void survey_assignment(Linter *linter, IrNode *assignment)
{
    if (assignment->notation & IR_WRITTEN_AS_IMPORT) {
        ir_walk(linter->unit, assignment->assignment.targets, mark_import, linter);
        return;
    }
    IrNode *value = assignment->assignment.values;
    bool is_plain = value && (value->next || !(value->kind == IR_FUNCTION || needs_statements(value)));
    IR_FOR_EACH (target, assignment->assignment.targets) {
        note_field_of_globals(linter, target);
        if (is_plain && origin_at(linter, target->span) == ORIGIN_PLAIN) {
            set_origin(linter, target, ORIGIN_GIVEN_VALUE);
        }
    }
}

// Broken code, and a macro that has not run because of it, may use or define any name in their text.
static void mark_unread_text(Linter *linter, Span span)
{
    const SourceText *file = &linter->unit->source.file;
    if (span.end <= file->length) {
        mark_words(linter, file->text + span.start, file->text + span.end, KNOWN_GLOBAL | MAYBE_USED);
    }
}

// Finds the variables that do their job unread, and the globals that the file declares.
static bool survey(IrNode *node, void *context)
{
    Linter *linter = context;
    IrNode *excused = NULL;
    switch (node->kind) {
    case IR_FUNCTION: // the caller decides what the parameters are
        excused = node->function.parameters;
        break;
    case IR_FOR_ITERATOR:
    case IR_FOR_ITEMS:
        excused = node->assignment.targets;
        break;
    case IR_CLAUSE: // the names of a pattern say what must be there
        excused = node->flags & IR_MATCHES ? node->block.head : NULL;
        break;
    case IR_CLASS: // at the end of a block it is a value too, and its parent may keep a register of it
        excuse(linter, !node->next || node->class.parent ? node->class.target : NULL);
        break;
    case IR_CALL:
    case IR_TABLE:
    case IR_RETURN:
    case IR_VALUES:
        IR_FOR_EACH (value, node->items) {
            excuse(linter, value->kind == IR_CLASS ? value->class.target : NULL);
        }
        break;
    case IR_DECLARE:
        excused = node->op == DECLARE_CLOSE ? node->assignment.targets : NULL;
        ir_walk(linter->unit, node->notation & IR_WRITTEN_AS_IMPORT ? node->assignment.targets : NULL,
                mark_import, linter);
        ir_walk(linter->unit, ir_declares_global(node->op) ? node->assignment.targets : NULL, declare_name,
                linter);
        break;
    case IR_RAW_LUA: { // it may make any global that it names
        const char *lua = node->raw.code->text.bytes;
        mark_words(linter, lua, lua + node->raw.code->text.length, KNOWN_GLOBAL);
        break;
    }
    case IR_ERROR:
    case IR_CHAIN:
        if (node->kind == IR_ERROR || node->items->kind == IR_MACRO_NAME) {
            mark_unread_text(linter, node->span);
        }
        break;
    case IR_ASSIGN:
        survey_assignment(linter, node);
        break;
    default:
        break;
    }
    if (excused) {
        ir_walk(linter->unit, excused, excuse_name, linter);
    }
    return true;
}

static const Name *guess_meant_name(const Linter *linter, const Use *use)
{
    NearName near = {0};
    for (const Scope *scope = use->scope; scope; scope = scope->outer) {
        for (const Definition *definition = scope->definitions; definition; definition = definition->next) {
            if (definition->kind != DEFINED_LABEL) {
                offer_near_name(&near, use->name, definition->name);
            }
        }
    }
    for (size_t i = 0; i < BUFFER_COUNT(&linter->known_globals, Name *); i++) {
        offer_near_name(&near, use->name, BUFFER_ITEMS(&linter->known_globals, Name *)[i]);
    }
    return near.name;
}

static void report(Linter *linter, const Use *use, Rule rule, const char *message)
{
    unit_warn(linter->unit, rule, use->span, "%s '%s'", message, use->name->text);
    linter->unit->latest->variable = use->name->text;
}

static void report_globals(Linter *linter, const Use *uses, const Use *end)
{
    for (const Use *use = uses; use < end; use++) {
        if (uses_global(use) && use->role == ROLE_ASSIGNS) {
            add_known_global(linter, use->name);
        }
    }
    int reported = 0;
    for (const Use *use = uses; use < end; use++) {
        // Under an _ENV of the program's own, nothing is known of the globals.
        if (!uses_global(use) || use->has_own_environment || (*notes_of(linter, use->name) & KNOWN_GLOBAL)) {
            continue;
        }
        const Name *meant = reported++ < MAX_GUESSES ? guess_meant_name(linter, use) : NULL;
        report(linter, use, RULE_UNKNOWN_GLOBAL, "unknown global");
        if (name_is(use->name, "self")) {
            unit_hint(linter->unit, "a function has a 'self' only if it is written with '=>'");
        } else if (meant) {
            unit_hint(linter->unit, "did you mean '%s'?", meant->text);
        }
    }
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
    Origin origin = origin_at(linter, use->span);
    if (definition->is_imported || origin == ORIGIN_IMPORTED) {
        report(linter, use, RULE_UNUSED_IMPORT, "unused import");
        return;
    }
    bool is_stray = origin == ORIGIN_GIVEN_VALUE && use->role == ROLE_DEFINES && !definition->is_reassigned &&
                    !definition->is_declared_ahead;
    if (is_stray || !linter->options.is_moonscript_check) {
        report(linter, use, RULE_UNUSED_VARIABLE, "unused variable");
    }
}

static bool *new_flag_for_each_definition(const Linter *linter)
{
    return arena_allocate(&linter->unit->arena,
                          BUFFER_COUNT(&linter->bindings->definitions, Definition *) + 1);
}

// A variable that nothing reads is reported once, at its first assignment.
static void report_variables(Linter *linter, const Use *uses, const Use *end)
{
    bool *is_settled = new_flag_for_each_definition(linter);
    for (const Use *use = uses; use < end; use++) {
        if (is_assignment(use)) {
            is_settled[use->definition->id] |=
                use->definition->is_read || origin_at(linter, use->span) == ORIGIN_EXCUSED ||
                use->name->text[0] == '_' || (*notes_of(linter, use->name) & MAYBE_USED);
        }
    }
    for (const Use *use = uses; use < end; use++) {
        if (is_assignment(use) && !is_settled[use->definition->id]) {
            is_settled[use->definition->id] = true;
            report_unused(linter, use);
        }
    }
}

// Where an import is a plain assignment, nothing else stops the two from overwriting each other.
static void report_overwritten(Linter *linter, const Use *uses, const Use *end)
{
    bool *holds_import = new_flag_for_each_definition(linter);
    for (const Use *use = uses; use < end; use++) {
        if (!is_assignment(use) || use->definition->is_const) {
            continue;
        }
        bool imports = origin_at(linter, use->span) == ORIGIN_IMPORTED;
        if (holds_import[use->definition->id]) {
            report(linter, use, RULE_ASSIGNED_IMPORT, "this overwrites the import");
        } else if (imports && use->role == ROLE_ASSIGNS && !use->definition->is_declared_ahead) {
            report(linter, use, RULE_OVERWRITING_IMPORT, "this import overwrites the variable");
        }
        holds_import[use->definition->id] |= imports;
    }
}

void lint_module(Unit *unit, IrNode *module, const Bindings *bindings, LintOptions options)
{
    Buffer empty = buffer_new(&unit->arena);
    Linter linter = {unit,  bindings, options, arena_allocate(&unit->arena, unit->source.file.length + 1),
                     empty, empty};
    for (const StandardName *global = NULL;
         (global = next_standard_name("", only_target(options.target), global));) {
        add_known_globals(&linter, global->name);
    }
    for (int i = 0; i < ENVIRONMENT_COUNT; i++) {
        add_known_globals(&linter, options.environments & 1U << i ? ENVIRONMENTS[i].globals : "");
    }
    add_known_globals(&linter, options.allowed_globals ? options.allowed_globals : "");
    mark_macros(&linter);
    ir_walk(unit, module, survey, &linter);

    size_t count = BUFFER_COUNT(&bindings->uses, Use);
    if (count) {
        const Use *uses = BUFFER_ITEMS(&bindings->uses, Use);
        report_globals(&linter, uses, uses + count);
        report_variables(&linter, uses, uses + count);
        if (unit->meanings.import_assigns) {
            report_overwritten(&linter, uses, uses + count);
        }
    }
    warn_of_unreachable_code(unit, module);
}
