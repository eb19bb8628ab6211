// Ends the life of a statement's temporaries, so that they never use up Lua's 200 locals:
//
//     local _value = a.b            local x
//     local x = f(_value)    ->     do local _value = a.b; x = f(_value) end
#include "backend/lower/core/core.h"

// An assignment of more values than this is split into one for each, since Lua needs a register and a move
// for each value, and the line grows long. The higher limit is for a block that begins by copying a local:
// finishing may drop the copy and the block, and then joins the assignment with its declaration again.
enum {
    MAX_SIMULTANEOUS_VALUES = 2,
    MAX_DECLARED_VALUES = 24
};

static bool declares_temporary(const LuaNode *statement)
{
    LUA_FOR_EACH (name, statement->kind == STAT_LOCAL ? statement->left : NULL) {
        if (name->symbol->kind == SYMBOL_TEMPORARY) {
            return true;
        }
    }
    return false;
}

// Declaring `_ENV` early would change what the globals in its own value mean.
static bool declares_pinned_name(LuaNode *statements)
{
    LUA_FOR_EACH (statement, statements) {
        LUA_FOR_EACH (name, statement->kind == STAT_LOCAL ? statement->left : NULL) {
            if (name->symbol->name->marks & NAME_PINNED) {
                return true;
            }
        }
    }
    return false;
}

static int count_list(const LuaNode *list)
{
    int count = 0;
    for (; list; list = list->next) {
        count++;
    }
    return count;
}

// New variables cannot occur in their own values, so they may be assigned one by one.
static void emit_initializers(Lowering *l, LuaNode *names, LuaNode *values, int most_at_once)
{
    int count = count_list(names);
    bool is_function = values->kind == EXPR_FUNCTION;
    if (count <= most_at_once || count != count_list(values)) {
        emit(l, make_binary_node(l, STAT_ASSIGN, names, values))->flags =
            is_function ? 0 : ASSIGN_INITIALIZES;
        return;
    }
    while (names) {
        LuaNode *statement = emit(l, make_binary_node(l, STAT_ASSIGN, names, values));
        names = names->next;
        values = values->next;
        statement->left->next = statement->right->next = NULL;
    }
}

// Emits the statement again, but moves the declaration of any of the user's variables to `hoisted`.
static void emit_confined(Lowering *l, LuaNode *statement, LuaList *hoisted, int most_at_once)
{
    LuaNode *hoisted_before = hoisted->last;
    LuaList temporaries = {0};
    LUA_FOR_EACH (name, statement->kind == STAT_LOCAL ? statement->left : NULL) {
        list_add(name->symbol->kind == SYMBOL_LOCAL ? hoisted : &temporaries, copy_node(l, name));
    }
    if (hoisted->last == hoisted_before) {
        emit(l, statement);
        return;
    }
    if (temporaries.first) {
        emit_local(l, temporaries.first, NULL);
    }
    if (statement->right) {
        emit_initializers(l, statement->left, statement->right, most_at_once);
    }
}

void confine_temporaries(Lowering *l, Cursor start)
{
    LuaNode *first = *start.tail;
    for (; first && !declares_temporary(first); first = first->next) {
        start.live_locals += first->kind == STAT_LOCAL ? count_list(first->left) : 0;
        start.tail = &first->next;
        start.last = first;
    }
    if (!first || declares_pinned_name(first)) {
        return;
    }
    LuaNode *block = make(l, STAT_DO);
    block->flags = DO_CONFINES;
    LuaList hoisted = {0};
    int most_at_once = first->left->symbol->alias_of ? MAX_DECLARED_VALUES : MAX_SIMULTANEOUS_VALUES;
    enter_block(l, &block->body);
    for (LuaNode *statement = first, *next; statement; statement = next) {
        next = statement->next;
        statement->next = NULL;
        emit_confined(l, statement, &hoisted, most_at_once);
    }
    l->cursor = start;
    if (hoisted.first) {
        emit_local(l, hoisted.first, NULL);
    }
    emit(l, block);
}

void drop_needless_copies(const Lowering *l, const LuaNode *statement, uint32_t effects)
{
    for (; statement; statement = statement->next) {
        Symbol *copy = statement->kind == STAT_LOCAL && statement->left ? statement->left->symbol : NULL;
        const Symbol *local = copy ? copy->alias_of : NULL;
        if (local && local->kind == SYMBOL_LOCAL && local->function_depth == l->function_depth) {
            copy->is_needless_copy = !may_have_changed(local, effects);
        }
    }
}
