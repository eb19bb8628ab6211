// The regions that `-- format: off` and `-- format: on` fence. Their text stays as it is, except that it
// follows the block around it if that is indented anew.
#include "frontends/common/format/format.h"

// Moves past blanks and then the word, if that is what follows.
static bool skip_word(const char **at, const char *word)
{
    const char *start = *at + strspn(*at, " \t");
    if (strncmp(start, word, strlen(word)) != 0) {
        return false;
    }
    *at = start + strlen(word);
    return true;
}

bool is_directive(const char *comment, const char *end, const char *tool, const char *word)
{
    const char *at = comment;
    return comment < end && skip_word(&at, "--") && skip_word(&at, tool) && skip_word(&at, word) &&
           (at == end || *at == ' ' || *at == '\t');
}

bool is_fenced_after(const Formatter *f, const char *comment, const char *end, bool is_fenced)
{
    bool is_marker = is_directive(comment, end, "format:", is_fenced ? "on" : "off");
    return is_fenced != (is_marker && !f->style.drops_comments);
}

void mark_fenced_tokens(const Formatter *f)
{
    const char *start = format_start(f);
    bool is_fenced = false;
    for (Token *token = f->first;; token = format_next(token)) {
        const char *end = format_text(f, token);
        for (GapPart part = {.end = start}; part.end < end;) {
            part = read_gap_part(f, part.end, end);
            is_fenced = is_fenced_after(f, part.comment, part.end, is_fenced);
        }
        place_of(f, token)->is_fenced = is_fenced;
        if (token->kind == TK_END) {
            return;
        }
        start = format_end(f, token);
    }
}

// A fenced line. Its siblings are the lines of its region that the plan gives the same indent, with none that
// is less deep between them: the statements of a block, or the rows of a table.
typedef struct FencedLine {
    const Token *first_sibling;
    // These two are set only for a first sibling.
    const Token *parent;   // a first sibling too; NULL for the outermost lines of a region
    uint32_t least_indent; // of all the siblings in the source, not counting closing brackets
} FencedLine;

static void group_siblings(const Formatter *f, FencedLine *lines)
{
    const Token *group = NULL;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        const Place *place = place_of(f, token);
        group = place->is_fenced ? group : NULL;
        if (!place->is_fenced || !place->starts_line) {
            continue;
        }
        while (group && place_of(f, group)->indent > place->indent) {
            group = lines[group - f->first].parent;
        }
        if (!group || place_of(f, group)->indent < place->indent) {
            lines[token - f->first] = (FencedLine){.parent = group, .least_indent = UINT32_MAX};
            group = token;
        }
        lines[token - f->first].first_sibling = group;
        FencedLine *first = &lines[group - f->first];
        if (!token_has(token, CLOSES) && token->indent < first->least_indent) {
            first->least_indent = token->indent;
        }
    }
}

// Tells whether the lines under an outermost one cannot keep their distances from it. That is so if the fence
// ends among them, as the rest then follow the plan, or if they must change between tabs and spaces.
// YueScript 0.34 refuses a file whose blocks have both, but lets the rows of a table have either.
static bool needs_new_levels(const Formatter *f, Token *outer, bool has_other_indents)
{
    uint32_t level = place_of(f, outer)->indent;
    if (level && outer->indent && is_indented_with_tabs(f, outer) != f->style.uses_tabs) {
        return true;
    }
    int open_tables = 0;
    for (Token *before = outer, *token = format_next(outer); token->kind != TK_END;
         before = token, token = format_next(token)) {
        char bracket = *format_text(f, before);
        open_tables += token_has(before, OPENS) && (bracket == '{' || bracket == '[');
        open_tables -= token_has(before, CLOSES) && (bracket == '}' || bracket == ']');
        const Place *place = place_of(f, token);
        if (!place->starts_line) {
            continue;
        }
        if (place->indent <= level || !place->is_fenced) {
            return place->indent > level;
        }
        bool is_in_block = open_tables <= 0 || before->kind == TK_ARROW;
        if (is_in_block && has_other_indents && token->indent && !level &&
            is_indented_with_tabs(f, token) != f->style.uses_tabs) {
            return true;
        }
    }
    return false;
}

static bool has_unfenced_indent(const Formatter *f)
{
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        const Place *place = place_of(f, token);
        if (place->starts_line && place->indent && !place->is_fenced) {
            return true;
        }
    }
    return false;
}

static bool has_fence(const Formatter *f)
{
    Token *token = f->first;
    while (token->kind != TK_END && !place_of(f, token)->is_fenced) {
        token = format_next(token);
    }
    return token->kind != TK_END;
}

// The outermost lines of a region move to their planned indent together, so the rows of a matrix stay lined
// up. Each deeper line keeps its distance from the latest of those or, failing that, from its siblings.
void keep_fenced_indents(const Formatter *f)
{
    if (!has_fence(f)) {
        return;
    }
    FencedLine *lines = format_token_array(f, sizeof(FencedLine));
    group_siblings(f, lines);
    const Token *outer = f->first;
    bool has_other_indents = has_unfenced_indent(f);
    bool has_new_levels = false;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        const Token *sibling = lines[token - f->first].first_sibling;
        if (!sibling) {
            continue;
        }
        const FencedLine *group = &lines[sibling - f->first];
        bool is_closer = token_has(token, CLOSES);
        if (!group->parent && (!is_closer || token == sibling)) {
            outer = token;
            has_new_levels = needs_new_levels(f, token, has_other_indents);
        }
        Place *place = place_of(f, token);
        if (token == outer || has_new_levels) {
            place->padding = is_closer ? 0 : token->indent - group->least_indent;
            move_line(place, place->indent + place->padding);
        } else {
            uint32_t sum = place_of(f, outer)->indent + token->indent;
            move_line(place, sum > outer->indent ? sum - outer->indent : 0);
        }
        place->keeps_indent_text = !has_new_levels && place_of(f, outer)->indent == outer->indent;
    }
}
