// The entry point for syntax trees. To get a node of some kind, it puts the source between the two texts that
// kinds.h gives for that kind, parses the result as a file, and finds the node that covers exactly the
// source.
#include "frontends/yue/syntax_tree/view.h"

// Returns the File, or NULL after an error.
static SyntaxNode *view_source(Unit *unit, bool keeps_comments)
{
    Scanner scanner;
    unit->allows_unused_values = true;
    unit->readings.tree = (TreeReadings){0};
    yue_scan(&scanner, unit, unit->source.file);
    IrNode *module = yue_parse_tokens(&scanner);
    if (unit->diagnostics.length) {
        return NULL;
    }
    View view = {unit, &scanner, unit->source.file.text, buffer_new(&unit->arena), keeps_comments};
    return view_file(&view, module);
}

// The same, but a fatal error also gives NULL instead of ending the compilation.
static SyntaxNode *try_to_view_source(Unit *unit, bool keeps_comments)
{
    jmp_buf failure;
    jmp_buf *outer = unit->failure;
    unit->failure = &failure;
    if (setjmp(failure)) {
        unit->failure = outer;
        return NULL;
    }
    SyntaxNode *file = view_source(unit, keeps_comments);
    unit->failure = outer;
    return file;
}

// Extends each node's span to cover its children, and subtracts `shift` from every offset. Recursion is safe,
// because building the tree enforced the nesting limit.
static void settle_spans(SyntaxNode *node, uint32_t shift)
{
    node->span = (Span){node->span.start - shift, node->span.end - shift};
    for (SyntaxNode *child = node->first; child; child = child->next) {
        settle_spans(child, shift);
        node->span.end = child->span.end > node->span.end ? child->span.end : node->span.end;
    }
}

static SyntaxNode *find_node(SyntaxNode *node, SyntaxKind kind, Span span)
{
    if (node->kind == kind && node->span.start == span.start && node->span.end == span.end) {
        return node;
    }
    for (SyntaxNode *child = node->first; child; child = child->next) {
        bool covers = child->span.start <= span.start && child->span.end >= span.end;
        SyntaxNode *found = covers ? find_node(child, kind, span) : NULL;
        if (found) {
            return found;
        }
    }
    return NULL;
}

static SourceText surround(Unit *unit, SourceText code, const SyntaxKindFacts *facts)
{
    Buffer text = buffer_new(&unit->arena);
    buffer_add_text(&text, facts->before);
    buffer_add(&text, code.text, code.length);
    buffer_add_text(&text, facts->after);
    uint32_t length = (uint32_t)text.length;
    buffer_add_byte(&text, '\0');
    return (SourceText){.text = buffer_text(&text), .length = length};
}

SyntaxNode *yue_syntax_tree(Unit *unit, SyntaxKind kind, bool keeps_comments)
{
    const SyntaxKindFacts *facts = syntax_kind_facts(kind);
    Source code = unit->source;
    uint32_t shift = (uint32_t)strlen(facts->before);
    unit->source.file = surround(unit, code.file, facts);
    SyntaxNode *node = try_to_view_source(unit, keeps_comments || syntax_is_filler(kind));
    unit->source = code;
    if (!node && !shift && !*facts->after) {
        unit_stop(unit);
    }
    if (node) {
        settle_spans(node, 0);
        node = find_node(node, kind, (Span){shift, shift + code.file.length});
    }
    if (!node) {
        // Any error so far may be about the surrounding text, which the user never wrote.
        unit->diagnostics.length = 0;
        unit->is_incomplete = unit->has_more_errors = false;
        unit_fail(unit, (Span){0, code.file.length}, "this code is not exactly one %s", facts->name);
    }
    if (shift) {
        settle_spans(node, shift);
    }
    return node;
}
