// Extracts the source text of a macro's arguments. Lines after the first are indented again, with a tab for
// each level, so the text depends neither on how deep the call stands nor on how the file is indented.
#include "frontends/yue/macros/expander.h"
#include "frontends/yue/parse/actions.h"
#include "ir/pipe.h"

// What a line break is part of.
typedef enum Enclosure {
    IN_CODE,
    IN_STRING,     // the next line's indentation is part of the string
    IN_TEXT_BLOCK, // in a YAML string, whose lines must only stay deeper than its `|`
} Enclosure;

// Returns an Enclosure for each byte of the span.
static Buffer find_strings(Expander *e, const IrNode *root, Span span)
{
    Buffer enclosures = buffer_new(&e->unit->arena);
    memset(buffer_extend(&enclosures, span.end - span.start), IN_CODE, span.end - span.start);
    Buffer stack = buffer_new(&e->unit->arena);
    BUFFER_PUSH(&stack, const IrNode *) = root;
    while (stack.length) {
        const IrNode *node = BUFFER_POP(&stack, const IrNode *);
        bool is_string = node->kind == IR_STRING || node->kind == IR_INTERPOLATION;
        if (is_string && node->span.start >= span.start && node->span.end <= span.end) {
            memset(enclosures.bytes + (node->span.start - span.start),
                   *text_at(e, node->span.start) == '|' ? IN_TEXT_BLOCK : IN_STRING,
                   node->span.end - node->span.start);
        }
        for (int i = 0; !is_string && i < ir_child_count(node->kind); i++) {
            IR_FOR_EACH (child, node->children[i]) {
                BUFFER_PUSH(&stack, const IrNode *) = child;
            }
        }
    }
    buffer_free(&stack);
    return enclosures;
}

static const char *start_of_line(const Expander *e, uint32_t offset)
{
    const char *first = source_text_at(&e->unit->source, offset)->text;
    const char *at = text_at(e, offset);
    while (at > first && at[-1] != '\n') {
        at--;
    }
    return at;
}

// Counts the listed indents that are at most `width`. For a line with that indent, this is its level.
static size_t count_widths_up_to(const Buffer *widths, uint32_t width, bool *is_listed)
{
    size_t count = 0;
    *is_listed = false;
    for (size_t i = 0; i < BUFFER_COUNT(widths, uint32_t); i++) {
        count += BUFFER_ITEMS(widths, uint32_t)[i] <= width;
        *is_listed |= BUFFER_ITEMS(widths, uint32_t)[i] == width;
    }
    return count;
}

// Lists the distinct indents of the span's lines of code that are deeper than its first line.
static Buffer list_widths(Expander *e, Span span, const Buffer *enclosures)
{
    Buffer widths = buffer_new(&e->unit->arena);
    const char *start = text_at(e, span.start);
    const char *first_line = start_of_line(e, span.start);
    uint32_t margin = measure_indent(&first_line);
    for (size_t i = 0; i < enclosures->length; i++) {
        if (start[i] == '\n' && enclosures->bytes[i] == IN_CODE) {
            const char *at = start + i + 1;
            uint32_t width = measure_indent(&at);
            bool is_listed;
            count_widths_up_to(&widths, width, &is_listed);
            if (width > margin && !is_listed && *at != '\n') {
                BUFFER_PUSH(&widths, uint32_t) = width;
            }
        }
    }
    return widths;
}

static void write_tabs(Buffer *text, size_t count)
{
    memset(buffer_extend(text, count), '\t', count);
}

// Appends the text of a span inside the node. Each later line gets a tab for each level, plus `margin` tabs.
static void write_span(Expander *e, Buffer *text, const IrNode *node, Span span, size_t margin)
{
    assert(span.start <= span.end);
    const char *start = text_at(e, span.start);
    const char *end = start + (span.end - span.start);
    if (!memchr(start, '\n', (size_t)(end - start))) {
        buffer_add(text, start, (size_t)(end - start));
        return;
    }
    Buffer enclosures = find_strings(e, node, span);
    Buffer widths = list_widths(e, span, &enclosures);
    size_t level = 0;
    for (const char *at = start; at < end;) {
        Enclosure enclosure = (Enclosure)enclosures.bytes[at - start];
        buffer_add_byte(text, *at);
        if (*at++ != '\n' || enclosure == IN_STRING) {
            continue;
        }
        if (enclosure == IN_CODE) {
            bool is_listed;
            level = count_widths_up_to(&widths, measure_indent(&at), &is_listed);
        }
        write_tabs(text, *at == '\n' ? 0 : margin + level);
    }
    buffer_free(&widths);
    buffer_free(&enclosures);
}

void write_source(Expander *e, Buffer *text, const IrNode *node)
{
    write_span(e, text, node, yue_own_span(node), 0);
}

