// Makes the mention of one name.
#include "analysis/workspace/listing/lister.h"
#include "ir/forms.h"
#include "ir/support/text.h"

void visit_later(Lister *l, Visit visit)
{
    if (visit.node) {
        BUFFER_PUSH(&l->pending, Visit) = visit;
    }
}

void visit_all(Lister *l, IrNode *list, const Surroundings *around)
{
    IR_FOR_EACH (node, list) {
        visit_later(l, (Visit){.node = node, .around = around});
    }
}

const Surroundings *keep_surroundings(Lister *l, Surroundings around)
{
    Surroundings *kept = ARENA_NEW(l->arena, Surroundings);
    *kept = around;
    return kept;
}

Mention *add_mention(Lister *l, MentionKind kind, Name *name, Span span)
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

Assignment *note_assignment(Lister *l, Mention *mention, IrNode *statement, Origin value)
{
    mention->assignment = ARENA_NEW(l->arena, Assignment);
    *mention->assignment = (Assignment){.value = value, .statement = statement};
    return mention->assignment;
}

Origin origin_of(const Mention *mention)
{
    return (Origin){.kind = ORIGIN_MENTION, .mention = mention};
}

Mention *add_variable(Lister *l, Name *name, Span span, Definition *definition)
{
    bool is_own = is_local(definition) && definition->kind != DEFINED_GLOBAL_IMPORT;
    Mention *mention = add_mention(l, is_own ? MENTION_LOCAL : MENTION_GLOBAL, name, span);
    mention->definition = is_own ? definition : NULL;
    return mention;
}

Mention *list_name(Lister *l, const Visit *visit)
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

Mention *list_macro(Lister *l, const Visit *visit)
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

Mention *add_member(Lister *l, Name *name, Span span, Origin object)
{
    Mention *mention = add_mention(l, MENTION_MEMBER, name, span);
    mention->object = object;
    return mention;
}

Mention *list_key(Lister *l, IrNode *key, Origin object, const Surroundings *around)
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

void pair_up(Mention *member, Mention *variable, NameForm form)
{
    if (member && variable) {
        member->twin = variable;
        variable->twin = member;
        member->form = member->form == NAMED_BY_SIGN ? NAMED_BY_SIGN : (uint8_t)form;
        variable->form = (uint8_t)form;
    }
}
