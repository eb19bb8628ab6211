// Walks a bound tree, and lists its mentions. It notes where each value comes from, but follows nothing.
#include <stdlib.h>

#include "analysis/workspace/mentions.h"
#include "ir/forms.h"
#include "ir/support/text.h"

// What the code around a node gives a meaning to.
typedef struct Surroundings {
    Origin with_subject;
    IrNode *class;
    Name *member; // of the class, that the node is in; `super` calls its namesake
} Surroundings;

// A node that is still to be visited. The walk keeps its own stack, because a long sum is a deep tree.
typedef struct Visit {
    IrNode *node;
    const Surroundings *around;
    IrNode *statement; // if set, the node is a target that this assigns
    Origin origin;     // of a target, its value; of a function, what its `self` is
} Visit;

typedef struct Lister {
    Analysis *file;
    Arena *arena;
    Buffer pending; // of Visit
    Buffer exports; // of IrNode *: the names that `export` makes members of
} Lister;

static void visit_later(Lister *l, Visit visit)
{
    if (visit.node) {
        BUFFER_PUSH(&l->pending, Visit) = visit;
    }
}

static void visit_all(Lister *l, IrNode *list, const Surroundings *around)
{
    IR_FOR_EACH (node, list) {
        visit_later(l, (Visit){.node = node, .around = around});
    }
}

static const Surroundings *keep(Lister *l, Surroundings around)
{
    Surroundings *kept = ARENA_NEW(l->arena, Surroundings);
    *kept = around;
    return kept;
}

static Mention *add_mention(Lister *l, MentionKind kind, Name *name, Span span)
{
    Mention *mention = ARENA_NEW(l->arena, Mention);
    mention->span = span;
    mention->name = name;
    mention->kind = (uint8_t)kind;
    // Recovery makes up names that are not there.
    if (span.start < span.end && (name->length || kind == MENTION_MODULE)) {
        BUFFER_PUSH(&l->file->mentions, Mention *) = mention;
    }
    return mention;
}

static Assignment *note_assignment(Lister *l, Mention *mention, IrNode *statement, Origin value)
{
    mention->assignment = ARENA_NEW(l->arena, Assignment);
    *mention->assignment = (Assignment){.value = value, .statement = statement};
    return mention->assignment;
}

static Origin origin_of(const Mention *mention)
{
    return (Origin){.kind = ORIGIN_MENTION, .mention = mention};
}

static Mention *add_variable(Lister *l, Name *name, Span span, Definition *definition)
{
    bool is_own = is_local(definition) && definition->kind != DEFINED_GLOBAL_IMPORT;
    Mention *mention = add_mention(l, is_own ? MENTION_LOCAL : MENTION_GLOBAL, name, span);
    mention->definition = is_own ? definition : NULL;
    return mention;
}

// Returns NULL for a name that is no variable, such as the `_` that marks a place.
static Mention *list_name(Lister *l, const Visit *visit)
{
    IrNode *node = visit->node;
    if (node->role == ROLE_UNBOUND || node->role == ROLE_SUPER ||
        (!node->definition && name_is(node->name, "_"))) {
        return NULL;
    }
    Mention *mention = add_variable(l, node->name, ir_name_span(node), node->definition);
    if (node->notation & IR_MADE_UP) {
        mention->form = name_is(node->name, "self") ? NAMED_BY_SIGN : NAMED_BY_PATH;
    }
    if (visit->statement || node->role == ROLE_DEFINES || node->role == ROLE_ASSIGNS) {
        note_assignment(l, mention, visit->statement ? visit->statement : node, visit->origin);
    }
    return mention;
}

// The span of a macro's name has its `$`, and that of a key its colon too.
static Mention *list_macro(Lister *l, const Visit *visit)
{
    const IrNode *node = visit->node;
    const char *text = text_of_file(l->file);
    uint32_t end = node->span.end - (node->span.end > node->span.start && text[node->span.end - 1] == ':');
    bool fits = end - node->span.start >= node->name->length;
    Mention *mention =
        add_mention(l, MENTION_MACRO, node->name, (Span){fits ? end - node->name->length : end, end});
    if (visit->statement) {
        note_assignment(l, mention, visit->statement, visit->origin);
    }
    return mention;
}

