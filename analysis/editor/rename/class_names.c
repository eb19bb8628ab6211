// A class has its variable's name as its `__name`, so renaming it changes a string that the program may rely
// on. Nearly every large program reads some `__name`, so this looks for signs that it is this class's.
#include "analysis/editor/rename/rename.h"
#include "ir/walk.h"

typedef struct StringSearch {
    const char *name;
    const IrNode *found;
} StringSearch;

static bool look_for_string(IrNode *node, void *context)
{
    StringSearch *search = context;
    bool is_text = node->kind == IR_STRING && !(node->notation & (IR_BARE_KEY | IR_MADE_UP));
    if (is_text && has_word((MoonlatteText){node->text.bytes, node->text.length}, search->name)) {
        search->found = node;
    }
    return !search->found && !required_name(node);
}

const IrNode *find_word_in_strings(Analysis *file, const char *word)
{
    StringSearch search = {word, NULL};
    ir_walk(&file->unit, file->module, look_for_string, &search);
    return search.found;
}

static bool check_reader(Query *q, const Analysis *file)
{
    const Mention *reading = first_mention_of(file, "__name");
    return !reading || refuse(q, "the class's name is part of the program: %s reads '__name'",
                              name_place(q, file, reading->span.start));
}

static bool check_strings(Query *q, Analysis *file, const char *name)
{
    const IrNode *string = find_word_in_strings(file, name);
    return !string || refuse(q, "the program reads '__name', and the string at %s may stand for this class",
                             name_place(q, file, string->span.start));
}

static bool check_class(Query *q, Site declaration, const Relatives *relatives)
{
    Lineage lineage =
        lineage_of(q, evaluate_origin(q, declaration.file, declaration.mention->assignment->value));
    for (size_t i = 0; i < lineage.count; i++) {
        if (lineage.holders[i].kind == VALUE_CLASS && !check_reader(q, lineage.holders[i].file)) {
            return false;
        }
    }
    bool is_read_anywhere = files_with_word(q, "__name").length > 0;
    const Site *sites = BUFFER_ITEMS(&relatives->sites, Site);
    for (size_t i = 0; is_read_anywhere && i < BUFFER_COUNT(&relatives->sites, Site); i++) {
        bool is_next_file = i == 0 || sites[i].file != sites[i - 1].file;
        if (is_next_file && (!check_reader(q, sites[i].file) ||
                             !check_strings(q, sites[i].file, declaration.mention->name->text))) {
            return false;
        }
    }
    return true;
}

bool check_class_name(Query *q, const Relatives *relatives)
{
    for (size_t i = 0; i < BUFFER_COUNT(&relatives->sites, Site); i++) {
        Site site = BUFFER_ITEMS(&relatives->sites, Site)[i];
        if (apparent_kind(site.mention) == MOONLATTE_ITEM_CLASS && !check_class(q, site, relatives)) {
            return false;
        }
    }
    return true;
}
