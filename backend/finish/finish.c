#include "backend/finish/finish.h"

// Lua stores a table's list items in batches of this many registers.
enum {
    ITEMS_PER_FLUSH = 50
};

// A function with fewer statements and expressions than this is far from the limits of Lua's bytecode.
enum {
    LARGE_FUNCTION_NODES = 4000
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
    int locals, upvalues, nodes;
    bool hides_arg; // it, or a function around it, has Lua 5.1's undeclared local
} Function;

typedef struct Resolver {
    Unit *unit;
    const Target *target;
    Speller speller;
    Buffer live;  // of Symbol *: the locals in scope
    Buffer stack; // of LuaNode *, for the left side of long expressions
    Buffer gotos; // of LuaNode *, for an error at their label
    Function *function;
    uint32_t clock; // numbers functions, declarations and gotos
    int level;      // how deeply Lua's parser would have recursed
} Resolver;

Span rest_of_line(const Unit *unit, uint32_t offset)
{
    const SourceText *source = source_text_at(&unit->source, offset);
    return (Span){offset, offset + (uint32_t)strcspn(source->text + (offset - source->base), "\n")};
}

static _Noreturn void stop_with_hint(Resolver *r, const char *hint)
{
    unit_hint(r->unit, "%s", hint);
    unit_stop(r->unit);
}

static void descend(Resolver *r, int levels, const LuaNode *node)
{
    r->level += levels;
    r->function->nodes++;
    if (r->level > MAX_LUA_LEVELS) {
        unit_error(r->unit, rest_of_line(r->unit, node->offset), "this is nested too deeply for Lua to load");
        stop_with_hint(r, "move the inner part into a function or a variable of its own");
    }
}

// `symbol` is NULL for the locals that Lua itself adds.
static void count_locals(Resolver *r, int count, uint32_t offset, const Symbol *symbol)
{
    r->function->locals += count;
    if (r->function->locals > MAX_LUA_LOCALS) {
        unit_error(r->unit,
                   symbol && symbol->declared_at ? declaration_of(symbol) : rest_of_line(r->unit, offset),
                   "too many local variables; Lua allows %d in a function at a time", MAX_LUA_LOCALS);
        stop_with_hint(r, "keep some in a table, or let a 'do' block end their life sooner");
    }
}

static void declare_all(Resolver *r, LuaNode *names)
{
    LUA_FOR_EACH (name, names) {
        if (name->kind == EXPR_SYMBOL) {
            Symbol *symbol = name->symbol;
            count_locals(r, 1, name->offset, symbol);
            bind_spelling(&r->speller, symbol, BUFFER_COUNT(&r->live, Symbol *));
            symbol->function_depth = r->function->depth;
            symbol->stamp = ++r->clock;
            BUFFER_PUSH(&r->live, Symbol *) = symbol;
        }
    }
}

typedef struct ScopeMark {
    size_t live;
    int locals;
} ScopeMark;

static ScopeMark open_scope(const Resolver *r)
{
    return (ScopeMark){r->live.length, r->function->locals};
}

static void close_scope(Resolver *r, ScopeMark mark)
{
    while (r->live.length > mark.live) {
        unbind_spelling(BUFFER_POP(&r->live, Symbol *));
    }
    r->function->locals = mark.locals;
}

// A function has counted the symbol already if its latest mention was inside that function.
static void count_upvalue(Resolver *r, Symbol *symbol, uint32_t offset)
{
    for (Function *function = r->function;
         function->depth > symbol->function_depth && function->id > symbol->counted_in;
         function = function->outer) {
        if (++function->upvalues > r->target->max_upvalues) {
            Span mention = rest_of_line(r->unit, offset);
            if (symbol->kind == SYMBOL_LOCAL && mention.end - offset > symbol->name->length) {
                mention.end = offset + symbol->name->length;
            }
            unit_error(r->unit, mention, "too many outer variables; %s allows a function to use %d",
                       r->target->title, r->target->max_upvalues);
            unit_note(r->unit, rest_of_line(r->unit, function->offset), "the function starts here");
            stop_with_hint(r, "keep some of them in a table");
        }
    }
    symbol->counted_in = r->function->id;
}

static void resolve_symbol(Resolver *r, LuaNode *node)
{
    Symbol *symbol = node->symbol = original_of(node->symbol);
    if (symbol->kind == SYMBOL_LIBRARY) {
        protect_global(&r->speller, symbol->name);
        return;
    }
    if (symbol->spelling->binding != symbol) {
        protect_symbol(&r->speller, symbol);
    }
    if (symbol->function_depth != r->function->depth) {
        count_upvalue(r, symbol, node->offset);
    }
}

static void resolve_expression(Resolver *r, LuaNode *node, int registers);
static void resolve_statements(Resolver *r, LuaNode **block, bool is_open_ended);

static void resolve_list(Resolver *r, LuaNode *nodes, int registers)
{
    LUA_FOR_EACH (node, nodes) {
        resolve_expression(r, node, registers++);
    }
}

