// YueScript's formatter. Line breaks stay where the source has them, so this only chooses each line's indent.
// While parsing, layout records the context that each line is in: brackets, or a run of indented lines such
// as a block, a table or arguments. A line's new indent follows from that context. frontends/common/format
// then prints the result.
#include "frontends/common/format/format.h"
#include "frontends/yue/parse/contexts.h"
#include "ir/walk.h"

enum {
    BULLET_WIDTH = 2 // of `- `
};

// The formatter's state for one of layout's contexts.
typedef struct Frame {
    uint32_t indent;    // of the lines that start its statements or items
    uint32_t anchor;    // for brackets: the indent of the line that opened them
    Token *item_line;   // the latest such line; for brackets, at first the opening line
    Token *latest_line; // the same, or a later one that continues it
    bool has_lines;
} Frame;

typedef struct Planner {
    Formatter *f;
    Frame *brackets, *indented_runs; // each indexed by the context's first token
    Token *line;                     // the first token of the latest line
    Token *ordinary_line;            // the same, among lines outside a macro's arguments
} Planner;

static Frame *frame_of(const Planner *p, const Context *context)
{
    return &(context->kind == IN_BRACKETS ? p->brackets : p->indented_runs)[context->first - p->f->first];
}

static void keep_verbatim(const Formatter *f, Token *token, uint32_t end)
{
    for (; token->span.start < end; token++) {
        place_of(f, token)->is_verbatim = true;
    }
}

static bool calls_macro(const IrNode *node)
{
    const IrNode *head = node->kind == IR_CHAIN ? node->items : node;
    return head->kind == IR_MACRO_NAME && head->name->length;
}

static bool find_end(IrNode *node, void *context)
{
    uint32_t *end = context;
    *end = node->span.end > *end ? node->span.end : *end;
    return true;
}

// A macro gets its arguments as source text, so they are marked to be copied verbatim. The value that a pipe
// or a backcall passes is an argument too, and so is an annotated statement.
static bool mark_macro_arguments(IrNode *node, void *context)
{
    const Formatter *f = context;
    const IrNode *call = node->kind == IR_CHAIN && calls_macro(node) ? node->items->next : NULL;
    if (call && call->kind == IR_CALL) {
        Token *name = format_token_at(f, node->span.start);
        if (!place_of(f, name)->is_verbatim) {
            // The space after the name is no part of an argument.
            keep_verbatim(f, name + (token_starts_line(name + 1) ? 1 : 2), call->span.end);
        }
    } else if (node->kind == IR_PIPE && calls_macro(node->binary.right)) {
        keep_verbatim(f, format_token_at(f, node->span.start) + 1, node->span.end);
        return false;
    } else if (node->kind == IR_BACKCALL && calls_macro(node->binary.right)) {
        uint32_t end = node->span.end;
        ir_walk(f->unit, node, find_end, &end);
        keep_verbatim(f, format_token_at(f, node->span.start) + 1, end);
        return false;
    } else if (node->kind == IR_ANNOTATION) {
        keep_verbatim(f, format_token_at(f, node->span.start) + 1, node->span.end);
        if (node->next) {
            keep_verbatim(f, format_token_at(f, node->span.end) + 1, node->next->span.end);
        }
    }
    return true;
}

// Verbatim lines normally move by as much as their call does. That fails if one is less deep than its call,
// or if the result would mix tabs and spaces. Then all such lines are indented like ordinary ones. A macro
// cannot see this change, because it gets its arguments with one tab for each level.
static void reindent_unmovable_arguments(const Formatter *f)
{
    bool is_unmovable = false;
    const Token *line = f->first;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        if (token_starts_line(token) && place_of(f, token)->is_verbatim) {
            is_unmovable |= token->indent < line->indent ||
                            (token->indent && (format_text(f, token)[-1] == '\t') != f->style.uses_tabs);
        } else if (token_starts_line(token)) {
            line = token;
        }
    }
    for (Token *token = f->first; is_unmovable && token->kind != TK_END; token = format_next(token)) {
        place_of(f, token)->is_verbatim &= !token_starts_line(token);
    }
}

