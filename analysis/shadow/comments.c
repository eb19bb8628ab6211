// Carries the user's comments into the shadow, where lua-language-server reads their annotations. Code is not
// written in the order of the source, so each statement looks up its own.
#include "analysis/shadow/writer.h"
#include "ir/support/text.h"

static const Span *comment_at(const Unit *unit, size_t index)
{
    return index < BUFFER_COUNT(&unit->comment_spans, Span) ? &BUFFER_ITEMS(&unit->comment_spans, Span)[index]
                                                            : NULL;
}

// The index of the first comment that starts at the offset or after it.
static size_t comment_from(const Unit *unit, uint32_t offset)
{
    size_t low = 0;
    size_t high = BUFFER_COUNT(&unit->comment_spans, Span);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (comment_at(unit, middle)->start < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static const char *text_at(const Unit *unit, uint32_t offset)
{
    return unit->source.file.text + offset;
}

static const char *after_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

// Returns what follows the tag, if the comment is `---@tag`. An empty tag stands for any.
static const char *after_tag(const char *comment, const char *tag)
{
    if (strncmp(comment, "---", 3) != 0 || *after_blanks(comment + 3) != '@') {
        return NULL;
    }
    const char *word = after_blanks(comment + 3) + 1;
    size_t length = strlen(tag);
    return strncmp(word, tag, length) == 0 && !(length && is_ascii_name_byte(word[length]))
               ? after_blanks(word + length)
               : NULL;
}

static bool is_first_on_line(const Unit *unit, uint32_t offset)
{
    const char *text = unit->source.file.text;
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t')) {
        offset--;
    }
    return offset == 0 || text[offset - 1] == '\n';
}

// Only a bullet may stand between a comment and the item that it describes.
static bool is_blank_between(const Unit *unit, uint32_t start, uint32_t end)
{
    return start + strspn(text_at(unit, start), " \t\n*-") >= end;
}

static bool is_cast(const char *comment)
{
    return after_tag(comment, "cast") || after_tag(comment, "as");
}

ShadowComments shadow_find_comments(const Unit *unit, uint32_t offset)
{
    // A longer search would take quadratic time on a long line with many statements.
    enum {
        MAX_TRAILING_DISTANCE = 400
    };
    size_t next = comment_from(unit, offset);
    ShadowComments found = {next, next, NULL};
    const Span *after = comment_at(unit, next);
    if (after && after->start - offset < MAX_TRAILING_DISTANCE &&
        !memchr(text_at(unit, offset), '\n', after->start - offset) &&
        after_tag(text_at(unit, after->start), "") && !is_cast(text_at(unit, after->start))) {
        found.trailing = after;
    }
    while (found.first > 0) {
        const Span *above = comment_at(unit, found.first - 1);
        if (!is_blank_between(unit, above->end, offset) || !is_first_on_line(unit, above->start)) {
            break;
        }
        offset = above->start;
        found.first--;
    }
    return found;
}

// Tells whether an empty line follows the comment, which then describes nothing below.
static bool is_detached(const Unit *unit, const Span *comment)
{
    const char *end = after_blanks(text_at(unit, comment->end));
    return *end == '\n' && *after_blanks(end + 1) == '\n';
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_ascii_name_byte(text[length]) || (uint8_t)text[length] >= 0x80) {
        length++;
    }
    return length;
}

static const char *match_annotation(const Unit *unit, const Span *comment, const char *tag, const Name *name)
{
    const char *rest = comment ? after_tag(text_at(unit, comment->start), tag) : NULL;
    if (!rest || !name) {
        return rest;
    }
    return name_length(rest) == name->length && memcmp(rest, name->text, name->length) == 0
               ? rest + name->length
               : NULL;
}

const char *shadow_find_annotation(const Unit *unit, ShadowComments comments, const char *tag,
                                   const Name *name)
{
    const char *found = match_annotation(unit, comments.trailing, tag, name);
    for (size_t i = comments.end; !found && i > comments.first && !is_detached(unit, comment_at(unit, i - 1));
         i--) {
        found = match_annotation(unit, comment_at(unit, i - 1), tag, name);
    }
    return found;
}

// A description may follow a type. It starts at a space that is in no bracket and beside no operator.
size_t shadow_type_length(const char *text)
{
    int depth = 0;
    size_t length = 0;
    for (; text[length] >= ' ' && text[length] < 0x7F; length++) {
        char c = text[length];
        if (c == ' ' && depth == 0) {
            char next = *after_blanks(text + length);
            if (length == 0 || !(strchr("|:", text[length - 1]) || next == '|')) {
                break;
            }
            length += strspn(text + length, " ") - 1;
        }
        depth += (strchr("([{<", c) != NULL) - (strchr(")]}>", c) != NULL);
    }
    return depth == 0 ? length : 0;
}

// A byte that is not UTF-8, or that Lua would take for the end of a line, becomes a `?`.
static void copy_comment_text(ShadowWriter *w, const char *text, const char *end)
{
    uint32_t start = shadow_offset(w);
    uint32_t source = (uint32_t)(text - text_at(&w->file->unit, 0));
    Span span = {source, source + (uint32_t)(end - text)};
    while (text < end) {
        uint32_t code_point;
        size_t size = utf8_decode(text, end, &code_point);
        bool is_plain = size && (code_point >= ' ' || code_point == '\t');
        buffer_add(&w->result.lua, is_plain ? text : "?", is_plain ? size : 1);
        text += is_plain ? size : 1;
    }
    shadow_mark(w, MOONLATTE_MARK_COMMENT, span, start);
}

