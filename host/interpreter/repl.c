// The read-eval-print loop. An entry grows line by line for as long as the compiler calls it incomplete.
// Its top-level variables are globals, and its value is the chunk's implicit return.
#include "host/interpreter/repl.h"

#include <string.h>

#include "host/command/translation.h"
#include "host/dialect_traits.h"
#include "host/interpreter/clauses.h"
#include "host/interpreter/input.h"
#include "host/lua/compile.h"
#include "host/lua/inspect.h"
#include "host/source_file.h"

#define CHUNK_NAME "=" STANDARD_INPUT_NAME

typedef struct Repl {
    Interpreter *interpreter;
    ReplStyle style;
    ReplInput input;
    MoonlatteDialect dialect;
    bool has_indented_blocks;
    int variables;    // the stack index of the names that entries have defined, with commas between
    int entry;        // the stack index of the text read so far
    bool needs_notes; // that text has a noting clause or a stand-in; see clauses.h
    bool is_silent;   // its values have been shown already

    // What the previous entry has left.
    Clauses open_clauses;
    int stand_in; // a stack index
    bool is_settled;
} Repl;

// Tells whether a line is that word, apart from spaces.
static bool line_is(const char *line, const char *word)
{
    line += strspn(line, " \t\r");
    size_t length = strlen(word);
    return strncmp(line, word, length) == 0 && line[length + strspn(line + length, " \t\r")] == '\0';
}

static void add_line(const Repl *repl, const char *line)
{
    lua_State *L = repl->interpreter->lua;
    const char *entry = lua_tostring(L, repl->entry);
    lua_pushfstring(L, "%s%s%s", entry, entry[0] ? "\n" : "", line);
    lua_replace(L, repl->entry);
}

static bool is_global(lua_State *L, const char *name)
{
    lua_pushglobaltable(L);
    bool is_defined = host_push_raw_field(L, -1, name) != LUA_TNIL;
    lua_pop(L, 2);
    return is_defined;
}

// Most warnings would only be noise in an entry. A misspelt keyword would fail in a way that does not name
// it.
static bool has_only_misspelt_keywords(lua_State *L, const MoonlatteResult *result)
{
    for (size_t index = 0; index < result->warning_count; index++) {
        const MoonlatteDiagnostic *warning = &result->warnings[index];
        if (strcmp(warning->rule, "misspelt-keyword") != 0 || is_global(L, warning->variable)) {
            return false;
        }
    }
    return true;
}

