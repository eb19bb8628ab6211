// Reads the REPL's lines through libedit. That library and the three it needs would add much to the start
// of every short script, so it is loaded only here. Without it, lines are read plainly.
#define _POSIX_C_SOURCE 200809L

#include "host/interpreter/line_editor.h"

#include <dlfcn.h>
#include <histedit.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <wchar.h>

#include "host/interpreter/completion.h"
#include "host/interpreter/history.h"
#include "host/lua/inspect.h"
#include "host/system/files.h"

#define LIBEDIT_FUNCTIONS(X) \
    X(el_init) \
    X(el_end) \
    X(el_set) \
    X(el_wset) \
    X(el_get) \
    X(el_source) \
    X(el_gets) \
    X(el_wgetc) \
    X(el_wpush) \
    X(el_line) \
    X(el_insertstr) \
    X(history_init) \
    X(history_end) \
    X(history)

struct LineEditor {
    lua_State *lua;
    const char *prompt;
    EditLine *terminal; // NULL where lines are read plainly
    History *lines;
    Text history_path;
    bool cancelled;
#define DECLARE(function) __typeof__ (&(function))(function);
    LIBEDIT_FUNCTIONS(DECLARE)
};

// Returns the library with its functions filled in, or NULL. It stays loaded.
static void *load_libedit(LineEditor *editor)
{
    void *library = dlopen(MOONLATTE_LIBEDIT, RTLD_NOW);
    bool whole = library != NULL;
#define LOOK_UP(function) whole = whole && (*(void **)&editor->function = dlsym(library, #function)) != NULL;
    LIBEDIT_FUNCTIONS(LOOK_UP)
    return whole ? library : NULL;
}

// libedit's callbacks get only the terminal, and asking that for our data takes a function from the library.
static LineEditor *editor_of(EditLine *terminal)
{
    LineEditor functions;
    LineEditor *editor = NULL;
    void *library = load_libedit(&functions);
    if (library) {
        functions.el_get(terminal, EL_CLIENTDATA, &editor);
        dlclose(library);
    }
    return editor;
}

static const char *current_prompt(EditLine *terminal)
{
    const LineEditor *editor = editor_of(terminal);
    return editor ? editor->prompt : "";
}

// Runs in protected mode, because an error must not jump through libedit.
static int complete_line(lua_State *L)
{
    const LineInfo *line = lua_touserdata(L, 1);
    lua_pushlstring(L, line->buffer, (size_t)(line->cursor - line->buffer));
    lua_replace(L, 1);
    return complete_name(L);
}

static bool ends_inside_string(const LineInfo *line)
{
    char quote = 0;
    for (const char *at = line->buffer; at < line->cursor; at++) {
        if (quote && *at == '\\') {
            at += at + 1 < line->cursor;
        } else if (quote ? *at == quote : *at == '"' || *at == '\'') {
            quote = (char)(quote ? 0 : *at);
        }
    }
    return quote != 0;
}

// A tab with more input behind it was pasted, unless it was typed ahead of a busy program. It counts as that
// only between a name and a sign that must touch one, where no text has a tab.
static bool is_pasted_tab(const LineEditor *editor, const LineInfo *line)
{
    wchar_t next[2] = {0};
    if (!is_readable_within(0) || editor->el_wgetc(editor->terminal, next) != 1) {
        return false;
    }
    editor->el_wpush(editor->terminal, next);
    return !is_name_byte(line->cursor[-1]) || !wcschr(L".,!", next[0]) || ends_inside_string(line);
}

static unsigned char on_tab(EditLine *terminal, int key)
{
    (void)key;
    LineEditor *editor = editor_of(terminal);
    if (!editor) {
        return CC_ERROR;
    }
    const LineInfo *line = editor->el_line(terminal);
    if (strspn(line->buffer, " \t") >= (size_t)(line->cursor - line->buffer) || is_pasted_tab(editor, line)) {
        editor->el_insertstr(terminal, "\t");
        return CC_REFRESH;
    }

    lua_State *L = editor->lua;
    int top = lua_gettop(L);
    unsigned char outcome = CC_ERROR;
    lua_pushcfunction(L, complete_line);
    lua_pushlightuserdata(L, (void *)line);
    if (lua_pcall(L, 1, 2, 0) == LUA_OK) {
        if (lua_rawlen(L, -2) > 0) {
            editor->el_insertstr(terminal, lua_tostring(L, -2));
            outcome = CC_REFRESH;
        } else if (lua_rawlen(L, -1) > 0) {
            printf("\n%s\n", lua_tostring(L, -1));
            outcome = CC_REDISPLAY;
        }
    }
    lua_settop(L, top);
    return outcome;
}

static unsigned char on_ctrl_c(EditLine *terminal, int key)
{
    (void)key;
    LineEditor *editor = editor_of(terminal);
    if (editor) {
        editor->cancelled = true;
    }
    return CC_EOF;
}

