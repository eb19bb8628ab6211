// Tells which mentions name the same thing, and where that thing is declared.
#include "analysis/workspace/workspace.h"
#include "ir/forms.h"

enum {
    MAX_IMPORT_HOPS = 16 // modules may import from each other in a circle
};

static Site find_macro_in(Query *q, Analysis *file, const char *name, uint32_t offset, int hops);

static Site find_imported_macro(Query *q, Analysis *file, Origin module, const char *name, int hops)
{
    MoonlatteDocument *document = hops < MAX_IMPORT_HOPS ? find_required_module(q, file, module) : NULL;
    return document ? find_macro_in(q, analysis_of(q, document), name, UINT32_MAX, hops + 1) : (Site){0};
}

// The latest declaration before the offset holds. An import under another name is a declaration of its own.
static Site find_macro_in(Query *q, Analysis *file, const char *name, uint32_t offset, int hops)
{
    const Mention *latest = NULL;
    for (const Mention *mention = first_mention_of(file, name); mention; mention = mention->next) {
        if (mention->kind == MENTION_MACRO && mention->assignment &&
            (!latest || mention->span.start <= offset)) {
            latest = mention;
        }
    }
    if (latest) {
        Site imported =
            latest->twin ? find_imported_macro(q, file, latest->twin->object, name, hops) : (Site){0};
        return imported.mention ? imported : (Site){file, latest};
    }
    // Only the file that is asked about counts here, or a circle of such imports would branch without end.
    for (size_t i = hops ? 0 : BUFFER_COUNT(&file->macro_imports, Origin); i-- > 0;) {
        Site site = find_imported_macro(q, file, BUFFER_ITEMS(&file->macro_imports, Origin)[i], name, hops);
        if (site.mention) {
            return site;
        }
    }
    return (Site){0};
}

Site find_macro_definition(Query *q, Analysis *file, const char *name, uint32_t offset)
{
    return find_macro_in(q, file, name, offset, 0);
}

static Site macro_at(Query *q, Site site)
{
    const Mention *mention = site.mention;
    return mention->is_in_pattern
               ? find_imported_macro(q, site.file, mention->object, mention->name->text, 0)
               : find_macro_definition(q, site.file, mention->name->text, mention->span.start);
}

// A parent that only calls `@hook!` still shares the member with the children that define it.
static bool knows_member(Query *q, Value holder, const char *name)
{
    for (const Mention *mention = first_mention_of(holder.file, name); mention; mention = mention->next) {
        bool is_inside = holder.kind != VALUE_CLASS || span_holds(holder.node->span, mention->span.start);
        if (mention->kind == MENTION_MEMBER && (is_inside || mention->assignment) &&
            is_same_value(holder_of_member(q, (Site){holder.file, mention}), holder)) {
            return true;
        }
    }
    return false;
}

static Value work_out_first_holder(Query *q, Analysis *file, const void *key)
{
    const Mention *member = key;
    Value own = holder_of_member(q, (Site){file, member});
    Lineage lineage = lineage_of(q, own);
    for (size_t i = lineage.count; i-- > 1;) {
        if (knows_member(q, lineage.holders[i], member->name->text)) {
            lineage.holders[i].is_guess |= own.is_guess;
            return lineage.holders[i];
        }
    }
    return own;
}

Entity entity_at(Query *q, Site site)
{
    const Mention *mention = site.mention;
    Entity entity = {.kind = mention->kind, .name = mention->name->text, .home = site};
    if (mention->kind == MENTION_LOCAL) {
        entity.identity = mention->definition;
    } else if (mention->kind == MENTION_MEMBER) {
        entity.holder = remembered(q, work_out_first_holder, site.file, mention);
    } else if (mention->kind == MENTION_MACRO) {
        entity.identity = macro_at(q, site).mention;
    } else if (mention->kind == MENTION_MODULE) {
        entity.identity = find_module(q, site.file, entity.name);
    }
    return entity;
}

bool is_same_entity(const Entity *a, const Entity *b)
{
    if (a->home.mention == b->home.mention) {
        return true;
    }
    return a->kind == b->kind && a->identity == b->identity && strcmp(a->name, b->name) == 0 &&
           (a->kind != MENTION_MEMBER || is_same_value(a->holder, b->holder));
}