static Mention *add_member(Lister *l, Name *name, Span span, Origin object)
{
    Mention *mention = add_mention(l, MENTION_MEMBER, name, span);
    mention->object = object;
    return mention;
}

// The member that a key such as `size:` or `["size"]` names; NULL for any other key.
static Mention *list_key(Lister *l, IrNode *key, Origin object, const Surroundings *around)
{
    if (!key || key->kind != IR_STRING) {
        visit_all(l, key, around);
        return NULL;
    }
    Span span = key->span;
    if (!(key->notation & IR_BARE_KEY)) {
        if (!is_lua_name(key->text.bytes, key->text.length) ||
            span.end - span.start != key->text.length + 2) {
            return NULL;
        }
        span = (Span){span.start + 1, span.end - 1};
    }
    // A class's `@name:` has the sign in its key.
    span.start =
        span.end - span.start > key->text.length ? span.end - (uint32_t)key->text.length : span.start;
    return add_member(l, names_intern(&l->file->unit.names, key->text.bytes, key->text.length), span, object);
}

static void pair_up(Mention *member, Mention *variable, NameForm form)
{
    if (member && variable) {
        member->twin = variable;
        variable->twin = member;
        member->form = member->form == NAMED_BY_SIGN ? NAMED_BY_SIGN : (uint8_t)form;
        variable->form = (uint8_t)form;
    }
}

static bool is_shorthand(const IrNode *pair)
{
    const IrNode *value = pair->pair.value ? without_default(pair->pair.value) : NULL;
    return pair->pair.key && value && value->kind == IR_NAME && pair->pair.key->span.end == value->span.end;
}

static Mention *list_key_of_pair(Lister *l, IrNode *pair, Origin object, const Surroundings *around)
{
    bool is_meta = pair->flags & IR_IN_METATABLE;
    Mention *key = list_key(l, pair->pair.key, is_meta ? (Origin){0} : object, around);
    if (key && is_meta) {
        key->form = NAMED_BY_SIGN;
    }
    return key;
}

// `self` is what a function that is the pair's value gets as its `self`.
static Mention *list_pair(Lister *l, IrNode *pair, Origin object, Origin self, const Surroundings *around)
{
    Mention *key = list_key_of_pair(l, pair, object, around);
    if (key) {
        note_assignment(l, key, pair, origin_in(pair->pair.value));
    }
    Visit value = {.node = pair->pair.value, .around = around, .origin = self};
    if (is_shorthand(pair) && value.node->kind == IR_NAME) {
        pair_up(key, list_name(l, &value), NAMED_BY_SHORTHAND);
    } else {
        visit_later(l, value);
    }
    return key;
}

static void list_table(Lister *l, const Visit *visit)
{
    IR_FOR_EACH (item, visit->node->items) {
        if (item->kind == IR_PAIR) {
            list_pair(l, item, origin_in(visit->node), origin_in(visit->node), visit->around);
        } else {
            visit_later(l, (Visit){.node = item, .around = visit->around});
        }
    }
}

static void list_pair_of_pattern(Lister *l, IrNode *pair, const Visit *pattern)
{
    IrNode *key_node = pair->pair.key;
    Mention *key;
    if (key_node && key_node->kind == IR_MACRO_NAME) {
        key = list_macro(l, &(Visit){.node = key_node});
        key->object = pattern->origin;
    } else {
        key = list_key_of_pair(l, pair, pattern->origin, pattern->around);
    }
    Visit target = {pair->pair.value, pattern->around, pattern->statement,
                    key ? origin_of(key) : (Origin){0}};
    if (key) {
        key->is_in_pattern = true;
    }
    if (key && key->kind == MENTION_MACRO && target.node->kind == IR_MACRO_NAME) {
        Mention *alias = list_macro(l, &target);
        pair_up(alias->span.end == key->span.end ? key : NULL, alias, NAMED_BY_SHORTHAND);
    } else if (is_shorthand(pair)) {
        visit_all(l, target.node->kind == IR_DEFAULT ? target.node->assignment.values : NULL, target.around);
        target.node = without_default(target.node);
        bool has_colon = text_of_file(l->file)[pair->span.start] == ':' && !(pair->flags & IR_METHOD);
        pair_up(key, list_name(l, &target), has_colon ? NAMED_BY_SHORTHAND : NAMED_BY_IMPORT_LIST);
    } else {
        visit_later(l, target);
    }
}

