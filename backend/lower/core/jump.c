// Lowers return, break, continue and goto.
//
// Lua cannot jump out of a function, nor break out of two loops at once; but our closures and our loops
// that run once are not the user's. A jump that meets one sets a code and leaves just that frame. The code
// after the frame reads the code, and makes the jump again from there.
#include "backend/lower/core/core.h"
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/statements/statements.h"

typedef enum Payload {
    NO_VALUES,
    ONE_VALUE,
    PACKED_VALUES
} Payload;

typedef struct Jump {
    LuaKind kind;  // STAT_RETURN, STAT_BREAK or STAT_GOTO
    Frame *target; // the function or loop that it ends, or the frame that its label is in
    Symbol *label;
} Jump;

// A jump that leaves a frame indirectly. The code that stands for it is its place in the frame's list,
// counted from 1.
typedef struct Exit {
    struct Exit *next;
    Jump jump;
    Payload payload;
} Exit;

void enter_frame(Lowering *l, Frame *frame, FrameKind kind)
{
    *frame = (Frame){.kind = kind, .outer = l->frame, .depth = l->frame ? l->frame->depth + 1 : 0};
    frame->takes_return = kind == FRAME_FUNCTION;
    l->frame = frame;
}

void leave_frame(Lowering *l)
{
    assert(l->frame->outer); // the file's own frame is never left
    l->frame = l->frame->outer;
}

static bool is_barrier(const Frame *frame, LuaKind kind)
{
    if (frame->kind == FRAME_CLOSURE) {
        return !frame->passes_returns;
    }
    return kind == STAT_BREAK && !frame->skips_by_goto;
}

static uint64_t exit_code(Lowering *l, Frame *barrier, Jump jump, Payload payload)
{
    uint64_t code = 1;
    Exit **exit = &barrier->exits;
    for (; *exit; exit = &(*exit)->next, code++) {
        Jump other = (*exit)->jump;
        if (other.kind == jump.kind && other.target == jump.target && other.label == jump.label &&
            (*exit)->payload == payload) {
            return code;
        }
    }
    *exit = ARENA_NEW(&l->unit->arena, Exit);
    **exit = (Exit){NULL, jump, payload};
    return code;
}

static void leave_barrier(Lowering *l, Frame *barrier, Jump jump, LuaNode *values)
{
    Payload payload = !values ? NO_VALUES : values->next || is_open(values) ? PACKED_VALUES : ONE_VALUE;
    barrier->exit_code = barrier->exit_code ? barrier->exit_code : new_temporary(l, "_exit");
    LuaNode *targets = make_symbol(l, barrier->exit_code);
    LuaNode *code = make_integer(l, exit_code(l, barrier, jump, payload));
    if (values) {
        barrier->exit_values = barrier->exit_values ? barrier->exit_values : new_temporary(l, "_results");
        targets->next = make_symbol(l, barrier->exit_values);
        code->next = payload == PACKED_VALUES ? make_pack(l, values) : values;
    }
    emit_assign(l, targets, code);
    emit(l, make(l, barrier->kind == FRAME_CLOSURE ? STAT_RETURN : STAT_BREAK));
}

static void emit_jump(Lowering *l, Jump jump, LuaNode *values)
{
    assert(jump.target->depth <= l->frame->depth);
    l->outermost_jump = jump.target->depth < l->outermost_jump ? jump.target->depth : l->outermost_jump;
    for (Frame *frame = l->frame; frame != jump.target; frame = frame->outer) {
        if (is_barrier(frame, jump.kind)) {
            leave_barrier(l, frame, jump, values);
            return;
        }
    }
    LuaNode *statement = emit(l, make(l, jump.kind));
    if (jump.kind == STAT_RETURN) {
        statement->left = values;
    } else if (jump.kind == STAT_GOTO) {
        statement->symbol = jump.label;
    }
}

// A tail call takes the caller off the stack, and its line with it. These calls can do without being one:
// they give one value, or none that anyone reads.
static bool needs_caller_frame(const Lowering *l, const Frame *function, const LuaNode *call)
{
    bool is_error =
        call->kind == EXPR_CALL && call->left->kind == EXPR_GLOBAL && name_is(call->left->name, "error");
    const Symbol *callee = call->left->kind == EXPR_SYMBOL ? call->left->symbol : NULL;
    const LibraryUse *setter = &l->library[GLOBAL_SETMETATABLE];
    bool is_setter = callee && (callee == setter->symbol || callee == setter->saved);
    bool stands_for_operator = call->op != OP_NONE;
    return stands_for_operator || ((is_error || is_setter) && l->target->tail_calls_c_functions) ||
           (l->options->is_script && !function->outer);
}

void emit_return(Lowering *l, Frame *function, LuaNode *values)
{
    if (values && !values->next && is_call(values) && needs_caller_frame(l, function, values)) {
        values = make_one(l, values);
    }
    emit_jump(l, (Jump){STAT_RETURN, function, NULL}, values);
}

