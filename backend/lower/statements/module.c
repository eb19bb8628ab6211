// Lowers a whole file, and the exports that make up the table it returns.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/statements/statements.h"

static IrNode *exports_chain(Lowering *l, IrNode *link)
{
    IrNode *head = ir_new(l->unit, IR_EXPORTS, link->span);
    head->next = link;
    return ir_new_single(l->unit, IR_CHAIN, link->span, head);
}

static void export_names(Lowering *l, IrNode *statement)
{
    IrNode *targets = statement->kind == IR_CLASS ? statement->class.target : statement->assignment.targets;
    IR_FOR_EACH (target, targets) {
        if (target->kind != IR_NAME && target->kind != IR_TABLE) {
            unit_error(l->unit, target->span,
                       "only a name can be exported; write 'export.name = value' for a field");
        }
    }
    IrNode *names = list_target_names(l, targets);
    lower_statement(l, statement, DISCARD);
    IR_FOR_EACH (name, names) {
        bool is_respelled = statement->kind == IR_CLASS && l->meanings->exports_class_by_lua_name;
        Name *key = is_respelled ? lua_spelling(l->unit, name->name) : name->name;
        emit_assign(l, make_member(l, make_symbol(l, l->exports), key), lower_name(l, name));
    }
}

static void export_items(Lowering *l, IrNode *values)
{
    IR_FOR_EACH (value, values) {
        Cursor start = l->cursor;
        lower_assignment(l, exports_chain(l, ir_new(l->unit, IR_APPEND, value->span)),
                         ir_copy(l->unit, value), OP_NONE);
        confine_temporaries(l, start);
    }
}

void lower_export(Lowering *l, IrNode *node)
{
    IrNode *statement = node->operand;
    if (!l->exports) {
        assert(unit_error_count(l->unit)); // it is not at the top level
    } else if (node->op == EXPORT_NAMES) {
        export_names(l, statement);
    } else if (node->op == EXPORT_ITEMS) {
        export_items(l, statement);
    } else if (node->op == EXPORT_DEFAULT) {
        Destination to = to_variable(l, l->exports, false);
        to.collects_loops = true;
        lower_into(l, statement, to);
    } else {
        const IrNode *link = statement->assignment.targets->items->next;
        l->exports_have_metatable |= link->kind == IR_METATABLE && link->next;
        lower_statement(l, statement, DISCARD);
    }
}

// Returns the declaration of the table of exports, or NULL if the file has none.
static LuaNode *declare_exports(Lowering *l, IrNode *body)
{
    const IrNode *first = NULL;
    IR_FOR_EACH (statement, body) {
        if (statement->kind == IR_EXPORT && first &&
            (first->op == EXPORT_DEFAULT || statement->op == EXPORT_DEFAULT)) {
            unit_error(l->unit, statement->span, "a file that has 'export default' can export nothing else");
        }
        first = !first && statement->kind == IR_EXPORT ? statement : first;
    }
    if (!first) {
        return NULL;
    }
    l->exports = emit_temporary(l, "_module", first->op == EXPORT_DEFAULT ? NULL : make(l, EXPR_TABLE));
    l->exports_for_macros = l->meanings->macros_see_exports ? unit_name(l->unit, "_module_0") : NULL;
    return l->cursor.last;
}

// If the file ends by storing its default export, it returns that value instead, and needs no variable for
// it.
static void return_exports(Lowering *l, LuaNode *declaration, bool is_default)
{
    LuaNode *last = l->cursor.last;
    bool is_stored_last = last == declaration
                              ? last->right != NULL
                              : last->kind == STAT_ASSIGN && last->left->kind == EXPR_SYMBOL &&
                                    last->left->symbol == l->exports;
    if (!is_default || !is_stored_last || l->exports_for_macros) {
        emit_return(l, l->frame, make_symbol(l, l->exports));
        return;
    }
    declaration->left = NULL;
    last->kind = STAT_RETURN;
    last->flags = 0;
    last->left = make_one(l, last->right);
}

LuaNode *lower_module(Unit *unit, IrNode *module, const Bindings *bindings, const BackendOptions *options,
                      bool keeps_line_order)
{
    LuaNode *chunk = NULL;
    Frame frame;
    size_t definition_count = BUFFER_COUNT(&bindings->definitions, Definition *);
    Lowering lowering = {
        .unit = unit,
        .options = options,
        .target = options->target,
        .meanings = &unit->meanings,
        .bindings = bindings,
        .releasable = options->releases_module ? module->items : NULL,
        .symbols = arena_allocate(&unit->arena, definition_count * sizeof(Symbol *)),
        .cursor.tail = &chunk,
        .latest_offset = UINT32_MAX,
        .keeps_line_order = keeps_line_order,
        .has_varargs = true,
        .operands = buffer_new(&unit->arena),
        .environment = unit_name(unit, "_ENV"),
    };
    Lowering *l = &lowering;
    l->environment->marks |= NAME_PINNED;
    l->trusts_library = !l->meanings->converts_every_part && !may_replace_library(l);
    enter_frame(l, &frame, FRAME_FUNCTION);

    LuaNode *exports = bindings->has_export ? declare_exports(l, module->items) : NULL;
    bool is_default = exports && !exports->right;
    lower_statements(l, module->items, options->implicit_return && !exports ? to_return(&frame) : DISCARD);
    if (exports && l->exports_have_metatable) {
        exports->right =
            call_library(l, GLOBAL_SETMETATABLE, list_of(make(l, EXPR_TABLE), make(l, EXPR_TABLE)));
    }
    if (exports) {
        return_exports(l, exports, is_default);
    }
    emit_comments(l, module->span.start, module->span.end);

    assert(l->frame == &frame && !l->operands.length);
    buffer_free(&l->operands);
    LuaList prelude = library_prelude(l);
    if (prelude.last) {
        prelude.last->next = chunk;
    }
    return prelude.first ? prelude.first : chunk;
}
