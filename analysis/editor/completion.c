// Lists what may be typed at the cursor. It puts a name there, parses the result, and sees what kind of
// mention that name has become.
#include "analysis/editor/editor.h"
#include "ir/support/text.h"
#include "ir/walk.h"

// The order in which completions are offered.
enum {
    RANK_OWN,
    RANK_INHERITED,
    RANK_GLOBAL,
    RANK_STANDARD,
    RANK_KEYWORD
};

typedef struct Completer {
    Query *query;
    Analysis *draft;
    Span word;         // in the document
    NameTable offered; // the first offer of a name hides the later ones
    bool wants_method;
} Completer;

// Returns NULL if the name is offered already.
static MoonlatteItem *offer(Completer *c, const char *name, size_t length, MoonlatteItemKind kind, int rank)
{
    if (names_find(&c->offered, name, length) || strstr(name, TYPED_WORD)) {
        return NULL;
    }
    MoonlatteItem *item = add_item(c->query, c->draft, c->word);
    item->name = names_intern(&c->offered, name, length)->text;
    item->kind = kind;
    item->depth = rank;
    return item;
}

static void offer_site(Completer *c, Site site, int rank)
{
    const Name *name = site.mention->name;
    MoonlatteItem *item = offer(c, name->text, name->length, apparent_kind(site.mention), rank);
    if (item) {
        describe_site(c->query, site, item);
    }
}

static void offer_list(Completer *c, const char *list, MoonlatteItemKind kind, int rank)
{
    for (size_t length = 0; list && (length = next_listed_name(&list, length)) != 0;) {
        offer(c, arena_copy_text(&c->query->arena, list, length), length, kind, rank);
    }
}

static void offer_library(Completer *c, const char *library)
{
    TargetSet targets = targets_of(c->draft);
    for (const StandardName *each = NULL; (each = next_standard_name(library, targets, each)) != NULL;) {
        MoonlatteItem *item =
            offer(c, each->name, strlen(each->name), MOONLATTE_ITEM_VARIABLE, RANK_STANDARD);
        if (item) {
            describe_standard(c->query, each, item);
        }
    }
}

static void offer_mentions_of_kind(Completer *c, Analysis *file, MentionKind kind, bool must_assign, int rank)
{
    for (size_t i = 0; i < mention_count(file); i++) {
        const Mention *mention = mention_by_index(file, i);
        if (mention->kind == kind && mention->form != NAMED_BY_SIGN &&
            (mention->assignment || !must_assign)) {
            if (mention->assignment && kind != MENTION_MEMBER) {
                offer_site(c, (Site){file, mention}, rank);
            } else {
                offer(c, mention->name->text, mention->name->length, apparent_kind(mention), rank);
            }
        }
    }
}

static void offer_globals(Completer *c)
{
    offer_library(c, "");
    for (int id = 0; id < ENVIRONMENT_COUNT; id++) {
        offer_list(c, c->draft->environments & (1U << id) ? ENVIRONMENTS[id].globals : NULL,
                   MOONLATTE_ITEM_VARIABLE, RANK_GLOBAL);
    }
    offer_list(c, c->draft->document->options.allowed_globals, MOONLATTE_ITEM_VARIABLE, RANK_GLOBAL);
    // Only these two words make a global.
    static const char *const DECLARING_WORDS[] = {"global", "export"};
    for (size_t word = 0; word < 2; word++) {
        Buffer files = files_spelling(c->query, DECLARING_WORDS[word]);
        for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
            Analysis *file = BUFFER_ITEMS(&files, Analysis *)[i];
            offer_mentions_of_kind(c, file->document == c->draft->document ? c->draft : file, MENTION_GLOBAL,
                                   true, RANK_GLOBAL);
        }
    }
    offer_mentions_of_kind(c, c->draft, MENTION_GLOBAL, false, RANK_GLOBAL);
}

static void offer_variables(Completer *c)
{
    const Buffer *visible = &c->draft->bindings.visible;
    for (size_t i = 0; i < BUFFER_COUNT(visible, Definition *); i++) {
        const Definition *definition = BUFFER_ITEMS(visible, Definition *)[i];
        const Mention *declaration = declaration_of_local(c->draft, definition);
        if (declaration) {
            offer_site(c, (Site){c->draft, declaration}, RANK_OWN);
        } else if (definition->kind != DEFINED_GLOBAL && definition->kind != DEFINED_GLOBAL_IMPORT) {
            offer(c, definition->name->text, definition->name->length, MOONLATTE_ITEM_VARIABLE, RANK_OWN);
        }
    }
}

