// Renames. It makes the edits, binds the new text, and refuses unless every name means what it did. So it
// needs no scoping rules of its own to see a capture.
#include "analysis/editor/rename/rename.h"
#include "ir/support/text.h"
#include "ir/walk.h"

static bool is_listed(const char *list, const char *word)
{
    for (size_t length = 0; (length = next_listed_name(&list, length)) != 0;) {
        if (length == strlen(word) && memcmp(list, word, length) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_special_meaning(const char *name)
{
    return is_listed("self super _ENV", name);
}

static bool check_new_name(Query *q, const Analysis *file, const char *name)
{
    size_t length = strlen(name);
    bool is_word = length > 0 && !is_digit(*name);
    bool is_ascii = true;
    for (size_t i = 0; i < length; i++) {
        is_word &= is_word_byte(name[i]);
        is_ascii &= is_ascii_name_byte(name[i]);
    }
    if (!is_word) {
        return refuse(q, "'%s' is not a name", name);
    }
    if (is_listed(file->keywords, name) || has_special_meaning(name) ||
        (is_ascii && !is_lua_name(name, length))) {
        return refuse(q, "'%s' is a keyword", name);
    }
    return true;
}

// What must stay the same of a node.
typedef struct Imprint {
    uint32_t kind, flags, role, definition;
    uint32_t offset; // only for the message
} Imprint;

static bool take_imprint(IrNode *node, void *imprints)
{
    const Definition *definition = NULL;
    if (node->kind == IR_NAME || node->kind == IR_GOTO || node->kind == IR_LABEL) {
        definition = node->definition;
    } else if (node->kind == IR_REQUIRE || node->kind == IR_UPDATE) {
        definition = facts_of(node).implicit;
    }
    BUFFER_PUSH((Buffer *)imprints, Imprint) =
        (Imprint){node->kind, node->flags, node->role, definition ? definition->id + 1 : 0, node->span.start};
    return true;
}

static Buffer imprints_of(Query *q, Analysis *file)
{
    Buffer imprints = buffer_new(&q->arena);
    ir_walk(&file->unit, file->module, take_imprint, &imprints);
    return imprints;
}

static MoonlatteText apply_edits(Query *q, const Analysis *file, size_t first_edit)
{
    Buffer text = buffer_new(&q->arena);
    size_t copied = 0;
    for (size_t i = first_edit; i < BUFFER_COUNT(&q->items, MoonlatteItem); i++) {
        const MoonlatteItem *edit = &BUFFER_ITEMS(&q->items, MoonlatteItem)[i];
        assert(copied <= edit->range.start);
        buffer_add(&text, text_of_file(file) + copied, edit->range.start - copied);
        buffer_add_text(&text, edit->name);
        copied = edit->range.end;
    }
    buffer_add(&text, text_of_file(file) + copied, file->unit.source.file.length - copied);
    return (MoonlatteText){text.bytes, text.length};
}

static bool check_meaning(Query *q, Analysis *file, size_t first_edit, const char *new_name)
{
    Analysis *renamed = analyse_draft(q, file->document, apply_edits(q, file, first_edit), NULL);
    Buffer old_list = imprints_of(q, file);
    Buffer new_list = imprints_of(q, renamed);
    const Imprint *before = BUFFER_ITEMS(&old_list, Imprint);
    const Imprint *after = BUFFER_ITEMS(&new_list, Imprint);
    for (size_t i = 0; i < BUFFER_COUNT(&old_list, Imprint); i++) {
        bool has_same_form = i < BUFFER_COUNT(&new_list, Imprint) && before[i].kind == after[i].kind &&
                             before[i].flags == after[i].flags;
        if (!has_same_form) {
            return refuse(q, "with the name '%s', %s would be read differently", new_name,
                          name_place(q, file, before[i].offset));
        }
        if (before[i].role != after[i].role || before[i].definition != after[i].definition) {
            return refuse(q, "'%s' would capture, or be captured by, another variable at %s", new_name,
                          name_place(q, file, before[i].offset));
        }
    }
    if (old_list.length != new_list.length ||
        unit_error_count(&renamed->unit) > unit_error_count(&file->unit)) {
        return refuse(q, "with the name '%s', %s would have a new error", new_name, name_place(q, file, 0));
    }
    buffer_free(&old_list);
    buffer_free(&new_list);
    return true;
}

static bool rename_in_files(Query *q, const Buffer *list, const char *new_name)
{
    const Site *sites = BUFFER_ITEMS(list, Site);
    size_t count = BUFFER_COUNT(list, Site);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && sites[end].file == sites[start].file) {
            end++;
        }
        size_t first_edit = BUFFER_COUNT(&q->items, MoonlatteItem);
        if (!check_new_name(q, sites[start].file, new_name) ||
            !add_rename_edits(q, sites + start, end - start, new_name) ||
            !check_meaning(q, sites[start].file, first_edit, new_name)) {
            return false;
        }
    }
    return true;
}

static bool check_relatives(Query *q, const Relatives *relatives, const char *new_name)
{
    for (size_t i = 0; i < BUFFER_COUNT(&relatives->entities, Entity); i++) {
        if (!check_renaming(q, &BUFFER_ITEMS(&relatives->entities, Entity)[i], relatives, new_name)) {
            return false;
        }
    }
    return true;
}

void answer_rename(Query *q, Site site, const char *new_name)
{
    const Mention *mention = site.mention;
    if (mention->form == NAMED_BY_SIGN || has_special_meaning(mention->name->text)) {
        refuse(q, "'%s' has a meaning of its own", copy_span(q, site.file, mention->span));
        return;
    }
    new_name = new_name && mention->kind == MENTION_MACRO && *new_name == '$' ? new_name + 1 : new_name;
    if (new_name && (!check_new_name(q, site.file, new_name) || name_is(mention->name, new_name))) {
        return;
    }
    q->is_wary = true;
    Relatives relatives = find_relatives(q, site, REACH_IMPORTS);
    // If the module's member cannot be renamed, the variable that imports it still can.
    if (!check_relatives(q, &relatives, NULL) && mention->kind == MENTION_LOCAL) {
        q->refusal = NULL;
        relatives = find_relatives(q, site, REACH_JOINED);
    }
    if (q->refusal || !check_relatives(q, &relatives, new_name)) {
        return;
    }
    if (new_name) {
        rename_in_files(q, &relatives.sites, new_name);
    } else {
        add_item_for(q, site);
    }
}
