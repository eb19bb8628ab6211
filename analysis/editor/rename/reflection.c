// Looks for signs that a program reaches a member or a global by a name that it holds as data: in `pairs
// self`,
// `@[action]` or `rawget object, "size"`. It looks one call deep, into the parameters of a known function.
#include "analysis/editor/rename/rename.h"
#include "ir/forms.h"
#include "ir/walk.h"

// What code does with a value.
enum {
    IS_LISTED = 1 << 0,  // all its fields may be read
    IS_INDEXED = 1 << 1, // by a computed key
    IS_KEY = 1 << 2,
};

typedef struct Reflection {
    Query *query;
    const Entity *entity;
    Analysis *file; // the one being searched
    // Places, as in a refusal; or NULL.
    const char *listing, *indexing; // of an object of the class's family
    const char *spelling;           // of a string or of a table's key that is the name
    const char *lookup;             // of such a string that serves as a key
} Reflection;

static bool is_computed_index(const IrNode *link)
{
    return link && link->kind == IR_INDEX && link->operand && !kind_is_constant(link->operand->kind);
}

static unsigned use_by_standard(const char *function, int position)
{
    if (strcmp(function, "rawget") == 0 || strcmp(function, "rawset") == 0) {
        return position == 0 ? IS_INDEXED : position == 1 ? IS_KEY : 0;
    }
    return position == 0 && (strcmp(function, "pairs") == 0 || strcmp(function, "next") == 0) ? IS_LISTED : 0;
}

typedef struct ParameterUse {
    const Definition *parameter;
    unsigned uses;
} ParameterUse;

static bool is_the_parameter(const ParameterUse *use, const IrNode *node)
{
    return node->kind == IR_NAME && node->definition == use->parameter;
}

static bool note_use(IrNode *node, void *context)
{
    ParameterUse *use = context;
    if (is_computed_index(node) && is_the_parameter(use, node->operand)) {
        use->uses |= IS_KEY;
    }
    const IrNode *link = node->kind == IR_CHAIN ? node->items->next : NULL;
    if (is_computed_index(link) && is_the_parameter(use, node->items)) {
        use->uses |= IS_INDEXED;
    }
    int position = 0;
    IR_FOR_EACH (argument,
                 link && link->kind == IR_CALL && node->items->kind == IR_NAME ? link->items : NULL) {
        use->uses |= is_the_parameter(use, argument) ? use_by_standard(node->items->name->text, position) : 0;
        position++;
    }
    return true;
}

static unsigned use_by_callee(Query *q, Value callee, int position, bool passes_self)
{
    if (callee.kind == VALUE_STANDARD) {
        return use_by_standard(callee.standard->name, position);
    }
    Site constructor = callee.kind == VALUE_CLASS ? find_constructor(q, callee) : (Site){0};
    if (constructor.mention) {
        callee = evaluate_origin(q, constructor.file, constructor.mention->assignment->value);
        passes_self = true;
    }
    if (callee.kind != VALUE_FUNCTION) {
        return 0;
    }
    position += passes_self - ((callee.node->flags & IR_TAKES_SELF) != 0);
    IR_FOR_EACH (parameter, callee.node->function.parameters) {
        if (position-- == 0 && without_default(parameter)->kind == IR_NAME) {
            ParameterUse use = {without_default(parameter)->definition, 0};
            ir_walk(&callee.file->unit, callee.node->function.body, note_use, &use);
            return use.uses;
        }
    }
    return 0;
}

static void note_place(const Reflection *s, const char **place, const IrNode *node)
{
    *place = *place ? *place : name_place(s->query, s->file, node->span.start);
}

static bool is_of_the_family(const Reflection *s, Origin origin)
{
    Value value = evaluate_origin(s->query, s->file, origin);
    return (value.kind == VALUE_INSTANCE || value.kind == VALUE_CLASS) &&
           are_of_one_family(s->query, value, s->entity->holder);
}

static bool spells_the_name(const Reflection *s, const IrNode *node)
{
    return node->kind == IR_STRING && node->text.length == strlen(s->entity->name) &&
           memcmp(node->text.bytes, s->entity->name, node->text.length) == 0;
}

// Tells whether the callee is a function of a module that we cannot read, such as `json.encode`.
static bool is_from_library(const Reflection *s, Origin callee)
{
    IR_FOR_EACH (link, callee.node->items) {
        if (link == callee.end) {
            break;
        }
        if (passes_object(link)) {
            return false;
        }
    }
    const IrNode *head = callee.node->items;
    const Mention *variable = head->kind == IR_NAME && is_local(head->definition)
                                  ? declaration_of_local(s->file, head->definition)
                                  : NULL;
    bool is_imported =
        variable ? is_import(variable->assignment->statement) : required_name(callee.node) != NULL;
    return is_imported && evaluate_origin(s->query, s->file, callee).kind <= VALUE_GLOBAL;
}