static void offer_members_of_holder(Completer *c, Value holder, Value object, int rank)
{
    Buffer sites = buffer_new(&c->query->arena);
    list_assigned_members(c->query, holder, NULL, &sites);
    for (size_t i = 0; i < BUFFER_COUNT(&sites, Site); i++) {
        Site site = BUFFER_ITEMS(&sites, Site)[i];
        const Assignment *assignment = site.mention->assignment;
        // An instance does not see its class's fields, nor a class those that its methods give an instance.
        bool is_on_instance =
            evaluate_origin(c->query, site.file, site.mention->object).kind == VALUE_INSTANCE;
        bool is_hidden = object.kind == VALUE_INSTANCE ? !is_on_instance
                         : object.kind == VALUE_CLASS
                             ? is_on_instance && assignment->statement->kind != IR_PAIR
                             : false;
        // After the sign of a method, what is plainly one comes first.
        bool is_unlikely = c->wants_method && apparent_kind(site.mention) == MOONLATTE_ITEM_FIELD;
        if (!is_hidden && !assignment->is_constructor) {
            offer_site(c, site, is_unlikely ? RANK_GLOBAL : rank);
        }
    }
    buffer_free(&sites);
}

static void offer_used_members(Completer *c, Analysis *file, Value holder)
{
    for (size_t i = 0; i < mention_count(file); i++) {
        const Mention *mention = mention_by_index(file, i);
        if (mention->kind == MENTION_MEMBER && !mention->assignment && mention->form != NAMED_BY_SIGN &&
            is_same_value(holder_of_member(c->query, (Site){file, mention}), holder)) {
            offer(c, mention->name->text, mention->name->length, apparent_kind(mention), RANK_GLOBAL);
        }
    }
}

static void offer_members(Completer *c, const Mention *member)
{
    Value object = evaluate_origin(c->query, c->draft, member->object);
    bool is_on_self = member->span.start > 0 && text_of_file(c->draft)[member->span.start - 1] == '@';
    c->wants_method = member->is_method && !is_on_self;
    if (library_of(object)) {
        offer_library(c, library_of(object));
    }
    Lineage lineage = lineage_of(c->query, object);
    for (size_t i = 0; i < lineage.count; i++) {
        offer_members_of_holder(c, lineage.holders[i], object, i ? RANK_INHERITED : RANK_OWN);
    }
    if (object.kind == VALUE_CLASS) {
        offer_list(c, "__name __base __parent", MOONLATTE_ITEM_FIELD, RANK_STANDARD);
    }
    // Nothing declares the members of a parameter or of a host's global, but the code has used some.
    if (object.kind == VALUE_UNSEEN || object.kind == VALUE_GLOBAL || lineage.is_open || lineage.has_mixins) {
        offer_used_members(c, c->draft, lineage.holders[0]);
    }
    Buffer files = object.kind == VALUE_GLOBAL ? files_with_word(c->query, object.name) : (Buffer){0};
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Analysis *file = BUFFER_ITEMS(&files, Analysis *)[i];
        if (file->document != c->draft->document) {
            offer_used_members(c, file, object);
        }
    }
    // Of the objects that get methods called and are not known, most are strings. `@` hardly ever is.
    if (c->wants_method && (object.kind == VALUE_UNKNOWN || object.kind == VALUE_UNSEEN)) {
        size_t known = BUFFER_COUNT(&c->query->items, MoonlatteItem);
        offer_library(c, "string");
        for (size_t i = known; i < BUFFER_COUNT(&c->query->items, MoonlatteItem); i++) {
            BUFFER_ITEMS(&c->query->items, MoonlatteItem)[i].traits |= MOONLATTE_IS_GUESS;
        }
    }
}

static void offer_macros_of(Completer *c, Origin module)
{
    MoonlatteDocument *document = find_required_module(c->query, c->draft, module);
    Analysis *file = document ? analysis_of(c->query, document) : NULL;
    for (size_t i = 0; file && i < mention_count(file); i++) {
        const Mention *mention = mention_by_index(file, i);
        if (mention->kind == MENTION_MACRO && mention->assignment &&
            mention->assignment->statement->op == EXPORT_NAMES) {
            offer_site(c, (Site){file, mention}, RANK_INHERITED);
        }
    }
}

static void offer_macros(Completer *c, const Mention *macro)
{
    const Mention *key = macro->is_in_pattern ? macro : macro->twin;
    if (key) {
        offer_macros_of(c, key->object);
        return;
    }
    offer_mentions_of_kind(c, c->draft, MENTION_MACRO, true, RANK_OWN);
    for (size_t i = 0; i < BUFFER_COUNT(&c->draft->macro_imports, Origin); i++) {
        offer_macros_of(c, BUFFER_ITEMS(&c->draft->macro_imports, Origin)[i]);
    }
    offer_list(c, "FILE LINE is_ast", MOONLATTE_ITEM_MACRO, RANK_STANDARD);
}

// Each item replaces all of the string's text up to the word's end, since a module's name has dots in it.
static void offer_modules(Completer *c, const Mention *string)
{
    const char *quote = text_of_file(c->draft) + string->span.start;
    c->word.start = string->span.start + (*quote == '[' ? 2 + (uint32_t)strspn(quote + 1, "=") : 1);
    const MoonlatteWorkspace *workspace = c->query->workspace;
    const MoonlatteDocument *document;
    Buffer name = buffer_new(&c->query->arena);
    for (size_t i = 0; (document = workspace->document_at(workspace->context, i)) != NULL; i++) {
        name.length = 0;
        MoonlatteItem *item = document != c->draft->document && add_module_name(c->draft, document, &name)
                                  ? offer(c, buffer_text(&name), name.length, MOONLATTE_ITEM_MODULE, RANK_OWN)
                                  : NULL;
        if (item) {
            item->detail = document->path;
        }
    }
}

