// Gathers what counts as one name to a reader. `export area = ...`, `import area from "shapes"` and
// `shapes.area` are two variables and a member, but whoever looks for one wants all three.
#include <stdlib.h>

#include "analysis/editor/editor.h"

static void add_entity(Query *q, Relatives *relatives, Site site)
{
    Entity entity = entity_at(q, site);
    for (size_t i = 0; i < BUFFER_COUNT(&relatives->entities, Entity); i++) {
        if (is_same_entity(&BUFFER_ITEMS(&relatives->entities, Entity)[i], &entity)) {
            return;
        }
    }
    BUFFER_PUSH(&relatives->entities, Entity) = entity;
    list_sites(q, &entity, &relatives->sites);
}

// `import ::add, count from t` has no other spelling, so its variables keep the names of their keys.
static bool is_in_fixed_import(const Mention *member)
{
    if (member->form != NAMED_BY_IMPORT_LIST) {
        return false;
    }
    IR_FOR_EACH (item, member->twin->assignment->statement->assignment.targets->items) {
        if (item->flags & IR_METHOD) {
            return true;
        }
    }
    return false;
}

static bool leads_to_twin(Query *q, Site site, Reach reach)
{
    const Mention *mention = site.mention;
    const Mention *member = mention->kind == MENTION_MEMBER ? mention : mention->twin;
    if (mention->form == NAMED_JOINTLY || mention->kind == MENTION_MACRO) {
        return true;
    }
    Site key = {site.file, member};
    if (reach == REACH_IMPORTS && is_in_fixed_import(member)) {
        return true;
    }
    if (reach == REACH_JOINED || !is_module_table(q, holder_of_member(q, key))) {
        return false;
    }
    if (member->is_in_pattern) {
        return find_declaration(q, key).mention != NULL;
    }
    // Renaming a variable leaves the key of `{:name}` alone, as it does in any other table.
    return mention == member || reach == REACH_NAMESAKES;
}

// Adds the variables that get the declared thing under its own name, as `Dog = require "dog"` does.
static void add_namesakes(Query *q, Relatives *relatives, Site declaration)
{
    const char *name = declaration.mention->name->text;
    add_entity(q, relatives, declaration);
    Buffer files = files_with_word(q, name);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Analysis *file = BUFFER_ITEMS(&files, Analysis *)[i];
        for (uint32_t id = 0; id < BUFFER_COUNT(&file->bindings.definitions, Definition *); id++) {
            const Definition *local = definition_by_id(&file->bindings, id);
            Site site = {file, name_is(local->name, name) ? declaration_of_local(file, local) : NULL};
            if (site.mention && file != declaration.file &&
                find_declaration(q, site).mention == declaration.mention) {
                add_entity(q, relatives, site);
            }
        }
    }
}

static int compare_sites(const void *first, const void *second)
{
    const Site *a = first;
    const Site *b = second;
    if (a->file != b->file) {
        return strcmp(a->file->document->path, b->file->document->path);
    }
    if (a->mention->span.end == b->mention->span.end) {
        // Twins must stand side by side.
        return (a->mention->twin != NULL) - (b->mention->twin != NULL);
    }
    return a->mention->span.end > b->mention->span.end ? 1 : -1;
}

Relatives find_relatives(Query *q, Site site, Reach reach)
{
    Relatives relatives = {buffer_new(&q->arena), buffer_new(&q->arena)};
    add_entity(q, &relatives, site);
    Site declaration = reach == REACH_NAMESAKES ? find_declaration(q, site) : (Site){0};
    bool is_inner = declaration.mention && declaration.mention->definition &&
                    declaration.mention->definition->function_depth > 0;
    // An import under another name, or a field that is copied into a variable, is the variable's own
    // business.
    if (declaration.mention && !is_inner &&
        strcmp(declaration.mention->name->text, site.mention->name->text) == 0 &&
        (declaration.file != site.file || declaration.mention->kind == site.mention->kind)) {
        add_namesakes(q, &relatives, declaration);
    }
    for (size_t i = 0; i < BUFFER_COUNT(&relatives.sites, Site); i++) {
        Site each = BUFFER_ITEMS(&relatives.sites, Site)[i];
        if (each.mention->twin && leads_to_twin(q, each, reach)) {
            add_entity(q, &relatives, (Site){each.file, each.mention->twin});
        }
        Site partner = {each.file, find_export_partner(each.file, each.mention)};
        if (partner.mention) {
            add_entity(q, &relatives, partner);
        }
    }
    if (relatives.sites.length) {
        qsort(relatives.sites.bytes, BUFFER_COUNT(&relatives.sites, Site), sizeof(Site), compare_sites);
    }
    return relatives;
}

bool has_unknown_holder(Query *q, Site site)
{
    Value holder = holder_of_member(q, site);
    return holder.is_guess || holder.kind <= VALUE_NIL || holder.kind == VALUE_UNSEEN ||
           holder.kind == VALUE_GLOBAL;
}