static void make_room(const Planner *p, const Token *line, const Token *next, uint32_t indent)
{
    format_make_room(p->f, place_of(p->f, line)->indent, next, indent);
}

static uint32_t inner_indent(const Planner *p, const Token *line)
{
    return place_of(p->f, line)->inner_indent;
}

static bool is_bullet_with_pair(const Token *line)
{
    return line->kind == TK_BULLET && token_has(line + 1, STARTS_PAIR) && !token_starts_line(line + 1);
}

// The indent for the first line of a block, or of another run of indented lines.
static uint32_t open_indented_run(const Planner *p, const LineContexts *contexts, Token *token)
{
    const Frame *outer = frame_of(p, &contexts->outer);
    Token *header = outer->item_line;
    if (contexts->inner.kind == IN_TABLE && is_bullet_with_pair(header) && token_has(token, STARTS_PAIR) &&
        !ends_with_key(token)) {
        make_room(p, header, token, inner_indent(p, header));
        return inner_indent(p, header);
    }
    // A line that continues a statement may have a body of its own.
    if (token->indent > outer->latest_line->indent && outer->latest_line->indent > header->indent) {
        header = outer->latest_line;
    }
    uint32_t indent = inner_indent(p, header) + p->f->style.indent_width;
    make_room(p, header, token, indent);
    return indent;
}

// Tells whether the line would still start an item of its brackets if it were deeper than the line that
// opened them. After `f a,` or `->`, it would be an argument or a body.
static bool may_indent_item(Token *opening, Token *line)
{
    if (line == opening + 1) {
        return true;
    }
    for (Token *token = opening + 1; token < line; token = token_skip(token)) {
        bool may_be_argument = ends_callable(token - 1) && (token->flags & TOKEN_SPACED) &&
                               !is_comma(token) && !token_has(token, NEEDS_OPERAND);
        if (token_starts_line(token) || may_be_argument || token_is_keyword(token) ||
            token->kind == TK_ARROW) {
            return false;
        }
    }
    Token *last = line - 1 - is_comma(line - 1);
    return token_has(last, ENDS_VALUE) && line->kind != TK_PIPE &&
           (!token_has(last, ENDS_CHAIN) || (is_comma(line - 1) && !token_has(line, STARTS_PAIR)) ||
            (!ends_callable(last) && line->kind != TK_LOOSE_MEMBER));
}

// The indent for the first line that starts inside a pair of brackets.
static uint32_t first_item_indent(const Planner *p, const LineContexts *contexts, Token *token)
{
    Token *opening = token - (token - contexts->inner.first);
    bool is_deeper = token->indent > contexts->outer.indent ||
                     (may_indent_item(opening, token) && !is_text_block(p->f, group_start(token - 1)));
    return is_deeper ? frame_of(p, &contexts->inner)->anchor + p->f->style.indent_width
                     : frame_of(p, &contexts->outer)->indent;
}

// The indent for a line that continues the statement or item above it.
static uint32_t continue_line(const Planner *p, Frame *frame, Token *token)
{
    uint32_t indent = inner_indent(p, frame->item_line) + p->f->style.indent_width;
    if (!token_has(token - 1, NEEDS_OPERAND)) {
        make_room(p, frame->latest_line, token, indent);
    } else if (token[-1].kind == TK_BAR && ends_callable(token - 2)) {
        // After `f |`, a deeper line would be read as a YAML string.
        indent = place_of(p->f, p->line)->indent;
    }
    frame->latest_line = token;
    return indent;
}

static uint32_t choose_indent(const Planner *p, const LineContexts *contexts, Token *token)
{
    Frame *frame = frame_of(p, &contexts->inner);
    if (token_has(token, CLOSES)) {
        return p->brackets[group_start(token) - p->f->first].anchor;
    }
    bool is_hanging_clause = !frame->has_lines && (token->kind == TK_POST_FOR || token->kind == TK_POST_WHEN);
    if (contexts->inner.first == token) {
        frame->indent = open_indented_run(p, contexts, token);
    } else if (token_has(token - 1, NEEDS_OPERAND) || token->indent > contexts->inner.indent ||
               is_hanging_clause) {
        return continue_line(p, frame, token);
    } else if (!frame->has_lines) {
        frame->indent = first_item_indent(p, contexts, token);
        make_room(p, frame->latest_line, token, frame->indent);
    }
    frame->has_lines = true;
    frame->item_line = frame->latest_line = token;
    return frame->indent;
}

