// Lists a document's classes, and names their types. A class may need those of other documents, as its
// parents.
#include <stdio.h>
#include <stdlib.h>

#include "analysis/shadow/writer.h"
#include "ir/support/text.h"
#include "ir/walk.h"

enum {
    MAX_TYPED_PARAMETERS = 64,
};

typedef struct ClassList {
    const Analysis *file;
    Buffer classes; // of ShadowClass, in the order of the source
} ClassList;

typedef struct ClassSearch {
    Arena *arena;
    Analysis *file;
    Buffer classes;
    unsigned *namesakes; // for each name, the classes so far that have it
    const IrNode *value; // of the latest statement that assigns one
    const IrNode *statement;
    IrNode *target;
} ClassSearch;

static const char *describe_parameters(Arena *arena, const Unit *unit, const IrNode *constructor)
{
    const IrNode *function = constructor->pair.value;
    if (function->kind != IR_FUNCTION || count_nodes(function->function.parameters) > MAX_TYPED_PARAMETERS) {
        return "...";
    }
    ShadowComments comments = shadow_find_comments(unit, constructor->span.start);
    Buffer text = buffer_new(arena);
    IrNode *first = function->function.parameters;
    IR_FOR_EACH (parameter, first && !(function->flags & IR_TAKES_SELF) ? first->next : first) {
        const IrNode *variable = shadow_parameter_variable(parameter);
        const char *type = variable ? shadow_find_annotation(unit, comments, "param", variable->name) : NULL;
        buffer_add_text(&text, text.length ? ", " : "");
        buffer_add_text(&text, shadow_parameter_name(arena, unit, parameter));
        bool is_optional = type && (*type == '?' || parameter->kind == IR_DEFAULT ||
                                    last_link_kind(parameter) == IR_OPTIONAL);
        type = type ? type + strspn(type, "? \t") : "";
        size_t length = shadow_type_length(type);
        // Without the parentheses, the results of a `fun(...): T` would take in the parameters after it.
        buffer_add_text(&text, is_optional ? "?: (" : ": (");
        buffer_add(&text, length ? type : "any", length ? length : strlen("any"));
        buffer_add_byte(&text, ')');
    }
    return buffer_text(&text);
}

// The name in the `---@class` above a statement, or NULL.
static const char *find_written_type(Arena *arena, const Unit *unit, const IrNode *statement)
{
    const char *text =
        shadow_find_annotation(unit, shadow_find_comments(unit, statement->span.start), "class", NULL);
    if (text && *text == '(') { // attributes, such as `(exact)`
        text += strcspn(text, ")\n");
        text += strspn(text, ") \t");
    }
    size_t length = 0;
    while (text && (is_ascii_name_byte(text[length]) || text[length] == '.' || text[length] == '-')) {
        length++;
    }
    return length ? arena_copy_text(arena, text, length) : NULL;
}

static void add_class(ClassSearch *search, IrNode *node)
{
    Arena *arena = search->arena;
    const Unit *unit = &search->file->unit;
    bool is_assigned = search->value == node;
    IrNode *target = node->class.target || !is_assigned ? node->class.target : search->target;
    const IrNode *last = target && target->kind == IR_CHAIN ? ir_last(target->items) : target;
    const Name *name = last && (last->kind == IR_NAME || last->kind == IR_FIELD) ? last->name : NULL;
    ShadowClass class = {.file = search->file, .node = node, .name = name ? name->text : "object"};

    // A type's name must outlast edits elsewhere in the file, since other shadows have it.
    char tag[sizeof(ShadowTag) + sizeof "4294967295"];
    snprintf(tag, sizeof tag, "%s%u", shadow_tag_of(search->file->document->path).text,
             search->namesakes[name ? name->id + 1 : 0]++);
    class.type = shadow_make_name(arena, class.name, strlen(class.name), tag);
    Buffer shown = buffer_new(arena);
    buffer_add_text(&shown, name ? "class " : "class");
    buffer_add_text(&shown, name ? name->text : "");
    class.class_type = shadow_make_name(arena, shown.bytes, shown.length, tag);
    buffer_free(&shown);

    const char *written_type = find_written_type(arena, unit, is_assigned ? search->statement : node);
    class.written_type = written_type ? written_type : class.type;
    IR_FOR_EACH (member, node->class.body) {
        if (member->kind == IR_PAIR && (member->flags & IR_CONSTRUCTOR)) {
            class.parameters = describe_parameters(arena, unit, member);
        }
    }
    BUFFER_PUSH(&search->classes, ShadowClass) = class;
}

static bool search_node(IrNode *node, void *context)
{
    ClassSearch *search = context;
    IrNode *inner = node->kind == IR_EXPORT ? node->operand : node;
    if (inner->kind == IR_ASSIGN || inner->kind == IR_DECLARE) {
        search->statement =
            search->value && search->value == inner->assignment.values ? search->statement : node;
        search->value = inner->assignment.values;
        search->target = inner->assignment.targets;
    } else if (inner != node) {
        search->value = inner;
        search->statement = node;
        search->target = NULL;
    } else if (node->kind == IR_CLASS && source_in_file(&search->file->unit.source, node->span)) {
        add_class(search, node);
    }
    return true;
}

static int compare_classes(const void *a, const void *b)
{
    uint32_t first = ((const ShadowClass *)a)->node->span.start;
    uint32_t second = ((const ShadowClass *)b)->node->span.start;
    return (first > second) - (first < second);
}

static Buffer classes_of(ShadowWriter *w, Analysis *file)
{
    for (size_t i = 0; i < BUFFER_COUNT(&w->class_lists, ClassList); i++) {
        if (BUFFER_ITEMS(&w->class_lists, ClassList)[i].file == file) {
            return BUFFER_ITEMS(&w->class_lists, ClassList)[i].classes;
        }
    }
    size_t name_count = BUFFER_COUNT(&file->unit.names.by_id, Name *);
    ClassSearch search = {.arena = w->arena,
                          .file = file,
                          .classes = buffer_new(w->arena),
                          .namesakes = arena_allocate(w->arena, (name_count + 1) * sizeof(unsigned))};
    ir_walk(&file->unit, file->module, search_node, &search);
    if (search.classes.length) {
        qsort(search.classes.bytes, BUFFER_COUNT(&search.classes, ShadowClass), sizeof(ShadowClass),
              compare_classes);
    }
    BUFFER_PUSH(&w->class_lists, ClassList) = (ClassList){file, search.classes};
    return search.classes;
}

const ShadowClass *shadow_class_at(ShadowWriter *w, Analysis *file, const IrNode *node)
{
    Buffer classes = classes_of(w, file);
    ShadowClass key = {.node = (IrNode *)node};
    size_t count = BUFFER_COUNT(&classes, ShadowClass);
    const ShadowClass *found =
        count ? bsearch(&key, classes.bytes, count, sizeof key, compare_classes) : NULL;
    return found && found->node == node ? found : NULL;
}

const ShadowClass *shadow_class_meant(ShadowWriter *w, Analysis *file, IrNode *expression)
{
    Value value = evaluate_origin(w->query, file, origin_in(expression));
    if (value.kind != VALUE_CLASS || value.is_guess) {
        return NULL;
    }
    shadow_note_required(w, value.file->document); // it may be a global, which no `require` leads to
    return shadow_class_at(w, value.file, value.node);
}
