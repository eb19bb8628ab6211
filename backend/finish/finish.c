// Walks the finished Lua tree with Lua's own scoping, to spell its symbols and to check Lua's limits.
#include "backend/finish/finish.h"

// The most that a statement or an expression takes, not counting those inside it. With these the walk tells
// whether the exact count is needed.
enum {
    MAX_INSTRUCTIONS_PER_NODE = 8,
    MAX_REGISTERS_PER_NODE = 5,   // a method call on LuaJIT takes 4, and Lua 5.5 may keep one more item
    MAX_REGISTERS_PER_TARGET = 3, // its table, its key, and its value or a copy of its variable
};

typedef enum LabelState {
    LABEL_UNSEEN,
    LABEL_AWAITED,
    LABEL_PLACED
} LabelState;

typedef struct Function {
    struct Function *outer;
    uint32_t id; // later functions have greater ones
    uint16_t depth;
    uint32_t offset;
    int locals, upvalues;
    int nodes, declarations; // so far; the second counts locals and inner functions
    int choices;             // how many `and` and `or` it has so far
    bool has_inner_function, returns_before_one;
    bool hides_arg; // it, or a function around it, has Lua 5.1's undeclared local
} Function;

typedef struct Finisher {
    Unit *unit;
    const Target *target;
    Speller speller;
    Buffer live;  // of Symbol *: the locals in scope
    Buffer stack; // of LuaNode *, for the left side of long expressions
    Buffer gotos; // of LuaNode *, for an error at their label
    Function *function;
    uint32_t clock;      // numbers functions, declarations and gotos
    int level;           // how deeply Lua's parser would have recursed
    bool is_near_limits; // of Lua's bytecode, so that it must be counted exactly
} Finisher;

Span rest_of_line(const Unit *unit, uint32_t offset)
{
    const SourceText *source = source_text_at(&unit->source, offset);
    return (Span){offset, offset + (uint32_t)strcspn(source->text + (offset - source->base), "\n")};
}

static _Noreturn void stop_with_hint(Unit *unit, const char *hint)
{
    unit_hint(unit, "%s", hint);
    unit_stop(unit);
}

void fail_too_deep_for_lua(Unit *unit, uint32_t offset)
{
    unit_error(unit, rest_of_line(unit, offset), "this is nested too deeply for Lua to load");
    stop_with_hint(unit, "move the inner part into a function or a variable of its own");
}

static inline void descend(Finisher *f, int levels, const LuaNode *node)
{
    f->level += levels;
    f->function->nodes++;
    if (f->level > MAX_LUA_LEVELS) {
        fail_too_deep_for_lua(f->unit, node->offset);
    }
}

// `symbol` is NULL for the locals that Lua itself adds.
static void count_locals(Finisher *f, int count, uint32_t offset, const Symbol *symbol)
{
    f->function->locals += count;
    f->function->declarations += count;
    if (f->function->locals > MAX_LUA_LOCALS) {
        unit_error(f->unit,
                   symbol && symbol->declared_at ? declaration_of(symbol) : rest_of_line(f->unit, offset),
                   "too many local variables; Lua allows %d in a function at a time", MAX_LUA_LOCALS);
        stop_with_hint(f->unit, "keep some in a table, or let a 'do' block end their life sooner");
    }
}

static void declare_all(Finisher *f, LuaNode *names)
{
    LUA_FOR_EACH (name, names) {
        if (name->kind == EXPR_SYMBOL) {
            Symbol *symbol = name->symbol;
            count_locals(f, 1, name->offset, symbol);
            bind_spelling(&f->speller, symbol, BUFFER_COUNT(&f->live, Symbol *));
            symbol->function_depth = f->function->depth;
            symbol->stamp = ++f->clock;
            BUFFER_PUSH(&f->live, Symbol *) = symbol;
        }
    }
}

typedef struct ScopeMark {
    size_t live;
    int locals;
} ScopeMark;

static ScopeMark open_scope(const Finisher *f)
{
    return (ScopeMark){f->live.length, f->function->locals};
}

static void close_scope(Finisher *f, ScopeMark mark)
{
    while (f->live.length > mark.live) {
        unbind_spelling(BUFFER_POP(&f->live, Symbol *));
    }
    f->function->locals = mark.locals;
}

// Counts the symbol as an upvalue of each function between here and its declaration. A function has counted
// it already if the symbol's latest mention was inside that function.
static void count_upvalue(Finisher *f, Symbol *symbol, uint32_t offset)
{
    for (Function *function = f->function;
         function->depth > symbol->function_depth && function->id > symbol->counted_in;
         function = function->outer) {
        if (++function->upvalues > f->target->max_upvalues) {
            Span mention = rest_of_line(f->unit, offset);
            if (symbol->kind == SYMBOL_LOCAL && mention.end - offset > symbol->name->length) {
                mention.end = offset + symbol->name->length;
            }
            unit_error(f->unit, mention, "too many outer variables; %s allows a function to use %d",
                       f->target->title, f->target->max_upvalues);
            unit_note(f->unit, rest_of_line(f->unit, function->offset), "the function starts here");
            stop_with_hint(f->unit, "keep some of them in a table");
        }
    }
    symbol->counted_in = f->function->id;
}