void list_sites_in(Query *q, const Entity *entity, Analysis *file, Buffer *sites)
{
    const Definition *local = entity->home.mention->definition;
    Site site = {file, local ? file->locals[local->id].mentions : first_mention_of(file, entity->name)};
    for (; site.mention; site.mention = site.mention->next) {
        if (site.mention->kind != entity->kind) {
            continue;
        }
        Entity other = entity_at(q, site);
        if (is_same_entity(entity, &other)) {
            BUFFER_PUSH(sites, Site) = site;
        }
    }
}

void list_sites(Query *q, const Entity *entity, Buffer *sites)
{
    if (entity->kind == MENTION_LOCAL) {
        list_sites_in(q, entity, entity->home.file, sites);
        return;
    }
    Buffer files = files_with_word(q, entity->name);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        list_sites_in(q, entity, BUFFER_ITEMS(&files, Analysis *)[i], sites);
    }
}

bool is_module_table(Query *q, Value value)
{
    bool is_table = value.kind == VALUE_EXPORTS || value.kind == VALUE_TABLE;
    return is_table && is_same_value(value, value_of_module(q, value.file));
}

static Site first_assignment_of_global(Query *q, Site site)
{
    Buffer sites = buffer_new(&q->arena);
    list_assignments(q, MENTION_GLOBAL, site.mention->name->text, &sites);
    Site best = {0};
    for (size_t i = BUFFER_COUNT(&sites, Site); i-- > 0;) {
        Site other = BUFFER_ITEMS(&sites, Site)[i];
        bool has_value = other.mention->assignment->value.kind != ORIGIN_UNKNOWN;
        bool leaves_own_file = best.file == site.file && other.file != site.file;
        best = !best.mention || (has_value && !leaves_own_file) ? other : best;
    }
    buffer_free(&sites);
    return best;
}

// The declaration itself, even if it only passes on another.
static Site nearest_declaration(Query *q, Site site)
{
    const Mention *mention = site.mention;
    switch (mention->kind) {
    case MENTION_LOCAL:
        return (Site){site.file, declaration_of_local(site.file, mention->definition)};
    case MENTION_GLOBAL:
        return first_assignment_of_global(q, site);
    case MENTION_MEMBER:
        if (mention->assignment && mention->assignment->statement->kind == IR_PAIR) {
            return site;
        }
        return find_member(q, evaluate_origin(q, site.file, mention->object), mention->name->text);
    case MENTION_MACRO:
        return macro_at(q, site);
    default:
        return (Site){0};
    }
}

// The mention that a declaration passes on: the key of an import, the variable of `:name` or of an export, or
// the last name of `parse = lib.parse`. NULL if it makes something new.
static const Mention *passed_on_mention(Site declaration)
{
    const Mention *mention = declaration.mention;
    Origin value = mention->assignment->value;
    if (value.kind == ORIGIN_MENTION) {
        return value.mention;
    }
    bool is_named = value.kind == ORIGIN_EXPRESSION && !value.is_guess &&
                    (value.node->kind == IR_NAME || last_link_kind(value.node) == IR_FIELD);
    const Mention *source = is_named ? find_mention(declaration.file, value.node->span.end) : NULL;
    // `@size = size` declares a field, whatever the parameter is called.
    bool is_stored = source && source->kind == MENTION_LOCAL && source->definition->function_depth > 0;
    return source && source->name == mention->name && !is_stored ? source : NULL;
}

// The name of the class or the table that a variable gets from `require`.
static Site declaration_of_module(Query *q, Site variable)
{
    Origin origin = variable.mention->assignment->value;
    const IrNode *string = origin.kind == ORIGIN_EXPRESSION ? required_name(origin.node) : NULL;
    Value value = string ? evaluate_origin(q, variable.file, origin) : (Value){0};
    const IrNode *name = value.kind == VALUE_CLASS ? value.node->class.target : NULL;
    const Mention *mention = name ? find_mention(value.file, name->span.end) : NULL;
    return (Site){value.file, mention && mention->assignment ? mention : NULL};
}

Site find_declaration(Query *q, Site site)
{
    Site found = nearest_declaration(q, site);
    for (int hops = 0; found.mention && hops < MAX_IMPORT_HOPS; hops++) {
        const Mention *source = passed_on_mention(found);
        Site next =
            source ? nearest_declaration(q, (Site){found.file, source}) : declaration_of_module(q, found);
        if (!next.mention) {
            break;
        }
        found = next;
    }
    return found;
}
