// Prints Lua's statements.
#include "backend/print/print.h"

enum {
    MAX_BRIEF_STRING_BYTES = 40,
    MAX_FIELDS_ON_ONE_LINE = 3
};

static void print_block(Writer *w, LuaNode *statements);

static bool nests_long_brackets(const char *text, size_t length)
{
    size_t opening = strlen("--[[");
    for (size_t i = opening; i + 1 < length && memcmp(text, "--[[", opening) == 0; i++) {
        if (text[i] == '[' && text[i + 1] == '[') {
            return true;
        }
    }
    return false;
}

// Lua 5.1 refuses a `[[` inside `--[[ ]]`, so such a comment becomes line comments.
void print_comment(Writer *w, const LuaNode *comment)
{
    const char *text = comment->text.bytes;
    if (!nests_long_brackets(text, comment->text.length)) {
        buffer_add(&w->text, text, comment->text.length);
        return;
    }
    for (size_t i = 0; i < comment->text.length; i++) {
        buffer_add_text(&w->text, i == 0 || text[i - 1] == '\n' ? "-- " : "");
        buffer_add_byte(&w->text, text[i]);
    }
}

// Prints a block, and goes to where the keyword after it belongs.
static void print_body(Writer *w, LuaNode *statements)
{
    if (!statements) {
        write_gap(w);
        return;
    }
    w->indent++;
    write_break(w);
    print_block(w, statements);
    w->indent--;
    write_break(w);
}

void print_function_rest(Writer *w, LuaNode *function)
{
    write_byte(w, '(');
    print_list(w, function->left);
    write_byte(w, ')');
    print_body(w, function->body);
    if (function->right) {
        write_position(w, function->right->offset);
    }
    write_word(w, "end");
}

static ALWAYS_INLINE void print_keyword(Writer *w, const char *keyword)
{
    write_word(w, keyword);
    write_gap(w);
}

static void print_local_on_each_line(Writer *w, LuaNode *statement)
{
    LuaNode *value = statement->right;
    LUA_FOR_EACH (name, statement->left) {
        assert(value); // each name has one
        write_position(w, statement->offset);
        print_keyword(w, "local");
        print_name(w, name->symbol->spelling);
        print_infix(w, "=");
        print_expression(w, value, PRECEDENCE_ANY);
        value = value->next;
        if (value) {
            write_break(w);
        }
    }
}

static bool is_plain_member(const LuaNode *value)
{
    return value->kind == EXPR_FIELD || (value->kind == EXPR_INDEX && is_constant(value->right));
}

// Tells whether the names are many, and take fields of one variable that none of them would hide.
static bool takes_many_fields(const LuaNode *statement)
{
    const LuaNode *value = statement->right;
    int count = 0;
    LUA_FOR_EACH (name, statement->left) {
        if (!value || !is_plain_member(value) || value->left->kind != EXPR_SYMBOL ||
            value->left->symbol != statement->right->left->symbol ||
            value->left->symbol->spelling == name->symbol->spelling) {
            return false;
        }
        value = value->next;
        count++;
    }
    return !value && !statement->flags && count > MAX_FIELDS_ON_ONE_LINE;
}

static void print_local(Writer *w, LuaNode *statement)
{
    bool has_lines =
        (statement->flags & LOCAL_LINE_EACH) || (statement->left->next && takes_many_fields(statement));
    if (has_lines && w->options->layout == LAYOUT_READABLE) {
        print_local_on_each_line(w, statement);
        return;
    }
    print_keyword(w, "local");
    if (statement->flags & FUNCTION_STATEMENT) {
        print_keyword(w, "function");
        print_name(w, statement->left->symbol->spelling);
        print_function_rest(w, statement->right);
        return;
    }
    bool is_const = (statement->flags & LOCAL_CONST) && w->options->target->has_attributes && !w->is_minified;
    LUA_FOR_EACH (name, statement->left) {
        print_name(w, name->symbol->spelling);
        if (is_const || (statement->flags & LOCAL_CLOSE)) {
            write_gap(w);
            write_text(w, is_const ? "<const>" : w->is_minified ? "<close> " : "<close>");
        }
        if (name->next) {
            write_sign(w, ", ");
        }
    }
    if (statement->right) {
        write_sign(w, " = ");
        print_list(w, statement->right);
    }
}

static void print_assignment(Writer *w, LuaNode *statement)
{
    if (statement->flags & FUNCTION_STATEMENT) {
        print_keyword(w, "function");
        print_list(w, statement->left);
        print_function_rest(w, statement->right);
        return;
    }
    print_list(w, statement->left);
    write_sign(w, " = ");
    print_list(w, statement->right);
}

static ALWAYS_INLINE void print_header(Writer *w, const char *opening, LuaNode *condition,
                                       const char *closing)
{
    print_keyword(w, opening);
    print_expression(w, condition, PRECEDENCE_ANY);
    write_gap(w);
    write_word(w, closing);
}

// A leaf, an empty table, or one member of a leaf.
static bool is_brief(const LuaNode *value)
{
    switch (value->kind) {
    case EXPR_STRING:
        return value->text.length <= MAX_BRIEF_STRING_BYTES && !(value->flags & STRING_IS_LONG);
    case EXPR_TABLE:
        return !value->left;
    case EXPR_FIELD:
    case EXPR_INDEX:
        return value->left->kind == EXPR_SYMBOL && (value->kind == EXPR_FIELD || is_brief(value->right));
    default:
        return is_constant(value) || value->kind == EXPR_SYMBOL || value->kind == EXPR_GLOBAL;
    }
}