static inline void finish_symbol(Finisher *f, LuaNode *node)
{
    Symbol *symbol = node->symbol = original_of(node->symbol);
    if (symbol->kind == SYMBOL_LIBRARY) {
        protect_global(&f->speller, symbol->name);
        return;
    }
    assert(symbol->spelling); // the Lua declares each local before it mentions it
    if (symbol->spelling->binding != symbol) {
        protect_symbol(&f->speller, symbol);
    }
    if (symbol->function_depth != f->function->depth) {
        count_upvalue(f, symbol, node->offset);
    }
}

static void finish_leftmost(Finisher *f, LuaNode *node, int registers);
static void finish_run(Finisher *f, LuaNode *node, int registers);
static void finish_statements(Finisher *f, LuaNode **block, bool is_open_ended);

// For a node that does not nest to the left. Most are variables or constants, which take no call.
static inline void finish_start(Finisher *f, LuaNode *node, int registers)
{
    if (node->kind == EXPR_SYMBOL) {
        finish_symbol(f, node);
    } else if (!is_constant(node)) {
        finish_leftmost(f, node, registers);
    }
}

// `registers` is the most values that Lua may be holding while it computes this one, besides the locals.
static inline void finish_expression(Finisher *f, LuaNode *node, int registers)
{
    if (f->function->locals + registers > f->target->max_registers - MAX_REGISTERS_PER_NODE) {
        f->is_near_limits = true;
    }
    descend(f, 1, node);
    if (nests_to_the_left(node)) {
        finish_run(f, node, registers);
    } else {
        finish_start(f, node, registers);
    }
    f->level--;
}

static void finish_list(Finisher *f, LuaNode *nodes, int registers)
{
    LUA_FOR_EACH (node, nodes) {
        finish_expression(f, node, registers++);
    }
}

// Lua 5.1 declares `arg` after the parameters of a function with `...`, which would hide the user's own.
// Lua 5.5 has a local there too, which nothing can name.
static void declare_implicit_arg(Finisher *f, LuaNode *parameters)
{
    LUA_FOR_EACH (parameter, f->target->varargs_take_local ? parameters : NULL) {
        count_locals(f, parameter->kind == EXPR_VARARGS, parameter->offset, NULL);
        if (parameter->kind == EXPR_VARARGS && f->target->has_implicit_arg) {
            f->function->hides_arg = true;
            protect_global(&f->speller, unit_name(f->unit, "arg"));
        }
    }
}

// Takes the function's count of nodes before some code that a jump may have to cross.
static void note_jump_length(Finisher *f, int start)
{
    f->is_near_limits |= f->function->nodes - start > f->target->max_for_body / MAX_INSTRUCTIONS_PER_NODE;
}

static void note_function_size(Finisher *f)
{
    const Function *function = f->function;
    int max_constants = f->target->max_constants;
    f->is_near_limits |= function->declarations > MAX_LUA_DECLARATIONS ||
                         (max_constants && function->nodes > max_constants / 2);
    if (f->target->returns_may_jump && function->returns_before_one && function->has_inner_function) {
        note_jump_length(f, 0);
    }
}

static void finish_function(Finisher *f, LuaNode *node)
{
    Function function = {
        .outer = f->function,
        .id = ++f->clock,
        .depth = (uint16_t)(f->function->depth + 1),
        .offset = node->offset,
        .upvalues = f->target->has_environment,
        .hides_arg = f->function->hides_arg,
    };
    f->function = &function;
    ScopeMark mark = open_scope(f);
    declare_all(f, node->left);
    declare_implicit_arg(f, node->left);
    finish_statements(f, &node->body, false);
    close_scope(f, mark);
    note_function_size(f);
    f->function = function.outer;
    f->function->has_inner_function = true;
    f->function->declarations++;
    f->function->nodes += function.upvalues; // each takes an instruction in Lua 5.1
}

static void finish_table(Finisher *f, LuaNode *table, int registers)
{
    int pending = 0;
    LUA_FOR_EACH (item, table->left) {
        if (item->kind == EXPR_PAIR) {
            finish_expression(f, item->left, registers + pending + 1);
            finish_expression(f, item->right, registers + pending + 2);
        } else if (item->kind != STAT_COMMENT) {
            finish_expression(f, item, registers + pending + 1);
            pending += pending < ITEMS_PER_FLUSH;
        }
    }
}