static bool has_default(const IrNode *function, const Name *name)
{
    IR_FOR_EACH (parameter, function ? function->function.parameters : NULL) {
        const IrNode *variable = shadow_parameter_variable(parameter);
        if (variable && variable->name == name) {
            return parameter->kind == IR_DEFAULT || last_link_kind(parameter) == IR_OPTIONAL;
        }
    }
    return false;
}

// The variable that an annotation names is spelled as the shadow spells it. A parameter that has a default
// becomes optional.
static void write_line_comment(ShadowWriter *w, const Span *comment, const IrNode *function)
{
    const Unit *unit = &w->file->unit;
    const char *text = text_at(unit, comment->start);
    const char *end = text_at(unit, comment->end);
    const char *word = after_tag(text, "param");
    word = word ? word : after_tag(text, "cast");
    const Name *name = word && name_length(word) ? names_find(&unit->names, word, name_length(word)) : NULL;
    shadow_add(w, "\n");
    if (name) {
        const char *rest = word + name->length;
        const char *spelling = shadow_spell(w->arena, name);
        copy_comment_text(w, text, spelling == name->text ? rest : word);
        shadow_add(w, spelling == name->text ? "" : spelling);
        shadow_add(w, *rest != '?' && has_default(function, name) ? "?" : "");
        text = rest;
    }
    copy_comment_text(w, text, end);
}

// Returns false if the comment has been written before.
static bool claim(ShadowWriter *w, const Span *comment)
{
    bool *is_written = &w->is_comment_written[comment - comment_at(&w->file->unit, 0)];
    bool is_new = !*is_written;
    *is_written = true;
    return is_new;
}

static bool is_line_comment(const Unit *unit, const Span *comment)
{
    const char *text = text_at(unit, comment->start);
    return strncmp(text, "--", 2) == 0 && text[2] != '[';
}

// Writes `--[[@tag ...]]`, if that is what the comment is.
static void write_inline_annotation(ShadowWriter *w, const Span *comment)
{
    const char *text = text_at(&w->file->unit, comment->start);
    const char *end = text_at(&w->file->unit, comment->end);
    if (strncmp(text, "--[", 3) != 0) {
        return;
    }
    size_t level = strspn(text + 3, "=");
    const char *inside = text + 4 + level;
    const char *closing = end - level - 2;
    if (inside[-1] != '[' || *after_blanks(inside) != '@' || closing < inside || *closing != ']' ||
        memchr(inside, '=', (size_t)(closing - inside)) || !claim(w, comment)) {
        return;
    }
    shadow_add(w, " --[=[");
    copy_comment_text(w, inside, closing);
    shadow_add(w, " ]=]");
}

void shadow_begin_line(ShadowWriter *w, const IrNode *function)
{
    const Unit *unit = &w->file->unit;
    ShadowComments comments =
        w->commented ? shadow_find_comments(unit, w->commented->span.start) : (ShadowComments){0};
    w->commented = NULL;
    for (size_t i = comments.first; i < comments.end; i++) {
        const Span *comment = comment_at(unit, i);
        if (!is_line_comment(unit, comment)) {
            shadow_add(w, "\n");
            write_inline_annotation(w, comment);
        } else if (claim(w, comment)) {
            write_line_comment(w, comment, function);
            shadow_add(w, is_detached(unit, comment) ? "\n" : "");
        }
    }
    if (comments.trailing && claim(w, comments.trailing)) {
        write_line_comment(w, comments.trailing, function);
    }
    shadow_add(w, "\n");
}

static const Span *comment_beside(const Unit *unit, uint32_t offset)
{
    if (offset > unit->source.file.length) {
        return NULL;
    }
    const char *text = after_blanks(text_at(unit, offset));
    const Span *comment =
        text[0] == '-' && text[1] == '-' ? comment_at(unit, comment_from(unit, offset)) : NULL;
    return comment && text_at(unit, comment->start) == text ? comment : NULL;
}

// A cast belongs to the innermost value that ends before it.
void shadow_write_cast(ShadowWriter *w, uint32_t value_end)
{
    const Unit *unit = &w->file->unit;
    const Span *comment = comment_beside(unit, value_end);
    if (!comment) {
        return;
    }
    const char *type = after_tag(text_at(unit, comment->start), "as");
    if (!type) {
        write_inline_annotation(w, comment);
    } else if (!memchr(type, '=', shadow_type_length(type)) && claim(w, comment)) {
        shadow_add(w, " --[=[@as ");
        copy_comment_text(w, type, type + shadow_type_length(type));
        shadow_add(w, " ]=]");
    }
}

void shadow_write_trailing_cast(ShadowWriter *w, uint32_t statement_end)
{
    const Unit *unit = &w->file->unit;
    const Span *comment = comment_beside(unit, statement_end);
    if (comment && after_tag(text_at(unit, comment->start), "cast") && claim(w, comment)) {
        write_line_comment(w, comment, NULL);
    }
}

// A type may be declared where no statement follows, as at the end of the file.
void shadow_write_other_annotations(ShadowWriter *w)
{
    const Unit *unit = &w->file->unit;
    bool is_in_declaration = false;
    for (size_t i = 0; comment_at(unit, i); i++) {
        const Span *comment = comment_at(unit, i);
        const char *text = text_at(unit, comment->start);
        if (!is_line_comment(unit, comment) || !claim(w, comment)) {
            is_in_declaration = false;
            continue;
        }
        if (!is_in_declaration && (after_tag(text, "class") || after_tag(text, "alias"))) {
            is_in_declaration = true;
            shadow_add(w, "\n");
        }
        if (is_in_declaration) {
            write_line_comment(w, comment, NULL);
            is_in_declaration = !is_detached(unit, comment);
        }
    }
}
