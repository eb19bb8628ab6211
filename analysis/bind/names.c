// Decides what one name means, where it is read and where it is assigned.
#include "analysis/bind/binder.h"
#include "analysis/raw_lua/tokens.h"
#include "analysis/warnings/warnings.h"

static void list_visible(Binder *b)
{
    b->result.visible.length = 0;
    for (const OpenScope *scope = b->scope; scope; scope = scope->outer) {
        for (Definition *each = scope->recorded ? scope->recorded->definitions : NULL; each;
             each = each->next) {
            if (each == find_visible(b, each->name)) {
                BUFFER_PUSH(&b->result.visible, Definition *) = each;
            }
        }
    }
}

OUT_OF_LINE void add_use(Binder *b, Name *name, Span span, Definition *definition, NameRole role)
{
    if (name == b->options.probe) {
        list_visible(b);
    }
    if (!b->options.records_uses) {
        return;
    }
    const OpenScope *scope = b->scope;
    while (scope->outer && !scope->recorded) {
        scope = scope->outer;
    }
    BUFFER_PUSH(&b->result.uses, Use) = (Use){.name = name,
                                              .span = span,
                                              .definition = definition,
                                              .scope = scope->recorded,
                                              .role = (uint8_t)role,
                                              .has_own_environment = find_visible(b, b->environment) != NULL,
                                              .is_under_global_all = becomes_global(b, name, false),
                                              .innermost = name->definition};
}

// These keywords of Lua may name variables in Lattelua.
static unsigned keyword_bit(const Name *name)
{
    return name->is_lua_name           ? 0
           : name_is(name, "function") ? 1
           : name_is(name, "end")      ? 2
           : name_is(name, "then")     ? 4
                                       : 0;
}

void bind_to(Binder *b, IrNode *name, Definition *definition, NameRole role)
{
    assert(name->role == ROLE_UNBOUND); // each name is visited once
    name->definition = definition;
    name->role = (uint8_t)role;
    b->defined_keywords |= role == ROLE_READS ? 0 : keyword_bit(name->name);
    record_use(b, name->name, ir_name_span(name), definition, role);
}

// If no variable has such a name, the writer has slipped into Lua.
static void reject_lua_keyword(Binder *b, const Name *name, Span span)
{
    if ((keyword_bit(name) & ~b->defined_keywords) && !b->options.interactive) {
        unit_error(b->unit, span, "'%s' is a keyword of Lua, and no variable has that name", name->text);
        const SourceText *source = source_text_at(&b->unit->source, span.start);
        const char *text = source->text + (span.start - source->base);
        if (text > source->text && text[-1] == ':') {
            unit_hint(b->unit, "':%s' stands for a variable; write '%s: value' for a field", name->text,
                      name->text);
        } else if (name_is(name, "function")) {
            unit_hint(b->unit, "write 'name = (a, b) -> { body }' for a function");
        } else {
            unit_hint(b->unit, "leave it out; a block stands between '{' and '}'");
        }
    }
}

// Notes if the variable is mentioned inside its own first value, as in `f = -> f!`.
static void note_mention(Definition *definition)
{
    if (definition->awaits_value || definition->visibility != VISIBLE) {
        definition->is_declared_first |= definition->awaits_value;
        definition->is_used_by_value = true;
    }
}

// For a global, or a name that has a warning at stake. Returns its definition, which `import global` may
// make.
static OUT_OF_LINE Definition *review_read(Binder *b, Name *name, Span span, Definition *definition)
{
    if (!is_local(definition) && (name == b->environment || name_is(name, "_G"))) {
        b->result.reads_environment = true;
    }
    if (name->is_doubted) {
        check_doubt(b, name, span, definition, ROLE_READS);
    }
    // The lint check knows more of which globals exist.
    if (!definition && !name->is_no_slip && !b->options.records_uses) {
        check_spelling_of_global(b->unit, name, span);
    }
    if (!definition && b->import_scope && name != b->environment) {
        definition = define_global_import(b, name, span);
    }
    if (!definition && !name->is_lua_name) {
        reject_lua_keyword(b, name, span);
    }
    return definition;
}

static ALWAYS_INLINE Definition *resolve_read(Binder *b, Name *name, Span span)
{
    Definition *definition = find_visible(b, name);
    if (!is_local(definition) || name->is_doubted) {
        definition = review_read(b, name, span, definition);
    }
    if (definition) {
        note_read(definition);
        note_mention(definition);
    }
    record_use(b, name, span, definition, ROLE_READS);
    return definition;
}

Definition *read_variable(Binder *b, Name *name, Span span)
{
    return resolve_read(b, name, span);
}

// A catch block may call its error `self`; `super` still passes the real one.
static OUT_OF_LINE void bind_super(Binder *b, IrNode *super, const IrNode *link)
{
    Definition *self = find_visible(b, b->self);
    while (self && (self->kind == DEFINED_CAUGHT_ERROR || self->visibility == INVISIBLE)) {
        self = self->hidden;
    }
    if (self) {
        note_mention(self);
    }
    super->definition = self;
    super->role = ROLE_SUPER;
    if (link && (link->kind == IR_CALL ? b->is_in_member : (link->flags & IR_METHOD) != 0)) {
        record_use(b, b->self, super->span, self, ROLE_READS);
    }
}

void bind_name(Binder *b, IrNode *name, const IrNode *link)
{
    if (name->name == b->super && (b->meanings->super_only_in_members ? b->is_in_member : b->is_in_class) &&
        !find_visible(b, name->name)) {
        bind_super(b, name, link);
    } else {
        name->definition = resolve_read(b, name->name, name->span);
        name->role = ROLE_READS;
    }
}

