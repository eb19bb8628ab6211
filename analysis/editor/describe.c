// Sums up a name for a hover or a completion: a line of code, and the comment of its declaration.
#include "analysis/editor/editor.h"
#include "ir/forms.h"

enum {
    MAX_SHOWN_VALUE_BYTES = 60
};

static void add_on_one_line(const Analysis *file, Span span, Buffer *text)
{
    const char *source = text_of_file(file);
    for (uint32_t at = span.start; at < span.end; at++) {
        if (source[at] == '\n') {
            at += (uint32_t)strspn(source + at + 1, " \t\n");
            buffer_add_byte(text, ' ');
        } else {
            buffer_add_byte(text, source[at]);
        }
    }
}

void add_parameter_list(const Analysis *file, const IrNode *function, Buffer *text, Buffer *ranges)
{
    IR_FOR_EACH (parameter, function->function.parameters) {
        size_t start = text->length;
        add_on_one_line(file, parameter->span, text);
        if (ranges) {
            BUFFER_PUSH(ranges, MoonlatteRange) = (MoonlatteRange){start, text->length};
        }
        buffer_add_text(text, parameter->next ? ", " : "");
    }
}

static void add_function_head(Value function, Buffer *text)
{
    buffer_add_byte(text, '(');
    add_parameter_list(function.file, function.node, text, NULL);
    buffer_add_text(text, function.node->flags & IR_TAKES_SELF ? ") =>" : ") ->");
}

Site find_constructor(Query *q, Value class)
{
    class.kind = VALUE_INSTANCE;
    Site member = find_member(q, class, "new");
    return member.mention && member.mention->assignment->is_constructor ? member : (Site){0};
}

static void add_class_name(Value class, const char *otherwise, Buffer *text)
{
    if (class.node->class.target) {
        add_on_one_line(class.file, class.node->class.target->span, text);
    } else {
        buffer_add_text(text, otherwise);
    }
}

static void add_class_head(Query *q, Value class, const char *name, Buffer *text)
{
    buffer_add_text(text, "class ");
    add_class_name(class, name, text);
    const IrNode *parent = class.node->class.parent;
    if (parent && parent->span.end - parent->span.start <= MAX_SHOWN_VALUE_BYTES) {
        buffer_add_text(text, " extends ");
        add_on_one_line(class.file, parent->span, text);
    }
    Site constructor = find_constructor(q, class);
    Value function = constructor.mention
                         ? evaluate_origin(q, constructor.file, constructor.mention->assignment->value)
                         : (Value){0};
    if (function.kind == VALUE_FUNCTION) {
        buffer_add_text(text, "\n  new: ");
        add_function_head(function, text);
    }
}

// What stands before the name where it is declared, such as `const ` or `Dog.`.
static void add_prefix(Query *q, Site site, Buffer *text)
{
    const Mention *mention = site.mention;
    const Definition *local = mention->definition;
    Value holder = mention->kind == MENTION_MEMBER ? holder_of_member(q, site) : (Value){0};
    if (holder.kind == VALUE_CLASS && holder.node->class.target) {
        add_class_name(holder, "", text);
        buffer_add_byte(text, '.');
    } else if (mention->kind == MENTION_MACRO || mention->kind == MENTION_GLOBAL) {
        buffer_add_text(text, mention->kind == MENTION_MACRO ? "macro " : "global ");
    } else if (local && local->kind == DEFINED_VARIABLE) {
        buffer_add_text(text, local->is_const && !local->is_imported ? "const " : "local ");
    } else if (local) {
        buffer_add_text(text, local->kind == DEFINED_PARAMETER ? "(parameter) "
                              : local->kind == DEFINED_LABEL   ? "(label) "
                                                               : "local ");
    }
}

