// Turns a macro's expansion into IR. YueScript is parsed. Lua is kept as text in an IR_RAW_LUA node, once the
// host has checked that it loads.
#include "frontends/yue/macros/expander.h"
#include "frontends/yue/parse/actions.h"
#include "frontends/yue/yue.h"

// How many expansions the offset is nested in; 0 in the file itself.
static int depth_at(const Expander *e, uint32_t offset)
{
    const Source *source = &e->unit->source;
    if (offset <= source->file.length) {
        return 0;
    }
    ptrdiff_t index = source_text_at(source, offset) - BUFFER_ITEMS(&source->expansions, SourceText);
    assert(index >= 0 && (size_t)index < BUFFER_COUNT(&e->depths, int));
    return BUFFER_ITEMS(&e->depths, int)[index];
}

// Registers the expansion's text with the unit, which gives it source offsets, so that errors can show it.
static SourceText add_expansion(Expander *e, const MacroCall *call, const Expansion *expansion)
{
    if (expansion->macro) {
        unit_fail(e->unit, call->span,
                  "'$%s' makes a macro, which needs a name: write 'macro Name = $%s(...)'", call->name->text,
                  call->name->text);
    }
    int depth = depth_at(e, call->span.start) + 1;
    if (depth > MAX_EXPANSION_DEPTH) {
        unit_fail(e->unit, call->span, "macros keep expanding to more macros; the limit is %d levels",
                  MAX_EXPANSION_DEPTH);
    }
    BUFFER_PUSH(&e->depths, int) = depth;
    return source_add_expansion(&e->unit->source, expansion->code.text, expansion->code.length, call->span);
}

static Span span_of(SourceText code)
{
    return (Span){code.base, code.base + code.length};
}

static IrNode *parse(Expander *e, SourceText code)
{
    IrNode *module = yue_parse(e->unit, code);
    unit_stop_after_errors(e->unit);
    return module->items;
}

static IrNode *make_raw(Expander *e, IrOperator op, Span span, const char *bytes, size_t length)
{
    IrNode *code = ir_new_text(e->unit, IR_STRING, span, bytes, length);
    return ir_with_operator(ir_new_single(e->unit, IR_RAW_LUA, span, code), op);
}

bool is_empty_statement(const IrNode *statement)
{
    return statement->kind == IR_RAW_LUA && statement->raw.code->text.length == 0;
}

// Asks the host whether the Lua loads, as an expression or as a block. If it does not and that is `required`,
// the unit fails.
static bool loads(Expander *e, SourceText code, bool as_value, bool required)
{
    Buffer chunk = buffer_new(&e->unit->arena);
    buffer_add_text(&chunk, as_value ? "return (" : "");
    buffer_add(&chunk, code.text, code.length);
    buffer_add_text(&chunk, as_value ? "\n)" : "");
    MoonlatteText text = {chunk.bytes, chunk.length};
    MoonlatteMacroMessage request = {.kind = MOONLATTE_ASK_CHECK, .texts = &text, .text_count = 1};
    const MoonlatteMacroHost *host = &e->options->macros;
    const char *context =
        as_value ? "this macro's Lua is not an expression: " : "this macro's Lua does not load: ";
    const MoonlatteMacroMessage *reply =
        required ? ask_host(e, request, span_of(code), context) : host->ask(host->context, &request);
    buffer_free(&chunk);
    return reply->kind != MOONLATTE_REPLY_FAILED;
}

static IrNode *insert_lua(Expander *e, IrOperator op, SourceText code)
{
    IrNode *raw = make_raw(e, op, span_of(code), code.text, code.length);
    // A "text" expansion may open a block that a later one closes, so it is no error if it does not load
    // alone. But if the whole output then fails to load, the first such piece gets the blame.
    bool is_partial = op == RAW_TEXT && !e->raw_lua_is_partial && !loads(e, code, false, false);
    if (is_partial || !e->raw_lua) {
        e->raw_lua = raw;
        e->raw_lua_is_partial = is_partial;
    }
    return raw;
}

static IrNode *parse_value(Expander *e, const MacroCall *call, SourceText code)
{
    IrNode *value = merge_braceless_tables(ir_list(parse(e, code))).first;
    if (!value) {
        unit_fail(e->unit, call->span, "a value is needed here, but '$%s' expands to nothing",
                  call->name->text);
    }
    if (value->next || ir_is_statement(value) || value->kind == IR_VALUES || value->kind == IR_BACKCALL ||
        (value->flags & IR_DECORATOR)) {
        unit_fail(e->unit, span_of(code),
                  "a value is needed here, but '$%s' does not expand to one expression", call->name->text);
    }
    return value;
}