static void list_pattern(Lister *l, const Visit *visit)
{
    IR_FOR_EACH (item, visit->node->items) {
        if (item->kind == IR_PAIR) {
            list_pair_of_pattern(l, item, visit);
        } else if (item->kind == IR_MACRO_NAME && !item->name->length) {
            BUFFER_PUSH(&l->file->macro_imports, Origin) = visit->origin;
        } else {
            visit_later(l, (Visit){pattern_slot(item), visit->around, visit->statement, {0}});
        }
    }
}

static void list_module_name(Lister *l, const IrNode *node)
{
    const IrNode *string = required_name(node);
    if (string) {
        add_mention(l, MENTION_MODULE,
                    names_intern(&l->file->unit.names, string->text.bytes, string->text.length),
                    string->span);
    }
}

static Origin object_before(IrNode *chain, const IrNode *link, const Surroundings *around)
{
    if (chain->items->kind == IR_WITH_TARGET && chain->items->next == link) {
        return around->with_subject;
    }
    return (Origin){.kind = ORIGIN_EXPRESSION, .node = chain, .end = link};
}

static Mention *list_head(Lister *l, IrNode *chain, const Surroundings *around)
{
    IrNode *head = chain->items;
    Visit visit = {.node = head, .around = around};
    if (head->kind == IR_MACRO_NAME) {
        return list_macro(l, &visit);
    }
    if (head->kind != IR_NAME) {
        visit_later(l, visit);
        return NULL;
    }
    if (head->role == ROLE_SUPER && head->next && head->next->kind == IR_CALL && around->member) {
        Mention *overridden = add_member(l, around->member, head->span, origin_in(head));
        overridden->form = NAMED_BY_SIGN;
        overridden->is_method = true;
        return overridden;
    }
    // In `@name` it is the member that one points at.
    bool is_sign = (head->notation & IR_MADE_UP) && head->next && head->next->span.start == head->span.end &&
                   head->next->kind == IR_FIELD;
    return is_sign ? NULL : list_name(l, &visit);
}

static Mention *list_link(Lister *l, IrNode *chain, IrNode *link, const Surroundings *around)
{
    Mention *member = NULL;
    if (link->kind == IR_FIELD && !(link->notation & IR_MADE_UP)) {
        member = add_member(l, link->name, link->span, object_before(chain, link, around));
        member->form =
            link->span.end - link->span.start == link->name->length ? NAMED_PLAINLY : NAMED_BY_SIGN;
    } else if (link->kind == IR_INDEX) {
        member = list_key(l, link->operand, object_before(chain, link, around), around);
    } else {
        for (int i = 0; i < ir_child_count(link->kind); i++) {
            visit_all(l, link->children[i], around);
        }
    }
    if (member) {
        member->is_method = passes_object(link);
    }
    return member;
}

// Returns the mention at its end, or NULL.
static Mention *list_chain(Lister *l, const Visit *visit)
{
    IrNode *chain = visit->node;
    list_module_name(l, chain);
    Mention *latest = list_head(l, chain, visit->around);
    bool is_of_class = false;
    IR_FOR_EACH (link, chain->items->next) {
        if (latest && link->kind == IR_CALL) {
            latest->is_called = true;
        }
        is_of_class |= link->kind == IR_FIELD && (link->notation & IR_MADE_UP);
        latest = link->kind == IR_OPTIONAL ? latest : list_link(l, chain, link, visit->around);
    }
    if (latest && visit->statement) {
        note_assignment(l, latest, visit->statement, visit->origin)->is_static = is_of_class;
    }
    return latest;
}

