// Warns of unknown globals, unused variables and unreachable code.
#include "backend/lint.h"

#include "ir/support/text.h"
#include "ir/walk.h"

enum {
    // Each guess looks at every name in reach. A file with more unknown globals needs them allowed.
    MAX_GUESSES = 500
};

typedef struct Variable {
    Symbol *symbol;
    Span span; // of an assignment to it
    bool is_imported;
} Variable;

typedef struct UnknownGlobal {
    const Name *name;
    Span span;
    NearName near;
} UnknownGlobal;

// What the tree tells of the variable that a name makes.
typedef enum Origin {
    ORIGIN_PLAIN,
    ORIGIN_IMPORTED,
    ORIGIN_EXCUSED, // it need not be used
} Origin;

struct Linter {
    Unit *unit;
    uint8_t *origins;       // an Origin for each offset in the file
    Buffer known_globals;   // of Name *
    Buffer unknown_globals; // of UnknownGlobal; the file may yet declare them
    Buffer variables;       // of Variable
};

static void add_known_global(Linter *linter, Name *name)
{
    if (!(name->marks & NAME_KNOWN_GLOBAL)) {
        name->marks |= NAME_KNOWN_GLOBAL;
        BUFFER_PUSH(&linter->known_globals, Name *) = name;
    }
}

static void add_known_globals(Linter *linter, const char *list)
{
    for (size_t length; *list; list += length + (list[length] != '\0')) {
        length = strcspn(list, ", ");
        add_known_global(linter, names_intern(&linter->unit->names, list, length));
    }
}

static void mark_words(Unit *unit, const char *at, const char *end, NameMark mark)
{
    for (const char *start = at; at <= end; at++) {
        if (at == end || !(is_ascii_name_byte(*at) || (uint8_t)*at >= 0x80)) {
            Name *name = at > start ? names_find(&unit->names, start, (size_t)(at - start)) : NULL;
            if (name) {
                name->marks |= (uint8_t)mark;
            }
            start = at + 1;
        }
    }
}

// A macro may drop an argument, or give Lua that we do not resolve. So any word in its call or its
// expansion counts as a use.
static void mark_macros(Unit *unit)
{
    const SourceText *expansion = BUFFER_ITEMS(&unit->source.expansions, SourceText);
    for (size_t i = BUFFER_COUNT(&unit->source.expansions, SourceText); i > 0; i--, expansion++) {
        const char *file = unit->source.file.text;
        mark_words(unit, expansion->text, expansion->text + expansion->length, NAME_IN_MACRO);
        if (expansion->origin.end <= unit->source.file.length) {
            mark_words(unit, file + expansion->origin.start, file + expansion->origin.end, NAME_IN_MACRO);
        }
    }
}

static void set_origin(Linter *linter, const IrNode *name, Origin origin)
{
    if (name && name->kind == IR_NAME && name->span.start < linter->unit->source.file.length) {
        linter->origins[name->span.start] = (uint8_t)origin;
    }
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
        ir_walk(linter->unit, node->op >= DECLARE_GLOBAL ? node->assignment.targets : NULL, declare_name,
                linter);
        break;
    case IR_RAW_LUA: { // it may make any global that it names
        const char *lua = node->raw.code->text.bytes;
        mark_words(linter->unit, lua, lua + node->raw.code->text.length, NAME_KNOWN_GLOBAL);
        break;
    }
    case IR_ASSIGN:
        IR_FOR_EACH (target, node->assignment.targets) {
            note_field_of_globals(linter, target);
        }
        break;
    default:
        break;
    }
    if (excused) {
        ir_walk(linter->unit, excused, excuse_name, linter);
    }
    return true;
}

