// The reasons to refuse a rename that binding cannot see: code that may reach the thing by its name in a way
// that we cannot follow. A refusal names the place, so that the user can judge it.
#include "analysis/editor/rename/rename.h"
#include "ir/walk.h"

static bool check_macro_text(IrNode *node, void *context)
{
    const Renaming *r = context;
    if (node->kind != IR_STRING || (node->notation & IR_BARE_KEY)) {
        return true;
    }
    MoonlatteText text = {node->text.bytes, node->text.length};
    const char *name = has_word(text, r->entity->name)              ? r->entity->name
                       : r->new_name && has_word(text, r->new_name) ? r->new_name
                                                                    : NULL;
    if (name) {
        refuse(r->query, "the text of a macro at %s has '%s' in it",
               name_place(r->query, r->file, node->span.start), name);
    }
    return true;
}

static bool is_declared_global(const Renaming *r, const IrNode *name)
{
    Site site = {r->file, find_mention(r->file, name->span.start)};
    return site.mention && find_declaration(r->query, site).mention;
}

static bool check_macro_use(IrNode *node, void *context)
{
    Renaming r = *(const Renaming *)context;
    const IrNode *call = node->kind == IR_ANNOTATION ? node->operand : node;
    const IrNode *head = call->kind == IR_CHAIN ? call->items : call;
    if (head->kind != IR_MACRO_NAME && (node->kind != IR_ANNOTATION || head->kind != IR_NAME)) {
        return true;
    }
    // A long string is passed as code.
    IR_FOR_EACH (argument,
                 call != head && head->next && head->next->kind == IR_CALL ? head->next->items : NULL) {
        if (text_of_file(r.file)[argument->span.start] == '[') {
            check_macro_text(argument, &r);
        }
        // A word that is no variable is only text to the macro.
        if (r.entity->kind == MENTION_MEMBER && ir_is_name(argument, r.entity->name) &&
            !is_local(argument->definition) && !is_declared_global(&r, argument)) {
            refuse(r.query, "the macro at %s may take '%s' for this member",
                   name_place(r.query, r.file, argument->span.start), r.entity->name);
        }
    }
    Site macro = find_macro_definition(r.query, r.file, head->name->text, head->span.start);
    Origin body = macro.mention ? macro.mention->assignment->value : (Origin){0};
    if (node == head || node->kind == IR_ANNOTATION) {
        r.file = macro.file;
        if (body.kind == ORIGIN_EXPRESSION) {
            ir_walk(&macro.file->unit, body.node, check_macro_text, &r);
        }
    }
    return !r.query->refusal;
}

// Recovery may have dropped a mention, which would keep its old name.
static bool check_faulty_lines(const Renaming *r)
{
    Analysis *file = r->file;
    const char *text = text_of_file(file);
    for (size_t i = 0; i < BUFFER_COUNT(&file->unit.faults, uint32_t); i++) {
        uint32_t at = start_of_line(file, BUFFER_ITEMS(&file->unit.faults, uint32_t)[i]);
        while (at < file->unit.source.file.length && text[at] != '\n') {
            Span word = word_at(file, at);
            bool is_name = word.end - word.start == strlen(r->entity->name) &&
                           memcmp(text + word.start, r->entity->name, word.end - word.start) == 0;
            const Mention *mention = is_name ? find_mention(file, word.start) : NULL;
            if (is_name && !is_in_comment(file, word.start) && (!mention || mention->span.end < word.end)) {
                return refuse(r->query, "%s has an error and '%s' in it; mend that first",
                              name_place(r->query, file, word.start), r->entity->name);
            }
            at = word.end > at ? word.end + (text[word.end] && text[word.end] != '\n') : at + 1;
        }
    }
    return true;
}

static bool check_file(Renaming *r)
{
    if (r->file->unit.has_macros) {
        ir_walk(&r->file->unit, r->file->module, check_macro_use, r);
    }
    return !r->query->refusal && check_faulty_lines(r);
}