// Lua 5.1 declares `arg` after the parameters of a function with `...`, which would hide the user's own.
static void declare_implicit_arg(Resolver *r, LuaNode *parameters)
{
    LUA_FOR_EACH (parameter, r->target->has_implicit_arg ? parameters : NULL) {
        if (parameter->kind == EXPR_VARARGS) {
            count_locals(r, 1, parameter->offset, NULL);
            r->function->hides_arg = true;
            protect_global(&r->speller, unit_name(r->unit, "arg"));
        }
    }
}

static void resolve_function(Resolver *r, LuaNode *node)
{
    Function function = {
        .outer = r->function,
        .id = ++r->clock,
        .depth = (uint16_t)(r->function->depth + 1),
        .offset = node->offset,
        .upvalues = r->target->has_environment,
        .hides_arg = r->function->hides_arg,
    };
    r->function = &function;
    ScopeMark mark = open_scope(r);
    declare_all(r, node->left);
    declare_implicit_arg(r, node->left);
    resolve_statements(r, &node->body, false);
    close_scope(r, mark);
    if (function.nodes > LARGE_FUNCTION_NODES) {
        check_capacity(r->unit, r->target, node->body);
    }
    r->function = function.outer;
}

static void resolve_table(Resolver *r, LuaNode *table, int registers)
{
    int pending = 0;
    LUA_FOR_EACH (item, table->left) {
        if (item->kind == EXPR_PAIR) {
            resolve_expression(r, item->left, registers + pending + 1);
            resolve_expression(r, item->right, registers + pending + 1 + !is_constant(item->left));
        } else if (item->kind != STAT_COMMENT) {
            resolve_expression(r, item, registers + pending + 1);
            pending = (pending + 1) % ITEMS_PER_FLUSH;
        }
    }
}

// Parentheses are one more level to Lua.
static void resolve_operand(Resolver *r, LuaNode *node, Precedence needed, int registers)
{
    int parentheses = precedence_of(node) < needed;
    r->level += parentheses;
    resolve_expression(r, node, registers);
    r->level -= parentheses;
}

static void resolve_leftmost(Resolver *r, LuaNode *node, int registers)
{
    int level = r->level;
    switch (node->kind) {
    case EXPR_SYMBOL:
        resolve_symbol(r, node);
        break;
    case EXPR_GLOBAL:
        if (r->function->hides_arg && name_is(node->name, "arg")) {
            protect_global(&r->speller, unit_name(r->unit, "_G"));
            node->name = unit_name(r->unit, "_G.arg");
        } else if (node->name->binding || !node->name->is_lua_name) {
            node->name = protect_global(&r->speller, node->name);
        }
        break;
    case EXPR_UNARY:
        resolve_operand(r, node->left, PRECEDENCE_UNARY, registers);
        break;
    case EXPR_ONE:
        resolve_expression(r, node->left, registers);
        break;
    case EXPR_CONCAT:
        LUA_FOR_EACH (part, node->left) {
            resolve_operand(r, part, PRECEDENCE_CONCAT + 1, registers++);
            r->level++;
        }
        break;
    case EXPR_TABLE:
        resolve_table(r, node, registers);
        break;
    case EXPR_FUNCTION:
        resolve_function(r, node);
        break;
    case EXPR_RAW:
        LUA_FOR_EACH (mention, node->right) {
            resolve_leftmost(r, mention, registers);
        }
        declare_all(r, node->left);
        break;
    default:
        break;
    }
    r->level = level;
}

// `registers` is how many hold values that wait for this one, besides those of the locals.
static void resolve_expression(Resolver *r, LuaNode *node, int registers)
{
    if (r->function->locals + registers >= r->target->max_registers) {
        unit_error(r->unit, rest_of_line(r->unit, node->offset),
                   "this needs more values at a time than Lua has registers for (%d)",
                   r->target->max_registers);
        stop_with_hint(r, "put the values in a table");
    }
    int level = r->level;
    size_t base = r->stack.length;
    descend(r, 1, node);
    tidy_expression(node);
    for (; nests_to_the_left(node); node = node->left) {
        BUFFER_PUSH(&r->stack, LuaNode *) = node;
        tidy_expression(node->left);
        descend(r, precedence_of(node->left) < precedence_for_left(node), node);
    }
    resolve_leftmost(r, node, registers);
    while (r->stack.length > base) {
        node = BUFFER_POP(&r->stack, LuaNode *);
        r->level -= precedence_of(node->left) < precedence_for_left(node);
        if (node->kind == EXPR_BINARY) {
            resolve_operand(r, node->right, precedence_for_right(node), registers + 1);
        } else if (node->kind != EXPR_FIELD) {
            resolve_list(r, node->right, registers + 1 + (node->kind == EXPR_METHOD_CALL));
        }
    }
    r->level = level;
}

static void resolve_block(Resolver *r, LuaNode **block)
{
    ScopeMark mark = open_scope(r);
    resolve_statements(r, block, false);
    close_scope(r, mark);
}

static void resolve_assignment(Resolver *r, LuaNode *statement)
{
    int level = r->level;
    int registers = 0;
    LUA_FOR_EACH (target, statement->left) {
        resolve_expression(r, target, registers);
        registers += target->kind != EXPR_SYMBOL && target->kind != EXPR_GLOBAL;
        descend(r, target->next != NULL, target);
    }
    resolve_list(r, statement->right, registers);
    r->level = level;
}