// The value, or a field of it if it is a table that is written out.
static bool holds_one_of_the_family(const Reflection *s, IrNode *value)
{
    IR_FOR_EACH (item, value->kind == IR_TABLE ? value->items : NULL) {
        if (is_of_the_family(s, origin_in(item->kind == IR_PAIR ? item->pair.value : item))) {
            return true;
        }
    }
    return is_of_the_family(s, origin_in(value));
}

static void search_call(Reflection *s, Origin callee, const IrNode *call, bool passes_self)
{
    int position = 0;
    IR_FOR_EACH (argument, call->items) {
        bool is_name = spells_the_name(s, argument);
        unsigned uses =
            is_name || is_of_the_family(s, origin_in(argument))
                ? use_by_callee(s->query, evaluate_origin(s->query, s->file, callee), position, passes_self)
                : 0;
        position++;
        if (!s->listing && holds_one_of_the_family(s, argument) && is_from_library(s, callee)) {
            note_place(s, &s->listing, argument);
        }
        if (is_name && (uses & IS_KEY)) {
            note_place(s, &s->lookup, argument);
        } else if (!is_name && (uses & (IS_LISTED | IS_INDEXED))) {
            note_place(s, uses & IS_LISTED ? &s->listing : &s->indexing, argument);
        }
    }
}

// The key of a class or of an index is a mention, which the other checks see to.
static bool is_data(const Reflection *s, const IrNode *string)
{
    const Mention *key = find_mention(s->file, string->span.end - 1);
    key = key && key->kind != MENTION_MEMBER && key->twin ? key->twin : key;
    if (!key || key->span.start < string->span.start || key->span.start >= string->span.end) {
        return true;
    }
    return key->kind == MENTION_MEMBER && key->assignment &&
           holder_of_member(s->query, (Site){s->file, key}).kind == VALUE_TABLE;
}

static bool search_node(IrNode *node, void *context)
{
    Reflection *s = context;
    if (spells_the_name(s, node) && is_data(s, node)) {
        note_place(s, &s->spelling, node);
    }
    const IrNode *before = node->kind == IR_CHAIN ? node->items : NULL;
    for (int count = 0; before && before->next && count < MAX_FOLLOWED_LINKS;
         before = before->next, count++) {
        const IrNode *link = before->next;
        Origin object = {.kind = ORIGIN_EXPRESSION, .node = node, .end = link};
        if (link->kind == IR_CALL) {
            search_call(s, object, link, passes_object(before));
        } else if (is_computed_index(link) && is_of_the_family(s, object)) {
            note_place(s, &s->indexing, link);
        }
    }
    return true;
}

// `pairs` does not list what an instance only inherits.
static bool is_set_on_object(const Renaming *r, Site site)
{
    const Assignment *assignment = site.mention->assignment;
    return site.mention->kind == MENTION_MEMBER && assignment && assignment->statement->kind != IR_PAIR &&
           are_of_one_family(r->query, holder_of_member(r->query, site), r->entity->holder);
}

bool check_reflection_on_class(const Renaming *r)
{
    Query *q = r->query;
    const char *name = r->entity->name;
    Reflection s = {.query = q, .entity = r->entity};
    Buffer files = files_with_word(q, "");
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        s.file = BUFFER_ITEMS(&files, Analysis *)[i];
        ir_walk(&s.file->unit, s.file->module, search_node, &s);
    }
    if (s.lookup) {
        return refuse(q, "the string at %s serves as a key, and may stand for this '%s'", s.lookup, name);
    }
    if (s.indexing && s.spelling) {
        return refuse(q, "the key at %s is computed, and may be the '%s' at %s", s.indexing, name,
                      s.spelling);
    }
    return !s.listing || !find_site(r, name, is_set_on_object).mention ||
           refuse(q, "at %s the object goes to code that may list its fields, and so see '%s'", s.listing,
                  name);
}

static bool can_reach_globals_by_name(const Analysis *file)
{
    static const char *const WAYS[] = {"_G", "_ENV", "getfenv", "load", "loadstring"};
    for (size_t i = 0; i < sizeof WAYS / sizeof *WAYS; i++) {
        for (const Mention *mention = first_mention_of(file, WAYS[i]); mention; mention = mention->next) {
            if (mention->kind == MENTION_GLOBAL) {
                return true;
            }
        }
    }
    return false;
}

bool check_global_in_strings(const Renaming *r)
{
    Buffer files = files_spelling(r->query, r->entity->name);
    for (size_t i = 0; i < BUFFER_COUNT(&files, Analysis *); i++) {
        Analysis *file = BUFFER_ITEMS(&files, Analysis *)[i];
        const IrNode *string =
            can_reach_globals_by_name(file) ? find_word_in_strings(file, r->entity->name) : NULL;
        if (string) {
            return refuse(r->query, "the string at %s may stand for this global",
                          name_place(r->query, file, string->span.start));
        }
    }
    return true;
}
