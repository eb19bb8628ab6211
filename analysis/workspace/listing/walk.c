// Walks the tree, and knows which value each construct gives to which name.
#include "analysis/workspace/listing/lister.h"
#include "ir/forms.h"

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
    Mention *member = list_pair(l, pair, self, self, keep_surroundings(l, inside));
    if (member) {
        member->assignment->is_static = is_static;
        member->assignment->is_constructor = pair->flags & IR_CONSTRUCTOR;
    }
}

static void list_class(Lister *l, const Visit *visit)
{
    IrNode *node = visit->node;
    const Surroundings *inside =
        keep_surroundings(l, (Surroundings){visit->around->with_subject, node, NULL});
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
    visit_all(l, visit->node->block.body, keep_surroundings(l, inside));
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
    finish_listing(&l);
    buffer_free(&l.pending);
    buffer_free(&l.exports);
}