// `import name` reads a global even under a local.
void bind_global_name(Binder *b, IrNode *name)
{
    if (is_local(find_visible(b, name->name))) {
        name->role = ROLE_HIDDEN_GLOBAL;
    } else {
        bind_to(b, name, NULL, ROLE_READS);
    }
}

// A macro's Lua is not parsed, so each variable in its text counts as one that it may assign at any time.
void bind_raw_lua(Binder *b, IrNode *node)
{
    const IrNode *code = node->raw.code;
    Buffer tokens = split_raw_lua(&b->unit->arena, code->text.bytes, code->text.length);
    Buffer mentions = buffer_new(&b->unit->arena);
    for (size_t i = 0; i < BUFFER_COUNT(&tokens, RawToken); i++) {
        const RawToken *token = &BUFFER_ITEMS(&tokens, RawToken)[i];
        if (token->kind == RAW_TOKEN_VARIABLE) {
            Name *name = names_intern(&b->unit->names, token->start, (size_t)(token->end - token->start));
            Definition *definition = find_visible(b, name);
            BUFFER_PUSH(&mentions, Definition *) = is_local(definition) ? definition : NULL;
            if (definition) {
                definition->is_reassigned = definition->is_assigned_by_closure = true;
                note_mention(definition);
            }
        }
    }
    add_facts(b, node)->mentions = BUFFER_ITEMS(&mentions, Definition *);
    IR_FOR_EACH (name, tokens.length && node->op == RAW_TEXT ? node->raw.locals : NULL) {
        bind_to(b, name, define(b, name->name, name->span, DEFINED_BY_RAW_LUA), ROLE_DEFINES);
    }
    buffer_free(&tokens);
}

bool reuses_variables(const Binder *b, IrOperator how)
{
    return how == OP_NONE || (how == DECLARE_IMPORT && b->meanings->import_assigns);
}

static Definition *find_existing(const Binder *b, const Name *name, IrOperator how)
{
    if (reuses_variables(b, how)) {
        return find_assignable(b, name);
    }
    Definition *definition = how == DECLARE_IMPORT ? find_visible(b, name) : NULL;
    return is_local(definition) ? NULL : definition;
}

static void reject_assignment(Binder *b, const IrNode *name, const Definition *constant)
{
    const char *text = name->name->text;
    unit_error(b->unit, name->span, "cannot assign to '%s', because it is %s", text,
               constant->is_imported ? "imported" : "a constant");
    if (constant->is_imported) {
        unit_hint(b->unit, "write 'local %s = ...' to make a new variable of that name", text);
    } else {
        unit_hint(b->unit, "a variable that changes needs a plain declaration, as in '%s = ...'", text);
    }
    if (constant->kind == DEFINED_VARIABLE) {
        unit_note(b->unit, constant->span, "'%s' is %s here", text,
                  constant->is_imported ? "imported" : "declared");
    }
}

static void assign_existing(Binder *b, IrNode *name, Definition *definition)
{
    if (definition->is_const) {
        reject_assignment(b, name, definition);
    }
    definition->is_still_nil = false;
    definition->is_reassigned = true;
    note_mention(definition);
    definition->is_assigned_by_closure |= definition->function_depth != b->function_depth;
    bind_to(b, name, definition, ROLE_ASSIGNS);
}

static void begin_variable(Binder *b, IrNode *name, Definition *definition, Visibility visibility)
{
    definition->reserved_for = NULL;
    definition->is_still_nil = false;
    definition->visibility = (uint8_t)visibility;
    BUFFER_PUSH(&b->new_variables, Definition *) = definition;
    bind_to(b, name, definition, ROLE_DEFINES);
}

void bind_name_target(Binder *b, IrNode *name, IrOperator how, Visibility visibility)
{
    Definition *definition = find_reserved(name);
    if (is_local(definition)) {
        begin_variable(b, name, definition,
                       b->meanings->declares_before_value ? VISIBLE : VISIBLE_TO_FUNCTIONS);
        return;
    }
    definition = definition ? definition : find_existing(b, name->name, how);
    if (how == OP_NONE && name->name->is_doubted) {
        check_doubt(b, name->name, name->span, definition, ROLE_ASSIGNS);
    }
    if (!definition && becomes_global(b, name->name, how != OP_NONE && how != DECLARE_IMPORT)) {
        definition = define(b, name->name, name->span, DEFINED_GLOBAL);
    }
    if (definition) {
        assign_existing(b, name, definition);
    } else {
        begin_variable(b, name, define(b, name->name, name->span, DEFINED_VARIABLE), visibility);
    }
}

void reveal_to_functions(Binder *b, size_t base)
{
    for (size_t i = base / sizeof(Definition *); i < BUFFER_COUNT(&b->new_variables, Definition *); i++) {
        Definition *variable = BUFFER_ITEMS(&b->new_variables, Definition *)[i];
        variable->visibility = variable->visibility == VISIBLE ? VISIBLE : VISIBLE_TO_FUNCTIONS;
        variable->is_seen_by_value = true;
    }
}

void reveal_variables(Binder *b, size_t base, IrOperator how)
{
    while (b->new_variables.length > base) {
        Definition *variable = BUFFER_POP(&b->new_variables, Definition *);
        variable->visibility = VISIBLE;
        variable->awaits_value = false;
        variable->is_const = how == DECLARE_CONST || how == DECLARE_CLOSE || how == DECLARE_IMPORT;
        variable->is_imported = how == DECLARE_IMPORT;
    }
}
