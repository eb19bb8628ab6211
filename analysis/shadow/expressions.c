// Writes expressions. Long sums, concatenations and pipes are walked in loops, so only nesting recurses.
#include "analysis/shadow/writer.h"
#include "ir/support/text.h"

enum {
    MAX_JOINED_PARTS = 16,   // Lua nests a level for each `..`
    MAX_STAGES_AS_CALLS = 16 // of a pipe
};

void shadow_name(ShadowWriter *w, const IrNode *name)
{
    if (name->role == ROLE_SUPER) {
        shadow_marked(w, MOONLATTE_MARK_VARIABLE, name->span, w->class.parent ? w->class.parent : "super");
        return;
    }
    shadow_add(w, name->role == ROLE_HIDDEN_GLOBAL ? "_G." : "");
    bool is_new = name->role == ROLE_DEFINES && !(name->notation & IR_MADE_UP) &&
                  !(name->definition && name->definition->is_imported);
    shadow_marked(w, is_new ? MOONLATTE_MARK_NEW_VARIABLE : MOONLATTE_MARK_VARIABLE, name->span,
                  shadow_spell(w->arena, name->name));
}

// lua-language-server finds a file of Lua by itself.
bool shadow_required_module(ShadowWriter *w, const IrNode *string)
{
    const MoonlatteDocument *document =
        string ? find_module(w->query, w->file,
                             arena_copy_text(w->arena, string->text.bytes, string->text.length))
               : NULL;
    if (!document || strcmp(strrchr(document->path, '.'), ".lua") == 0) {
        return false;
    }
    shadow_note_required(w, document);
    shadow_print(w, "require(\"%s\")", moonlatte_name_shadow(document->path).text);
    return true;
}

// LuaJIT's suffixes are left out. A numeral that was cut short is any number.
static void write_number(ShadowWriter *w, const IrNode *node)
{
    const char *text = node->text.bytes;
    size_t length = node->text.length;
    while (length && strchr("lLuU", text[length - 1])) {
        length--;
    }
    if (!length || strchr("xXpP+-", text[length - 1])) {
        shadow_add(w, "0.5");
    } else {
        buffer_add(&w->result.lua, text, length);
    }
}

static void write_string(ShadowWriter *w, const IrNode *node)
{
    shadow_add(w, "\"");
    uint32_t start = shadow_offset(w);
    add_escaped_text(&w->result.lua, node->text.bytes, node->text.length, '"');
    if (node->span.end - node->span.start == node->text.length + 2) {
        shadow_mark(w, MOONLATTE_MARK_STRING, (Span){node->span.start + 1, node->span.end - 1}, start);
    }
    shadow_add(w, "\"");
}

static int precedence_of(const IrNode *node)
{
    static const int LEVELS[IR_OPERATOR_COUNT] = {
        [OP_OR] = 1,          [OP_AND] = 2,     [OP_LESS] = 3,          [OP_GREATER] = 3,
        [OP_LESS_EQUAL] = 3,  [OP_EQUAL] = 3,   [OP_GREATER_EQUAL] = 3, [OP_NOT_EQUAL] = 3,
        [OP_BIT_OR] = 4,      [OP_BIT_XOR] = 5, [OP_BIT_AND] = 6,       [OP_SHIFT_LEFT] = 7,
        [OP_SHIFT_RIGHT] = 7, [OP_ADD] = 8,     [OP_SUBTRACT] = 8,      [OP_MULTIPLY] = 9,
        [OP_DIVIDE] = 9,      [OP_MODULO] = 9,  [OP_FLOOR_DIVIDE] = 9,  [OP_POWER] = 10,
    };
    assert(node->kind == IR_BINARY);
    return LEVELS[node->op];
}

void shadow_operand(ShadowWriter *w, IrNode *node)
{
    bool has_operator = node->kind == IR_BINARY || node->kind == IR_UNARY || node->kind == IR_PIPE;
    shadow_add(w, has_operator ? "(" : "");
    shadow_value(w, node);
    shadow_add(w, has_operator ? ")" : "");
}

// lua-language-server narrows a type by `a == b and c`, but not always by the same in parentheses.
static void write_side(ShadowWriter *w, const IrNode *parent, IrNode *side)
{
    bool binds_tighter = side->kind == IR_BINARY ? precedence_of(side) > precedence_of(parent)
                                                 : side->kind == IR_UNARY && parent->op != OP_POWER;
    (binds_tighter ? shadow_value : shadow_operand)(w, side);
}

static bool continues_left(const IrNode *node)
{
    const IrNode *left = node->binary.left;
    return left->kind == IR_BINARY && node->op != OP_POWER && precedence_of(left) >= precedence_of(node);
}