void lint_assignment(Lowering *l, const IrNode *name, Symbol *symbol, IrOperator how)
{
    Linter *linter = l->options->linter;
    bool is_from_macro = name->span.start >= l->unit->source.file.length;
    Origin origin = is_from_macro ? ORIGIN_EXCUSED : linter->origins[name->span.start];
    if (symbol->kind != SYMBOL_LOCAL || origin == ORIGIN_EXCUSED || name->name->text[0] == '_' ||
        (name->name->marks & NAME_IN_MACRO)) {
        symbol->is_used = true;
    } else {
        bool is_imported = how == DECLARE_IMPORT || origin == ORIGIN_IMPORTED;
        BUFFER_PUSH(&linter->variables, Variable) = (Variable){symbol, name->span, is_imported};
    }
}

void lint_global(Lowering *l, const IrNode *name, bool is_assigned)
{
    Linter *linter = l->options->linter;
    if (is_assigned) {
        add_known_global(linter, name->name);
    }
    // Under an _ENV of the program's own, nothing is known of the globals.
    if ((name->name->marks & NAME_KNOWN_GLOBAL) || find_symbol(l, unit_name(l->unit, "_ENV"))) {
        return;
    }
    UnknownGlobal global = {.name = name->name, .span = name->span};
    bool may_guess = BUFFER_COUNT(&linter->unknown_globals, UnknownGlobal) < MAX_GUESSES;
    for (const Scope *scope = l->scope; scope && may_guess; scope = scope->outer) {
        for (const Symbol *symbol = scope->symbols; symbol; symbol = symbol->next) {
            offer_near_name(&global.near, global.name, symbol->name);
        }
    }
    BUFFER_PUSH(&linter->unknown_globals, UnknownGlobal) = global;
}

static void report_globals(Linter *linter)
{
    Unit *unit = linter->unit;
    for (size_t i = 0; i < BUFFER_COUNT(&linter->unknown_globals, UnknownGlobal); i++) {
        UnknownGlobal *global = BUFFER_ITEMS(&linter->unknown_globals, UnknownGlobal) + i;
        if (global->name->marks & NAME_KNOWN_GLOBAL) {
            continue;
        }
        for (size_t j = 0; i < MAX_GUESSES && j < BUFFER_COUNT(&linter->known_globals, Name *); j++) {
            offer_near_name(&global->near, global->name, BUFFER_ITEMS(&linter->known_globals, Name *)[j]);
        }
        unit_warn(unit, global->span, "unknown global '%s'", global->name->text);
        if (name_is(global->name, "self")) {
            unit_hint(unit, "a function has a 'self' only if it is written with '=>'");
        } else if (global->near.name) {
            unit_hint(unit, "did you mean '%s'?", global->near.name->text);
        }
    }
}

static void report_variables(Linter *linter)
{
    for (size_t i = 0; i < BUFFER_COUNT(&linter->variables, Variable); i++) {
        const Variable *variable = BUFFER_ITEMS(&linter->variables, Variable) + i;
        if (!variable->symbol->is_used) {
            variable->symbol->is_used = true; // so that only its first assignment is reported
            unit_warn(linter->unit, variable->span, "unused %s '%s'",
                      variable->is_imported ? "import" : "variable", variable->symbol->name->text);
        }
    }
}

void backend_lint(Unit *unit, IrNode *module, BackendOptions options, const char *allowed_globals)
{
    Buffer empty = buffer_new(&unit->arena);
    Linter linter = {unit, arena_allocate(&unit->arena, unit->source.file.length + 1), empty, empty, empty};
    add_known_globals(&linter, options.target->globals);
    add_known_globals(&linter, allowed_globals ? allowed_globals : "");
    mark_macros(unit);
    ir_walk(unit, module, survey, &linter);
    Buffer unreachable = find_unreachable_code(unit, module);

    options.linter = &linter;
    backend_compile(unit, module, &options);
    if (unit_error_count(unit)) {
        return;
    }
    report_globals(&linter);
    report_variables(&linter);
    for (size_t i = 0; i < BUFFER_COUNT(&unreachable, Span); i++) {
        unit_warn(unit, BUFFER_ITEMS(&unreachable, Span)[i], "unreachable code");
    }
}