// An operand that will be printed in parentheses takes Lua's parser one level deeper.
static void finish_operand(Finisher *f, LuaNode *node, Precedence needed, int registers)
{
    int parentheses = precedence_of(node) < needed;
    f->level += parentheses;
    finish_expression(f, node, registers);
    f->level -= parentheses;
}

static void finish_leftmost(Finisher *f, LuaNode *node, int registers)
{
    int level = f->level;
    switch (node->kind) {
    case EXPR_GLOBAL:
        if (f->function->hides_arg && name_is(node->name, "arg")) {
            protect_global(&f->speller, unit_name(f->unit, "_G"));
            node->name = unit_name(f->unit, "_G.arg");
        } else if ((node->name->binding || !node->name->is_lua_name) && !(node->flags & GLOBAL_OR_LOCAL)) {
            node->name = protect_global(&f->speller, node->name);
        }
        break;
    case EXPR_UNARY:
        finish_operand(f, node->left, PRECEDENCE_UNARY, registers);
        break;
    case EXPR_ONE:
        finish_expression(f, node->left, registers);
        break;
    case EXPR_CONCAT:
        LUA_FOR_EACH (part, node->left) {
            finish_operand(f, part, PRECEDENCE_CONCAT + 1, registers++);
            f->level++;
        }
        break;
    case EXPR_TABLE:
        finish_table(f, node, registers);
        break;
    case EXPR_FUNCTION:
        finish_function(f, node);
        break;
    case EXPR_RAW:
        LUA_FOR_EACH (mention, node->right) {
            finish_start(f, mention, registers);
        }
        declare_all(f, node->left);
        break;
    default:
        break;
    }
    f->level = level;
}

// A long chain or sum leans to the left, so this walks down that side without recursion.
static void finish_run(Finisher *f, LuaNode *node, int registers)
{
    int level = f->level;
    size_t base = f->stack.length;
    for (;; node = node->left) {
        descend(f, left_needs_parentheses(node), node);
        if (!nests_to_the_left(node->left)) {
            break;
        }
        BUFFER_PUSH(&f->stack, LuaNode *) = node;
    }
    finish_start(f, node->left, registers);
    for (;; node = BUFFER_POP(&f->stack, LuaNode *)) {
        f->level -= f->level > level && left_needs_parentheses(node);
        if (node->kind == EXPR_BINARY) {
            f->function->choices += node->op == OP_AND || node->op == OP_OR;
            finish_operand(f, node->right, precedence_for_right(node), registers + 1);
        } else if (node->kind != EXPR_FIELD) {
            // LuaJIT takes two registers for the callee.
            finish_list(f, node->right, registers + 2 + (node->kind == EXPR_METHOD_CALL));
        }
        if (f->stack.length == base) {
            return;
        }
    }
}

static void finish_block(Finisher *f, LuaNode **block)
{
    ScopeMark mark = open_scope(f);
    finish_statements(f, block, false);
    close_scope(f, mark);
}

static void finish_assignment(Finisher *f, LuaNode *statement)
{
    int level = f->level;
    int registers = 0;
    LUA_FOR_EACH (target, statement->left) {
        finish_expression(f, target, registers);
        registers += MAX_REGISTERS_PER_TARGET;
        descend(f, target->next != NULL, target);
    }
    finish_list(f, statement->right, registers);
    f->level = level;
}

static void finish_for(Finisher *f, LuaNode *statement)
{
    finish_list(f, statement->right, 0);
    ScopeMark mark = open_scope(f);
    count_locals(f, statement->kind == STAT_FOR_IN && f->target->has_attributes ? 4 : 3, statement->offset,
                 NULL);
    declare_all(f, statement->left);
    finish_statements(f, &statement->body, false);
    close_scope(f, mark);
}

static void finish_if(Finisher *f, LuaNode *statement)
{
    for (;; statement = else_if(statement)) {
        finish_expression(f, statement->left, 0);
        finish_block(f, &statement->body);
        tidy_block(&statement->right, false);
        if (!else_if(statement)) {
            finish_block(f, &statement->right);
            return;
        }
    }
}

static bool ends_block(const LuaNode *statement)
{
    while (statement && (statement->kind == STAT_LABEL || statement->kind == STAT_COMMENT)) {
        statement = statement->next;
    }
    return !statement;
}

static void reject_goto(Finisher *f, const LuaNode *label, const Symbol *variable)
{
    const LuaNode *const *jump = BUFFER_ITEMS(&f->gotos, const LuaNode *);
    while ((*jump)->symbol != label->symbol) {
        jump++;
    }
    unit_error(f->unit, rest_of_line(f->unit, (*jump)->offset),
               "this would jump into the scope of the variable '%s'", variable->name->text);
    unit_hint(f->unit, "declare '%s' before the 'goto', or inside a 'do' block", variable->name->text);
    unit_note(f->unit, rest_of_line(f->unit, label->offset), "the label is here");
}

