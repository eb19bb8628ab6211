// Finds the call whose arguments are being typed, and describes its parameters.
#include "analysis/editor/editor.h"
#include "ir/forms.h"
#include "ir/walk.h"

typedef struct OpenCall {
    Analysis *file;
    uint32_t offset;
    IrNode *chain;
    const IrNode *callee, *call; // the call, and the head or link before it
    const IrNode *piped_into;    // the chain of the latest pipe
} OpenCall;

static bool is_in_arguments(const OpenCall *open, const IrNode *call)
{
    const char *text = text_of_file(open->file);
    bool is_closed = call->span.end > call->span.start && text[call->span.start] == '(' &&
                     text[call->span.end - 1] == ')' &&
                     (!call->items || call->items->span.start > call->span.start);
    return is_closed ? call->span.start < open->offset && open->offset < call->span.end
                     : (call->items || text[call->span.start] == '(') && span_holds(call->span, open->offset);
}

static bool look_for_call(IrNode *node, void *context)
{
    OpenCall *open = context;
    if (!span_holds(node->span, open->offset)) {
        return false;
    }
    // In the body of a function that is an argument, the call is no longer what is being typed.
    if (node->kind == IR_FUNCTION && node->function.body && node->function.body->span.start <= open->offset) {
        open->call = NULL;
    }
    if (node->kind == IR_PIPE) {
        open->piped_into = node->binary.right;
    }
    for (const IrNode *link = node->kind == IR_CHAIN ? node->items : NULL; link && link->next;
         link = link->next) {
        if (link->next->kind == IR_CALL && is_in_arguments(open, link->next)) {
            open->chain = node;
            open->callee = link;
            open->call = link->next;
        }
    }
    return true;
}

static bool is_past_argument(const OpenCall *open, const IrNode *argument)
{
    return argument->next && argument->span.end < open->offset &&
           memchr(text_of_file(open->file) + argument->span.end, ',', open->offset - argument->span.end);
}

// The place of the argument at the cursor among those that the function gets.
static size_t argument_index(const OpenCall *open)
{
    size_t index = 0;
    bool is_piped = open->chain == open->piped_into && !open->call->next;
    IR_FOR_EACH (argument, open->call->items) {
        index += is_past_argument(open, argument);
        is_piped &= !ir_is_name(argument, "_");
    }
    return index + is_piped;
}

static void add_standard_parameters(const char *parameters, Buffer *label, Buffer *ranges)
{
    for (size_t length; *parameters; parameters += length + strspn(parameters + length, ", ")) {
        length = strcspn(parameters, ",");
        buffer_add_text(label, ranges->length ? ", " : "");
        BUFFER_PUSH(ranges, MoonlatteRange) = (MoonlatteRange){label->length, label->length + length};
        buffer_add(label, parameters, length);
    }
}

static void add_parameter_items(Query *q, const Analysis *file, const char *label, const Buffer *ranges,
                                size_t active)
{
    size_t count = BUFFER_COUNT(ranges, MoonlatteRange);
    for (size_t i = 0; i < count; i++) {
        MoonlatteRange range = BUFFER_ITEMS(ranges, MoonlatteRange)[i];
        bool takes_rest = i + 1 == count && strncmp(label + range.start, "...", 3) == 0;
        MoonlatteItem *item = add_item(q, file, (Span){0});
        item->kind = MOONLATTE_ITEM_PARAMETER;
        item->range = range;
        item->traits = i == active || (takes_rest && i < active) ? MOONLATTE_IS_ACTIVE : 0;
    }
}

// Tells whether the site is a variable for a method that has its object already, as in `add = t\add`.
static bool holds_bound_method(Site site)
{
    const Definition *local = site.mention->definition;
    const Mention *declaration = local ? declaration_of_local(site.file, local) : NULL;
    if (!declaration) {
        return false;
    }
    Origin value = declaration->assignment->value;
    if (value.kind == ORIGIN_MENTION) {
        return value.mention->is_method;
    }
    return value.kind == ORIGIN_EXPRESSION && last_link_kind(value.node) == IR_FIELD &&
           (ir_last(value.node->items)->flags & IR_METHOD);
}

