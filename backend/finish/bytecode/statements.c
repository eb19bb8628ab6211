// Counts the instructions of statements, blocks and functions.
#include "backend/finish/bytecode/bytecode.h"

// A `goto`, or with no label a `break`, that waits for its target.
typedef struct WaitingJump {
    const Symbol *label;
    JumpChain chain;
    int locals;
    bool must_close; // it leaves a variable that a closure has
} WaitingJump;

static void count_statements(Coder *c, const LuaNode *statements);

static size_t waiting_count(const Coder *c)
{
    return BUFFER_COUNT(&c->gotos, WaitingJump);
}

static void open_coded_block(Coder *c, CodedBlock *block, bool is_loop)
{
    CodedFunction *f = c->function;
    *block = (CodedBlock){f->block, f->locals, f->labels, waiting_count(c), c->environment, is_loop, false};
    f->block = block;
}

// Lands the block's jumps to this label. Returns whether Lua 5.4 closes variables there.
static bool land_waiting_jumps(Coder *c, const Symbol *label)
{
    WaitingJump *jumps = BUFFER_ITEMS(&c->gotos, WaitingJump);
    size_t kept = c->function->block->first_goto;
    bool must_close = false;
    for (size_t i = kept; i < waiting_count(c); i++) {
        if (jumps[i].label == label) {
            land_here(c, jumps[i].chain);
            must_close |= jumps[i].must_close && c->version == 54;
        } else {
            jumps[kept++] = jumps[i];
        }
    }
    c->gotos.length = kept * sizeof *jumps;
    add_instructions(c, must_close);
    return must_close;
}

static void close_coded_block(Coder *c)
{
    CodedFunction *f = c->function;
    CodedBlock *block = f->block;
    bool lands_first = block->is_loop && c->version == 54;
    if (!(lands_first && land_waiting_jumps(c, NULL)) && block->is_captured) {
        add_close(c);
    }
    if (block->is_loop && !lands_first) {
        land_waiting_jumps(c, NULL);
    }
    if (c->version == 51 && !c->is_jit) {
        mark_target(c);
    }
    for (size_t i = block->first_goto; i < waiting_count(c); i++) {
        WaitingJump *jump = &BUFFER_ITEMS(&c->gotos, WaitingJump)[i];
        jump->must_close |= block->is_captured && jump->locals > block->locals;
        jump->locals = block->locals;
    }
    f->free_register = f->locals = block->locals;
    f->labels = block->labels;
    f->block = block->outer;
    c->environment = block->environment;
}

static void count_scope(Coder *c, const LuaNode *statements)
{
    CodedBlock block;
    open_coded_block(c, &block, false);
    count_statements(c, statements);
    close_coded_block(c);
}

static void add_locals(Coder *c, int count)
{
    CodedFunction *f = c->function;
    f->free_register = f->locals += count;
    require_room(c, f->declarations += count, c->is_jit ? MAX_JIT_DECLARATIONS : MAX_LUA_DECLARATIONS,
                 "variables and intermediate values");
}

// `constant`, unless it is NULL, is the value of the last name, which then takes no register.
static void add_named_locals(Coder *c, const LuaNode *names, const HeldValue *constant)
{
    for (const LuaNode *name = names; name && name->kind == EXPR_SYMBOL; name = name->next) {
        Symbol *symbol = name->symbol;
        symbol->constant = name->next ? NULL : constant;
        symbol->stamp = (uint32_t)c->function->locals;
        symbol->function_depth = (uint16_t)c->function->depth;
        symbol->counted_in = symbol->assigned_at = 0;
        add_locals(c, !symbol->constant);
        c->environment = name_is(symbol->spelling, "_ENV") ? symbol : c->environment;
    }
}

static int length_of_list(const LuaNode *nodes)
{
    int count = 0;
    for (; nodes; nodes = nodes->next) {
        count++;
    }
    return count;
}