static void resolve_for(Resolver *r, LuaNode *statement)
{
    resolve_list(r, statement->right, 0);
    ScopeMark mark = open_scope(r);
    count_locals(r, statement->kind == STAT_FOR_IN && r->target->has_attributes ? 4 : 3, statement->offset,
                 NULL);
    declare_all(r, statement->left);
    resolve_statements(r, &statement->body, false);
    close_scope(r, mark);
}

static void resolve_if(Resolver *r, LuaNode *statement)
{
    for (;; statement = else_if(statement)) {
        resolve_expression(r, statement->left, 0);
        resolve_block(r, &statement->body);
        tidy_block(&statement->right, false);
        if (!else_if(statement)) {
            resolve_block(r, &statement->right);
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

static void reject_goto(Resolver *r, const LuaNode *label, const Symbol *variable)
{
    const LuaNode *const *jump = BUFFER_ITEMS(&r->gotos, const LuaNode *);
    while ((*jump)->symbol != label->symbol) {
        jump++;
    }
    unit_error(r->unit, rest_of_line(r->unit, (*jump)->offset),
               "this would jump into the scope of the variable '%s'", variable->name->text);
    unit_hint(r->unit, "declare '%s' before the 'goto', or inside a 'do' block", variable->name->text);
    unit_note(r->unit, rest_of_line(r->unit, label->offset), "the label is here");
}

// A goto may not jump into the scope of a local; at the end of a block, every scope has ended.
static void resolve_label(Resolver *r, const LuaNode *statement, bool is_open_ended)
{
    Symbol *label = statement->symbol;
    if (label->counted_in == LABEL_UNSEEN) {
        spell_label(&r->speller, label);
        label->stamp = ++r->clock;
    }
    if (statement->kind == STAT_GOTO) {
        BUFFER_PUSH(&r->gotos, const LuaNode *) = statement;
        label->counted_in = label->counted_in == LABEL_UNSEEN ? LABEL_AWAITED : label->counted_in;
        return;
    }
    size_t count = BUFFER_COUNT(&r->live, Symbol *);
    const Symbol *latest = count ? BUFFER_ITEMS(&r->live, Symbol *)[count - 1] : NULL;
    if (latest && latest->stamp > label->stamp && (is_open_ended || !ends_block(statement))) {
        reject_goto(r, statement, latest);
    }
    label->counted_in = LABEL_PLACED;
}

static void resolve_statement(Resolver *r, LuaNode *statement, bool is_open_ended)
{
    switch (statement->kind) {
    case STAT_LOCAL:
        if (statement->flags & FUNCTION_STATEMENT) {
            declare_all(r, statement->left);
            resolve_function(r, statement->right);
        } else {
            resolve_list(r, statement->right, 0);
            declare_all(r, statement->left);
        }
        break;
    case STAT_ASSIGN:
        resolve_assignment(r, statement);
        break;
    case STAT_IF:
        resolve_if(r, statement);
        break;
    case STAT_WHILE:
        resolve_expression(r, statement->left, 0);
        resolve_block(r, &statement->body);
        break;
    case STAT_DO:
        resolve_block(r, &statement->body);
        break;
    case STAT_REPEAT: {
        ScopeMark mark = open_scope(r);
        resolve_statements(r, &statement->body, true);
        resolve_expression(r, statement->left, 0);
        close_scope(r, mark);
        break;
    }
    case STAT_FOR_RANGE:
    case STAT_FOR_IN:
        resolve_for(r, statement);
        break;
    case STAT_RETURN:
        resolve_list(r, statement->left, 0);
        break;
    case STAT_GOTO:
    case STAT_LABEL:
        resolve_label(r, statement, is_open_ended);
        break;
    case EXPR_RAW:
    case EXPR_CALL:
    case EXPR_METHOD_CALL:
        r->level--; // Lua does not recurse between a statement and its call
        resolve_expression(r, statement, 0);
        r->level++;
        break;
    default:
        break;
    }
}

static void resolve_statements(Resolver *r, LuaNode **block, bool is_open_ended)
{
    tidy_block(block, is_open_ended);
    LUA_FOR_EACH (statement, *block) {
        descend(r, 1, statement);
        resolve_statement(r, statement, is_open_ended);
        r->level--;
    }
}

void resolve_chunk(Unit *unit, LuaNode **chunk, const BackendOptions *options, uint32_t user_name_count)
{
    Buffer empty = buffer_new(&unit->arena);
    Function main_function = {0};
    Resolver resolver = {
        .unit = unit,
        .target = options->target,
        .speller = {.unit = unit,
                    .user_name_count = user_name_count,
                    .is_minified = options->layout == LAYOUT_MINIFIED,
                    .short_names = empty,
                    .text = empty},
        .live = empty,
        .stack = empty,
        .gotos = empty,
        .function = &main_function,
    };
    resolve_block(&resolver, chunk);
    if (main_function.nodes > LARGE_FUNCTION_NODES) {
        check_capacity(unit, options->target, *chunk);
    }
}
