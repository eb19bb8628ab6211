// Prints the Lua tree. print.c knows Lua's statements, and expressions.c its expressions. writer.c knows
// the three layouts, and so is the only one to decide what a space or a line break becomes.
#ifndef MOONLATTE_BACKEND_PRINT_PRINT_H
#define MOONLATTE_BACKEND_PRINT_PRINT_H

#include "backend/backend.h"
#include "backend/lua/tree.h"
#include "ir/support/text.h"

void print_chunk(Unit *unit, LuaNode *chunk, Span source, const BackendOptions *options,
                 BackendOutput *output);

typedef struct Writer {
    Unit *unit;
    const BackendOptions *options;
    Buffer text;
    Buffer *mappings;
    Buffer stack; // of LuaNode *, for the left side of long expressions
    int indent;
    bool is_minified;
    bool tracks_positions;
    size_t number_end;        // where the latest numeral ended
    uint32_t line;            // of the source: the one that this line of Lua is for
    uint32_t next_line_start; // when lines are aligned: the offset at which the source's next line starts
    bool line_is_noted;       // when lines are numbered: `line` is that of this line's first code
} Writer;

static ALWAYS_INLINE void write_text(Writer *w, const char *text)
{
    buffer_add_text(&w->text, text);
}

static ALWAYS_INLINE void write_byte(Writer *w, char byte)
{
    buffer_add_byte(&w->text, byte);
}

// A space that is there only for the reader.
static ALWAYS_INLINE void write_gap(Writer *w)
{
    if (!w->is_minified) {
        write_byte(w, ' ');
    }
}

// For a sign of one byte that joins nothing before it, given with the gaps around it.
static ALWAYS_INLINE void write_sign(Writer *w, const char *spaced)
{
    if (w->is_minified) {
        write_byte(w, spaced[spaced[0] == ' ']);
    } else {
        write_text(w, spaced);
    }
}

// Writes a space if Lua would otherwise take `first` as part of the token before it.
void keep_apart(Writer *w, char first);

// For a name, a keyword or a numeral, and for a sign that could join the one before it.
static ALWAYS_INLINE void write_token(Writer *w, const char *text, size_t length)
{
    if (w->is_minified) {
        keep_apart(w, *text);
    }
    buffer_add(&w->text, text, length);
}

static ALWAYS_INLINE void write_word(Writer *w, const char *word)
{
    write_token(w, word, strlen(word));
}

// Starts a new line in readable Lua.
void write_break(Writer *w);

void track_position(Writer *w, uint32_t offset);

// Says that what comes next is from this place in the source.
static ALWAYS_INLINE void write_position(Writer *w, uint32_t offset)
{
    if (w->tracks_positions) {
        track_position(w, offset);
    }
}

// Writes text of ours that has line breaks and tabs in it.
void write_lines(Writer *w, const char *text, size_t length);

static ALWAYS_INLINE void print_name(Writer *w, const Name *name)
{
    if (w->is_minified) {
        keep_apart(w, *name->text);
    }
    buffer_add_name(&w->text, name);
}

static ALWAYS_INLINE void print_infix(Writer *w, const char *sign)
{
    write_gap(w);
    write_word(w, sign);
    write_gap(w);
}

// print.c
void print_comment(Writer *w, const LuaNode *comment);
void print_function_rest(Writer *w, LuaNode *function);

// strings.c
void print_string(Writer *w, const LuaNode *string);

// expressions.c
void print_expression(Writer *w, LuaNode *node, Precedence needed);
void print_list(Writer *w, LuaNode *nodes);

// raw_lua.c
void print_raw_lua(Writer *w, const LuaNode *raw);

#endif