// Makes `count` values, all in registers but the last, into as many as are wanted.
static void adjust_values(Coder *c, HeldValue *last, int count, int wanted)
{
    require_registers(c, (count ? last->base - (count - 1) : c->function->free_register) + wanted);
    if (c->version >= 55) {
        require_registers(c, c->function->free_register + wanted - count); // before it reads the last
    }
    if (count && is_held_open(last)) {
        return;
    }
    if (count) {
        hold_in_next_register(c, last);
    }
    if (count < wanted) {
        add_nils(c, c->function->free_register, wanted - count);
    }
}

static void count_declaration(Coder *c, const LuaNode *statement)
{
    HeldValue last;
    if (statement->flags & FUNCTION_STATEMENT) {
        add_named_locals(c, statement->left, NULL);
        count_value(c, statement->right, &last);
        return;
    }
    int wanted = length_of_list(statement->left);
    int count = count_values(c, statement->right, &last);
    HeldValue *constant = NULL;
    if ((statement->flags & LOCAL_CONST) && c->keeps_const && count && count == wanted &&
        is_held_constant(&last)) {
        constant = ARENA_NEW(&c->unit->arena, HeldValue);
        *constant = last;
    } else {
        adjust_values(c, &last, count, wanted);
    }
    add_named_locals(c, statement->left, constant);
    if (statement->flags & LOCAL_CLOSE) {
        add_instructions(c, 1);
        c->function->block->is_captured = true;
    }
}

// In `t[i], i = ...`, Lua copies the variable that the earlier target still needs. So each target marks the
// variables that it uses where they are. Returns whether this one is such a variable.
static bool is_copied_first(Coder *c, const LuaNode *target, const HeldValue *held, uint32_t mark)
{
    if (target->kind == EXPR_SYMBOL && target->symbol->assigned_at == mark) {
        target->symbol->assigned_at = 0;
        return true;
    }
    if (target->kind == EXPR_INDEX && target->right->kind == EXPR_SYMBOL &&
        target->right->symbol->function_depth == c->function->depth) {
        target->right->symbol->assigned_at = mark;
    }
    bool indexes_upvalues = c->version >= 52 && (c->version < 54 || held->is_listed);
    if (held->how == HELD_IN_TABLE && nests_to_the_left(target) && target->left->kind == EXPR_SYMBOL &&
        (indexes_upvalues || target->left->symbol->function_depth == c->function->depth)) {
        target->left->symbol->assigned_at = mark;
    }
    return false;
}

static void count_assignment(Coder *c, const LuaNode *statement)
{
    HeldValue target = {0};
    HeldValue last;
    int wanted = 0;
    uint32_t mark = ++c->assignment_count;
    for (const LuaNode *node = statement->left; node; node = node->next, wanted++) {
        count_value(c, node, &target);
        bool is_copied = is_copied_first(c, node, &target, mark);
        add_instructions(c, is_copied);
        reserve_registers(c, c->function->free_register + is_copied);
    }
    int count = count_values(c, statement->right, &last);
    if (count == wanted) {
        last.how = last.how == HELD_BY_VARARGS ? HELD_ANYWHERE : last.how; // here even on LuaJIT
        store_held(c, &target, &last);
    } else {
        adjust_values(c, &last, count, wanted);
    }
    add_instructions(c, count == wanted ? wanted - 1 : wanted);
}

static void count_return(Coder *c, const LuaNode *values)
{
    CodedFunction *f = c->function;
    HeldValue last;
    int count = count_values(c, values, &last);
    if (count && !is_held_open(&last)) {
        (count == 1 ? hold_in_any_register : hold_in_next_register)(c, &last);
        require_registers(c, count + (c->version >= 55)); // its instruction cannot name all that it has
    }
    // LuaJIT's tail call also returns. Once a function has made a closure, it closes upvalues first.
    add_instructions(c, c->is_jit ? !(count == 1 && is_call(values)) + (f->functions > 0) : 1);
    f->return_end = f->position;
    if (!f->functions && !f->early_return.first) {
        f->early_return = jump_just_added(c);
    }
}

