// Makes the items and the refusals of an answer.
#include <stdarg.h>

#include "analysis/editor/editor.h"

MoonlatteItem *add_item(Query *q, const Analysis *file, Span span)
{
    MoonlatteItem *item = &BUFFER_PUSH(&q->items, MoonlatteItem);
    *item = (MoonlatteItem){
        .document = file->document, .range = range_of(span), .extent = range_of(span), .name = ""};
    return item;
}

MoonlatteItemKind apparent_kind(const Mention *mention)
{
    const Assignment *assignment = mention->assignment;
    const IrNode *value =
        assignment && assignment->value.kind == ORIGIN_EXPRESSION ? assignment->value.node : NULL;
    bool is_function = value && value->kind == IR_FUNCTION;
    if (mention->kind == MENTION_MACRO || mention->kind == MENTION_MODULE) {
        return mention->kind == MENTION_MACRO ? MOONLATTE_ITEM_MACRO : MOONLATTE_ITEM_MODULE;
    }
    if (mention->definition && mention->definition->kind == DEFINED_LABEL) {
        return MOONLATTE_ITEM_LABEL;
    }
    if (mention->definition && mention->definition->kind == DEFINED_PARAMETER) {
        return MOONLATTE_ITEM_PARAMETER;
    }
    if (value && value->kind == IR_CLASS) {
        return MOONLATTE_ITEM_CLASS;
    }
    if (mention->kind != MENTION_MEMBER) {
        return is_function ? MOONLATTE_ITEM_FUNCTION : MOONLATTE_ITEM_VARIABLE;
    }
    if (assignment && assignment->is_constructor) {
        return MOONLATTE_ITEM_CONSTRUCTOR;
    }
    if (is_function || mention->is_called) {
        bool takes_self = is_function ? value->flags & IR_TAKES_SELF : mention->is_method;
        return takes_self ? MOONLATTE_ITEM_METHOD : MOONLATTE_ITEM_FUNCTION;
    }
    return MOONLATTE_ITEM_FIELD;
}

static unsigned traits_of(const Mention *mention)
{
    const Assignment *assignment = mention->assignment;
    const Definition *local = mention->definition;
    unsigned traits = (mention->kind == MENTION_GLOBAL ? MOONLATTE_IS_GLOBAL : 0) |
                      (local && local->is_const ? MOONLATTE_IS_CONSTANT : 0);
    if (!assignment) {
        return traits;
    }
    // A field or a global has no declaration but its assignments.
    bool declares =
        local ? local->span.start == mention->span.start : assignment->statement->kind != IR_UPDATE;
    return traits | MOONLATTE_ASSIGNS | (declares ? MOONLATTE_DECLARES : 0) |
           (assignment->is_static ? MOONLATTE_IS_STATIC : 0);
}

MoonlatteItem *add_item_for(Query *q, Site site)
{
    const Mention *mention = site.mention;
    MoonlatteItem *item = add_item(q, site.file, mention->span);
    item->name = mention->name->text;
    item->kind = apparent_kind(mention);
    item->traits = traits_of(mention);
    Span extent = mention->assignment ? mention->assignment->statement->span : mention->span;
    if (extent.start <= mention->span.start && mention->span.end <= extent.end) {
        item->extent = range_of(extent);
    }
    return item;
}

const char *copy_span(Query *q, const Analysis *file, Span span)
{
    return arena_copy_text(&q->arena, text_of_file(file) + span.start, span.end - span.start);
}

bool refuse(Query *q, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    q->refusal = q->refusal ? q->refusal : arena_format(&q->arena, format, arguments);
    va_end(arguments);
    return false;
}

const char *file_name_in(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

const char *name_place(Query *q, const Analysis *file, uint32_t offset)
{
    Buffer place = buffer_new(&q->arena);
    buffer_add_text(&place, file_name_in(file->document->path));
    buffer_add_byte(&place, ':');
    buffer_add_unsigned(&place, source_line((Source *)&file->unit.source, offset));
    return buffer_text(&place);
}