// What `self` is in a function that is assigned to the target.
static Origin holder_of(IrNode *target, const Surroundings *around)
{
    bool is_member = target && target->kind == IR_CHAIN && ir_last(target->items)->kind == IR_FIELD;
    return is_member ? object_before(target, ir_last(target->items), around) : (Origin){0};
}

static void list_assignment(Lister *l, const Visit *visit)
{
    IrNode *node = visit->node;
    IrNode *value = node->assignment.values;
    // `x += 1` says nothing of what x is, but `x or= {}` does.
    bool gives_value = node->kind != IR_UPDATE || node->op == OP_OR || node->op == OP_COALESCE;
    IR_FOR_EACH (target, node->assignment.targets) {
        visit_later(l, (Visit){target, visit->around, node, origin_in(gives_value ? value : NULL)});
        if (node->kind != IR_ASSIGN_EACH || !target->next) {
            visit_later(l, (Visit){value, visit->around, NULL, holder_of(target, visit->around)});
            value = value ? value->next : NULL;
        }
    }
    visit_all(l, value, visit->around);
}

static void list_parameter(Lister *l, IrNode *function, IrNode *parameter, const Surroundings *around)
{
    IrNode *variable = without_default(parameter);
    Visit target = {variable, around, parameter, {.is_guess = true}};
    if (parameter->kind == IR_DEFAULT) {
        visit_all(l, parameter->assignment.values, around);
        target.origin = origin_in(parameter->assignment.values);
        target.origin.is_guess = true;
    }
    const IrNode *field = promoted_field(variable);
    if (!field) {
        target.node = variable->kind == IR_TYPED_PARAMETER ? variable->children[0] : pattern_slot(variable);
        visit_later(l, target);
        return;
    }
    Mention *member = list_chain(l, &target);
    for (uint32_t id = facts_of(function).first; id < facts_of(function).end; id++) {
        Definition *definition = definition_by_id(&l->file->bindings, id);
        if (definition->span.start == field->span.start) {
            Mention *local = add_variable(l, field->name, field->span, definition);
            note_assignment(l, local, parameter, target.origin);
            pair_up(member, local, NAMED_JOINTLY);
        }
    }
}

static void list_function(Lister *l, const Visit *visit)
{
    IrNode *node = visit->node;
    NodeFacts facts = facts_of(node);
    if (facts.first < facts.end && name_is(definition_by_id(&l->file->bindings, facts.first)->name, "self")) {
        l->file->locals[facts.first].self = visit->origin;
    }
    IR_FOR_EACH (parameter, node->function.parameters) {
        list_parameter(l, node, parameter, visit->around);
    }
    visit_all(l, node->function.using_names, visit->around);
    visit_all(l, node->function.result, visit->around);
    visit_all(l, node->function.body, visit->around);
}

static void list_member_of_class(Lister *l, IrNode *pair, Surroundings inside)
{
    const IrNode *key = pair->pair.key;
    bool is_static = pair->flags & IR_CLASS_FIELD;
    if (key && key->kind == IR_STRING) {
        inside.member = names_intern(&l->file->unit.names, key->text.bytes, key->text.length);
    }
    Origin self = {.kind = is_static ? ORIGIN_EXPRESSION : ORIGIN_INSTANCE, .node = inside.class};
    Mention *member = list_pair(l, pair, self, self, keep(l, inside));
    if (member) {
        member->assignment->is_static = is_static;
        member->assignment->is_constructor = pair->flags & IR_CONSTRUCTOR;
    }
}