static bool starts_header(const Token *token)
{
    switch (token->kind) {
    case TK_IF:
    case TK_ELSEIF:
    case TK_FOR:
    case TK_WHILE:
    case TK_WITH:
    case TK_WHEN:
    case TK_CLASS:
    case TK_CATCH:
        return true;
    default:
        return false;
    }
}

// Tells whether the tokens from `line` up to `end` are a header that still needs its body.
static bool awaits_body(Token *line, const Token *end)
{
    bool is_header = false;
    for (Token *token = line; token < end; token = token_skip(token)) {
        is_header =
            starts_header(token) || (is_header && token->kind != TK_THEN && token->kind != TK_BODY_DO);
    }
    TokenKind last = end[-1].kind;
    return is_header || last == TK_ARROW || last == TK_RESULT_ARROW || last == TK_ELSE || last == TK_THEN ||
           last == TK_DO || last == TK_BODY_DO || last == TK_TRY || last == TK_REPEAT;
}

static void plan_line(Planner *p, const LineContexts *contexts, Token *token)
{
    Place *place = place_of(p->f, token);
    place->starts_line = true;
    place->follows_empty_body =
        (token->flags & TOKEN_AFTER_COMMENT) && contexts->inner.first != token && awaits_body(p->line, token);
    if (token->kind == TK_END) {
        return;
    }
    place->indent = choose_indent(p, contexts, token);
    if (place->is_verbatim) {
        place->indent = place_of(p->f, p->ordinary_line)->indent + token->indent - p->ordinary_line->indent;
        if (contexts->inner.first == token) {
            frame_of(p, &contexts->inner)->indent = place->indent;
        }
    } else {
        p->ordinary_line = token;
    }
    uint32_t bullet_width = p->f->style.uses_tabs ? TAB_WIDTH : BULLET_WIDTH;
    place->inner_indent = place->indent + (is_bullet_with_pair(token) ? bullet_width : 0);
    p->line = token;
}

static void plan_lines(Formatter *f, const LineContexts *contexts)
{
    Planner p = {f, format_token_array(f, sizeof(Frame)), format_token_array(f, sizeof(Frame)), f->first,
                 f->first};
    p.indented_runs[0] = (Frame){.item_line = f->first, .latest_line = f->first, .has_lines = true};
    for (Token *token = f->first; token <= scanner_last(&f->scanner); token = format_next(token)) {
        if (token_starts_line(token) && token != f->first) {
            while (contexts->first != token) {
                assert(contexts->first < token); // layout recorded every line, in order
                contexts++;
            }
            plan_line(&p, contexts, token);
        }
        if (token_has(token, OPENS)) {
            uint32_t anchor = inner_indent(&p, p.line);
            p.brackets[token - f->first] = (Frame){anchor, anchor, p.line, p.line, false};
        }
    }
}

// The result is parsed again, and refused if it does not give the same IR.
void format_indented_text(Unit *unit, SourceText source, FormatStyle style, const ParseStages *stages,
                          IrNode *(*parse)(Unit *, SourceText), Buffer *output)
{
    Formatter f = {.unit = unit, .style = style};
    Buffer contexts = buffer_new(&unit->arena);
    stages->scan(&f.scanner, scanner_start(&f.scanner, unit, source));
    f.scanner.line_contexts = &contexts;
    format_begin(&f, parse_or_stop(&f.scanner, stages));
    ir_walk(unit, f.module, mark_macro_arguments, &f);
    reindent_unmovable_arguments(&f);
    plan_lines(&f, BUFFER_ITEMS(&contexts, LineContexts));
    format_write(&f, output);
    const IrNode *change = find_change_of_meaning(unit, f.module, output, parse);
    if (change) {
        format_refuse(&f, change);
    }
    buffer_free(&contexts);
    scanner_free(&f.scanner);
}