// Every compilation of an entry happens here.
static MoonlatteResult *compile_entry(const Repl *repl)
{
    lua_State *L = repl->interpreter->lua;
    MoonlatteOptions options = repl->interpreter->settings->compiler;
    if (repl->style.lists_lua) {
        options.warnings = MOONLATTE_WARN_OFF;
        options.file_name = STANDARD_INPUT_NAME;
        return host_compile(L, repl->entry, &options);
    }
    options.interactive = true;
    options.earlier_variables = lua_tostring(L, repl->variables);
    options.warnings = options.warnings == MOONLATTE_WARN_OFF ? MOONLATTE_WARN_OFF : MOONLATTE_WARN_ON;
    MoonlatteResult *result = host_compile_chunk(L, repl->entry, options, CHUNK_NAME);
    if (!has_only_misspelt_keywords(L, result)) {
        result->warning_count = 0;
    }
    return result;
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
    if (result->status == MOONLATTE_OK && result->defined_globals && result->defined_globals[0]) {
        lua_pushfstring(L, "%s,%s", lua_tostring(L, repl->variables), result->defined_globals);
        lua_replace(L, repl->variables);
    }
    if (repl->needs_notes) {
        provide_notes(L);
    }
    lua_pushcfunction(L, host_print_results);
    int printer = lua_gettop(L);
    bool succeeded =
        load_result(interpreter, result, CHUNK_NAME) && call_function(interpreter, 0, LUA_MULTRET);
    luaL_checkstack(L, LUA_MINSTACK, "too many values to print");
    if (repl->needs_notes) {
        remove_notes(L);
    }
    if (succeeded && lua_gettop(L) > printer && !repl->is_silent) {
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

static bool is_indented(const char *line)
{
    return (line[0] == ' ' || line[0] == '\t') && !line_is(line, "");
}

// An indented block has no closing token, so it may go on for as long as its lines are indented. A function
// or a class compiles even without a body, but one is likely to follow.
static bool expects_more_of_block(const char *line, bool continues)
{
    return (continues && is_indented(line)) || ends_with_arrow(line) || has_class(line);
}

// Tells whether the line is the word or a call of it, and the user has given the word no meaning.
static bool is_command(const Repl *repl, const char *line, const char *word)
{
    line += strspn(line, " \t");
    if (strncmp(line, word, strlen(word)) != 0) {
        return false;
    }
    const char *rest = line + strlen(word);
    if (repl->style.lists_lua) {
        return line_is(rest, "");
    }
    return (line_is(rest, "") || line_is(rest, "!") || line_is(rest, "()")) &&
           !is_global(repl->interpreter->lua, word);
}

static void print_help(const Repl *repl)
{
    printf("Type %s to run it and see its values. Variables last from one entry to the next.\n"
           "Unfinished input goes on at the next prompt, and an empty line ends a block.\n"
           "  Tab               complete a name\n"
           "  Up, Down, Ctrl-R  go through the history\n"
           "  Ctrl-C            drop the entry, or stop the one that runs\n"
           "%s"
           "  exit, Ctrl-D      leave\n",
           moonlatte_describe_dialect(repl->dialect)->title,
           repl->has_indented_blocks ? "  $                 start or end an entry of several lines\n" : "");
}

// Runs the entry now, and leaves a stand-in for the clauses that it could still take.
static void run_open_entry(Repl *repl, Clauses open)
{
    lua_State *L = repl->interpreter->lua;
    lua_pushvalue(L, repl->entry);
    int plain = lua_gettop(L);
    push_with_noting_clause(L, lua_tostring(L, plain), open, repl->dialect);
    lua_replace(L, repl->entry);
    repl->needs_notes = true;
    run_entry(repl, compile_entry(repl));
    repl->is_settled = push_stand_in(L, lua_tostring(L, plain), open, repl->dialect);
    lua_replace(L, repl->stand_in);
    repl->open_clauses = open;
}

typedef enum EntryEnd {
    ENTRY_GOES_ON,
    ENTRY_DONE,
    INPUT_DONE
} EntryEnd;

// Runs an entry that compiles, unless the next line carries it on. `last` is its last line.
static EntryEnd end_entry(Repl *repl, const char *last)
{
    lua_State *L = repl->interpreter->lua;
    const char *entry = lua_tostring(L, repl->entry);
    Clauses open = find_open_clauses(L, entry, &repl->interpreter->settings->compiler);
    bool ends_block = line_is(last, "");
    bool may_be_in_block = ends_block && repl->has_indented_blocks && repl->input.is_terminal;
    bool is_waiting = (open || may_be_in_block) && is_input_waiting(&repl->input);
    // A block could follow `if x { y }` too, which would make `x { y }` a call. Nobody who types means that.
    Clauses likely = open & ~CLAUSE_BLOCK;
    if (likely && !is_waiting && !repl->style.lists_lua && has_stand_in(entry, likely)) {
        run_open_entry(repl, likely);
        return ENTRY_DONE;
    }
    LineOutcome outcome = LINE_READ;
    if (is_waiting || (open && !ends_block)) {
        outcome = peek_line(&repl->input);
        const char *next = outcome == LINE_READ ? lua_tostring(L, -1) : "";
        if ((clause_at(next) & open) || (may_be_in_block && is_indented(next))) {
            return ENTRY_GOES_ON;
        }
    }
    if (outcome != LINE_CANCELLED) {
        run_entry(repl, compile_entry(repl));
    }
    return outcome == END_OF_INPUT && repl->input.is_terminal ? INPUT_DONE : ENTRY_DONE;
}

// Deals with what only the first line of an entry can be.
static EntryEnd start_entry(Repl *repl, const char *line)
{
    lua_State *L = repl->interpreter->lua;
    if (is_command(repl, line, "exit") || is_command(repl, line, "quit")) {
        return INPUT_DONE;
    }
    if (!repl->style.lists_lua && is_command(repl, line, "help")) {
        print_help(repl);
        return ENTRY_DONE;
    }
    if (lacks_code(line) && !repl->style.lists_lua) {
        return ENTRY_DONE;
    }
    repl->needs_notes = clause_at(line) & repl->open_clauses;
    repl->is_silent = repl->needs_notes && repl->is_settled;
    repl->open_clauses = 0;
    if (repl->needs_notes) {
        lua_pushvalue(L, repl->stand_in);
        lua_replace(L, repl->entry);
    }
    return ENTRY_GOES_ON;
}

// Reads and runs one entry, and tells whether more may follow.
static bool take_entry(Repl *repl)
{
    lua_State *L = repl->interpreter->lua;
    bool between_dollars = false;
    EntryEnd end = ENTRY_GOES_ON;
    for (bool continues = false; end == ENTRY_GOES_ON; continues = true) {
        lua_settop(L, repl->entry);
        LineOutcome outcome = push_line(&repl->input, continues);
        if (outcome == END_OF_INPUT && continues) {
            run_entry(repl, compile_entry(repl));
        }
        if (outcome != LINE_READ) {
            return outcome == LINE_CANCELLED;
        }

        const char *line = lua_tostring(L, -1);
        if (!continues && (end = start_entry(repl, line)) != ENTRY_GOES_ON) {
            break;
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

        MoonlatteStatus status =
            parse_status(lua_tostring(L, repl->entry), &repl->interpreter->settings->compiler);
        if (status == MOONLATTE_OK && !is_dollar) {
            end = end_entry(repl, line);
        } else if (status != MOONLATTE_INCOMPLETE || is_dollar) {
            run_entry(repl, compile_entry(repl));
            end = ENTRY_DONE;
        }
    }
    return end == ENTRY_DONE;
}

void run_repl(Interpreter *interpreter, ReplStyle style)
{
    lua_State *L = interpreter->lua;
    Repl repl = {
        .interpreter = interpreter, .style = style, .dialect = interpreter->settings->compiler.dialect};
    repl.has_indented_blocks = dialect_traits(repl.dialect)->has_indented_blocks;
    repl.input = push_repl_input(L, interpreter->settings->command->name,
                                 moonlatte_describe_dialect(repl.dialect)->name, style.prompts);
    lua_pushliteral(L, "");
    repl.variables = lua_gettop(L);
    lua_pushnil(L);
    repl.stand_in = lua_gettop(L);
    repl.entry = repl.stand_in + 1;

    interpreter->in_repl = true;
    do {
        lua_settop(L, repl.entry - 1);
        lua_pushliteral(L, "");
    } while (take_entry(&repl));
    interpreter->in_repl = false;
}
