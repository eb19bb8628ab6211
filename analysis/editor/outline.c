// Lists a document's declarations and names, and searches those of the workspace.
#include "analysis/editor/editor.h"

enum {
    MAX_OUTLINE_DEPTH = 32,
    MAX_SEARCH_RESULTS = 5000
};

// The declarations that hold the one at hand.
typedef struct Nest {
    MoonlatteItem items[MAX_OUTLINE_DEPTH];
    const IrNode *values[MAX_OUTLINE_DEPTH];
    int depth;
} Nest;

static const IrNode *value_node(const Mention *mention)
{
    return mention->assignment->value.kind == ORIGIN_EXPRESSION ? mention->assignment->value.node : NULL;
}

// Functions and classes are listed wherever they are. Other names are if they belong to the file, to a class
// or to a listed table.
static bool is_worth_listing(Query *q, Site site, const Nest *nest)
{
    const Mention *mention = site.mention;
    const Assignment *assignment = mention->assignment;
    if (!assignment || mention->form == NAMED_BY_SIGN || assignment->statement->kind == IR_UPDATE ||
        (mention->kind == MENTION_MEMBER && mention->object.kind == ORIGIN_EXPORTS)) {
        return false;
    }
    MoonlatteItemKind kind = apparent_kind(mention);
    const Definition *local = mention->definition;
    if (kind == MOONLATTE_ITEM_PARAMETER || kind == MOONLATTE_ITEM_LABEL ||
        is_import(assignment->statement)) {
        return false;
    }
    if (kind != MOONLATTE_ITEM_VARIABLE && kind != MOONLATTE_ITEM_FIELD) {
        return true;
    }
    if (mention->kind != MENTION_MEMBER) {
        return !local || (local->scope->owner->kind == IR_MODULE && local->span.start == mention->span.start);
    }
    if (assignment->statement->kind == IR_PAIR) {
        return mention->object.node->kind == IR_CLASS ||
               (nest->depth > 0 && nest->values[nest->depth - 1] == mention->object.node);
    }
    // A field that methods assign is listed once, where it is declared.
    Value object = evaluate_origin(q, site.file, mention->object);
    bool is_shared = object.kind == VALUE_INSTANCE || object.kind == VALUE_CLASS ||
                     object.kind == VALUE_EXPORTS || (object.kind == VALUE_TABLE && nest->depth == 0);
    return is_shared && object.file == site.file &&
           find_member(q, object, mention->name->text).mention == mention;
}

// In `a, b = 1, ->` neither name holds the other.
static void narrow_extent(MoonlatteItem *item, const Mention *mention)
{
    const IrNode *statement = mention->assignment->statement;
    if (ir_is_statement(statement) &&
        (statement->assignment.targets->next || statement->assignment.targets->kind == IR_TABLE)) {
        item->extent = item->range;
    }
}

static const char *function_detail(Query *q, const Analysis *file, const IrNode *value)
{
    if (!value || value->kind != IR_FUNCTION) {
        return NULL;
    }
    Buffer text = buffer_new(&q->arena);
    buffer_add_byte(&text, '(');
    add_parameter_list(file, value, &text, NULL);
    buffer_add_byte(&text, ')');
    const char *detail = arena_copy_text(&q->arena, text.bytes, text.length);
    buffer_free(&text);
    return detail;
}

// Tells whether the span has the letters in their order, in either case.
static bool has_letters(const Analysis *file, Span span, const char *letters)
{
    for (uint32_t at = span.start; at < span.end && *letters; at++) {
        letters += (text_of_file(file)[at] | 0x20) == (*letters | 0x20);
    }
    return !*letters;
}

// Telling whether a field is declared here may lead into other files, so a search passes over those that it
// can neither find nor find anything in.
static bool is_of_no_interest(Site site, const char *letters)
{
    const Mention *mention = site.mention;
    if (!letters || !mention->assignment || apparent_kind(mention) != MOONLATTE_ITEM_FIELD) {
        return false;
    }
    const IrNode *value = value_node(mention);
    return !has_letters(site.file, mention->span, letters) &&
           !(value && value->kind == IR_TABLE && has_letters(site.file, value->span, letters));
}

// With `letters`, it lists only the names that have them, and gives each its container as its detail.
static void list_declarations(Query *q, Analysis *file, const char *letters)
{
    Nest nest = {.depth = 0};
    for (size_t i = 0; i < mention_count(file); i++) {
        Site site = {file, mention_by_index(file, i)};
        while (nest.depth > 0 && nest.items[nest.depth - 1].extent.end <= site.mention->span.start) {
            nest.depth--;
        }
        if (nest.depth == MAX_OUTLINE_DEPTH || is_of_no_interest(site, letters) ||
            !is_worth_listing(q, site, &nest)) {
            continue;
        }
        MoonlatteItem *item = add_item_for(q, site);
        narrow_extent(item, site.mention);
        item->depth = nest.depth;
        item->detail = !letters     ? function_detail(q, file, value_node(site.mention))
                       : nest.depth ? nest.items[nest.depth - 1].name
                                    : NULL;
        nest.values[nest.depth] = value_node(site.mention);
        nest.items[nest.depth++] = *item;
        if (letters && !has_letters(file, site.mention->span, letters)) {
            q->items.length -= sizeof *item;
        }
    }
}

void answer_outline(Query *q, Analysis *file)
{
    list_declarations(q, file, NULL);
}

void answer_search(Query *q, const char *letters)
{
    Buffer files = files_with_word(q, "");
    for (size_t i = 0;
         i < BUFFER_COUNT(&files, Analysis *) && BUFFER_COUNT(&q->items, MoonlatteItem) < MAX_SEARCH_RESULTS;
         i++) {
        list_declarations(q, BUFFER_ITEMS(&files, Analysis *)[i], letters);
    }
}

// A variable is coloured by what it holds. A member is not, since that would lead into other files for each
// one.
static void refine_kind(Query *q, Site site, MoonlatteItem *item)
{
    const Mention *mention = site.mention;
    if (mention->kind == MENTION_GLOBAL) {
        const StandardName *standard = find_standard_name("", mention->name->text, targets_of(site.file));
        item->kind = standard             ? kind_of_standard(standard)
                     : mention->is_called ? MOONLATTE_ITEM_FUNCTION
                                          : item->kind;
        item->traits |= standard ? MOONLATTE_IS_STANDARD : 0;
    } else if (item->kind == MOONLATTE_ITEM_VARIABLE) {
        item->kind = kind_of_value(q, site, value_of_mention(q, site));
    }
}

void answer_names(Query *q, Analysis *file)
{
    for (size_t i = 0; i < mention_count(file); i++) {
        Site site = {file, mention_by_index(file, i)};
        const Mention *mention = site.mention;
        bool is_first_twin =
            i + 1 < mention_count(file) && mention_by_index(file, i + 1)->span.start < mention->span.end;
        bool is_string =
            mention->kind == MENTION_MODULE || strchr("\"'[", text_of_file(file)[mention->span.start]) ||
            (mention->span.start > 0 && strchr("\"'", text_of_file(file)[mention->span.start - 1]) &&
             strchr("\"'", text_of_file(file)[mention->span.end]));
        if (!is_first_twin && !is_string && mention->form != NAMED_BY_SIGN &&
            !name_is(mention->name, "self")) {
            refine_kind(q, site, add_item_for(q, site));
        }
    }
}
