// Lowers the Lua that a macro inserts. Its text stays as it is, but each name in it counts as a mention
// that may read or assign, so the variables that it sees are those of the source and never ours.
#include "analysis/raw_lua/tokens.h"
#include "backend/lower/raw/raw.h"

static LuaNode *mention(Lowering *l, Name *name, const Definition *definition)
{
    Symbol *symbol = find_symbol(l, definition);
    if (symbol) {
        symbol->is_read = symbol->is_reassigned = true;
        return make_symbol(l, symbol);
    }
    if (name == l->exports_for_macros) {
        return make_symbol(l, l->exports);
    }
    name->marks |= NAME_GLOBAL;
    LuaNode *global = make(l, EXPR_GLOBAL);
    global->name = name;
    return global;
}

// Returns NULL if there are only comments.
static LuaNode *make_raw(Lowering *l, const IrNode *node)
{
    const IrNode *code = node->raw.code;
    Buffer buffer = split_raw_lua(&l->unit->arena, code->text.bytes, code->text.length);
    const RawToken *tokens = BUFFER_ITEMS(&buffer, RawToken);
    size_t count = BUFFER_COUNT(&buffer, RawToken);
    if (!count) {
        return NULL;
    }
    LuaList mentions = {0};
    Definition *const *definition = facts_of(node).mentions;
    for (const RawToken *token = tokens; token < tokens + count; token++) {
        l->vararg_uses += l->has_varargs && raw_token_is(token, "...");
        if (token->kind != RAW_TOKEN_VARIABLE && token->kind != RAW_TOKEN_LABEL) {
            continue;
        }
        Name *name = names_intern(&l->unit->names, token->start, (size_t)(token->end - token->start));
        // Text may declare a local that hides a standard global from the code after it.
        name->marks |= NAME_PINNED | (node->op == RAW_TEXT ? NAME_REPLACED : 0);
        if (token->kind == RAW_TOKEN_VARIABLE) {
            list_add(&mentions, mention(l, name, *definition++));
        }
    }
    l->effects++;
    l->unit->has_raw_lua = true;
    LuaNode *raw = make_binary_node(l, EXPR_RAW, NULL, mentions.first);
    raw->body = make_text(l, EXPR_STRING, code->text.bytes, code->text.length);
    raw->flags = raw_token_is(tokens, "(") ? RAW_STARTS_WITH_PARENTHESIS : 0;
    raw->op = node->op;
    buffer_free(&buffer);
    return raw;
}

LuaNode *lower_raw_value(Lowering *l, const IrNode *node)
{
    LuaNode *raw = make_raw(l, node);
    raw->op = RAW_VALUE;
    return make_unary_node(l, EXPR_ONE, raw);
}

static LuaNode *declare_locals(Lowering *l, IrNode *names)
{
    LuaList locals = {0};
    IR_FOR_EACH (name, names) {
        Symbol *symbol = declare(l, name->definition);
        symbol->is_reassigned = true;
        name->name->marks |= NAME_PINNED | NAME_REPLACED;
        list_add(&locals, make_symbol(l, symbol));
        l->cursor.live_locals++;
    }
    return locals.first;
}

OUT_OF_LINE void lower_raw_statement(Lowering *l, const IrNode *node, Destination to)
{
    if (node->op == RAW_VALUE || (node->op == RAW_CALL && to.kind != TO_DISCARD)) {
        deliver(l, lower_raw_value(l, node), to);
        return;
    }
    const IrNode *code = node->raw.code;
    LuaNode *raw = make_raw(l, node);
    if (raw && node->op == RAW_TEXT) {
        emit(l, raw)->left = declare_locals(l, node->raw.locals);
    } else if (raw) {
        emit(l, make(l, STAT_DO))->body = raw;
    } else if (code->text.length && l->options->layout == LAYOUT_READABLE) {
        emit(l, make_text(l, STAT_COMMENT, code->text.bytes, code->text.length));
    }
    deliver_nothing(l, to);
}