Site find_site(const Renaming *r, const char *name, SiteTest *is_wanted)
{
    Buffer files = files_with_word(r->query, name);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Site site = {.file = BUFFER_ITEMS(&files, Analysis *)[i]};
        for (site.mention = first_mention_of(site.file, name); site.mention;
             site.mention = site.mention->next) {
            if (is_wanted(r, site)) {
                return site;
            }
        }
    }
    return (Site){0};
}

const char *name_site(const Renaming *r, Site site)
{
    return name_place(r->query, site.file, site.mention->span.start);
}

static bool is_of_same_kind(const Renaming *r, Site site)
{
    return site.mention->kind == r->entity->kind;
}

static bool is_member_of_globals(const Renaming *r, Site site)
{
    Value holder = site.mention->kind == MENTION_MEMBER ? holder_of_member(r->query, site) : (Value){0};
    return holder.kind == VALUE_STANDARD && !library_of(holder);
}

bool check_name_is_free(const Renaming *r, SiteTest *is_rival)
{
    Site rival = r->new_name ? find_site(r, r->new_name, is_rival) : (Site){0};
    return !rival.mention || refuse(r->query, "'%s' is in use at %s", r->new_name, name_site(r, rival));
}

static bool check_global(const Renaming *r)
{
    Query *q = r->query;
    const char *name = r->entity->name;
    if (find_standard_name("", name, EVERY_TARGET) || !find_declaration(q, r->entity->home).mention) {
        return refuse(q, "'%s' is a global that this workspace does not define", name);
    }
    if (r->new_name && find_standard_name("", r->new_name, EVERY_TARGET)) {
        return refuse(q, "'%s' is a global of Lua", r->new_name);
    }
    Site field = find_site(r, name, is_member_of_globals);
    if (field.mention) {
        return refuse(q, "%s reaches '%s' through _G", name_site(r, field), name);
    }
    return check_global_in_strings(r) && check_name_is_free(r, is_of_same_kind) &&
           check_name_is_free(r, is_member_of_globals);
}

static bool check_local(const Renaming *r)
{
    Site home = r->entity->home;
    Site declaration = {home.file, declaration_of_local(home.file, home.mention->definition)};
    if (!declaration.mention) {
        return refuse(r->query, "'%s' has a meaning of its own here", r->entity->name);
    }
    if (home.mention->definition->is_namesake_copy && find_standard_name("", r->entity->name, EVERY_TARGET)) {
        return refuse(r->query, "the copy of '%s' at %s also serves the generated code", r->entity->name,
                      name_site(r, declaration));
    }
    // In `count or= 0` one word reads a global and makes a local.
    return declaration.mention->assignment->statement->kind != IR_UPDATE ||
           refuse(r->query, "at %s '%s' starts with the value of the global of that name",
                  name_site(r, declaration), r->entity->name);
}

static bool check_kind(const Renaming *r)
{
    const Entity *entity = r->entity;
    switch (entity->kind) {
    case MENTION_LOCAL:
        return check_local(r);
    case MENTION_GLOBAL:
        return check_global(r);
    case MENTION_MEMBER:
        return check_member(r);
    case MENTION_MACRO: {
        const Mention *definition = entity->identity;
        if (!definition || definition->twin) {
            return refuse(r->query, "this workspace does not define '$%s'", entity->name);
        }
        return check_name_is_free(r, is_of_same_kind);
    }
    default:
        return refuse(r->query, "a module has the name of its file");
    }
}

bool check_renaming(Query *q, const Entity *entity, const Relatives *relatives, const char *new_name)
{
    Renaming r = {.query = q, .entity = entity, .new_name = new_name};
    if (!check_kind(&r) || !check_outsiders(q, entity, relatives)) {
        return false;
    }
    bool is_first = entity == BUFFER_ITEMS(&relatives->entities, Entity);
    if (is_first && !check_class_name(q, relatives)) {
        return false;
    }
    if (entity->kind == MENTION_LOCAL) {
        r.file = entity->home.file;
        return check_file(&r);
    }
    // A file may use it through a macro or in a broken line, and have no mention of it.
    Buffer files = files_with_word(q, "");
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        r.file = BUFFER_ITEMS(&files, Analysis *)[i];
        if (!check_file(&r)) {
            return false;
        }
    }
    return true;
}
