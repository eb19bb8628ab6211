// Binds a module, its blocks and their statements.
#include "analysis/bind/binder.h"
#include "analysis/warnings/warnings.h"

// A label is visible in all of its block.
static void define_labels(Binder *b, IrNode *statements)
{
    uint32_t first_id = next_definition_id(b);
    IR_FOR_EACH (statement, statements) {
        if (statement->kind != IR_LABEL) {
            continue;
        }
        const Definition *other = find_label(b, statement->name);
        if (other && other->id >= first_id) {
            unit_error(b->unit, statement->span, "this block has a label '%s' already",
                       statement->name->text);
        }
        statement->definition = define_label(b, statement);
        statement->role = ROLE_DEFINES;
        record_use(b, statement->name, ir_name_span(statement), statement->definition, ROLE_DEFINES);
    }
}

static void bind_goto(Binder *b, IrNode *statement)
{
    Definition *label = find_label(b, statement->name);
    if (label) {
        label->is_read = true;
        bind_to(b, statement, label, ROLE_READS);
    } else {
        unit_error(b->unit, statement->span, "there is no label '%s' that this goto can see",
                   statement->name->text);
    }
}

static void bind_return(Binder *b, IrNode *statement)
{
    if (b->has_code_after && !b->meanings->return_may_fall_through) {
        check_returned_branch(b->unit, statement);
    }
    if (b->meanings->refuses_likely_mistakes) {
        check_place_of_return(b->unit, statement, b->has_exports && b->function_depth == 0);
    }
    bind_values(b, ALL_OF(statement->items));
}

// A decorated statement declares its variables in the block around it.
static void declare_decorated(Binder *b, IrNode *statement)
{
    uint32_t first = next_definition_id(b);
    declare_ahead(b, ir_undecorated(statement),
                  statement->kind == IR_IF ? AHEAD_OF_CONDITION : AHEAD_OF_LOOP);
    if (next_definition_id(b) != first) {
        *add_facts(b, statement) = (NodeFacts){.first = first, .end = next_definition_id(b)};
    }
}

void bind_statement(Binder *b, IrNode *statement)
{
    if (statement->flags & IR_DECORATOR) {
        declare_decorated(b, statement);
    }
    switch (statement->kind) {
    case IR_ASSIGN:
        bind_assignment_statement(b, statement);
        break;
    case IR_ASSIGN_EACH:
        bind_chained_assignment(b, statement);
        break;
    case IR_UPDATE:
        bind_update(b, statement);
        break;
    case IR_DECLARE:
        bind_declaration(b, statement);
        break;
    case IR_DECLARE_ALL:
        bind_declare_all(b, statement);
        break;
    case IR_EXPORT:
        bind_export(b, statement);
        break;
    case IR_RETURN:
        bind_return(b, statement);
        break;
    case IR_BREAK:
    case IR_VALUES:
        bind_values(b, ALL_OF(statement->items));
        break;
    case IR_CONTINUE:
        b->continue_count++;
        break;
    case IR_GOTO:
        bind_goto(b, statement);
        break;
    case IR_LOOP:
    case IR_REPEAT:
        bind_loop(b, statement);
        break;
    case IR_ANNOTATION:
        if (b->options.reads_macro_arguments && statement->operand->kind == IR_CHAIN) {
            IR_FOR_EACH (link, statement->operand->items->next) {
                IR_FOR_EACH (argument, link->kind == IR_CALL ? link->items : NULL) {
                    bind_whole_value(b, argument);
                }
            }
        }
        break;
    case IR_LABEL:
        break;
    default:
        bind_whole_value(b, statement);
    }
}

static void bind_member(Binder *b, IrNode *pair)
{
    bind_operands(b, pair->pair.key);
    b->is_in_member = true;
    bind_operands(b, pair->pair.value);
    b->is_in_member = false;
}

void bind_members(Binder *b, IrNode *body, bool (*is_wanted)(const IrNode *))
{
    IR_FOR_EACH (pair, body) {
        if (is_wanted(pair)) {
            bind_member(b, pair);
        }
    }
}

// In a class's body, the pairs that are not statements have been bound before.
void bind_statements(Binder *b, IrNode *statements)
{
    bool has_code_after = b->has_code_after;
    define_labels(b, b->unit->has_labels ? statements : NULL);
    IR_FOR_EACH (statement, statements) {
        prefetch_after(statement);
        b->has_code_after = has_code_after || statement->next;
        if (statement->kind != IR_PAIR) {
            bind_statement(b, statement);
        } else if (is_statement_of_body(statement)) {
            bind_member(b, statement);
        }
    }
    b->has_code_after = has_code_after;
}

void bind_block(Binder *b, const IrNode *owner, IrNode *statements)
{
    if (statements) {
        OpenScope scope;
        open_scope(b, &scope, owner, (Span){statements->span.start, owner->span.end});
        bind_statements(b, statements);
        close_scope(b);
    }
}

// Those that the source does not mention are left out.
static void define_earlier_variables(Binder *b, const char *list)
{
    for (size_t length; *list; list += length + (list[length] == ',')) {
        length = strcspn(list, ",");
        Name *name = length ? names_find(&b->unit->names, list, length) : NULL;
        if (name && !name->definition) {
            define(b, name, (Span){0}, DEFINED_GLOBAL);
        }
    }
}

Bindings bind_module(Unit *unit, IrNode *module, BindOptions options)
{
    Buffer empty = buffer_new(&unit->arena);
    OpenScope scope;
    Binder binder = {
        .unit = unit,
        .meanings = &unit->meanings,
        .options = options,
        .result = {.definitions = empty, .uses = empty, .global_imports = empty, .visible = empty},
        .module_scope = &scope,
        .self = unit_name(unit, "self"),
        .environment = unit_name(unit, "_ENV"),
        .super = names_find(&unit->names, "super", strlen("super")),
        .new_variables = empty,
        .doubts = empty,
        .exported = empty,
    };
    IR_FOR_EACH (statement, unit->meanings.refuses_likely_mistakes ? module->items : NULL) {
        binder.has_exports |= statement->kind == IR_EXPORT;
    }
    open_scope(&binder, &scope, module, module->span);
    if (options.interactive && options.earlier_variables) {
        define_earlier_variables(&binder, options.earlier_variables);
    }
    bind_statements(&binder, module->items);
    close_scope(&binder);
    assert(!binder.new_variables.length && !binder.doubts.length);
    buffer_free(&binder.new_variables);
    buffer_free(&binder.doubts);
    buffer_free(&binder.exported);
    return binder.result;
}
