// Finds the members of an object. A member is declared by whatever assigns it: a key of a table or a class,
// an export, or an assignment such as `@size = 1` or `M.parse = ->`.
#include "analysis/workspace/workspace.h"
#include "ir/forms.h"

static Value as_holder(Value object)
{
    object.kind = object.kind == VALUE_INSTANCE ? VALUE_CLASS : object.kind;
    return object;
}

static bool can_have_members(Value holder)
{
    return holder.kind > VALUE_STRING;
}

static void add_ancestor(Lineage *lineage, Value ancestor)
{
    for (size_t i = 0; i < lineage->count; i++) {
        if (is_same_value(lineage->holders[i], ancestor)) {
            return;
        }
    }
    lineage->is_open |= ancestor.kind != VALUE_CLASS || ancestor.is_guess || lineage->count == MAX_LINEAGE;
    if (can_have_members(ancestor) && lineage->count < MAX_LINEAGE) {
        lineage->holders[lineage->count++] = ancestor;
    }
}

IrNode *implemented_by(const IrNode *statement)
{
    const IrNode *head = statement->kind == IR_CHAIN ? statement->items : NULL;
    bool implements = head && head->kind == IR_NAME && head->definition &&
                      head->definition->kind == DEFINED_IMPLEMENT && head->next &&
                      head->next->kind == IR_CALL && head->next->items;
    return implements ? head->next->items->next : NULL;
}

// A parent that is only unknown most likely comes from a library, but a parameter or a call may give ours.
static bool is_computed(IrNode *parent, Value value)
{
    if (value.is_guess || value.kind == VALUE_CLASS) {
        return value.is_guess;
    }
    if (parent->kind == IR_NAME) {
        return is_local(parent->definition) && parent->definition->function_depth > 0;
    }
    return last_link_kind(parent) == IR_INDEX ||
           (last_link_kind(parent) == IR_CALL && !required_name(parent));
}

static void add_ancestors(Query *q, Lineage *lineage, Analysis *file, IrNode *list, bool are_mixins)
{
    IR_FOR_EACH (node, list) {
        Value ancestor = evaluate_origin(q, file, origin_in(node));
        lineage->has_mixins |= are_mixins;
        lineage->has_computed_parent |= is_computed(node, ancestor);
        add_ancestor(lineage, ancestor);
    }
}

Lineage lineage_of(Query *q, Value object)
{
    Lineage lineage = {.holders = {as_holder(object)}, .count = can_have_members(object)};
    for (size_t i = 0; i < lineage.count; i++) {
        Value holder = lineage.holders[i];
        if (holder.kind != VALUE_CLASS) {
            continue;
        }
        add_ancestors(q, &lineage, holder.file, holder.node->class.mixins, true);
        add_ancestors(q, &lineage, holder.file, holder.node->class.parent, false);
        IR_FOR_EACH (statement, holder.node->flags & IR_HAS_IMPLEMENT ? holder.node->class.body : NULL) {
            add_ancestors(q, &lineage, holder.file, implemented_by(statement), true);
        }
    }
    return lineage;
}

bool inherits_from(Query *q, Value object, Value ancestor)
{
    Lineage lineage = lineage_of(q, object);
    for (size_t i = 0; i < lineage.count; i++) {
        if (is_same_value(lineage.holders[i], ancestor)) {
            return true;
        }
    }
    return false;
}

bool are_of_one_family(Query *q, Value a, Value b)
{
    return inherits_from(q, a, as_holder(b)) || inherits_from(q, b, as_holder(a));
}

static Value work_out_holder(Query *q, Analysis *file, const void *member)
{
    return as_holder(evaluate_origin(q, file, ((const Mention *)member)->object));
}

Value holder_of_member(Query *q, Site site)
{
    assert(site.mention->kind == MENTION_MEMBER);
    return remembered(q, work_out_holder, site.file, site.mention);
}

static void add_if_assigns(Query *q, Site site, Value holder, Buffer *sites)
{
    const Mention *mention = site.mention;
    if (mention->kind != MENTION_MEMBER || !mention->assignment) {
        return;
    }
    // A key belongs to its own table or class. Most of a name's assignments are keys, so this spares the
    // work.
    const IrNode *literal = mention->assignment->statement->kind == IR_PAIR ? mention->object.node : NULL;
    if ((!literal || literal == holder.identity) && is_same_value(holder_of_member(q, site), holder)) {
        BUFFER_PUSH(sites, Site) = site;
    }
}

static void list_members_in(Query *q, Analysis *file, Value holder, const char *name, Buffer *sites)
{
    for (size_t i = 0; !name && i < mention_count(file); i++) {
        add_if_assigns(q, (Site){file, mention_by_index(file, i)}, holder, sites);
    }
    for (const Mention *mention = name ? first_mention_of(file, name) : NULL; mention;
         mention = mention->next) {
        add_if_assigns(q, (Site){file, mention}, holder, sites);
    }
}

// Other documents are searched only if the holder's own does not have the member.
void list_assigned_members(Query *q, Value holder, const char *name, Buffer *sites)
{
    size_t before = sites->length;
    bool has_home = holder.kind != VALUE_GLOBAL && holder.kind != VALUE_STANDARD;
    if (!can_have_members(holder)) {
        return;
    }
    if (has_home) {
        list_members_in(q, holder.file, holder, name, sites);
    }
    if (has_home && (!name || sites->length > before || holder.kind == VALUE_UNSEEN)) {
        return;
    }
    const char *word = name ? name : holder.kind == VALUE_GLOBAL ? holder.name : holder.standard->name;
    Buffer files = files_with_word(q, word);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Analysis *file = BUFFER_ITEMS(&files, Analysis *)[i];
        if (!has_home || file != holder.file) {
            list_members_in(q, file, holder, name, sites);
        }
    }
}

// A key says more than an assignment somewhere in a method, and an instance does not see a class's own
// fields.
static int merit_of(const Mention *mention, Value object)
{
    const Assignment *assignment = mention->assignment;
    return 2 * (assignment->is_static == (object.kind == VALUE_CLASS)) +
           (assignment->statement->kind == IR_PAIR);
}

Site find_member(Query *q, Value object, const char *name)
{
    Lineage lineage = lineage_of(q, object);
    Buffer sites = buffer_new(&q->arena);
    for (size_t i = 0; i < lineage.count && !sites.length; i++) {
        list_assigned_members(q, lineage.holders[i], name, &sites);
    }
    Site best = {0};
    for (size_t i = 0; i < BUFFER_COUNT(&sites, Site); i++) {
        Site site = BUFFER_ITEMS(&sites, Site)[i];
        best = !best.mention || merit_of(site.mention, object) > merit_of(best.mention, object) ? site : best;
    }
    buffer_free(&sites);
    return best;
}

const char *library_of(Value value)
{
    if (value.kind != VALUE_STANDARD) {
        return value.kind == VALUE_STRING ? "string" : NULL;
    }
    const StandardName *standard = value.standard;
    return !*standard->library && next_standard_name(standard->name, EVERY_TARGET, NULL) ? standard->name
                                                                                         : NULL;
}

void list_assignments(Query *q, MentionKind kind, const char *name, Buffer *sites)
{
    Buffer files = files_with_word(q, name);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Analysis *file = BUFFER_ITEMS(&files, Analysis *)[i];
        for (const Mention *mention = first_mention_of(file, name); mention; mention = mention->next) {
            if (mention->kind == kind && mention->assignment) {
                BUFFER_PUSH(sites, Site) = (Site){file, mention};
            }
        }
    }
}