static void list_class(Lister *l, const Visit *visit)
{
    IrNode *node = visit->node;
    const Surroundings *inside = keep(l, (Surroundings){visit->around->with_subject, node, NULL});
    const Definition *self = facts_of(node).implicit;
    if (self) {
        l->file->locals[self->id].self = origin_in(node);
    }
    visit_later(l, (Visit){node->class.target, visit->around, node, origin_in(node)});
    visit_all(l, node->class.parent, visit->around);
    visit_all(l, node->class.mixins, visit->around);
    IR_FOR_EACH (item, node->class.body) {
        if (item->kind == IR_PAIR) {
            list_member_of_class(l, item, *inside);
        } else {
            visit_later(l, (Visit){.node = item, .around = inside});
        }
    }
}

static Origin origin_of_subject(IrNode *subject)
{
    return origin_in(subject->kind == IR_ASSIGN ? subject->assignment.values : subject);
}

static void list_with(Lister *l, const Visit *visit)
{
    Surroundings inside = *visit->around;
    inside.with_subject = origin_of_subject(visit->node->block.head);
    visit_all(l, visit->node->block.head, visit->around);
    visit_all(l, visit->node->block.body, keep(l, inside));
}

static void list_switch(Lister *l, const Visit *visit)
{
    IrNode *subject = visit->node->block.head;
    visit_all(l, subject, visit->around);
    IR_FOR_EACH (clause, visit->node->block.body) {
        IrNode *pattern =
            clause->kind == IR_CLAUSE && (clause->flags & IR_MATCHES) ? clause->block.head : NULL;
        if (pattern) {
            visit_later(l, (Visit){pattern, visit->around, pattern, origin_of_subject(subject)});
            visit_all(l, pattern->next, visit->around);
            visit_all(l, clause->block.body, visit->around);
        } else {
            visit_later(l, (Visit){.node = clause, .around = visit->around});
        }
    }
}

static void note_exported_name(IrNode *name, void *lister)
{
    BUFFER_PUSH(&((Lister *)lister)->exports, IrNode *) = name;
}

static void note_export(Lister *l, IrNode *export)
{
    IrNode *statement = export->operand;
    l->file->has_exports = true;
    if (export->op != EXPORT_NAMES || !statement || statement->kind == IR_ERROR) {
        return;
    }
    IR_FOR_EACH (target,
                 statement->kind == IR_CLASS ? statement->class.target : statement->assignment.targets) {
        visit_target_names(&l->file->unit, target, note_exported_name, l);
    }
}

static void list_annotation(Lister *l, const Visit *visit)
{
    IrNode *call = visit->node->operand;
    IrNode *head = call->kind == IR_CHAIN ? call->items : call;
    if (head->kind == IR_NAME) {
        list_macro(l, &(Visit){.node = head});
    } else {
        visit_later(l, (Visit){.node = head, .around = visit->around});
    }
    visit_all(l, head != call ? head->next : NULL, visit->around);
}

// Tells whether the node needs more than a visit of its children.
static bool list_special_node(Lister *l, const Visit *visit)
{
    IrNode *node = visit->node;
    switch (node->kind) {
    case IR_NAME:
    case IR_GLOBAL_NAME:
    case IR_GOTO:
    case IR_LABEL:
        list_name(l, visit);
        return true;
    case IR_MACRO_NAME:
        list_macro(l, visit);
        return true;
    case IR_CHAIN:
        list_chain(l, visit);
        return true;
    case IR_TABLE:
        (visit->statement ? list_pattern : list_table)(l, visit);
        return true;
    case IR_DEFAULT:
        visit_later(l, (Visit){node->assignment.targets, visit->around, visit->statement, visit->origin});
        visit_all(l, node->assignment.values, visit->around);
        return true;
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
    case IR_UPDATE:
    case IR_DECLARE:
    case IR_MACRO_DEFINITION:
        list_assignment(l, visit);
        return true;
    case IR_FOR_RANGE:
    case IR_FOR_ITERATOR:
    case IR_FOR_ITEMS:
        IR_FOR_EACH (target, node->assignment.targets) {
            visit_later(l, (Visit){target, visit->around, node, {0}});
        }
        visit_all(l, node->assignment.values, visit->around);
        return true;
    case IR_FUNCTION:
        list_function(l, visit);
        return true;
    case IR_CLASS:
        list_class(l, visit);
        return true;
    case IR_WITH:
        list_with(l, visit);
        return true;
    case IR_SWITCH:
        list_switch(l, visit);
        return true;
    case IR_ANNOTATION:
        list_annotation(l, visit);
        return true;
    case IR_REQUIRE:
        list_module_name(l, node);
        return false;
    case IR_EXPORT:
        note_export(l, node);
        return false;
    default:
        return false;
    }
}