static bool is_new_name(const Mention *mention)
{
    const Definition *local = mention->definition;
    return local && mention->assignment &&
           (local->kind != DEFINED_VARIABLE || mention->assignment->statement->kind == IR_DECLARE ||
            mention->assignment->statement->kind == IR_CLASS);
}

static void offer_labels(Completer *c)
{
    const Buffer *definitions = &c->draft->bindings.definitions;
    for (size_t i = 0; i < BUFFER_COUNT(definitions, Definition *); i++) {
        const Definition *label = BUFFER_ITEMS(definitions, Definition *)[i];
        if (label->kind == DEFINED_LABEL && span_holds(label->scope->span, c->word.start)) {
            offer(c, label->name->text, label->name->length, MOONLATTE_ITEM_LABEL, RANK_OWN);
        }
    }
}

// Where the typed word stands in the tree.
typedef struct WordPlace {
    uint32_t offset;
    const IrNode *innermost;
    IrNode *class; // if the word is an item of its body
} WordPlace;

static bool look_for_word(IrNode *node, void *context)
{
    WordPlace *place = context;
    if (node->span.start > place->offset || node->span.end <= place->offset) {
        return false;
    }
    place->innermost = node;
    IR_FOR_EACH (item, node->kind == IR_CLASS ? node->class.body : NULL) {
        place->class = item->span.start == place->offset ? node : place->class;
    }
    return true;
}

// A word that starts an item of a class may be a member that is being overridden.
static void offer_inherited_members(Completer *c, IrNode *class)
{
    Value instance = evaluate_origin(c->query, c->draft, (Origin){.kind = ORIGIN_INSTANCE, .node = class});
    Lineage lineage = lineage_of(c->query, instance);
    for (size_t i = 1; i < lineage.count; i++) {
        offer_members_of_holder(c, lineage.holders[i], instance, RANK_INHERITED);
    }
}

static void offer_keywords(Completer *c)
{
    offer_list(c, c->draft->keywords, MOONLATTE_ITEM_KEYWORD, RANK_KEYWORD);
}

// Tells whether the word is part of a syntax error. Then only a keyword may fit, as where a `when` is due.
static bool is_misplaced(const Completer *c, const WordPlace *place)
{
    IrKind kind = place->innermost ? place->innermost->kind : IR_MODULE;
    if (kind == IR_STRING || kind == IR_INTERPOLATION || !c->draft->unit.has_syntax_errors) {
        return false;
    }
    for (size_t i = 0; i < BUFFER_COUNT(&c->draft->unit.faults, uint32_t); i++) {
        uint32_t fault = BUFFER_ITEMS(&c->draft->unit.faults, uint32_t)[i];
        if (start_of_line(c->draft, fault) == start_of_line(c->draft, place->offset)) {
            return true;
        }
    }
    return false;
}

static void offer_for(Completer *c, const Mention *mention)
{
    const Mention *key = mention->twin && mention->twin->is_in_pattern ? mention->twin : mention;
    if (mention->kind == MENTION_MACRO) {
        offer_macros(c, mention);
    } else if (key->kind == MENTION_MEMBER) {
        offer_members(c, key);
    } else if (mention->kind == MENTION_MODULE) {
        offer_modules(c, mention);
    } else if (!is_new_name(mention)) {
        offer_variables(c);
        offer_globals(c);
        if (!mention->twin) {
            offer_keywords(c);
        }
    }
}

void answer_completion(Query *q, Analysis *file, uint32_t offset)
{
    Span word = word_at(file, offset);
    const char *text = text_of_file(file);
    Span before = word.start ? word_at(file, word.start - 1) : word;
    bool is_in_number = is_digit(text[word.start]) ||
                        (word.start && text[word.start - 1] == '.' && is_digit(text[before.start]));
    if (is_in_comment(file, offset) || is_in_number) {
        return;
    }
    Completer c = {.query = q,
                   .draft = analyse_with_typed_word(q, file, word),
                   .word = word,
                   .offered.by_id = buffer_new(&q->arena)};
    const Mention *mention = find_mention(c.draft, word.start + 1);
    // `import "a.b"` and `import math.pi` make a variable of their last word, but that is not what is being
    // typed.
    if (mention && mention->form == NAMED_BY_PATH) {
        mention = mention_before(c.draft, mention);
    }
    WordPlace place = {.offset = word.start};
    ir_walk(&c.draft->unit, c.draft->module, look_for_word, &place);
    if (place.class) {
        offer_inherited_members(&c, place.class);
    }
    if (place.innermost && place.innermost->kind == IR_GOTO) {
        offer_labels(&c);
    } else if (mention && span_holds(mention->span, word.start + 1)) {
        offer_for(&c, mention);
    }
    if (!q->items.length && word.start < offset && !(mention && mention->kind == MENTION_MEMBER) &&
        is_misplaced(&c, &place)) {
        offer_keywords(&c);
    }
}