static void declare_exit_variables(Lowering *l, const Frame *frame)
{
    if (frame->exit_code) {
        LuaNode *values = frame->exit_values ? make_symbol(l, frame->exit_values) : NULL;
        emit_local(l, list_of(make_symbol(l, frame->exit_code), values), NULL);
    }
}

void finish_exits(Lowering *l, Frame *frame)
{
    uint64_t code = 1;
    for (const Exit *exit = frame->exits; exit; exit = exit->next, code++) {
        Cursor outside =
            begin_check(l, make_binary(l, make_symbol(l, frame->exit_code), OP_EQUAL, make_integer(l, code)));
        emit_jump(l, exit->jump,
                  exit->payload == NO_VALUES   ? NULL
                  : exit->payload == ONE_VALUE ? make_symbol(l, frame->exit_values)
                                               : make_unpack(l, frame->exit_values));
        l->cursor = outside;
    }
}

static Symbol *new_label(Lowering *l, Name *name, Frame *frame)
{
    Symbol *label = ARENA_NEW(&l->unit->arena, Symbol);
    *label = (Symbol){.name = name, .kind = SYMBOL_LABEL, .frame = frame};
    return label;
}

static void emit_label(Lowering *l, Symbol *label)
{
    emit(l, make(l, STAT_LABEL))->symbol = label;
}

void begin_skippable(Lowering *l, Frame *frame)
{
    enter_frame(l, frame, FRAME_SKIPPABLE);
    frame->closings_before = l->native_closes + l->functions;
    frame->skips_by_goto = l->target->has_goto && !l->target->stays_portable;
    frame->outside = enter_block(l, &frame->node);
}

bool continues_by_goto(const Lowering *l)
{
    return l->target->has_goto && !(l->target->stays_portable && l->meanings->continue_runs_everywhere);
}

void begin_loop_body(Lowering *l, Frame *loop, Frame *body)
{
    begin_skippable(l, body);
    loop->body = body;
    body->skips_by_goto = continues_by_goto(l);
}

// Tells whether every way through the statements ends in a jump.
static bool ends_in_jump(const LuaNode *statement)
{
    while (statement) {
        if (statement->next) {
            statement = statement->next;
        } else if (statement->kind == STAT_DO) {
            statement = statement->body;
        } else if (statement->kind == STAT_IF && statement->right && ends_in_jump(statement->body)) {
            statement = statement->right;
        } else {
            return is_jump(statement);
        }
    }
    return false;
}

void skip_rest(Lowering *l, Frame *frame)
{
    assert(frame->kind == FRAME_SKIPPABLE);
    if (ends_in_jump(l->cursor.last)) {
        return;
    }
    if (!frame->label) {
        frame->label =
            new_label(l, unit_name(l->unit, frame == frame->outer->body ? "_continue" : "_done"), frame);
    }
    emit_jump(l,
              frame->skips_by_goto ? (Jump){STAT_GOTO, frame, frame->label} : (Jump){STAT_BREAK, frame, NULL},
              NULL);
}

// At a label that ends a block, Lua 5.4.4 closes only what lies above that block's locals, so it misses the
// variables that a goto has left. With those locals in a block of their own, it misses none.
static void end_locals_before_label(Lowering *l, Frame *frame)
{
    if (l->target->has_attributes && l->native_closes + l->functions != frame->closings_before) {
        LuaNode *statements = frame->node;
        enter_block(l, &frame->node);
        LuaNode *block = emit(l, make(l, STAT_DO));
        block->body = statements;
        block->flags = DO_CONFINES;
    }
}

void end_skippable(Lowering *l, Frame *frame, bool ends_block)
{
    assert(l->frame == frame && frame->kind == FRAME_SKIPPABLE);
    bool is_loop = !frame->skips_by_goto && (frame->label || frame->exits);
    if (frame->label && frame->skips_by_goto) {
        end_locals_before_label(l, frame);
        emit_label(l, frame->label);
    }
    Cursor end = l->cursor;
    l->cursor = frame->outside;
    leave_frame(l);
    if (ends_block && !is_loop) {
        emit_block(l, frame->node, end);
        return;
    }
    declare_exit_variables(l, frame);
    LuaNode *block =
        emit(l, make_unary_node(l, is_loop ? STAT_REPEAT : STAT_DO, is_loop ? make(l, EXPR_TRUE) : NULL));
    block->body = frame->node;
    block->flags = is_loop ? 0 : DO_CONFINES;
    finish_exits(l, frame);
}