// Appends the function that a backcall makes of the rest of its block. The source has no text for it as a
// whole, so this writes the arrow and then each statement.
static void write_continuation(Expander *e, Buffer *text, const IrNode *function)
{
    IrNode *parameters = function->function.parameters;
    if (parameters) {
        buffer_add_byte(text, '(');
        write_span(e, text, function, span_join(parameters->span, ir_last(parameters)->span), 0);
        buffer_add_text(text, ") ");
    }
    buffer_add_text(text, function->flags & IR_TAKES_SELF ? "=>" : "->");
    for (IrNode *statement = function->function.body; statement;) {
        buffer_add_text(text, "\n\t");
        write_span(e, text, statement, yue_own_span(statement), 1);
        IrNode **rest = yue_backcall_body(statement);
        statement = rest && !statement->next ? *rest : statement->next;
    }
}

// Tells whether a comma may follow the node's text. After a call without parentheses, for one, the next
// argument would go to that call.
static bool is_safe_before_comma(const Expander *e, const IrNode *node)
{
    if (node->kind == IR_CHAIN) {
        const IrNode *last = ir_last(node->items);
        return last->kind != IR_CALL || !last->items || *text_at(e, last->span.start) == '(';
    }
    return ir_is_atom(node) || node->kind == IR_PIPE || node->kind == IR_PARENTHESES;
}

// `a |> f b` is passed on as `f(a, b)`, which is one operand wherever the macro puts it.
static void write_piped(Expander *e, Buffer *text, IrNode *node)
{
    if (node->kind != IR_PIPE) {
        write_source(e, text, node);
        return;
    }
    unit_enter(e->unit, node->span);
    const IrNode *value = node->binary.left;
    Span callee = node->binary.right->span;
    ir_rewrite_as_call(e->unit, node);
    const IrNode *chain = node;
    while (chain->kind == IR_UNARY) {
        chain = chain->operand;
    }
    IrNode *link = chain->items;
    // The span of the field in `.<name>` ends before that of the link in front of it.
    for (callee.end = 0; link->next; link = link->next) {
        callee.end = link->span.end > callee.end ? link->span.end : callee.end;
    }
    write_span(e, text, node, callee, 0);
    buffer_add_byte(text, '(');
    IR_FOR_EACH (argument, link->items) {
        bool needs_parentheses =
            argument->next && (argument == value || argument->next == value) &&
            (!is_safe_before_comma(e, argument) || (argument != value && argument->kind == IR_PIPE));
        buffer_add_text(text, needs_parentheses ? "(" : "");
        if (argument == value) {
            write_piped(e, text, argument);
        } else {
            write_source(e, text, argument);
        }
        buffer_add_text(text, needs_parentheses ? ")" : "");
        buffer_add_text(text, argument->next ? ", " : "");
    }
    buffer_add_byte(text, ')');
    unit_leave(e->unit);
}

bool is_indented_table(const Expander *e, const MacroCall *call, const IrNode *argument)
{
    bool is_last = !argument->next || argument->next == call->passed_in;
    if (!is_braceless_table(argument) || !is_last || call->has_parentheses || argument == call->passed_in) {
        return false;
    }
    const char *start = text_at(e, argument->span.start);
    const char *line = start_of_line(e, argument->span.start);
    // A single line of pairs is passed as an ordinary argument, which a macro can put anywhere.
    return line + strspn(line, " \t") == start &&
           (strchr("*-", *start) || memchr(start, '\n', argument->span.end - argument->span.start) ||
            e->unit->readings.text.macro_arguments_are_rewritten);
}

void write_argument(Expander *e, Buffer *text, const MacroCall *call, IrNode *argument)
{
    if (argument != call->passed_in) {
        write_span(e, text, argument, argument->span, is_indented_table(e, call, argument));
    } else if (call->is_backcall) {
        write_continuation(e, text, argument);
    } else {
        write_piped(e, text, argument);
    }
}

static IrNode *quote_source(Expander *e, const IrNode *node)
{
    Buffer text = buffer_new(&e->unit->arena);
    write_source(e, &text, node);
    const char *copy = arena_copy_text(&e->unit->arena, text.bytes, text.length);
    IrNode *string = ir_new_text(e->unit, IR_STRING, node->span, copy, text.length);
    buffer_free(&text);
    return string;
}

// In a default that is an interpolated string, the interpolations stay code. They are evaluated when the
// macro runs, and so can name an earlier parameter.
IrNode *quote_default(Expander *e, IrNode *value)
{
    if (value->kind != IR_INTERPOLATION || *text_at(e, value->span.start) != '"') {
        return quote_source(e, value);
    }
    IrList parts = ir_list(ir_new_text(e->unit, IR_STRING, value->span, "\"", 1));
    for (IrNode *part = value->items, *next; part; part = next) {
        next = part->next;
        part->next = NULL;
        bool is_text = part->kind == IR_STRING && strchr("\"}", *text_at(e, part->span.start - 1));
        parts = ir_append(parts, is_text ? quote_source(e, part) : part);
    }
    value->items = ir_append(parts, ir_new_text(e->unit, IR_STRING, value->span, "\"", 1)).first;
    return value;
}
