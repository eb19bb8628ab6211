// Marks the arguments of macros, which the formatter must leave as they are.
#include "frontends/yue/format/macro_arguments.h"

#include "ir/walk.h"

static void keep_verbatim(const Formatter *f, Token *token, uint32_t end)
{
    for (; token->span.start < end; token++) {
        place_of(f, token)->is_verbatim = true;
    }
}

static bool calls_macro(const IrNode *node)
{
    const IrNode *head = node->kind == IR_CHAIN ? node->items : node;
    return head->kind == IR_MACRO_NAME && head->name->length;
}

static bool find_end(IrNode *node, void *context)
{
    uint32_t *end = context;
    *end = node->span.end > *end ? node->span.end : *end;
    return true;
}

// A macro gets its arguments as source text, so they are marked to be copied verbatim. The value that a pipe
// or a backcall passes is an argument too, and so is an annotated statement.
static bool mark_arguments(IrNode *node, void *context)
{
    const Formatter *f = context;
    const IrNode *call = node->kind == IR_CHAIN && calls_macro(node) ? node->items->next : NULL;
    if (call && call->kind == IR_CALL) {
        Token *name = format_token_at(f, node->span.start);
        if (!place_of(f, name)->is_verbatim) {
            // The space after the name is no part of an argument.
            keep_verbatim(f, name + (token_starts_line(name + 1) ? 1 : 2), call->span.end);
        }
    } else if (node->kind == IR_PIPE && calls_macro(node->binary.right)) {
        keep_verbatim(f, format_token_at(f, node->span.start) + 1, node->span.end);
        return false;
    } else if (node->kind == IR_BACKCALL && calls_macro(node->binary.right)) {
        uint32_t end = node->span.end;
        ir_walk(f->unit, node, find_end, &end);
        keep_verbatim(f, format_token_at(f, node->span.start) + 1, end);
        return false;
    } else if (node->kind == IR_ANNOTATION) {
        keep_verbatim(f, format_token_at(f, node->span.start) + 1, node->span.end);
        if (node->next) {
            keep_verbatim(f, format_token_at(f, node->span.end) + 1, node->next->span.end);
        }
    }
    return true;
}

// Verbatim lines normally move by as much as their call does. That fails if one is less deep than its call,
// or if the result would mix tabs and spaces. Then all such lines are indented like ordinary ones. A macro
// cannot see this change, because it gets its arguments with one tab for each level.
static void reindent_unmovable_arguments(const Formatter *f)
{
    bool is_unmovable = false;
    const Token *line = f->first;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        if (token_starts_line(token) && place_of(f, token)->is_verbatim) {
            is_unmovable |= token->indent < line->indent ||
                            (token->indent && is_indented_with_tabs(f, token) != f->style.uses_tabs);
        } else if (token_starts_line(token)) {
            line = token;
        }
    }
    for (Token *token = f->first; is_unmovable && token->kind != TK_END; token = format_next(token)) {
        place_of(f, token)->is_verbatim &= !token_starts_line(token);
    }
}

void mark_macro_arguments(Formatter *f)
{
    ir_walk(f->unit, f->module, mark_arguments, f);
    reindent_unmovable_arguments(f);
}