IrNode *expand_as_value(Expander *e, const MacroCall *call, const Expansion *expansion)
{
    SourceText code = add_expansion(e, call, expansion);
    IrNode *value;
    if (expansion->kind == MOONLATTE_REPLY_TEXT) {
        unit_fail(e->unit, span_of(code), "a value is needed here, but '$%s' expands to text",
                  call->name->text);
    } else if (expansion->kind == MOONLATTE_REPLY_LUA) {
        loads(e, code, true, true);
        value = insert_lua(e, RAW_VALUE, code);
    } else {
        value = parse_value(e, call, code);
    }
    if (!call->links) {
        return value;
    }
    IrNode *head = ir_new_single(e->unit, IR_PARENTHESES, call->span, value);
    head->next = call->links;
    return ir_new_single(e->unit, IR_CHAIN, call->span, head);
}

// The last statement of a block gives the block's value, so in that place the Lua may be an expression.
static IrNode *lua_statement(Expander *e, const Expansion *expansion, SourceText code, bool is_last)
{
    if (expansion->kind == MOONLATTE_REPLY_TEXT) {
        IrNode *text = insert_lua(e, RAW_TEXT, code);
        text->raw.locals = expansion->locals;
        return text;
    }
    bool is_value = is_last && loads(e, code, true, false);
    bool is_block = loads(e, code, false, !is_value);
    return insert_lua(e, !is_value ? RAW_BLOCK : is_block ? RAW_CALL : RAW_VALUE, code);
}

// Tells whether the statements must be wrapped in a block to keep their new variables local. Those that
// export are never wrapped, as only the top level may export.
static bool needs_scope(IrNode *statements)
{
    bool may_declare = false;
    IR_FOR_EACH (statement, statements) {
        IrKind kind = statement->kind;
        if (kind == IR_EXPORT || (kind == IR_MACRO_DEFINITION && statement->op == EXPORT_NAMES)) {
            return false;
        }
        bool is_jump = kind_is_jump(kind);
        may_declare |=
            (ir_is_statement(statement) && !is_jump) || kind == IR_CLASS || (statement->flags & IR_DECORATOR);
    }
    return may_declare;
}

// If the expansion ends in a backcall with no body yet, returns that body's slot, which the statements after
// the macro's call will fill. Otherwise NULL.
static IrNode **find_waiting_backcall(IrNode *statements)
{
    IrNode **body = yue_backcall_body(ir_last(statements));
    while (body && *body) {
        body = yue_backcall_body(ir_last(*body));
    }
    return body;
}

IrNode *expand_as_statements(Expander *e, const MacroCall *call, const Expansion *expansion,
                             StatementPlace place)
{
    SourceText code = add_expansion(e, call, expansion);
    IrNode *statements = expansion->kind == MOONLATTE_REPLY_YUE ? parse(e, code)
                         : code.length ? lua_statement(e, expansion, code, !place.rest && !call->annotated)
                                       : NULL;
    if (!statements) {
        return place.rest;
    }
    bool stands_alone = call->annotated || e->unit->readings.tree.expansion_stands_alone;
    IrNode **waiting = stands_alone ? NULL : find_waiting_backcall(statements);
    if (waiting) {
        *waiting = place.rest;
        place.rest = NULL;
    }
    bool has_members = false;
    if (place.is_in_class) {
        Parser parser = {.unit = e->unit};
        statements = build_class(&parser, (Token){0}, NULL, NULL, NULL, statements)->class.body;
        IR_FOR_EACH (statement, statements) {
            has_members |= statement->kind == IR_PAIR;
        }
    }
    if (place.needs_single_statement || (!has_members && needs_scope(statements))) {
        statements = ir_flagged(ir_new_single(e->unit, IR_DO, call->span, statements), IR_ONLY_SCOPE);
    }
    // Code that an annotation adds must not become the block's value, so an empty statement follows it.
    bool hides_value = call->annotated && !place.rest;
    ir_last(statements)->next = hides_value ? build_nothing(e->unit, call->span, NULL) : place.rest;
    return statements;
}