// The value as it is written, if it is short.
static void add_written_value(Site declaration, Buffer *text)
{
    const Assignment *assignment = declaration.mention->assignment;
    const IrNode *value =
        assignment && assignment->value.kind == ORIGIN_EXPRESSION ? assignment->value.node : NULL;
    size_t length = value ? value->span.end - value->span.start : 0;
    if (!length || length > MAX_SHOWN_VALUE_BYTES || declaration.mention->form == NAMED_BY_SHORTHAND ||
        memchr(text_of_file(declaration.file) + value->span.start, '\n', length)) {
        return;
    }
    buffer_add_text(text, value->kind == IR_REQUIRE ? " = require " : " = ");
    add_on_one_line(declaration.file, value->span, text);
}

static const char *sum_up(Query *q, Site site, Value value)
{
    Buffer text = buffer_new(&q->arena);
    const char *name = site.mention->name->text;
    if (value.kind == VALUE_CLASS) {
        add_class_head(q, value, name, &text);
        return buffer_text(&text);
    }
    add_prefix(q, site, &text);
    buffer_add_text(&text, name);
    if (value.kind == VALUE_FUNCTION) {
        buffer_add_text(&text, " = ");
        add_function_head(value, &text);
    } else if (value.kind == VALUE_INSTANCE && value.node->class.target) {
        buffer_add_text(&text, ": ");
        add_class_name(value, "", &text);
    } else {
        add_written_value(site, &text);
    }
    return buffer_text(&text);
}

MoonlatteItemKind kind_of_standard(const StandardName *standard)
{
    if (standard->parameters) {
        return MOONLATTE_ITEM_FUNCTION;
    }
    bool is_library = library_of((Value){.kind = VALUE_STANDARD, .standard = standard}) != NULL;
    return is_library ? MOONLATTE_ITEM_MODULE : MOONLATTE_ITEM_VARIABLE;
}

void describe_standard(Query *q, const StandardName *standard, MoonlatteItem *item)
{
    Buffer text = buffer_new(&q->arena);
    buffer_add_text(&text, standard->library);
    buffer_add_text(&text, *standard->library ? "." : "");
    buffer_add_text(&text, standard->name);
    if (standard->parameters) {
        buffer_add_byte(&text, '(');
        buffer_add_text(&text, standard->parameters);
        buffer_add_byte(&text, ')');
    }
    item->kind = kind_of_standard(standard);
    item->traits |= MOONLATTE_IS_STANDARD;
    item->detail = buffer_text(&text);
    item->documentation = standard->summary;
}

MoonlatteItemKind kind_of_value(Query *q, Site site, Value value)
{
    MoonlatteItemKind apparent = apparent_kind(site.mention);
    if (apparent != MOONLATTE_ITEM_VARIABLE && apparent != MOONLATTE_ITEM_FIELD) {
        return apparent;
    }
    if (value.kind == VALUE_STANDARD) {
        return kind_of_standard(value.standard);
    }
    if (value.kind == VALUE_FUNCTION) {
        bool is_method = apparent == MOONLATTE_ITEM_FIELD && (value.node->flags & IR_TAKES_SELF);
        return is_method ? MOONLATTE_ITEM_METHOD : MOONLATTE_ITEM_FUNCTION;
    }
    return value.kind == VALUE_CLASS                              ? MOONLATTE_ITEM_CLASS
           : value.file != site.file && is_module_table(q, value) ? MOONLATTE_ITEM_MODULE
                                                                  : apparent;
}

void describe_site(Query *q, Site site, MoonlatteItem *item)
{
    Value value = value_of_mention(q, site);
    if (value.kind == VALUE_STANDARD) {
        describe_standard(q, value.standard, item);
        return;
    }
    Site declaration = find_declaration(q, site);
    Site shown = declaration.mention ? declaration : site;
    if (declaration.mention && declaration.mention->assignment->value.kind == ORIGIN_EXPRESSION &&
        declaration.mention->assignment->value.node->kind == IR_FUNCTION) {
        value = evaluate_origin(q, declaration.file, declaration.mention->assignment->value);
    }
    item->kind = kind_of_value(q, shown, value);
    item->detail = sum_up(q, shown, value);
    item->documentation = declaration.mention ? find_documentation(q, declaration) : NULL;
}