static void describe_call(Query *q, const OpenCall *open)
{
    Site site = {open->file, find_mention(open->file, open->callee->span.end - (open->callee->span.end > 0))};
    bool is_named =
        site.mention && site.mention->is_called && site.mention->span.end == open->callee->span.end;
    Value callee = is_named ? value_of_mention(q, site)
                            : evaluate_origin(q, open->file,
                                              (Origin){ORIGIN_EXPRESSION, false, {open->chain}, open->call});
    bool passes_self =
        (is_named && (site.mention->is_method || holds_bound_method(site))) || callee.kind == VALUE_CLASS;
    MoonlatteItem described = {0};
    if (is_named) {
        describe_site(q, site, &described);
    }
    Site constructor = callee.kind == VALUE_CLASS ? find_constructor(q, callee) : (Site){0};
    if (constructor.mention) {
        callee = evaluate_origin(q, constructor.file, constructor.mention->assignment->value);
        const char *documentation = find_documentation(q, constructor);
        described.documentation = documentation ? documentation : described.documentation;
    }
    if (callee.kind != VALUE_FUNCTION && (callee.kind != VALUE_STANDARD || !callee.standard->parameters)) {
        return;
    }
    Buffer label = buffer_new(&q->arena);
    Buffer ranges = buffer_new(&q->arena);
    buffer_add_text(&label, is_named ? site.mention->name->text : "");
    buffer_add_byte(&label, '(');
    bool takes_self = callee.kind == VALUE_FUNCTION && (callee.node->flags & IR_TAKES_SELF);
    if (takes_self && !passes_self) {
        add_standard_parameters("self", &label, &ranges);
        buffer_add_text(&label, callee.node->function.parameters ? ", " : "");
    }
    if (callee.kind == VALUE_FUNCTION) {
        add_parameter_list(callee.file, callee.node, &label, &ranges);
    } else {
        add_standard_parameters(callee.standard->parameters, &label, &ranges);
    }
    buffer_add_byte(&label, ')');
    MoonlatteItem *item = add_item(q, open->file, (Span){0});
    item->kind = MOONLATTE_ITEM_FUNCTION;
    item->detail = buffer_text(&label);
    item->documentation = described.documentation;
    add_parameter_items(q, open->file, item->detail, &ranges,
                        argument_index(open) + (passes_self && !takes_self));
}

// Tells whether an argument may start here that is not yet in the text, as after `f(`, `f a, ` or `f `.
static bool awaits_argument(const Analysis *file, uint32_t offset)
{
    const char *text = text_of_file(file);
    uint32_t before = offset;
    while (before > 0 && (text[before - 1] == ' ' || text[before - 1] == '\t')) {
        before--;
    }
    const char *next = text + offset + strspn(text + offset, " \t");
    bool is_at_end = strchr("\n),]};", *next) || strncmp(next, "--", 2) == 0;
    return before > 0 && (before < offset || strchr("(,", text[before - 1])) && is_at_end;
}

static OpenCall find_open_call(Analysis *file, uint32_t offset)
{
    OpenCall open = {.file = file, .offset = offset};
    ir_walk(&file->unit, file->module, look_for_call, &open);
    return open;
}

static OpenCall find_call_being_typed(Query *q, Analysis *file, uint32_t offset)
{
    OpenCall open = {0};
    if (is_in_comment(file, offset)) {
        return open;
    }
    if (awaits_argument(file, offset)) {
        open = find_open_call(analyse_with_typed_word(q, file, (Span){offset, offset}), offset + 1);
    }
    return open.call ? open : find_open_call(file, offset);
}

const IrNode *find_argument_being_typed(Query *q, Analysis **file, uint32_t offset)
{
    OpenCall open = find_call_being_typed(q, *file, offset);
    const IrNode *argument = open.call ? open.call->items : NULL;
    while (argument && is_past_argument(&open, argument)) {
        argument = argument->next;
    }
    *file = argument ? open.file : *file;
    return argument;
}

void answer_signature(Query *q, Analysis *file, uint32_t offset)
{
    OpenCall open = find_call_being_typed(q, file, offset);
    if (open.call) {
        describe_call(q, &open);
    }
}