static void add_waiting_jump(Coder *c, const LuaNode *jump, JumpChain chain)
{
    const Symbol *label = jump->kind == STAT_GOTO ? jump->symbol : NULL;
    if (label && label->place) {
        require_reach(c, chain, (int)label->stamp, c->target->max_jump);
        return;
    }
    BUFFER_PUSH(&c->gotos, WaitingJump) = (WaitingJump){label, chain, c->function->locals, false};
    if (c->target->has_goto) {
        require_room(c, (int)waiting_count(c), MAX_LUA_DECLARATIONS, "jumps to one place");
    }
}

static void count_jump(Coder *c, const LuaNode *jump)
{
    const CodedFunction *f = c->function;
    const Symbol *placed = jump->kind == STAT_GOTO && jump->symbol->place ? jump->symbol : NULL;
    bool needs_more = false;
    if (c->is_jit) {
        needs_more = placed && (int)placed->assigned_at > f->block->labels; // it marks a loop
    } else if (c->version == 54) {
        needs_more = placed && f->locals > (int)placed->counted_in; // it closes variables
    } else if (c->version == 51) {
        for (const CodedBlock *block = f->block; !block->is_loop; block = block->outer) {
            needs_more |= block->is_captured;
        }
    }
    add_instructions(c, needs_more);
    add_waiting_jump(c, jump, add_jump(c));
    add_instructions(c, c->version >= 55); // which keeps a place for closing them
}

static void count_label(Coder *c, const LuaNode *statement)
{
    CodedFunction *f = c->function;
    Symbol *label = statement->symbol;
    require_room(c, ++f->labels, MAX_LUA_DECLARATIONS, "labels in a block");
    label->place = statement;
    label->stamp = (uint32_t)(c->version == 52 ? f->position : mark_target(c));
    label->counted_in = (uint32_t)f->locals;
    label->assigned_at = (uint32_t)f->labels;
    land_waiting_jumps(c, label);
}

// From 5.2 to 5.4, the test of `if c then break` is itself the jump.
static bool tests_may_jump(const Coder *c)
{
    return c->version >= 52 && c->version <= 54;
}

// Counts the condition of a branch or a loop, and returns the jumps that are taken where the code does not go
// on.
static JumpChain count_condition(Coder *c, const LuaNode *statement, bool goes_on_if)
{
    HeldValue value;
    count_value(c, statement->left, &value);
    if (value.how == HELD_NIL && (statement->kind != STAT_IF || !tests_may_jump(c))) {
        value.how = HELD_FALSE;
    }
    branch_on_held(c, &value, goes_on_if);
    return goes_on_if ? value.if_false : value.if_true;
}

static const LuaNode *first_statement(const LuaNode *statement)
{
    while (statement && statement->kind == STAT_COMMENT) {
        statement = statement->next;
    }
    return statement;
}

// Returns the `break` or `goto` that the test before this body stands for, or NULL.
static const LuaNode *jump_in_test(const Coder *c, const LuaNode *body)
{
    const LuaNode *jump = first_statement(body);
    if (!jump || !tests_may_jump(c)) {
        return NULL;
    }
    bool is_in_own_block = c->target->stays_portable && first_statement(jump->next);
    return (jump->kind == STAT_BREAK ? !is_in_own_block : jump->kind == STAT_GOTO && c->version < 54) ? jump
                                                                                                      : NULL;
}

static void count_branches(Coder *c, const LuaNode *branch)
{
    JumpChain to_end = {0};
    for (;; branch = else_if(branch)) {
        const LuaNode *jump = jump_in_test(c, branch->body);
        c->offset = branch->offset;
        JumpChain skip = count_condition(c, branch, !jump);
        if (jump) {
            add_waiting_jump(c, jump, skip);
        }
        if (!jump || first_statement(jump->next)) {
            skip = jump ? add_jump(c) : skip;
            count_scope(c, jump ? jump->next : branch->body);
            c->offset = branch->offset;
            join_chains(c, &to_end, branch->right ? add_jump(c) : (JumpChain){0});
            land_here(c, skip);
        }
        if (!else_if(branch)) {
            break;
        }
    }
    if (branch->right) {
        count_scope(c, branch->right);
    }
    land_here(c, to_end);
}