static void write_binary(ShadowWriter *w, IrNode *node)
{
    size_t base = w->stack.length;
    BUFFER_PUSH(&w->stack, IrNode *) = node;
    while (continues_left(node)) {
        BUFFER_PUSH(&w->stack, IrNode *) = node = node->binary.left;
    }
    write_side(w, node, node->binary.left);
    while (w->stack.length > base) {
        node = BUFFER_POP(&w->stack, IrNode *);
        shadow_print(w, " %s ", ir_operator_spelling(node->op));
        write_side(w, node, node->binary.right);
    }
}

// Each piece of a long concatenation is a string, and so is their `and`.
static void write_concatenation(ShadowWriter *w, IrNode *node)
{
    int count = 0;
    shadow_add(w, "(");
    IR_FOR_EACH (part, node->items) {
        shadow_operand(w, part);
        shadow_add(w, !part->next ? ")" : ++count % MAX_JOINED_PARTS ? " .. " : " and '' .. ");
    }
}

static void write_coalesce(ShadowWriter *w, IrNode *node)
{
    shadow_add(w, "(");
    for (; node->kind == IR_COALESCE; node = node->binary.right) {
        shadow_operand(w, node->binary.left);
        shadow_add(w, " or ");
    }
    shadow_operand(w, node);
    shadow_add(w, ")");
}

// The stages of a long pipe stand side by side, and lose the types that they pass on.
static void write_pipe(ShadowWriter *w, IrNode *node)
{
    int stages = 0;
    for (IrNode *stage = node; stage->kind == IR_PIPE && stages <= MAX_STAGES_AS_CALLS;
         stage = stage->binary.left) {
        stages++;
    }
    if (stages <= MAX_STAGES_AS_CALLS) {
        shadow_chain(w, node->binary.right, &(ShadowPiped){node->binary.left, false});
        return;
    }
    shadow_add(w, SHADOW_UNKNOWN "{");
    for (; node->kind == IR_PIPE; node = node->binary.left) {
        shadow_chain(w, node->binary.right, &(ShadowPiped){0});
        shadow_add(w, ", ");
    }
    shadow_value(w, node);
    shadow_add(w, "}");
}

static bool is_on_own_line(const ShadowWriter *w, const IrNode *item)
{
    const Source *source = &w->file->unit.source;
    uint32_t offset = source_in_file(source, item->span) ? item->span.start : 0;
    while (offset > 0 && strchr(" \t*-", source->file.text[offset - 1])) {
        offset--;
    }
    return offset > 0 && source->file.text[offset - 1] == '\n';
}

static void write_item(ShadowWriter *w, IrNode *item)
{
    IrNode *value = pattern_slot(item);
    if (is_on_own_line(w, item)) {
        w->commented = item;
        shadow_begin_line(w, value->kind == IR_FUNCTION ? value : NULL);
    }
    IrNode *key = item->kind == IR_PAIR ? item->pair.key : NULL;
    if (key && key->kind == IR_STRING && is_lua_name(key->text.bytes, key->text.length)) {
        uint32_t start = shadow_offset(w);
        buffer_add(&w->result.lua, key->text.bytes, key->text.length);
        shadow_mark(w, key->notation & IR_BARE_KEY ? MOONLATTE_MARK_MEMBER : MOONLATTE_MARK_VALUE, key->span,
                    start);
        shadow_add(w, " = ");
    } else if (key) {
        shadow_key(w, key, MOONLATTE_MARK_MEMBER);
        shadow_add(w, " = ");
    }
    uint32_t value_start = shadow_offset(w);
    shadow_value(w, value);
    if (item->kind == IR_NAME) {
        shadow_mark(w, MOONLATTE_MARK_ITEM, item->span, value_start);
    }
    shadow_add(w, item->next ? ", " : "");
}

static bool is_whole_metatable(const IrNode *item)
{
    return item->kind == IR_PAIR && !item->pair.key;
}

static void write_items(ShadowWriter *w, IrNode *table, uint32_t in_metatable)
{
    shadow_add(w, "{");
    IR_FOR_EACH (item, table->items) {
        if (item->kind != IR_SPREAD && !is_whole_metatable(item) &&
            (item->flags & IR_IN_METATABLE) == in_metatable) {
            write_item(w, item);
        }
    }
    shadow_add(w, "}");
}

// A table with spreads may be any of its parts, which gives it the members of all.
static void write_table(ShadowWriter *w, IrNode *table)
{
    bool has_metatable = false;
    IR_FOR_EACH (item, table->items) {
        has_metatable |= (item->flags & IR_IN_METATABLE) != 0;
    }
    shadow_add(w, has_metatable ? "setmetatable(" : has_spread(table) ? "(" : "");
    IR_FOR_EACH (item, table->items) {
        if (item->kind == IR_SPREAD) {
            shadow_add(w, SHADOW_MAYBE " and ");
            shadow_operand(w, item->operand);
            shadow_add(w, " or ");
        }
    }
    write_items(w, table, 0);
    if (has_metatable) {
        bool has_whole = false;
        IR_FOR_EACH (item, table->items) {
            if (is_whole_metatable(item)) {
                shadow_add(w, has_whole ? " or " : ", ");
                shadow_operand(w, item->pair.value);
                has_whole = true;
            }
        }
        shadow_add(w, has_whole ? " or " : ", ");
        write_items(w, table, IR_IN_METATABLE);
    }
    shadow_add(w, has_metatable || has_spread(table) ? ")" : "");
}

