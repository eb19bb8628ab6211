// YueScript's formatter. Line breaks stay where the source has them, so this only chooses each line's indent.
// While parsing, layout records the context that each line is in: brackets, or a run of indented lines such
// as a block, a table or arguments. A line's new indent follows from that context. frontends/common/format
// then prints the result.
#include "frontends/yue/format/macro_arguments.h"
#include "frontends/yue/parse/contexts.h"

enum {
    BULLET_WIDTH = 2 // of `- `
};

// The formatter's state for one of layout's contexts.
typedef struct Frame {
    uint32_t indent;    // of the lines that start its statements or items
    uint32_t anchor;    // for brackets: the indent of the line that opened them
    Token *item_line;   // the latest such line; for brackets, at first the opening line
    Token *latest_line; // the same, or a later one that continues it
    Token *clause_line; // the latest of those that does not follow an operator; NULL if that is item_line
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

static void make_room(const Planner *p, const Token *line, const Token *next, uint32_t indent)
{
    format_make_room(p->f, place_of(p->f, line)->indent, next, indent);
}

// Further arguments or items need no room if the author has them level with the lines above, such as the body
// of a function that is an earlier argument.
static void make_room_unless_level(const Planner *p, Token *line, const Token *next, uint32_t indent)
{
    Token *below = format_next(line);
    while (!place_of(p->f, below)->starts_line) {
        below = format_next(below);
    }
    if (below->indent != next->indent || p->f->caution != CAUTION_NONE) {
        make_room(p, line, next, indent);
    }
}

// A header's closing bracket may be level with the body, which then reads as that of the header's first line:
//
//     with Button {
//         text: "Go"
//       }
//       .x = 1
//
// Tells whether the author has done so.
static bool keep_closer_level_with_body(const Planner *p, Token *header, const Token *body)
{
    Token *closer = p->line;
    if (!token_has(closer, CLOSES) || closer <= header || closer->indent < body->indent ||
        closer->indent > closer[-1].indent ||
        place_of(p->f, closer)->indent != place_of(p->f, header)->inner_indent) {
        return false;
    }
    for (Token *token = header + 1; token < body; token++) {
        Place *place = place_of(p->f, token);
        move_line(place, place->indent + p->f->style.indent_width);
    }
    return true;
}

static uint32_t inner_indent(const Planner *p, const Token *line)
{
    return place_of(p->f, line)->inner_indent;
}

static bool is_bullet_with_pair(const Token *line)
{
    return line->kind == TK_BULLET && token_has(line + 1, STARTS_PAIR) && !token_starts_line(line + 1);
}

// The indent for a line one level below `header`. Below a bullet, the author may count from the bullet or
// from its item.
static uint32_t nested_indent(const Planner *p, const Token *header, const Token *line)
{
    FormatStyle style = p->f->style;
    uint32_t indent = place_of(p->f, header)->indent;
    uint32_t distance = line->indent - header->indent;
    if (header->kind == TK_BULLET && p->f->caution == CAUTION_NONE) {
        if (distance == style.indent_width && is_bullet_with_pair(header) && !token_has(line, STARTS_PAIR)) {
            return indent + distance;
        }
        if (distance == BULLET_WIDTH + style.indent_width && !style.uses_tabs) {
            return indent + distance;
        }
    }
    return inner_indent(p, header) + style.indent_width;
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
    // A line that continues a statement may have a body of its own. In brackets, that need not be deeper.
    bool is_deeper = token->indent > outer->latest_line->indent ||
                     (token->indent == outer->latest_line->indent && token[-1].kind == TK_ARROW &&
                      contexts->outer.kind == IN_BRACKETS);
    if (is_deeper && outer->latest_line->indent > header->indent) {
        header = outer->latest_line;
    } else if (outer->clause_line && token->indent > outer->clause_line->indent &&
               outer->clause_line->indent > header->indent) {
        header = outer->clause_line;
    }
    uint32_t indent = nested_indent(p, header, token);
    if (contexts->inner.kind != IN_BLOCK) {
        make_room_unless_level(p, header, token, indent);
    } else if (!keep_closer_level_with_body(p, header, token)) {
        make_room(p, header, token, indent);
    }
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
        make_room_unless_level(p, frame->latest_line, token, indent);
        frame->clause_line = token;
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
    bool is_hanging_clause = !frame->has_lines && starts_comprehension_clause(token);
    if (contexts->inner.first == token) {
        frame->indent = open_indented_run(p, contexts, token);
    } else if (token_has(token - 1, NEEDS_OPERAND) || token->indent > contexts->inner.indent ||
               is_hanging_clause) {
        return continue_line(p, frame, token);
    } else if (!frame->has_lines) {
        frame->indent = first_item_indent(p, contexts, token);
        make_room_unless_level(p, frame->latest_line, token, frame->indent);
    }
    frame->has_lines = true;
    frame->clause_line = NULL;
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
    // As a statement, `object:method()` is a slip from Lua. With a space, the compiler could no longer say
    // so.
    if (token->kind == TK_KEY && token[1].kind == TK_NAME && !(token[1].flags & TOKEN_SPACED) &&
        contexts->inner.kind == IN_BLOCK && !contexts->inner.is_class_body && !token_starts_line(token + 2) &&
        !is_comma(token + 2)) {
        place_of(p->f, token + 1)->spacing = SPACING_NONE;
    }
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

// The indent for a bracket's partner. After a bullet, the author may close the bracket right under it.
static uint32_t closing_indent(const Planner *p, const Token *opening)
{
    const Token *closer = opening + opening->value;
    bool hangs = p->line->kind == TK_BULLET && opening == p->line + 1 && !token_has(opening, STARTS_PAIR) &&
                 token_starts_line(closer) && closer->indent == p->line->indent + BULLET_WIDTH &&
                 !p->f->style.uses_tabs && p->f->caution == CAUTION_NONE;
    return inner_indent(p, p->line) + (hangs ? BULLET_WIDTH : 0);
}

void plan_indented_lines(Formatter *f)
{
    const LineContexts *contexts = BUFFER_ITEMS(f->scanner.line_contexts, LineContexts);
    mark_macro_arguments(f);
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
            uint32_t anchor = closing_indent(&p, token);
            p.brackets[token - f->first] = (Frame){anchor, anchor, p.line, p.line, NULL, false};
        }
    }
}
