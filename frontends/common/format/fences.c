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

// The outermost lines of a region get their planned indents. Each deeper one keeps its distance from the
// latest of those.
void keep_fenced_indents(const Formatter *f)
{
    const Token *outer = NULL;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        Place *place = place_of(f, token);
        if (!place->is_fenced) {
            outer = NULL;
        } else if (place->starts_line) {
            outer = !outer || token->indent <= outer->indent ? token : outer;
            uint32_t outer_indent = place_of(f, outer)->indent;
            move_line(place, outer_indent + token->indent - outer->indent);
            place->keeps_indent_text =
                outer_indent == outer->indent &&
                (!outer_indent || is_indented_with_tabs(f, outer) == f->style.uses_tabs);
        }
    }
}