// Calls a helper with a table of all the node's children.
static void write_children(ShadowWriter *w, const char *helper, IrNode *node)
{
    shadow_print(w, "%s{", helper);
    for (int i = 0; i < ir_child_count(node->kind); i++) {
        shadow_values(w, node->children[i]);
        shadow_add(w, node->children[i] ? ", " : "");
    }
    shadow_add(w, "}");
}

static void write_compound(ShadowWriter *w, IrNode *node)
{
    switch (node->kind) {
    case IR_CHAIN:
        shadow_chain(w, node, NULL);
        break;
    case IR_INTERPOLATION:
        write_children(w, SHADOW_HELPERS ".text", node);
        break;
    case IR_IN:
        write_children(w, SHADOW_HELPERS ".test", node);
        break;
    case IR_CONCAT:
        write_concatenation(w, node);
        break;
    case IR_PARENTHESES:
        if (!node->operand || node->operand->next) {
            write_children(w, SHADOW_UNKNOWN, node);
            break;
        }
        shadow_add(w, "(");
        shadow_value(w, node->operand);
        shadow_add(w, ")");
        break;
    case IR_UNARY:
        shadow_print(w, "%s ", ir_operator_spelling(node->op));
        shadow_operand(w, node->operand);
        break;
    case IR_BINARY:
        write_binary(w, node);
        break;
    case IR_COALESCE:
        write_coalesce(w, node);
        break;
    case IR_PIPE:
        write_pipe(w, node);
        break;
    case IR_BACKCALL:
        shadow_chain(w, node->binary.right, &(ShadowPiped){node->binary.left, true});
        break;
    case IR_REQUIRE:
        if (!shadow_required_module(w, required_name(node))) {
            shadow_add(w, "require(");
            shadow_value(w, node->operand);
            shadow_add(w, ")");
        }
        break;
    case IR_TABLE:
        write_table(w, node);
        break;
    case IR_FUNCTION:
        shadow_add(w, "function");
        shadow_function(w, node, false);
        break;
    case IR_CLASS:
    case IR_COMPREHENSION:
    case IR_IF:
    case IR_SWITCH:
    case IR_DO:
    case IR_WITH:
    case IR_TRY:
    case IR_LOOP:
    case IR_REPEAT:
    case IR_ERROR:
        shadow_construct_as_value(w, node);
        break;
    case IR_RAW_LUA:
        shadow_add(w, SHADOW_UNKNOWN "()");
        break;
    default: // nothing that can stand here in a correct program
        write_children(w, SHADOW_UNKNOWN, node);
    }
}

static void write_variable_or_unknown(ShadowWriter *w, const char *variable)
{
    shadow_add(w, variable ? variable : SHADOW_UNKNOWN "()");
}

static void write_expression(ShadowWriter *w, IrNode *node)
{
    switch (node->kind) {
    case IR_NIL:
    case IR_TRUE:
    case IR_FALSE:
        shadow_add(w, ir_shape(node->kind)->name);
        break;
    case IR_NUMBER:
        write_number(w, node);
        break;
    case IR_STRING:
        write_string(w, node);
        break;
    case IR_VARARGS:
        write_variable_or_unknown(w, w->frame.has_varargs ? "..." : NULL);
        break;
    case IR_NAME:
    case IR_GLOBAL_NAME:
        shadow_name(w, node);
        break;
    case IR_WITH_TARGET:
        write_variable_or_unknown(w, w->with_name ? shadow_spell(w->arena, w->with_name) : w->with_target);
        break;
    case IR_EXPORTS:
        write_variable_or_unknown(w, w->exports);
        break;
    case IR_LENGTH:
        shadow_add(w, SHADOW_HELPERS ".integer");
        break;
    default:
        if (!shadow_enter(w)) {
            write_variable_or_unknown(w, NULL);
            break;
        }
        write_compound(w, node);
        shadow_leave(w);
    }
}

void shadow_value(ShadowWriter *w, IrNode *node)
{
    uint32_t start = shadow_offset(w);
    write_expression(w, node);
    if (node->kind != IR_NAME) {
        shadow_mark(w, MOONLATTE_MARK_VALUE, node->span, start);
    }
    shadow_write_cast(w, node->span.end);
}

void shadow_values(ShadowWriter *w, IrNode *list)
{
    IR_FOR_EACH (node, list) {
        shadow_value(w, node);
        shadow_add(w, node->next ? ", " : "");
    }
}
