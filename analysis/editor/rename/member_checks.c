// The reasons to refuse the renaming of a member: a mention that may be of the same one, though it cannot be
// traced to it.
#include "analysis/editor/rename/rename.h"
#include "ir/walk.h"

static bool may_be_the_member(const Renaming *r, Site site)
{
    return site.mention->kind == MENTION_MEMBER && site.mention->form != NAMED_BY_SIGN &&
           has_unknown_holder(r->query, site);
}

static bool is_member_of_family(const Renaming *r, Site site)
{
    return site.mention->kind == MENTION_MEMBER &&
           are_of_one_family(r->query, holder_of_member(r->query, site), r->entity->holder);
}

static bool is_in_open_family(const Renaming *r, Site site)
{
    return is_member_of_family(r, site) && lineage_of(r->query, holder_of_member(r->query, site)).is_open;
}

static bool is_constructor(const Renaming *r, Site site)
{
    const Mention *mention = site.mention;
    return mention->assignment && mention->assignment->is_constructor && is_member_of_family(r, site);
}

static bool is_of_other_entity(const Renaming *r, Site site)
{
    Entity other = site.mention->kind == MENTION_MEMBER ? entity_at(r->query, site) : *r->entity;
    return !is_same_entity(r->entity, &other);
}

// An object that does not declare the member gets it in a way that we do not follow, as by `__index` or by a
// copy. A class whose parent is computed may override it.
static bool may_borrow_the_member(const Renaming *r, Site site)
{
    if (site.mention->form == NAMED_BY_SIGN || !is_of_other_entity(r, site)) {
        return false;
    }
    Value holder = holder_of_member(r->query, site);
    return (holder.kind == VALUE_CLASS || holder.kind == VALUE_TABLE) &&
           (!find_declaration(r->query, site).mention || lineage_of(r->query, holder).has_computed_parent);
}

static bool is_member_of_mixing_class(const Renaming *r, Site site)
{
    return site.mention->kind == MENTION_MEMBER &&
           inherits_from(r->query, r->mixing_class, holder_of_member(r->query, site));
}

static bool is_mixed_namesake(const Renaming *r, Site site)
{
    return is_member_of_mixing_class(r, site) && is_of_other_entity(r, site);
}

// In a class with a mixin, the members of classes that know nothing of each other meet.
static bool check_mixing_class(IrNode *node, void *context)
{
    Renaming r = *(const Renaming *)context;
    Query *q = r.query;
    if (node->kind != IR_CLASS || q->refusal) {
        return !q->refusal;
    }
    r.mixing_class = evaluate_origin(q, r.file, origin_in(node));
    Lineage lineage = lineage_of(q, r.mixing_class);
    if (!lineage.has_mixins || !inherits_from(q, r.mixing_class, r.entity->holder)) {
        return true;
    }
    if (lineage.is_open || find_site(&r, r.entity->name, is_mixed_namesake).mention) {
        return refuse(q, "the class at %s has a mixin, and may get or use another '%s' that way",
                      name_place(q, r.file, node->span.start), r.entity->name);
    }
    return check_name_is_free(&r, is_member_of_mixing_class);
}

static bool check_mixins(Renaming r)
{
    Buffer files = files_with_word(r.query, "");
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        r.file = BUFFER_ITEMS(&files, Analysis *)[i];
        ir_walk(&r.file->unit, r.file->module, check_mixing_class, &r);
    }
    return !r.query->refusal;
}

static bool check_member_of_class(const Renaming *r)
{
    const char *name = r->entity->name;
    Site site = find_site(r, name, is_in_open_family);
    if (site.mention) {
        return refuse(
            r->query,
            "the class at %s has a parent or a mixin from outside the workspace, which may use '%s'",
            name_site(r, site), name);
    }
    site = find_site(r, name, may_be_the_member);
    site = site.mention ? site : find_site(r, name, may_borrow_the_member);
    if (site.mention) {
        return refuse(r->query, "cannot tell whether the '%s' at %s is this one", name, name_site(r, site));
    }
    return check_mixins(*r) && check_reflection_on_class(r);
}

// The first `require` whose module has a name that is computed.
static Site find_blind_require(Query *q)
{
    Buffer files = files_with_word(q, "require");
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Analysis *file = BUFFER_ITEMS(&files, Analysis *)[i];
        for (size_t j = 0; j < mention_count(file); j++) {
            const Mention *mention = mention_by_index(file, j);
            bool reads_it =
                mention->kind != MENTION_MEMBER && !mention->assignment && name_is(mention->name, "require");
            if (reads_it &&
                (j + 1 == mention_count(file) || mention_by_index(file, j + 1)->kind != MENTION_MODULE)) {
                return (Site){file, mention};
            }
        }
    }
    return (Site){0};
}

static bool may_read_the_member(const Renaming *r, Site site)
{
    return may_be_the_member(r, site) && !site.mention->assignment;
}

// A module that is loaded by a computed name, as a plug-in is, may be any object of which nothing is known.
static bool check_member_of_module(const Renaming *r)
{
    Site reader = find_site(r, r->entity->name, may_read_the_member);
    Site loader = reader.mention ? find_blind_require(r->query) : reader;
    return !loader.mention || refuse(r->query, "%s may load this module, and the '%s' at %s may be this one",
                                     name_site(r, loader), r->entity->name, name_site(r, reader));
}

bool check_member(const Renaming *r)
{
    Query *q = r->query;
    const char *name = r->entity->name;
    Value holder = r->entity->holder;
    bool is_table = holder.kind == VALUE_TABLE || holder.kind == VALUE_EXPORTS;
    if (holder.is_guess || (!is_table && holder.kind != VALUE_CLASS) ||
        !find_declaration(q, r->entity->home).mention) {
        return refuse(q, "cannot tell where this '%s' is declared", name);
    }
    if (strncmp(name, "__", 2) == 0 || find_site(r, name, is_constructor).mention) {
        return refuse(q, "'%s' has a meaning of its own here", name);
    }
    if (r->new_name && strncmp(r->new_name, "__", 2) == 0) {
        return refuse(q, "a member whose name starts with '__' may get a meaning of its own");
    }
    Escape escape = is_table ? find_escape(q, holder) : (Escape){0};
    if (escape.file) {
        return refuse(q, "at %s the table goes to code that may use '%s' by name",
                      name_place(q, escape.file, escape.offset), name);
    }
    if (is_module_table(q, holder) && !check_member_of_module(r)) {
        return false;
    }
    return (is_table || check_member_of_class(r)) && check_name_is_free(r, is_member_of_family);
}
