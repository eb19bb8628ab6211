// Recognises the call of a macro, collects the text of its arguments, and has the host run it. The built-in
// macros `$FILE`, `$LINE` and `$is_ast` are expanded here, without the host.
#include "frontends/common/scan/decode.h"
#include "frontends/yue/macros/expander.h"
#include "ir/pipe.h"
#include "ir/support/text.h"

#define BLANKS " \t\n\r\f\v"

const MoonlatteMacroMessage *ask_host(Expander *e, MoonlatteMacroMessage request, Span span,
                                      const char *context)
{
    const MoonlatteMacroHost *host = &e->options->macros;
    if (!host->ask) {
        unit_fail(e->unit, span, "macros are turned off");
    }
    const MoonlatteMacroMessage *reply = host->ask(host->context, &request);
    if (reply->kind == MOONLATTE_REPLY_FAILED) {
        unit_fail(e->unit, span, "%s%.*s", context, (int)reply->texts->length, reply->texts->bytes);
    }
    return reply;
}

// Tells whether the node is `$name` or `$name(...)`, with no further links.
static bool is_whole_call(const IrNode *node)
{
    const IrNode *head = node->kind == IR_CHAIN ? node->items : node;
    const IrNode *link = node->kind == IR_CHAIN ? head->next : NULL;
    return head->kind == IR_MACRO_NAME && (!link || (link->kind == IR_CALL && !link->next));
}

bool take_macro_call(Expander *e, IrNode *node, MacroCall *call)
{
    *call = (MacroCall){.span = node->span};
    if (node->kind == IR_PIPE || node->kind == IR_BACKCALL) {
        const IrNode *callee = node->binary.right;
        while (callee->kind == IR_UNARY) {
            callee = callee->operand;
        }
        if (!is_whole_call(callee)) {
            return false;
        }
        call->span = callee->span;
        call->passed_in = node->binary.left;
        call->is_backcall = node->kind == IR_BACKCALL;
        ir_rewrite_as_call(e->unit, node);
    }
    IrNode *head = node->kind == IR_CHAIN ? node->items : node;
    if (head->kind != IR_MACRO_NAME) {
        return false;
    }
    call->name = head->name;
    call->links = head == node ? NULL : head->next;
    if (call->links && call->links->kind == IR_CALL) {
        call->arguments = call->links->items;
        call->has_parentheses = call->links->span.start == head->span.end;
        call->links = call->links->next;
    }
    return true;
}

static bool is_blank(char byte)
{
    return byte && strchr(BLANKS, byte);
}

// Drops the white space at both ends. With `keeps_indentation`, the first line of code keeps its indent.
static MoonlatteText trim(MoonlatteText text, bool keeps_indentation)
{
    const char *start = text.bytes;
    const char *end = text.bytes + text.length;
    while (end > start && is_blank(end[-1])) {
        end--;
    }
    for (const char *at = start; at < end && is_blank(*at); at++) {
        start = *at == '\n' || !keeps_indentation ? at + 1 : start;
    }
    return (MoonlatteText){start, (size_t)(end - start)};
}

// An argument that is itself the call of a macro is passed as its expansion.
static MoonlatteText evaluate_argument(Expander *e, const MacroCall *call, IrNode *argument, MacroScope scope)
{
    MacroCall inner;
    bool is_call = is_whole_call(argument->kind == IR_PIPE ? argument->binary.right : argument);
    if (is_call && take_macro_call(e, argument, &inner)) {
        SourceText code = call_macro(e, &inner, scope).code;
        return (MoonlatteText){code.text, code.length};
    }
    Buffer text = buffer_new(&e->unit->arena);
    write_argument(e, &text, call, argument);
    if (is_indented_table(e, call, argument)) {
        respace_indented_table(e->unit, &text);
    } else if (!ir_is_atom(argument)) {
        respace(e->unit, &text);
    }
    MoonlatteText copy = {arena_copy_text(&e->unit->arena, buffer_text(&text), text.length), text.length};
    buffer_free(&text);
    return copy;
}

// A long string is passed as its content, so that an argument need not be YueScript.
static bool is_long_string(const Expander *e, const IrNode *node)
{
    return node->kind == IR_STRING && *text_at(e, node->span.start) == '[';
}

static Buffer evaluate_arguments(Expander *e, const MacroCall *call, MacroScope scope)
{
    Buffer texts = buffer_new(&e->unit->arena);
    unit_enter(e->unit, call->span);
    IR_FOR_EACH (argument, call->arguments) {
        MoonlatteText text = is_long_string(e, argument)
                                 ? (MoonlatteText){argument->text.bytes, argument->text.length}
                                 : evaluate_argument(e, call, argument, scope);
        BUFFER_PUSH(&texts, MoonlatteText) = trim(text, false);
    }
    unit_leave(e->unit);
    if (call->annotated) {
        Buffer text = buffer_new(&e->unit->arena);
        write_source(e, &text, call->annotated);
        respace(e->unit, &text);
        BUFFER_PUSH(&texts, MoonlatteText) = (MoonlatteText){buffer_text(&text), text.length};
    }
    return texts;
}

static void add_quoted(Buffer *code, MoonlatteText text)
{
    buffer_add_byte(code, '\'');
    add_escaped_text(code, text.bytes, text.length, '\'');
    buffer_add_byte(code, '\'');
}