// A numbered line can name only one line of the source, so there each part keeps its own.
static bool fits_one_line(const Writer *w, const LuaNode *branch)
{
    const LuaNode *only = branch->body;
    if (!(branch->flags & IF_IS_CHECK) || branch->right || !only || only->next || w->options->line_comments) {
        return false;
    }
    return only->kind == STAT_ASSIGN ? !only->left->next && !only->right->next && is_brief(only->right)
                                     : is_jump(only) && (only->kind != STAT_RETURN || !only->left ||
                                                         only->left->kind == EXPR_SYMBOL);
}

static void print_if(Writer *w, LuaNode *statement)
{
    print_header(w, "if", statement->left, "then");
    if (fits_one_line(w, statement)) {
        write_gap(w);
        print_block(w, statement->body);
        write_gap(w);
        write_word(w, "end");
        return;
    }
    print_body(w, statement->body);
    while (else_if(statement)) {
        statement = statement->right;
        write_position(w, statement->offset);
        print_header(w, "elseif", statement->left, "then");
        print_body(w, statement->body);
    }
    if (statement->right) {
        write_word(w, "else");
        print_body(w, statement->right);
    }
    write_word(w, "end");
}

static void print_do(Writer *w, LuaNode *body)
{
    write_word(w, "do");
    print_body(w, body);
    write_word(w, "end");
}

static void print_statement(Writer *w, LuaNode *statement)
{
    switch (statement->kind) {
    case STAT_LOCAL:
        print_local(w, statement);
        break;
    case STAT_ASSIGN:
        print_assignment(w, statement);
        break;
    case STAT_DO:
        print_do(w, statement->body);
        break;
    case STAT_IF:
        print_if(w, statement);
        break;
    case STAT_WHILE:
        print_header(w, "while", statement->left, "do");
        print_body(w, statement->body);
        write_word(w, "end");
        break;
    case STAT_REPEAT:
        write_word(w, "repeat");
        print_body(w, statement->body);
        print_keyword(w, "until");
        print_expression(w, statement->left, PRECEDENCE_ANY);
        break;
    case STAT_FOR_RANGE:
    case STAT_FOR_IN:
        print_keyword(w, "for");
        print_list(w, statement->left);
        print_infix(w, statement->kind == STAT_FOR_IN ? "in" : "=");
        print_list(w, statement->right);
        write_gap(w);
        print_do(w, statement->body);
        break;
    case STAT_RETURN:
        write_word(w, "return");
        if (statement->left) {
            write_gap(w);
            print_list(w, statement->left);
        }
        break;
    case STAT_BREAK:
        write_word(w, "break");
        break;
    case STAT_GOTO:
        print_keyword(w, "goto");
        print_name(w, statement->symbol->spelling);
        break;
    case STAT_LABEL:
        write_text(w, "::");
        print_name(w, statement->symbol->spelling);
        write_text(w, "::");
        break;
    default:
        print_expression(w, statement, PRECEDENCE_ANY);
    }
}

static bool starts_with_parenthesis(const LuaNode *statement)
{
    const LuaNode *node = statement->kind == STAT_ASSIGN ? statement->left : statement;
    for (; nests_to_the_left(node); node = node->left) {
        if (left_needs_parentheses(node)) {
            return true;
        }
    }
    return node->kind == EXPR_ONE || (node->flags & RAW_STARTS_WITH_PARENTHESIS);
}

// Lua takes `return`, and some versions `break`, only as the last statement of a block.
static bool needs_own_block(const Writer *w, const LuaNode *statement)
{
    const Target *target = w->options->target;
    bool must_be_last =
        statement->kind == STAT_RETURN ||
        (statement->kind == STAT_BREAK && (!target->break_may_precede_statements || target->stays_portable));
    const LuaNode *next = statement->next;
    while (must_be_last && next && next->kind == STAT_COMMENT) {
        next = next->next;
    }
    return must_be_last && next;
}

static void print_block(Writer *w, LuaNode *statements)
{
    bool is_first = true;
    LUA_FOR_EACH (statement, statements) {
        prefetch_after(statement);
        source_prefetch_after(&w->unit->source, statement->offset);
        if (statement != statements) {
            write_break(w);
        }
        if (statement->kind == STAT_COMMENT) {
            print_comment(w, statement);
            continue;
        }
        write_position(w, statement->offset);
        // Without the semicolon, the parenthesis would call whatever the statement before it ends with.
        if (!is_first && starts_with_parenthesis(statement)) {
            write_byte(w, ';');
        }
        bool is_wrapped = needs_own_block(w, statement);
        if (is_wrapped) {
            print_keyword(w, "do");
        }
        print_statement(w, statement);
        if (is_wrapped) {
            write_gap(w);
            write_word(w, "end");
        }
        is_first = false;
    }
}

void print_chunk(Unit *unit, LuaNode *chunk, Span source, const BackendOptions *options,
                 BackendOutput *output)
{
    bool is_aligned = options->layout == LAYOUT_LINE_ALIGNED;
    Writer writer = {
        .unit = unit,
        .options = options,
        .text = buffer_new(&unit->arena),
        .mappings = &output->mappings,
        .stack = buffer_new(&unit->arena),
        .is_minified = options->layout == LAYOUT_MINIFIED,
        .tracks_positions = is_aligned || options->line_comments || options->maps_positions,
        .line = options->skipped_lines + 1,
        .next_line_start = is_aligned ? source_line_start(&unit->source, options->skipped_lines + 2) : 0,
    };
    size_t source_length = source.end - source.start;
    buffer_expect(&writer.text, source_length, 2 * source_length);
    print_block(&writer, chunk);
    if (chunk && options->layout == LAYOUT_READABLE) {
        write_break(&writer);
    } else if (chunk && is_aligned) {
        write_byte(&writer, '\n');
    }
    buffer_free(&writer.stack);
    output->lua = writer.text;
}
