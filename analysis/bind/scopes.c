// Keeps the scopes, and finds the definition that a name has in them.
#include "analysis/bind/binder.h"

// Labels have names of their own, apart from those of variables: `::done::` is kept under ":done".
static Name *label_key(Unit *unit, const Name *name)
{
    char *text = arena_allocate(&unit->arena, name->length + 1);
    text[0] = ':';
    memcpy(text + 1, name->text, name->length);
    return names_intern(&unit->names, text, name->length + 1);
}

void close_scope(Binder *b)
{
    OpenScope *scope = b->scope;
    for (Definition *ended = scope->recorded ? scope->recorded->definitions : NULL; ended;
         ended = ended->next) {
        // It is the innermost definition, unless `import global` added it under a variable being declared.
        Name *key = ended->kind == DEFINED_LABEL ? label_key(b->unit, ended->name) : ended->name;
        Definition **link = &key->definition;
        while (*link != ended) {
            assert(*link);
            link = &(*link)->hidden;
        }
        *link = ended->hidden;
    }
    b->import_scope = b->import_scope == scope ? NULL : b->import_scope;
    b->scope = scope->outer;
}

// Records the scope, and with it those around it, since they may get definitions later.
static Scope *record_scope(Binder *b, OpenScope *innermost)
{
    Scope *inner = NULL;
    for (OpenScope *scope = innermost; scope; scope = scope->outer) {
        bool was_recorded = scope->recorded != NULL;
        if (!was_recorded) {
            scope->recorded = ARENA_NEW(&b->unit->arena, Scope);
            *scope->recorded = (Scope){.owner = scope->owner, .span = scope->span};
        }
        if (inner) {
            inner->outer = scope->recorded;
        }
        if (was_recorded) {
            break;
        }
        inner = scope->recorded;
    }
    return innermost->recorded;
}

// `link` is the place among the name's other definitions that the new one takes.
static Definition *add_definition(Binder *b, OpenScope *open, Definition **link, Name *name, Span span,
                                  DefinitionKind kind)
{
    Scope *scope = open->recorded ? open->recorded : record_scope(b, open);
    Definition *definition = ARENA_NEW(&b->unit->arena, Definition);
    definition->name = name;
    definition->span = span;
    definition->kind = (uint8_t)kind;
    definition->scope = scope;
    definition->id = next_definition_id(b);
    definition->function_depth = (uint16_t)b->function_depth;
    definition->repeat_depth = b->repeat_depth;
    definition->next = scope->definitions;
    definition->hidden = *link;
    BUFFER_PUSH(&b->result.definitions, Definition *) = scope->definitions = *link = definition;
    return definition;
}

Definition *define(Binder *b, Name *name, Span span, DefinitionKind kind)
{
    return add_definition(b, b->scope, &name->definition, name, span, kind);
}

Definition *define_global_import(Binder *b, Name *name, Span span)
{
    assert(b->import_scope);
    Definition **outermost = &name->definition;
    while (*outermost) {
        outermost = &(*outermost)->hidden;
    }
    Definition *copy = add_definition(b, b->import_scope, outermost, name, span, DEFINED_GLOBAL_IMPORT);
    copy->function_depth = (uint16_t)b->import_depth;
    copy->is_const = copy->is_imported = true;
    return copy;
}

Definition *define_label(Binder *b, const IrNode *label)
{
    return add_definition(b, b->scope, &label_key(b->unit, label->name)->definition, label->name,
                          ir_name_span(label), DEFINED_LABEL);
}

Definition *find_visible(const Binder *b, const Name *name)
{
    Definition *definition = name->definition;
    while (definition && definition->visibility != VISIBLE &&
           (definition->visibility == INVISIBLE || definition->function_depth >= b->function_depth)) {
        definition = definition->hidden;
    }
    return definition;
}

Definition *find_label(const Binder *b, const Name *name)
{
    Definition *label = label_key(b->unit, name)->definition;
    return label && label->function_depth == b->function_depth ? label : NULL;
}

static bool lists_name(const IrNode *names, const Name *name)
{
    while (names && (names->kind != IR_NAME || names->name != name)) {
        names = names->next;
    }
    return names != NULL;
}

Definition *find_assignable(const Binder *b, const Name *name)
{
    Definition *definition = find_visible(b, name);
    for (const Restriction *using = b->restriction;
         definition && using && using->function_depth > definition->function_depth; using = using->outer) {
        if (!lists_name(using->names, name)) {
            return NULL;
        }
    }
    return definition;
}

Definition *find_reserved(const IrNode *target)
{
    Definition *definition = target->name->definition;
    while (definition && definition->reserved_for != target) {
        definition = definition->hidden;
    }
    return definition;
}

bool is_capitalized(const Name *name)
{
    return name->text[0] >= 'A' && name->text[0] <= 'Z';
}

bool becomes_global(const Binder *b, const Name *name, bool is_explicit_local)
{
    if (b->options.interactive && b->scope == b->module_scope) {
        return true;
    }
    GlobalNames which = is_explicit_local ? NO_GLOBALS : b->scope->new_globals;
    return which == ALL_GLOBALS || (which == CAPITALIZED_GLOBALS && is_capitalized(name));
}

NodeFacts *add_facts(Binder *b, IrNode *node)
{
    NodeFacts **facts = ir_facts(node);
    if (!*facts) {
        *facts = ARENA_NEW(&b->unit->arena, NodeFacts);
    }
    return *facts;
}