// Of those with one span, a variable comes last, and of two variables the one that is declared.
static int rank_among_twins(const Mention *mention)
{
    return 2 * (mention->kind == MENTION_LOCAL || mention->kind == MENTION_GLOBAL) +
           (mention->assignment != NULL);
}

static int compare_mentions(const void *first, const void *second)
{
    const Mention *a = *(Mention *const *)first;
    const Mention *b = *(Mention *const *)second;
    return a->span.start != b->span.start ? (a->span.start > b->span.start) - (a->span.start < b->span.start)
                                          : rank_among_twins(a) - rank_among_twins(b);
}

static void sort_mentions(Analysis *file)
{
    if (file->mentions.length) {
        qsort(file->mentions.bytes, mention_count(file), sizeof(Mention *), compare_mentions);
    }
}

static void add_exported_members(Lister *l)
{
    Analysis *file = l->file;
    Buffer variables = buffer_new(l->arena);
    for (size_t i = 0; i < BUFFER_COUNT(&l->exports, IrNode *); i++) {
        const Mention *variable = find_mention(file, BUFFER_ITEMS(&l->exports, IrNode *)[i]->span.start);
        if (variable && variable->assignment) {
            BUFFER_PUSH(&variables, const Mention *) = variable;
        }
    }
    while (variables.length) {
        Mention *variable = BUFFER_POP(&variables, Mention *);
        Mention *member = add_member(l, variable->name, variable->span, (Origin){.kind = ORIGIN_EXPORTS});
        note_assignment(l, member, variable->assignment->statement, origin_of(variable));
        // The name in `export {:a} = t` has a twin already.
        member->form = NAMED_BY_SIGN;
        pair_up(variable->twin ? NULL : member, variable, NAMED_JOINTLY);
        member->form = member->twin ? NAMED_JOINTLY : NAMED_BY_SIGN;
    }
    buffer_free(&variables);
    sort_mentions(file);
}

static void link_mentions(Analysis *file)
{
    file->by_name = arena_allocate(&file->unit.arena, file->unit.names.by_id.length + 1);
    for (size_t i = mention_count(file); i-- > 0;) {
        Mention *mention = mention_by_index(file, i);
        Mention **first = mention->kind == MENTION_LOCAL ? &file->locals[mention->definition->id].mentions
                                                         : &file->by_name[mention->name->id];
        mention->next = *first;
        *first = mention;
    }
}

void list_mentions(Analysis *file)
{
    static const Surroundings NOTHING_AROUND = {0};
    Arena *arena = &file->unit.arena;
    Lister l = {file, arena, buffer_new(arena), buffer_new(arena)};
    file->mentions = file->macro_imports = buffer_new(arena);
    size_t definitions = BUFFER_COUNT(&file->bindings.definitions, Definition *);
    file->locals = arena_allocate(arena, (definitions + 1) * sizeof *file->locals);

    visit_all(&l, file->module, &NOTHING_AROUND);
    while (l.pending.length) {
        Visit visit = BUFFER_POP(&l.pending, Visit);
        for (int i = list_special_node(&l, &visit) ? 0 : ir_child_count(visit.node->kind); i-- > 0;) {
            visit_all(&l, visit.node->children[i], visit.around);
        }
    }
    sort_mentions(file);
    if (l.exports.length) {
        add_exported_members(&l);
    }
    link_mentions(file);
    buffer_free(&l.pending);
    buffer_free(&l.exports);
}
