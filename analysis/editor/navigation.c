// Answers where a name is declared, where it is used, and what it is.
#include "analysis/editor/editor.h"

enum {
    MAX_CANDIDATES = 20
};

// The parameter `@size` is of interest as a member.
static Site most_telling(Site site)
{
    const Mention *mention = site.mention;
    bool is_stored =
        mention->twin && mention->form == NAMED_JOINTLY && apparent_kind(mention) == MOONLATTE_ITEM_PARAMETER;
    return (Site){site.file, is_stored ? mention->twin : mention};
}

// The module that the site names, or that it is a variable for.
static const MoonlatteDocument *module_at(Query *q, Site site)
{
    if (site.mention->kind == MENTION_MODULE) {
        return find_module(q, site.file, site.mention->name->text);
    }
    return site.mention->assignment ? find_required_module(q, site.file, site.mention->assignment->value)
                                    : NULL;
}

// Where nothing is known of the object, any class or table that has such a member may be meant.
static void add_candidates(Query *q, Site site)
{
    Buffer sites = buffer_new(&q->arena);
    list_assignments(q, MENTION_MEMBER, site.mention->name->text, &sites);
    for (size_t i = 0;
         i < BUFFER_COUNT(&sites, Site) && BUFFER_COUNT(&q->items, MoonlatteItem) < MAX_CANDIDATES; i++) {
        Site candidate = BUFFER_ITEMS(&sites, Site)[i];
        Value holder = holder_of_member(q, candidate);
        bool is_shared =
            holder.kind == VALUE_CLASS || candidate.file == site.file || is_module_table(q, holder);
        if (is_shared && find_member(q, holder, site.mention->name->text).mention == candidate.mention) {
            add_item_for(q, candidate);
        }
    }
}

// `self` and `super` lead to a class.
static void add_class_of(Query *q, Site site)
{
    Value value = value_of_mention(q, site);
    if (value.kind == VALUE_CLASS || value.kind == VALUE_INSTANCE) {
        const IrNode *name = value.node->class.target;
        add_item(q, value.file, name ? name->span : value.node->span);
    }
}

void answer_definition(Query *q, Site site)
{
    Site declaration = find_declaration(q, site);
    // A name that is declared by its own import leads on to the module.
    bool is_at_declaration = declaration.mention == site.mention || !declaration.mention;
    const MoonlatteDocument *module = module_at(q, is_at_declaration ? site : declaration);
    if (module) {
        add_item(q, site.file, (Span){0})->document = module;
    } else if (declaration.mention) {
        add_item_for(q, declaration);
    } else if (site.mention->kind == MENTION_LOCAL) {
        add_class_of(q, site);
    } else if (site.mention->kind == MENTION_MEMBER && has_unknown_holder(q, site)) {
        add_candidates(q, site);
    }
}

static void add_sites(Query *q, const Buffer *list)
{
    const Site *sites = BUFFER_ITEMS(list, Site);
    for (size_t i = 0; i < BUFFER_COUNT(list, Site); i++) {
        bool is_twin = i > 0 && sites[i - 1].file == sites[i].file &&
                       sites[i - 1].mention->span.end == sites[i].mention->span.end;
        if (!is_twin) {
            add_item_for(q, sites[i]);
        }
    }
}

// A method is often called on a parameter, of which nothing is known. If only one family of classes has a
// member of that name, such a call most likely means it.
static void add_likely_references(Query *q, const Entity *entity)
{
    Buffer likely = buffer_new(&q->arena);
    Buffer files = files_with_word(q, entity->name);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Site site = {.file = BUFFER_ITEMS(&files, Analysis *)[i]};
        for (site.mention = first_mention_of(site.file, entity->name); site.mention;
             site.mention = site.mention->next) {
            Entity other = site.mention->kind == MENTION_MEMBER ? entity_at(q, site) : *entity;
            if (is_same_entity(entity, &other)) {
                continue;
            }
            if (has_unknown_holder(q, site)) {
                BUFFER_PUSH(&likely, Site) = site;
            } else if (site.mention->assignment) {
                return;
            }
        }
    }
    add_sites(q, &likely);
}

// Only the original counts as the declaration, and not each import of it.
static void mark_declaration(Query *q, Site declaration)
{
    for (size_t i = 0; i < BUFFER_COUNT(&q->items, MoonlatteItem); i++) {
        MoonlatteItem *item = &BUFFER_ITEMS(&q->items, MoonlatteItem)[i];
        bool is_original = declaration.mention && item->document == declaration.file->document &&
                           item->range.start == declaration.mention->span.start;
        item->traits =
            (item->traits & ~(unsigned)MOONLATTE_DECLARES) | (is_original ? MOONLATTE_DECLARES : 0);
    }
}

void answer_references(Query *q, Site site)
{
    site = most_telling(site);
    Relatives relatives = find_relatives(q, site, REACH_NAMESAKES);
    add_sites(q, &relatives.sites);
    const Entity *first = BUFFER_ITEMS(&relatives.entities, Entity);
    if (first->kind == MENTION_MEMBER && first->holder.kind == VALUE_CLASS) {
        add_likely_references(q, first);
    }
    Site declaration = find_declaration(q, site);
    bool is_alias = site.mention->definition && declaration.mention &&
                    strcmp(declaration.mention->name->text, site.mention->name->text) != 0;
    mark_declaration(q, is_alias
                            ? (Site){site.file, declaration_of_local(site.file, site.mention->definition)}
                            : declaration);
}

// This is asked at every move of the cursor, so it looks into no other file unless a value leads there.
void answer_highlights(Query *q, Site site)
{
    site = most_telling(site);
    Entity entity = entity_at(q, site);
    Buffer sites = buffer_new(&q->arena);
    list_sites_in(q, &entity, site.file, &sites);
    add_sites(q, &sites);
}

void answer_hover(Query *q, Site site)
{
    site = most_telling(site);
    MoonlatteItem described = {0};
    if (site.mention->kind == MENTION_MODULE) {
        const MoonlatteDocument *module = module_at(q, site);
        described.detail = module ? module->path : NULL;
        described.kind = MOONLATTE_ITEM_MODULE;
    } else if (site.mention->kind != MENTION_MEMBER || find_declaration(q, site).mention ||
               value_of_mention(q, site).kind == VALUE_STANDARD) {
        describe_site(q, site, &described);
    }
    if (described.detail) {
        MoonlatteItem *item = add_item_for(q, site);
        item->kind = described.kind;
        item->detail = described.detail;
        item->documentation = described.documentation;
    }
}
