// Binds `local`, `const`, `close`, `global`, `import` and `export`.
#include "analysis/bind/binder.h"
#include "analysis/warnings/warnings.h"

typedef struct Declaring {
    Binder *binder;
    IrOperator how;
    bool has_values; // which will bind the names as targets
} Declaring;

static void visit_names(Binder *b, IrNode *targets, NameVisitor *visit, void *context)
{
    IR_FOR_EACH (target, targets) {
        visit_target_names(b->unit, target, visit, context);
    }
}

static void declare_global(IrNode *name, void *context)
{
    const Declaring *declaring = context;
    Binder *b = declaring->binder;
    Definition *definition = find_visible(b, name->name);
    if (!is_local(definition) && !find_assignable(b, name->name)) {
        definition = define(b, name->name, name->span, DEFINED_GLOBAL);
    } else if (is_local(definition) && declaring->how != DECLARE_GLOBAL_UNLESS_LOCAL) {
        unit_error(b->unit, name->span, "'%s' cannot be declared global, because it is a local here",
                   name->name->text);
    }
    if (!declaring->has_values) {
        name->definition = definition;
        name->role = is_local(definition) ? ROLE_READS : ROLE_DEFINES;
        record_use(b, name->name, name->span, definition, name->role);
    }
}

static void freeze_global(IrNode *name, void *binder)
{
    define(binder, name->name, name->span, DEFINED_GLOBAL)->is_const = true;
}

static void bind_global_declaration(Binder *b, IrNode *statement)
{
    IrNode *targets = statement->assignment.targets;
    Declaring declaring = {b, statement->op, statement->assignment.values != NULL};
    visit_names(b, targets, declare_global, &declaring);
    if (declaring.has_values) {
        bind_assignment(b, ALL_OF(targets), ALL_OF(statement->assignment.values), OP_NONE);
    }
    if (statement->op == DECLARE_GLOBAL_CONST) {
        visit_names(b, targets, freeze_global, b);
    }
}

static void bind_bare_locals(Binder *b, IrNode *statement)
{
    size_t base = b->new_variables.length;
    IR_FOR_EACH (target, statement->assignment.targets) {
        if (target->kind == IR_NAME) {
            bind_name_target(b, target, statement->op, VISIBLE);
            target->definition->is_still_nil = is_local(target->definition);
        } else {
            bind_operand(b, target);
        }
    }
    reveal_variables(b, base, statement->op);
}

static void mark_as_read(IrNode *name, void *unused)
{
    (void)unused;
    note_read(name->definition);
}

void bind_declaration(Binder *b, IrNode *statement)
{
    check_value_count(b->unit, statement);
    check_import(b, statement);
    if (ir_declares_global(statement->op)) {
        bind_global_declaration(b, statement);
    } else if (statement->assignment.values) {
        bind_assignment(b, ALL_OF(statement->assignment.targets), ALL_OF(statement->assignment.values),
                        statement->op);
    } else {
        bind_bare_locals(b, statement);
    }
    if (statement->op == DECLARE_CLOSE && statement->assignment.values) {
        visit_names(b, statement->assignment.targets, mark_as_read, NULL);
    }
}

// One inside another's reach does nothing, and gets no facts.
static void bind_import_global(Binder *b, IrNode *statement)
{
    if (!b->import_scope) {
        b->import_scope = b->scope;
        b->import_depth = b->function_depth;
        BUFFER_PUSH(&b->result.global_imports, Span) = span_join(statement->span, b->scope->span);
        add_facts(b, statement);
    }
}

void bind_declare_all(Binder *b, IrNode *statement)
{
    bool is_partial = statement->flags & IR_CAPITALIZED;
    switch (statement->op) {
    case DECLARE_LOCAL:
        add_facts(b, statement)->first = next_definition_id(b);
        declare_ahead(b, statement->next, is_partial ? AHEAD_OF_CAPITALIZED : AHEAD_OF_BLOCK);
        add_facts(b, statement)->end = next_definition_id(b);
        break;
    case DECLARE_IMPORT:
        bind_import_global(b, statement);
        break;
    case DECLARE_GLOBAL:
    case DECLARE_GLOBAL_UNLESS_LOCAL:
        b->scope->new_globals = is_partial ? CAPITALIZED_GLOBALS : ALL_GLOBALS;
        break;
    default:
        unit_error(b->unit, statement->span, "constants must be named one by one");
    }
}

static void note_export(Binder *b, const Name *name, Span span)
{
    while (BUFFER_COUNT(&b->exported, Span) <= name->id) {
        BUFFER_PUSH(&b->exported, Span) = (Span){0};
    }
    Span *first = &BUFFER_ITEMS(&b->exported, Span)[name->id];
    if (first->end) {
        warn_of_second_export(b->unit, name, span, *first);
    } else {
        *first = span;
    }
}

static void export_name(IrNode *name, void *binder)
{
    if (name->definition) {
        note_read(name->definition);
    }
    note_export(binder, name->name, name->span);
}

void bind_export(Binder *b, IrNode *export)
{
    b->result.has_export = true;
    if (b->scope != b->module_scope) {
        unit_error(b->unit, export->span, "'export' can be used only at the top level of a file");
    }
    IrNode *statement = export->operand;
    if (export->op == EXPORT_ITEMS || export->op == EXPORT_DEFAULT) {
        IR_FOR_EACH (value, statement) {
            bind_whole_value(b, value);
        }
        return;
    }
    bind_statement(b, statement);
    if (export->op == EXPORT_NAMES) {
        visit_names(b, statement->kind == IR_CLASS ? statement->class.target : statement->assignment.targets,
                    export_name, b);
        return;
    }
    const IrNode *link = statement->assignment.targets->items->next;
    if (link->kind == IR_FIELD && !link->next) {
        note_export(b, link->name, link->span);
    }
}
