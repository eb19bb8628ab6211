// The read-eval-print loop. An entry grows line by line for as long as the compiler calls it incomplete.
// Its top-level variables are globals, and its value is the chunk's implicit return.
#include "host/interpreter/repl.h"

#include <string.h>

#include "host/command/translation.h"
#include "host/dialect_traits.h"
#include "host/interpreter/line_editor.h"
#include "host/lua/compile.h"
#include "host/lua/inspect.h"
#include "host/source_file.h"

#define CHUNK_NAME "=" STANDARD_INPUT_NAME

typedef struct Repl {
    Interpreter *interpreter;
    ReplStyle style;
    LineEditor *editor;
    bool has_indented_blocks;
    int entry; // the stack index of the text read so far
} Repl;

// Tells whether a line is that word, apart from spaces.
static bool line_is(const char *line, const char *word)
{
    line += strspn(line, " \t\r");
    size_t length = strlen(word);
    return strncmp(line, word, length) == 0 && line[length + strspn(line + length, " \t\r")] == '\0';
}

static LineOutcome push_line(const Repl *repl, bool continues)
{
    lua_State *L = repl->interpreter->lua;
    lua_pushglobaltable(L);
    host_push_raw_field(L, -1, continues ? "_PROMPT2" : "_PROMPT");
    const char *prompt = lua_isstring(L, -1) ? lua_tostring(L, -1) : continues ? ">> " : "> ";
    prompt = repl->style.prompts ? prompt : "";
    LineOutcome outcome = read_line(repl->editor, prompt);
    if (outcome != LINE_READ && prompt[0]) {
        putchar('\n');
    }
    return outcome;
}

static void add_line(const Repl *repl, const char *line)
{
    lua_State *L = repl->interpreter->lua;
    const char *entry = lua_tostring(L, repl->entry);
    lua_pushfstring(L, "%s%s%s", entry, entry[0] ? "\n" : "", line);
    lua_replace(L, repl->entry);
}

// Every compilation of an entry happens here.
static MoonlatteResult *compile_entry(const Repl *repl)
{
    lua_State *L = repl->interpreter->lua;
    MoonlatteOptions options = repl->interpreter->settings->compiler;
    options.warnings = MOONLATTE_WARN_OFF;
    if (repl->style.lists_lua) {
        options.file_name = STANDARD_INPUT_NAME;
        return host_compile(L, repl->entry, &options);
    }
    options.interactive = true;
    return host_compile_chunk(L, repl->entry, options, CHUNK_NAME);
}

static void run_entry(const Repl *repl, MoonlatteResult *result)
{
    Interpreter *interpreter = repl->interpreter;
    lua_State *L = interpreter->lua;
    if (repl->style.lists_lua && result->status == MOONLATTE_OK) {
        print_result(interpreter->settings, result);
        moonlatte_free_result(result);
        return;
    }
    lua_pushcfunction(L, host_print_values);
    int printer = lua_gettop(L);
    if (load_result(interpreter, result, CHUNK_NAME) && call_function(interpreter, 0, LUA_MULTRET) &&
        lua_gettop(L) > printer) {
        luaL_checkstack(L, LUA_MINSTACK, "too many values to print");
        call_function(interpreter, lua_gettop(L) - printer, 0);
    }
}

static bool ends_with_arrow(const char *line)
{
    for (const char *tip = strchr(line, '>'); tip; tip = strchr(tip + 1, '>')) {
        const char *rest = tip + 1 + strspn(tip + 1, " \t\r");
        if (tip > line && strchr("-=", tip[-1]) && (!*rest || strncmp(rest, "--", 2) == 0)) {
            return true;
        }
    }
    return false;
}

// The word also counts inside a string or a comment. A wrong guess only makes the user type an empty line.
static bool has_class(const char *line)
{
    for (const char *word = strstr(line, "class"); word; word = strstr(word + 1, "class")) {
        if ((word == line || strchr(" =", word[-1])) && strchr(" \t\r", word[strlen("class")])) {
            return true;
        }
    }
    return false;
}

// An indented block has no closing token, so it may go on for as long as its lines are indented. A function
// or a class compiles even without a body, but one is likely to follow.
static bool expects_more_of_block(const char *line, bool continues)
{
    bool indented = (line[0] == ' ' || line[0] == '\t') && !line_is(line, "");
    return (continues && indented) || ends_with_arrow(line) || has_class(line);
}

// Reads and runs one entry, and tells whether more may follow.
static bool take_entry(const Repl *repl)
{
    lua_State *L = repl->interpreter->lua;
    bool between_dollars = false;
    for (bool continues = false;; continues = true) {
        lua_settop(L, repl->entry);
        LineOutcome outcome = push_line(repl, continues);
        if (outcome == END_OF_INPUT && continues) {
            run_entry(repl, compile_entry(repl));
        }
        if (outcome != LINE_READ) {
            return outcome == LINE_CANCELLED;
        }

        const char *line = lua_tostring(L, -1);
        if (!continues && repl->style.lists_lua && (line_is(line, "exit") || line_is(line, "quit"))) {
            return false;
        }
        bool is_dollar = repl->has_indented_blocks && line_is(line, "$");
        if (is_dollar) {
            between_dollars = !between_dollars;
        } else {
            add_line(repl, !continues && line[0] == '=' ? lua_pushfstring(L, "return %s", line + 1) : line);
        }
        if (between_dollars ||
            (repl->has_indented_blocks && !is_dollar && expects_more_of_block(line, continues))) {
            continue;
        }

        MoonlatteResult *result = compile_entry(repl);
        if (result->status != MOONLATTE_INCOMPLETE || is_dollar) {
            run_entry(repl, result);
            return true;
        }
        moonlatte_free_result(result);
    }
}

void run_repl(Interpreter *interpreter, ReplStyle style)
{
    lua_State *L = interpreter->lua;
    const Command *command = interpreter->settings->command;
    Repl repl = {.interpreter = interpreter, .style = style};
    repl.has_indented_blocks = dialect_traits(interpreter->settings->compiler.dialect)->has_indented_blocks;
    repl.editor = push_line_editor(L, command->name);
    repl.entry = lua_gettop(L) + 1;

    interpreter->in_repl = true;
    do {
        lua_settop(L, repl.entry - 1);
        lua_pushliteral(L, "");
    } while (take_entry(&repl));
    interpreter->in_repl = false;
}
