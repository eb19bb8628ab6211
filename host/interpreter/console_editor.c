// Takes the place of line_editor.c on Windows, for which there is no libedit. The console's own editing can
// neither complete a name nor load a history. A line that is wider than the console scrolls sideways.
#include <string.h>

#include "host/command/messages.h"
#include "host/interpreter/completion.h"
#include "host/interpreter/history.h"
#include "host/interpreter/line_editor.h"
#include "host/system/files.h"
#include "host/system/windows/keys.h"

#define BLANKS " \t"
#define SHOWN_TAB "  "

struct LineEditor {
    lua_State *lua;
    bool has_console;
    Text history_path;
    Text history;    // each line ends in a zero byte
    size_t recalled; // where the line on show starts in that, or its length
    Text draft;      // what was typed before going back in the history
    const char *prompt;
    Text line;
    size_t cursor;
};

static size_t start_of_previous_line(const Text *history, size_t start)
{
    for (start -= start > 0; start > 0 && history->bytes[start - 1];) {
        start--;
    }
    return start;
}

static void remember_line(void *context, const char *line)
{
    text_append(&((LineEditor *)context)->history, line, strlen(line) + 1);
}

static void release_editor(void *block)
{
    LineEditor *editor = block;
    text_free(&editor->history_path);
    text_free(&editor->history);
    text_free(&editor->draft);
    text_free(&editor->line);
}

LineEditor *push_line_editor(lua_State *L, const char *command, const char *dialect)
{
    (void)command;
    LineEditor *editor = host_push_anchor(L, sizeof(LineEditor), release_editor);
    editor->lua = L;
    editor->has_console = is_terminal(STANDARD_INPUT) && is_terminal(STANDARD_OUTPUT);
    if (editor->has_console) {
        find_history(&editor->history_path, dialect);
        load_history(text_string(&editor->history_path), remember_line, editor);
    }
    return editor;
}

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static size_t step_left(const Text *line, size_t at)
{
    for (at -= at > 0; at > 0 && continues_character(line->bytes[at]);) {
        at--;
    }
    return at;
}

static size_t step_right(const Text *line, size_t at)
{
    for (at += at < line->length; continues_character(line->bytes[at]);) {
        at++;
    }
    return at;
}

static size_t word_left(const Text *line, size_t at)
{
    while (at > 0 && strchr(BLANKS, line->bytes[at - 1])) {
        at--;
    }
    while (at > 0 && !strchr(BLANKS, line->bytes[at - 1])) {
        at--;
    }
    return at;
}

static size_t word_right(const Text *line, size_t at)
{
    at += strcspn(line->bytes + at, BLANKS);
    return at + strspn(line->bytes + at, BLANKS);
}

// Too many columns only leave some of the row unused, so all from U+1000 on counts as wide.
static int most_columns_of(char first_byte)
{
    return first_byte == '\t' || (unsigned char)first_byte > 0xE0 ? 2 : 1;
}

// Writing the text up to a place puts the cursor there, however wide the console draws its characters.
static void append_row(Text *screen, const LineEditor *editor, size_t start, size_t end)
{
    text_append_string(screen, "\r");
    text_append_string(screen, editor->prompt);
    for (const char *at = editor->line.bytes + start; at < editor->line.bytes + end; at++) {
        text_append(screen, *at == '\t' ? SHOWN_TAB : at, *at == '\t' ? strlen(SHOWN_TAB) : 1);
    }
}

// A finished line is shown whole.
static void show_line(const LineEditor *editor, bool is_finished)
{
    const Text *line = &editor->line;
    int room = console_width() - (int)strlen(editor->prompt) - 2;
    size_t start = editor->cursor;
    size_t end = editor->cursor;
    for (; start > 0 && (room > 1 || is_finished); room -= most_columns_of(line->bytes[start])) {
        start = step_left(line, start);
    }
    for (; end < line->length && (room > 1 || is_finished); end = step_right(line, end)) {
        room -= most_columns_of(line->bytes[end]);
    }
    Text screen = {0};
    append_row(&screen, editor, start, end);
    text_append_string(&screen, "\033[K");
    if (!is_finished && editor->cursor < end) {
        append_row(&screen, editor, start, editor->cursor);
    }
    write_to_terminal(stdout, require_text(&screen));
    text_free(&screen);
}

// Puts text in place of a part of the line, and the cursor after it.
static void replace_part(LineEditor *editor, size_t start, size_t end, const char *text)
{
    Text changed = {0};
    text_append(&changed, text_string(&editor->line), start);
    text_append_string(&changed, text);
    editor->cursor = changed.length;
    text_append_string(&changed, text_string(&editor->line) + end);
    require_text(&changed);
    text_free(&editor->line);
    editor->line = changed;
}