void begin_closure(Lowering *l, Frame *frame, LuaNode *parameters)
{
    enter_frame(l, frame, FRAME_CLOSURE);
    l->operand_depth++;
    frame->node = make_unary_node(l, EXPR_FUNCTION, parameters);
    frame->outside = enter_block(l, &frame->node->body);
    frame->vararg_uses_before = l->vararg_uses;
    l->cursor.live_locals = 0;
}

LuaNode *end_closure(Lowering *l, Frame *frame, LuaNode **arguments)
{
    assert(l->frame == frame && frame->kind == FRAME_CLOSURE);
    l->operand_depth--;
    l->cursor = frame->outside;
    leave_frame(l);
    declare_exit_variables(l, frame);
    *arguments = NULL;
    if (l->vararg_uses != frame->vararg_uses_before && !frame->node->left) {
        frame->node->left = make(l, EXPR_VARARGS);
        *arguments = make(l, EXPR_VARARGS);
    }
    return frame->node;
}

LuaNode *finish_call(Lowering *l, Frame *frame, LuaNode *call)
{
    if (!frame->exits) {
        return call;
    }
    Symbol *results = emit_temporary(l, "_results", make_pack(l, call));
    finish_exits(l, frame);
    return make_unpack(l, results);
}

// A label inside a closure that takes the rest of the block is declared only when that is lowered.
void declare_labels(Lowering *l, IrNode *statements)
{
    const IrNode *enclosed_until = NULL;
    IR_FOR_EACH (statement, statements) {
        if (enclosed_until ? statement->kind != IR_LABEL : encloses_rest(l, statement)) {
            enclosed_until = statement;
        }
    }
    bool is_enclosed = false;
    IR_FOR_EACH (statement, statements) {
        is_enclosed =
            (is_enclosed || (enclosed_until && encloses_rest(l, statement))) && statement != enclosed_until;
        if (statement->kind == IR_LABEL && !is_enclosed) {
            declare(l, statement->definition)->frame = l->frame;
            l->label_count++;
        }
    }
}

static void lower_goto_or_label(Lowering *l, const IrNode *node)
{
    Symbol *label = node->definition ? l->symbols[node->definition->id] : NULL;
    if (!l->target->has_goto) {
        unit_error(l->unit, node->span, "%s has no goto or labels; choose another target", l->target->title);
    } else if (!label) {
        // If the binding pass has said the same, it is reported once.
        unit_error(l->unit, node->span, "there is no label '%s' that this goto can see", node->name->text);
    } else if (node->kind == IR_LABEL) {
        emit_label(l, label);
    } else {
        emit_jump(l, (Jump){STAT_GOTO, label->frame, label}, NULL);
    }
}

static void lower_return(Lowering *l, IrNode *node)
{
    Frame *function = l->frame;
    while (!function->takes_return) {
        function = function->outer;
    }
    if (node->items) {
        Destination to = to_return(function);
        to.falls_off = l->meanings->return_may_fall_through;
        lower_values_into(l, node->items, to);
    } else {
        emit_return(l, function, NULL);
    }
}

// A value is built in its new variable only if it will surely be finished. Here a jump may give it up, or an
// error that a `try` on the way catches, and the loop would go on with half a value in its result.
static void lower_break_values(Lowering *l, IrNode *values, const Frame *target)
{
    Destination to = *target->break_to;
    for (const Frame *frame = l->frame; frame != target; frame = frame->outer) {
        to.is_fresh &= frame->kind != FRAME_CLOSURE;
    }
    to.is_fresh = to.is_fresh && !has_any_jump(l->unit, values);
    lower_values_into(l, values, to);
}

static void lower_break_or_continue(Lowering *l, IrNode *node)
{
    bool is_break = node->kind == IR_BREAK;
    Frame *frame = l->frame;
    while (frame->kind != FRAME_FUNCTION && !(is_break ? frame->takes_break : frame->kind == FRAME_LOOP)) {
        frame = frame->outer;
    }
    if (frame->kind == FRAME_FUNCTION || (!is_break && !frame->body)) {
        unit_error(l->unit, node->span, "'%s' can be used only in the body of a loop",
                   is_break ? "break" : "continue");
        return;
    }
    if (is_break && node->items && !frame->break_to) {
        unit_error(l->unit, node->span, "this 'break' has a value, but its loop is not used as one");
    } else if (is_break && node->items) {
        lower_break_values(l, node->items, frame);
    }
    if (is_break && frame->kind == FRAME_LOOP) {
        emit_jump(l, (Jump){STAT_BREAK, frame, NULL}, NULL);
    } else {
        skip_rest(l, is_break ? frame : frame->body);
    }
}

void lower_jump(Lowering *l, IrNode *node)
{
    l->effects++;
    if (node->kind == IR_RETURN) {
        lower_return(l, node);
    } else if (node->kind == IR_BREAK || node->kind == IR_CONTINUE) {
        lower_break_or_continue(l, node);
    } else {
        lower_goto_or_label(l, node);
    }
}