// LuaJIT starts a loop with an instruction that points at its end. Returns that as a jump.
static JumpChain mark_loop(Coder *c)
{
    add_instructions(c, c->is_jit);
    return c->is_jit ? jump_just_added(c) : (JumpChain){0};
}

static void count_while(Coder *c, const LuaNode *loop)
{
    int start = mark_target(c);
    JumpChain exit = count_condition(c, loop, true);
    CodedBlock block;
    open_coded_block(c, &block, true);
    JumpChain mark = mark_loop(c);
    count_scope(c, loop->body);
    c->offset = loop->offset;
    JumpChain back = add_jump(c);
    back.offset = loop->offset;
    require_reach(c, back, start, c->target->max_jump);
    require_reach(c, mark, c->function->position, c->target->max_jump);
    close_coded_block(c);
    land_here(c, exit);
}

static void count_repeat(Coder *c, const LuaNode *loop)
{
    int start = mark_target(c);
    CodedBlock whole;
    CodedBlock turn;
    open_coded_block(c, &whole, true);
    open_coded_block(c, &turn, false);
    JumpChain mark = mark_loop(c);
    count_statements(c, loop->body);
    c->offset = loop->offset;
    JumpChain back = count_condition(c, loop, true);
    // Captured variables are closed both on the way out and on the way back.
    if (turn.is_captured && c->version != 52 && c->version != 53) {
        add_instructions(c, !c->is_jit);
        JumpChain exit = add_jump(c);
        land_here(c, back);
        close_coded_block(c);
        back = add_jump(c);
        land_here(c, exit);
    } else {
        close_coded_block(c);
    }
    back.offset = loop->offset;
    require_reach(c, back, start, c->target->max_jump);
    require_reach(c, mark, c->function->position, c->target->max_jump);
    close_coded_block(c);
}

static void count_for(Coder *c, const LuaNode *loop)
{
    CodedFunction *f = c->function;
    bool is_range = loop->kind == STAT_FOR_RANGE;
    bool closes_value = !is_range && c->version >= 54;
    CodedBlock whole;
    CodedBlock turn;
    HeldValue last;
    open_coded_block(c, &whole, true);
    int count = count_values(c, loop->right, &last);
    if (is_range && count == 2) {
        hold_in_next_register(c, &last);
        last = held_numeral(c, &(LuaNode){.kind = EXPR_INTEGER, .integer = 1});
    }
    adjust_values(c, &last, is_range ? 3 : count, 3 + closes_value);
    if (c->version <= 52 && !c->is_jit) {
        require_registers(c,
                          f->locals + count + 3); // these keep the surplus values as they call the iterator
    }
    add_locals(c, 3 + closes_value - (c->version >= 55));
    whole.is_captured = closes_value;
    add_instructions(c, 1);
    int start = f->position;
    open_coded_block(c, &turn, false);
    add_named_locals(c, loop->left, NULL);
    count_scope(c, loop->body);
    close_coded_block(c);
    add_instructions(c, is_range ? 1 : 2);
    // The jump back from the end is the longest, except that LuaJIT's first jump goes past that end.
    JumpChain both = {
        .first = c->is_jit && is_range ? start : f->position, .last = f->position, .offset = loop->offset};
    require_reach(c, both, start, c->target->max_for_body);
    require_reach(c, both, f->position, c->target->max_for_body);
    close_coded_block(c);
}