static void recall(LineEditor *editor, bool goes_back)
{
    const Text *history = &editor->history;
    if (editor->recalled == (goes_back ? 0 : history->length)) {
        return;
    }
    if (editor->recalled == history->length) {
        text_truncate(&editor->draft, 0);
        text_append_string(&editor->draft, editor->line.bytes);
    }
    editor->recalled = goes_back ? start_of_previous_line(history, editor->recalled)
                                 : editor->recalled + strlen(history->bytes + editor->recalled) + 1;
    replace_part(editor, 0, editor->line.length,
                 editor->recalled < history->length ? history->bytes + editor->recalled
                                                    : text_string(&editor->draft));
}

// A tab that indents, or that was pasted with more behind it, is text.
static void take_tab(LineEditor *editor)
{
    if (strspn(editor->line.bytes, BLANKS) >= editor->cursor || is_readable_within(0)) {
        replace_part(editor, editor->cursor, editor->cursor, "\t");
        return;
    }
    lua_State *L = editor->lua;
    int top = lua_gettop(L);
    lua_pushcfunction(L, complete_name);
    lua_pushlstring(L, editor->line.bytes, editor->cursor);
    if (lua_pcall(L, 1, 2, 0) == LUA_OK) {
        if (lua_rawlen(L, -2) > 0) {
            replace_part(editor, editor->cursor, editor->cursor, lua_tostring(L, -2));
        } else if (lua_rawlen(L, -1) > 0) {
            write_to_terminal(stdout, lua_pushfstring(L, "\n%s\n", lua_tostring(L, -1)));
        }
    }
    lua_settop(L, top);
}

static size_t move_cursor(const Text *line, size_t cursor, char key)
{
    switch (key) {
    case CONTROL('A'):
        return 0;
    case CONTROL('E'):
        return line->length;
    case CONTROL('B'):
        return step_left(line, cursor);
    case CONTROL('F'):
        return step_right(line, cursor);
    case KEY_WORD_LEFT:
        return word_left(line, cursor);
    case KEY_WORD_RIGHT:
        return word_right(line, cursor);
    default:
        return cursor;
    }
}

static void take_key(LineEditor *editor, const Key *key)
{
    const Text *line = &editor->line;
    size_t cursor = editor->cursor;
    char first = key->text[0];
    if ((unsigned char)first >= ' ') {
        replace_part(editor, cursor, cursor, key->text);
    } else if (first == '\t') {
        take_tab(editor);
    } else if (first == CONTROL('P') || first == CONTROL('N')) {
        recall(editor, first == CONTROL('P'));
    } else if (first == CONTROL('H') || first == CONTROL('W')) {
        replace_part(editor, (first == CONTROL('H') ? step_left : word_left)(line, cursor), cursor, "");
    } else if (first == KEY_DELETE || first == CONTROL('D')) {
        replace_part(editor, cursor, step_right(line, cursor), "");
    } else if (first == CONTROL('K')) {
        replace_part(editor, cursor, line->length, "");
    } else if (first == CONTROL('U') || first == '\033') {
        replace_part(editor, 0, line->length, "");
    } else {
        editor->cursor = move_cursor(line, cursor, first);
    }
}

static LineOutcome edit_line(LineEditor *editor)
{
    for (;;) {
        Key key = read_key();
        char first = key.text[0];
        if (first == '\r' || first == '\n') {
            return LINE_READ;
        }
        if (first == CONTROL('C')) {
            return LINE_CANCELLED;
        }
        if (!first || (editor->line.length == 0 && (first == CONTROL('D') || first == CONTROL('Z')))) {
            return END_OF_INPUT;
        }
        take_key(editor, &key);
        if (!is_readable_within(0)) {
            show_line(editor, false);
        }
    }
}

static void keep_in_history(LineEditor *editor, const char *line)
{
    const Text *history = &editor->history;
    const char *latest = text_string(history) + start_of_previous_line(history, history->length);
    if (line[strspn(line, BLANKS)] && strcmp(line, latest) != 0) {
        remember_line(editor, line);
        add_to_history(text_string(&editor->history_path), line);
    }
}

LineOutcome read_line(LineEditor *editor, const char *prompt)
{
    if (!editor->has_console) {
        return read_plain_line(editor->lua, prompt);
    }
    const char *last_break = strrchr(prompt, '\n');
    editor->prompt = last_break ? last_break + 1 : prompt;
    editor->recalled = editor->history.length;
    replace_part(editor, 0, editor->line.length, "");

    read_single_keys(true);
    write_to_terminal(stdout, prompt);
    LineOutcome outcome = edit_line(editor);
    show_line(editor, true);
    read_single_keys(false);
    if (outcome == LINE_READ) {
        write_to_terminal(stdout, "\n");
        keep_in_history(editor, editor->line.bytes);
        lua_pushlstring(editor->lua, editor->line.bytes, editor->line.length);
    }
    return outcome;
}
