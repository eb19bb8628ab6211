// The properties of the tree of any text. The one-file library hides all but its interface, so in that build
// this file includes it.
#ifdef ONE_FILE_LIBRARY
#include ONE_FILE_LIBRARY // NOLINT(bugprone-suspicious-include)
#else
#include "analysis/bind/bind.h"
#include "driver/dialects.h"
#include "frontends/common/recovery/recovery.h"
#include "frontends/common/scan/decode.h"
#include "ir/walk.h"
#endif

#include "tests/stress/fuzz/trees.h"

typedef struct TreeCheck {
    Unit unit;
    const Dialect *dialect;
    IrNode *module;
} TreeCheck;

static void require_of_node(const Unit *unit, bool holds, const char *property, const IrNode *node)
{
    if (!holds) {
        fprintf(stderr, "In the %s from %u to %u:\n", ir_shape(node->kind)->name, node->span.start,
                node->span.end);
        require(false, property, unit->source.file.text);
    }
}

// The span of `<add>` is that of `add`, while its name is `__add`.
static bool span_spells(const Unit *unit, Span span, const char *name, size_t length)
{
    const char *text = unit->source.file.text + span.start;
    size_t prefix = span.start > 0 && text[-1] == '<' && span.end - span.start + 2 == length ? 2 : 0;
    return span.end - span.start + prefix == length && memcmp(text, name + prefix, length - prefix) == 0;
}

static bool require_true_spans(IrNode *node, void *context)
{
    const Unit *unit = context;
    Span span = node->span;
    require_of_node(unit, span.start <= span.end && span.end <= unit->source.file.length,
                    "a span lies inside the text", node);
    for (int i = 0; i < ir_child_count(node->kind); i++) {
        IR_FOR_EACH (child, node->children[i]) {
            require_of_node(unit, child->span.start >= span.start && child->span.end <= span.end,
                            "a span lies inside its parent", child);
        }
    }
    require_of_node(unit, node->kind != IR_ERROR || unit->has_syntax_errors, "an error node stops the driver",
                    node);
    if (node->notation & IR_MADE_UP) {
        return true;
    }
    if (ir_shape(node->kind)->payload == IR_HOLDS_NAME && node->kind != IR_MACRO_NAME) {
        require_of_node(unit, span_spells(unit, ir_name_span(node), node->name->text, node->name->length),
                        "a name has its exact span", node);
    } else if (node->kind == IR_STRING && (node->notation & IR_BARE_KEY)) {
        require_of_node(unit, span_spells(unit, span, node->text.bytes, node->text.length),
                        "a key has its exact span", node);
    }
    return true;
}

static void require_true_comments(const Unit *unit)
{
    uint32_t end = 0;
    for (size_t i = 0; i < BUFFER_COUNT(&unit->comment_spans, Span); i++) {
        Span span = BUFFER_ITEMS(&unit->comment_spans, Span)[i];
        require(span.start >= end && span.end <= unit->source.file.length &&
                    strncmp(unit->source.file.text + span.start, "--", 2) == 0,
                "comments are listed once each, in order", unit->source.file.text);
        end = span.end;
    }
}

static void write_span_text(const Unit *unit, Span span, FILE *outline)
{
    fputs(" `", outline);
    for (uint32_t at = span.start; at < span.end; at++) {
        char byte = unit->source.file.text[at];
        fputs(byte == '\n' ? "\\n" : (char[]){byte, '\0'}, outline);
    }
    fputc('`', outline);
}

// A leaf shows the text of its span. A `+` marks a node that the parser made up, and a `/` parts its lists.
static void write_outline_of(const Unit *unit, const IrNode *node, FILE *outline)
{
    fprintf(outline, "(%s%s", ir_shape(node->kind)->name, node->notation & IR_MADE_UP ? "+" : "");
    bool is_leaf = true;
    for (int i = 0; i < ir_child_count(node->kind); i++) {
        fputs(!is_leaf && node->children[i] ? " /" : "", outline);
        IR_FOR_EACH (child, node->children[i]) {
            is_leaf = false;
            fputc(' ', outline);
            write_outline_of(unit, child, outline);
        }
    }
    if (is_leaf && node->span.end > node->span.start) {
        write_span_text(unit, node->span, outline);
    }
    fputc(')', outline);
}

static void write_outline(const Unit *unit, const IrNode *module, FILE *outline)
{
    IR_FOR_EACH (statement, module->items) {
        write_outline_of(unit, statement, outline);
        fputc('\n', outline);
    }
    for (size_t i = 0; i < BUFFER_COUNT(&unit->comment_spans, Span); i++) {
        fputs("comment", outline);
        write_span_text(unit, BUFFER_ITEMS(&unit->comment_spans, Span)[i], outline);
        fputc('\n', outline);
    }
}

static void parse_for_check(void *context)
{
    TreeCheck *check = context;
    check->module = check->dialect->parse(&check->unit, check->unit.source.file);
}

static void bind_for_check(void *context)
{
    TreeCheck *check = context;
    bind_module(&check->unit, check->module, (BindOptions){.records_uses = true});
}

void require_sound_tree(const char *source, size_t length, const MoonlatteOptions *options, FILE *outline)
{
    TreeCheck check;
    Unit *unit = &check.unit;
    unit_init(unit, NULL, NULL);
    unit->lists_comments = true;
    check.dialect = choose_dialect(unit, options);
    decode_source(unit, source, length);
    const char *text = unit->source.file.text;
    require(run_guarded(unit, parse_for_check, &check) && check.module->kind == IR_MODULE,
            "any text gives a tree", text);
    require(!unit->has_syntax_errors || unit_error_count(unit) > 0, "a broken text has an error", text);
    ir_walk(unit, check.module, require_true_spans, unit);
    require_true_comments(unit);
    if (outline) {
        write_outline(unit, check.module, outline);
    }
    // It may stop at too deep a nest, but it must end.
    unit->lifts_error_limit = true;
    run_guarded(unit, bind_for_check, &check);
    arena_free(&unit->arena);
}