// A goto may not jump into the scope of a local; at the end of a block, every scope has ended.
static void finish_label(Finisher *f, const LuaNode *statement, bool is_open_ended)
{
    Symbol *label = statement->symbol;
    if (label->counted_in == LABEL_UNSEEN) {
        spell_label(&f->speller, label);
        label->stamp = ++f->clock;
    }
    if (statement->kind == STAT_GOTO) {
        BUFFER_PUSH(&f->gotos, const LuaNode *) = statement;
        label->counted_in = label->counted_in == LABEL_UNSEEN ? LABEL_AWAITED : label->counted_in;
        return;
    }
    size_t count = BUFFER_COUNT(&f->live, Symbol *);
    const Symbol *latest = count ? BUFFER_ITEMS(&f->live, Symbol *)[count - 1] : NULL;
    if (latest && latest->stamp > label->stamp && (is_open_ended || !ends_block(statement))) {
        reject_goto(f, statement, latest);
    }
    label->counted_in = LABEL_PLACED;
}

static void finish_statement(Finisher *f, LuaNode *statement, bool is_open_ended)
{
    switch (statement->kind) {
    case STAT_LOCAL:
        if (statement->flags & FUNCTION_STATEMENT) {
            declare_all(f, statement->left);
            finish_function(f, statement->right);
        } else {
            finish_list(f, statement->right, 0);
            declare_all(f, statement->left);
        }
        break;
    case STAT_ASSIGN:
        finish_assignment(f, statement);
        break;
    case STAT_IF:
        finish_if(f, statement);
        break;
    case STAT_WHILE:
        finish_expression(f, statement->left, 0);
        finish_block(f, &statement->body);
        break;
    case STAT_DO:
        finish_block(f, &statement->body);
        break;
    case STAT_REPEAT: {
        ScopeMark mark = open_scope(f);
        finish_statements(f, &statement->body, true);
        finish_expression(f, statement->left, 0);
        close_scope(f, mark);
        break;
    }
    case STAT_FOR_RANGE:
    case STAT_FOR_IN:
        finish_for(f, statement);
        break;
    case STAT_RETURN:
        finish_list(f, statement->left, 0);
        f->function->returns_before_one |= !f->function->has_inner_function;
        break;
    case STAT_GOTO:
    case STAT_LABEL:
        finish_label(f, statement, is_open_ended);
        break;
    case EXPR_RAW:
    case EXPR_CALL:
    case EXPR_METHOD_CALL:
        f->level--; // Lua does not recurse between a statement and its call
        finish_expression(f, statement, 0);
        f->level++;
        break;
    default:
        break;
    }
}

static void finish_statements(Finisher *f, LuaNode **block, bool is_open_ended)
{
    tidy_block(block, is_open_ended);
    int block_start = f->function->nodes;
    bool has_label = false;
    LUA_FOR_EACH (statement, *block) {
        int start = f->function->nodes;
        int choices = f->function->choices;
        prefetch_after(statement);
        descend(f, 1, statement);
        finish_statement(f, statement, is_open_ended);
        f->level--;
        has_label |= statement->kind == STAT_LABEL;
        // No jump crosses a plain table of data, however large. The body of a `do` has had its own check.
        bool may_jump =
            is_if_or_loop(statement) || (f->function->choices > choices && statement->kind != STAT_DO);
        if (has_label || may_jump) {
            note_jump_length(f, has_label ? block_start : start);
        }
    }
}

Buffer finish_chunk(Unit *unit, LuaNode **chunk, const BackendOptions *options, uint32_t user_name_count)
{
    Buffer empty = buffer_new(&unit->arena);
    Function main_function = {0};
    Finisher finisher = {
        .unit = unit,
        .target = options->target,
        .speller = {.unit = unit,
                    .user_name_count = user_name_count,
                    .is_minified = options->layout == LAYOUT_MINIFIED,
                    .lists_temporaries = options->describes_temporaries,
                    .temporaries = empty,
                    .short_names = empty,
                    .text = empty},
        .live = empty,
        .stack = empty,
        .gotos = empty,
        .function = &main_function,
    };
    finish_block(&finisher, chunk);
    assert(!finisher.live.length && !finisher.stack.length && finisher.level == 0);
    note_function_size(&finisher);
    if (finisher.is_near_limits && !unit_error_count(unit)) {
        check_capacity(unit, options, *chunk);
    }
    buffer_free(&finisher.live);
    buffer_free(&finisher.stack);
    return describe_temporaries(&finisher.speller);
}