static void count_one_statement(Coder *c, const LuaNode *statement)
{
    HeldValue result;
    switch (statement->kind) {
    case STAT_LOCAL:
        count_declaration(c, statement);
        break;
    case STAT_ASSIGN:
        count_assignment(c, statement);
        break;
    case STAT_DO:
        count_scope(c, statement->body);
        break;
    case STAT_IF:
        count_branches(c, statement);
        break;
    case STAT_WHILE:
        count_while(c, statement);
        break;
    case STAT_REPEAT:
        count_repeat(c, statement);
        break;
    case STAT_FOR_RANGE:
    case STAT_FOR_IN:
        count_for(c, statement);
        break;
    case STAT_RETURN:
        count_return(c, statement->left);
        break;
    case STAT_BREAK:
    case STAT_GOTO:
        count_jump(c, statement);
        break;
    case STAT_LABEL:
        count_label(c, statement);
        break;
    case EXPR_RAW:
        add_named_locals(c, statement->left, NULL);
        break;
    case STAT_COMMENT:
        break;
    default:
        count_value(c, statement, &result);
    }
}

static void count_statements(Coder *c, const LuaNode *statements)
{
    for (const LuaNode *statement = statements; statement; statement = statement->next) {
        c->offset = statement->offset;
        count_one_statement(c, statement);
        c->function->free_register = c->function->locals;
    }
}

// LuaJIT learns only at a function's first closure that each `return` must close upvalues. It turns those
// before it into jumps to the function's end.
static void count_last_return(Coder *c)
{
    CodedFunction *f = c->function;
    if (!c->is_jit || f->return_end != f->position || f->position == f->last_target) {
        add_instructions(c, 1 + (c->is_jit && f->block->is_captured));
    }
    if (c->is_jit && f->functions) {
        require_reach(c, f->early_return, f->position, c->target->max_jump);
    }
}

void count_function(Coder *c, const LuaNode *parameters, const LuaNode *body)
{
    CodedFunction *outer = c->function;
    Buffer empty = buffer_new(&c->unit->arena);
    CodedFunction function = {.outer = outer,
                              .id = ++c->function_count,
                              .depth = outer ? outer->depth + 1 : 0,
                              .last_target = -1,
                              .nil_end = -1,
                              .close_end = -1,
                              .return_end = -1,
                              .constants = {empty, empty}};
    CodedBlock block;
    uint32_t offset = c->offset;
    c->function = &function;
    open_coded_block(c, &block, false);
    add_named_locals(c, parameters, NULL);
    for (const LuaNode *parameter = parameters; parameter; parameter = parameter->next) {
        add_locals(c, parameter->kind == EXPR_VARARGS && c->target->varargs_take_local);
    }
    count_statements(c, body);
    count_last_return(c);
    forget_constants(c);
    c->environment = block.environment;
    c->function = outer;
    c->offset = offset;
    if (outer) {
        require_room(c, ++outer->functions, c->target->max_functions, "functions in it");
        // In Lua 5.1, an instruction for each upvalue follows the one that makes the closure.
        add_instructions(c, 1 + (c->version == 51 && !c->is_jit ? function.upvalues : 0));
    }
    if (outer && c->is_jit) {
        list_unique_constant(c, false);
    }
}

void check_capacity(Unit *unit, const BackendOptions *options, const LuaNode *chunk)
{
    static const int VERSIONS[TARGET_COUNT] = {
        [TARGET_JIT] = 51, [TARGET_51] = 51, [TARGET_52] = 52,
        [TARGET_53] = 53,  [TARGET_54] = 54, [TARGET_55] = 55,
    };
    const Target *target = options->target;
    Buffer empty = buffer_new(&unit->arena);
    Coder coder = {.unit = unit,
                   .target = target,
                   .version = VERSIONS[target - TARGETS],
                   .is_jit = target == &TARGETS[TARGET_JIT],
                   .keeps_const = target->has_attributes && options->layout != LAYOUT_MINIFIED,
                   .keys.by_id = empty,
                   .indexes = empty,
                   .key = empty,
                   .gotos = empty,
                   .stack = empty};
    count_function(&coder, NULL, chunk);
}
