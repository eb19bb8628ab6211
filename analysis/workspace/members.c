// Finds the members of an object. A member is declared by whatever assigns it: a key of a table or a class,
// an export, or an assignment such as `@size = 1` or `M.parse = ->`.
#include "analysis/workspace/workspace.h"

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

Lineage lineage_of(Query *q, Value object)
{
    Lineage lineage = {.holders = {as_holder(object)}, .count = can_have_members(object)};
    for (size_t i = 0; i < lineage.count; i++) {
        Value holder = lineage.holders[i];
        if (holder.kind != VALUE_CLASS) {
            continue;
        }
        IR_FOR_EACH (mixin, holder.node->class.mixins) {
            lineage.is_open = true;
            add_ancestor(&lineage, evaluate_origin(q, holder.file, origin_in(mixin)));
        }
        if (holder.node->class.parent) {
            add_ancestor(&lineage, evaluate_origin(q, holder.file, origin_in(holder.node->class.parent)));
        }
    }
    return lineage;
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