static unsigned char on_ctrl_z(EditLine *terminal, int key)
{
    (void)terminal;
    (void)key;
    kill(0, SIGTSTP);
    return CC_REDISPLAY;
}

static void bind_key(const LineEditor *editor, const char *key, const char *action)
{
    editor->el_set(editor->terminal, EL_BIND, key, action, NULL);
}

static void bind_keys(const LineEditor *editor)
{
    // The narrow form of this call leaks copies of its strings.
    editor->el_wset(editor->terminal, EL_ADDFN, L"complete-name", L"Complete a name", on_tab);
    editor->el_wset(editor->terminal, EL_ADDFN, L"cancel-entry", L"Drop the entry", on_ctrl_c);
    editor->el_wset(editor->terminal, EL_ADDFN, L"suspend", L"Stop the job", on_ctrl_z);
    bind_key(editor, "^I", "complete-name");
    bind_key(editor, "^R", "em-inc-search-prev");
    bind_key(editor, "^W", "ed-delete-prev-word");
    // A terminal puts these around a paste, if some earlier program has asked it to.
    bind_key(editor, "\\e[200~", "ed-ignore");
    bind_key(editor, "\\e[201~", "ed-ignore");

    // While editing, these are keys. As a signal, Ctrl-C would be lost if it came between two reads.
    editor->el_set(editor->terminal, EL_SETTY, "-d", "-isig", NULL);
    bind_key(editor, "^C", "cancel-entry");
    bind_key(editor, "^Z", "suspend");
}

// libedit drops the characters that its locale lacks. Source is UTF-8, so that replaces a locale of ASCII
// alone.
static void choose_locale(void)
{
    static const char *const UTF8_LOCALES[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8"};
    const char *chosen = setlocale(LC_CTYPE, "");
    bool is_ascii = !chosen || strcmp(chosen, "C") == 0 || strcmp(chosen, "POSIX") == 0;
    for (size_t index = 0; is_ascii && index < sizeof UTF8_LOCALES / sizeof *UTF8_LOCALES; index++) {
        is_ascii = !setlocale(LC_CTYPE, UTF8_LOCALES[index]);
    }
}

static void remember_line(void *context, const char *line)
{
    const LineEditor *editor = context;
    HistEvent event;
    editor->history(editor->lines, &event, H_ENTER, line);
}

static void open_terminal(LineEditor *editor, const char *command, const char *dialect)
{
    choose_locale();
    editor->lines = editor->history_init();
    editor->terminal = editor->lines ? editor->el_init(command, stdin, stdout, stderr) : NULL;
    if (!editor->terminal) {
        return;
    }
    HistEvent event;
    editor->history(editor->lines, &event, H_SETSIZE, HISTORY_SIZE);
    editor->history(editor->lines, &event, H_SETUNIQUE, 1);
    find_history(&editor->history_path, dialect);
    load_history(text_string(&editor->history_path), remember_line, editor);
    editor->el_set(editor->terminal, EL_CLIENTDATA, editor);
    editor->el_set(editor->terminal, EL_EDITOR, "emacs");
    editor->el_set(editor->terminal, EL_SIGNAL, 1);
    editor->el_set(editor->terminal, EL_PROMPT, current_prompt);
    editor->el_set(editor->terminal, EL_HIST, editor->history, editor->lines);
    bind_keys(editor);
    editor->el_source(editor->terminal, NULL);
}

static void release_editor(void *block)
{
    LineEditor *editor = block;
    if (editor->terminal) {
        editor->el_end(editor->terminal);
    }
    if (editor->lines) {
        editor->history_end(editor->lines);
    }
    text_free(&editor->history_path);
}

LineEditor *push_line_editor(lua_State *L, const char *command, const char *dialect)
{
    LineEditor *editor = host_push_anchor(L, sizeof(LineEditor), release_editor);
    editor->lua = L;
    if (is_terminal(STANDARD_INPUT) && is_terminal(STANDARD_OUTPUT) && load_libedit(editor)) {
        open_terminal(editor, command, dialect);
    }
    return editor;
}

static LineOutcome read_edited_line(LineEditor *editor)
{
    editor->cancelled = false;
    int length = 0;
    const char *line = editor->el_gets(editor->terminal, &length);
    if (editor->cancelled) {
        return LINE_CANCELLED;
    }
    if (!line || length <= 0) {
        return END_OF_INPUT;
    }

    lua_pushlstring(editor->lua, line, strlen(line) - ends_with(line, "\n"));
    line = lua_tostring(editor->lua, -1);
    HistEvent event;
    // A line that repeats the one before it is not entered.
    if (line[strspn(line, " \t")] && editor->history(editor->lines, &event, H_ENTER, line) > 0) {
        add_to_history(text_string(&editor->history_path), line);
    }
    return LINE_READ;
}

LineOutcome read_line(LineEditor *editor, const char *prompt)
{
    editor->prompt = prompt;
    fflush(stdout);
    return editor->terminal ? read_edited_line(editor) : read_plain_line(editor->lua, prompt);
}
