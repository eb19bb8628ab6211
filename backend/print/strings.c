// Prints a string: in long brackets if the source has it so and it can be done, and else in quotes.
#include "backend/print/print.h"

// Long brackets have no escapes, and Lua reads a carriage return in them as a line feed. Their line breaks
// would move other code, which only plain readable Lua can afford.
static bool fits_long_brackets(const Writer *w, const LuaNode *string)
{
    bool may_break = w->options->layout == LAYOUT_READABLE && !w->options->line_comments;
    for (size_t i = 0; i < string->text.length; i++) {
        unsigned char byte = (unsigned char)string->text.bytes[i];
        if (byte == '\n' ? !may_break : (byte < ' ' && byte != '\t') || byte == 0x7F) {
            return false;
        }
    }
    return !w->is_minified;
}

// The number of `=` for brackets that nothing in the text can close. Lua 5.1 also refuses `[[` inside `[[
// ]]`.
static size_t bracket_level(const char *text, size_t length)
{
    size_t level = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '[' && i + 1 < length && text[i + 1] == '[' && level == 0) {
            level = 1;
        } else if (text[i] == ']') {
            size_t end = i + 1;
            while (end < length && text[end] == '=') {
                end++;
            }
            level = (end == length || text[end] == ']') && end - i > level ? end - i : level;
        }
    }
    return level;
}

static void print_long_bracket(Writer *w, char bracket, size_t level)
{
    write_byte(w, bracket);
    memset(buffer_extend(&w->text, level + 1), '=', level);
    w->text.bytes[w->text.length - 1] = bracket;
}

static void print_long_string(Writer *w, const LuaNode *string)
{
    const char *bytes = string->text.bytes;
    size_t length = string->text.length;
    size_t level = bracket_level(bytes, length);
    bool has_lines = memchr(bytes, '\n', length);
    if (w->text.length && w->text.bytes[w->text.length - 1] == '[') {
        write_byte(w, ' ');
    }
    print_long_bracket(w, '[', level);
    if (has_lines && (bytes[0] == '\n' || (string->flags & STRING_OPENS_WITH_BREAK))) {
        write_byte(w, '\n'); // which Lua drops
    }
    buffer_add(&w->text, bytes, length);
    if (has_lines) {
        write_position(w, string->offset); // Lua may blame an error on this last line
    }
    print_long_bracket(w, ']', level);
}

// Most strings need no escape, and are copied as they are checked. Returns false, and writes nothing, for any
// other.
static bool print_ordinary_string(Writer *w, const char *bytes, size_t length)
{
    char *room = buffer_extend(&w->text, length + 2);
    room[0] = room[length + 1] = '"';
    for (size_t i = 0; i < length; i++) {
        char byte = bytes[i];
        if (!is_ordinary_in_string(byte)) {
            w->text.length -= length + 2;
            return false;
        }
        room[i + 1] = byte;
    }
    return true;
}

void print_string(Writer *w, const LuaNode *string)
{
    if ((string->flags & STRING_IS_LONG) && fits_long_brackets(w, string)) {
        print_long_string(w, string);
        return;
    }
    const char *bytes = string->text.bytes;
    size_t length = string->text.length;
    if (print_ordinary_string(w, bytes, length)) {
        return;
    }
    char quote = memchr(bytes, '"', length) && !memchr(bytes, '\'', length) ? '\'' : '"';
    write_byte(w, quote);
    add_escaped_text(&w->text, bytes, length, quote);
    write_byte(w, quote);
}