static void write_built_in(Expander *e, const MacroCall *call, const Buffer *arguments, Buffer *code)
{
    const MoonlatteText *texts = BUFFER_ITEMS(arguments, MoonlatteText);
    Source *source = &e->unit->source;
    if (name_is(call->name, "LINE")) {
        uint32_t line = source_line(source, source_origin(source, call->span).start);
        buffer_add_number(code, (int64_t)line + e->options->line_offset);
    } else if (name_is(call->name, "FILE")) {
        const char *file = e->options->file_name ? e->options->file_name : "yuescript";
        buffer_add_byte(code, '"');
        add_escaped_text(code, file, strlen(file), '"');
        buffer_add_byte(code, '"');
        // Macros that are given `$FILE` expect double quotes. Single ones are used only where those would
        // interpolate part of the name.
        if (strstr(file, "#{")) {
            code->length = 0;
            add_quoted(code, (MoonlatteText){file, strlen(file)});
        }
    } else if (!name_is(call->name, "is_ast")) {
        unit_fail(e->unit, call->span, "there is no macro named '$%s' here", call->name->text);
    } else if (BUFFER_COUNT(arguments, MoonlatteText) != 2) {
        unit_fail(e->unit, call->span, "'$is_ast' takes the name of a node, and the code to test");
    } else {
        buffer_add_text(code, "yue.is_ast(");
        add_quoted(code, texts[0]);
        buffer_add_text(code, ", ");
        buffer_add(code, texts[1].bytes, texts[1].length);
        buffer_add_byte(code, ')');
    }
}

// Returns 0 if there is none. The host may know more macros than the scope does, such as those of earlier
// REPL entries. If macros are turned off, asking the host reports that.
static int find_macro(Expander *e, const MacroCall *call, MacroScope scope)
{
    int macro = moonlatte_find_macro(scope, call->name->text);
    if (macro || (e->options->macros.ask && !e->options->macros.has_outer_macros)) {
        return macro;
    }
    MoonlatteText name = text_of_name(call->name);
    MoonlatteMacroMessage request = {.kind = MOONLATTE_ASK_FIND, .texts = &name, .text_count = 1};
    return ask_host(e, request, call->span, "")->macro;
}

static Expansion run_macro(Expander *e, const MacroCall *call, MoonlatteMacroMessage request, Buffer *code)
{
    Buffer context = buffer_new(&e->unit->arena);
    buffer_add_text(&context, "the macro '$");
    buffer_add_text(&context, call->name->text);
    buffer_add_text(&context, "' failed: ");
    const MoonlatteMacroMessage *reply = ask_host(e, request, call->span, buffer_text(&context));
    buffer_free(&context);

    IrList locals = {0};
    for (size_t i = 1; i < reply->text_count; i++) {
        const MoonlatteText *text = &reply->texts[i];
        Name *name = names_intern(&e->unit->names, text->bytes, text->length);
        if (!is_lua_name(name->text, name->length)) {
            unit_fail(e->unit, call->span, "the macro '$%s' lists '%s' as a local, but that is no name",
                      call->name->text, name->text);
        }
        locals = ir_append(locals, ir_new_named(e->unit, IR_NAME, call->span, name));
    }
    if (reply->text_count) {
        MoonlatteText text = trim(reply->texts[0], reply->kind == MOONLATTE_REPLY_YUE);
        buffer_add(code, text.bytes, text.length);
    }
    return (Expansion){.kind = reply->kind,
                       .locals = locals.first,
                       .goes_before = reply->goes_before,
                       .macro = reply->macro};
}

// In the text of an indented table, the first line lacks the tab that the others have. If a macro returns
// that text unchanged, this adds the tab so that it parses.
static void realign_returned_table(Expander *e, const MacroCall *call, const Buffer *arguments, Buffer *code)
{
    const IrNode *last = ir_last(call->arguments);
    if (!last || call->annotated || !is_indented_table(e, call, last)) {
        return;
    }
    assert(arguments->length > 0);
    MoonlatteText table = BUFFER_ITEMS(arguments, MoonlatteText)[BUFFER_COUNT(arguments, MoonlatteText) - 1];
    if (code->length == table.length && memcmp(code->bytes, table.bytes, table.length) == 0) {
        code->length = 0;
        buffer_add_byte(code, '\t');
        buffer_add(code, table.bytes, table.length);
    }
}

Expansion call_macro(Expander *e, const MacroCall *call, MacroScope scope)
{
    if (call->name->length == 0) {
        unit_fail(e->unit, call->span, "'$' needs the name of a macro; '$ ->' can only be a statement");
    }
    if (++e->call_count > MAX_MACRO_CALLS) {
        unit_fail(e->unit, call->span, "there are too many calls of macros; the limit is %d",
                  MAX_MACRO_CALLS);
    }
    int macro = find_macro(e, call, scope);
    Buffer arguments = evaluate_arguments(e, call, scope);
    Buffer code = buffer_new(&e->unit->arena);
    buffer_reserve(&code, 1);
    Expansion expansion = {.kind = MOONLATTE_REPLY_YUE};
    if (macro) {
        MoonlatteMacroMessage request = {.kind = MOONLATTE_ASK_CALL,
                                         .macro = macro,
                                         .texts = BUFFER_ITEMS(&arguments, MoonlatteText),
                                         .text_count = BUFFER_COUNT(&arguments, MoonlatteText),
                                         .scope = scope};
        expansion = run_macro(e, call, request, &code);
        realign_returned_table(e, call, &arguments, &code);
    } else {
        write_built_in(e, call, &arguments, &code);
    }
    buffer_free(&arguments);
    e->expanded_bytes += code.length;
    if (e->expanded_bytes > MAX_EXPANDED_BYTES) {
        unit_fail(e->unit, call->span, "macros expand to too much code; the limit is %d bytes",
                  MAX_EXPANDED_BYTES);
    }
    expansion.code = prepare_for_scanning(&code);
    expansion.code.text = arena_copy_text(&e->unit->arena, code.bytes, code.length);
    buffer_free(&code);
    return expansion;
}
