// Finds the clauses that may follow an entry, by trying each, and writes the stand-in for an entry that has
// run.
#include "host/interpreter/clauses.h"

#include <assert.h>
#include <string.h>

#include "host/dialect_traits.h"
#include "host/lua/inspect.h"

// The functions of a global table. One notes that it was called, and gives its argument. The other raises
// that as an error.
#define NOTES "_repl"
#define NOTE NOTES ".note"
#define RAISE NOTES ".raise"

#define CAUGHT "try { nil } catch { nil }"

// In the registry: nil, or a list of what NOTE was last given.
#define NOTED_KEY "moonlatte.noted"

typedef struct ClauseForm {
    Clauses clause;
    const char *word;
    // Each is given for a dialect with braces, and then for one with indented blocks.
    const char *example[2];   // valid as nothing else; it notes if it is reached, and changes no value
    const char *settled[2];   // the stand-in for a statement that has its value
    const char *unsettled[2]; // and for one that the clause must finish
} ClauseForm;

static const ClauseForm FORMS[] = {
    {CLAUSE_ELSE,
     "else",
     {"elseif " NOTE "() { nil }", "elseif " NOTE "() then nil"},
     {"if true { nil }", "if true then nil"},
     {"if false { nil }", "if false then nil"}},
    {CLAUSE_CATCH,
     "catch",
     {"catch e { " NOTE "(e); nil }", "catch e\n  " NOTE "(e)"},
     {"try { nil }", "try nil"},
     {"try { " RAISE "() }", "try " RAISE "()"}},
    {CLAUSE_FINALLY, "finally", {"finally { nil }", NULL}, {CAUGHT, NULL}, {CAUGHT, NULL}},
    {CLAUSE_WHEN, "when", {NULL, "when 1 then nil"}, {0}, {0}},
    {CLAUSE_BLOCK, "{", {"{ return }", NULL}, {0}, {0}},
};

enum {
    FORM_COUNT = sizeof FORMS / sizeof *FORMS
};

static bool starts_with_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && !(is_name_byte(word[0]) && is_name_byte(text[length]));
}

Clauses clause_at(const char *line)
{
    line += strspn(line, " \t");
    for (const ClauseForm *form = FORMS; form < FORMS + FORM_COUNT; form++) {
        if (starts_with_word(line, form->word)) {
            return form->clause;
        }
    }
    return starts_with_word(line, "elseif") ? CLAUSE_ELSE : 0;
}

MoonlatteStatus parse_status(const char *entry, const MoonlatteOptions *options)
{
    // Of the outputs that compile nothing, only the syntax tree leaves macros alone.
    bool has_macros = dialect_traits(options->dialect)->has_macros;
    MoonlatteOptions parsing = {.dialect = options->dialect,
                                .compat = options->compat,
                                .output = has_macros ? MOONLATTE_OUTPUT_SYNTAX_TREE : MOONLATTE_OUTPUT_IR};
    MoonlatteResult result = moonlatte_compile(entry, strlen(entry), &parsing);
    moonlatte_free_result(&result);
    return result.status;
}

Clauses find_open_clauses(lua_State *L, const char *entry, const MoonlatteOptions *options)
{
    Clauses open = 0;
    for (const ClauseForm *form = FORMS; form < FORMS + FORM_COUNT; form++) {
        const char *example = form->example[dialect_traits(options->dialect)->has_indented_blocks];
        if (example) {
            open |= parse_status(lua_pushfstring(L, "%s\n%s", entry, example), options) == MOONLATTE_OK
                        ? form->clause
                        : 0;
            lua_pop(L, 1);
        }
    }
    return open & CLAUSE_WHEN ? open | CLAUSE_ELSE : open;
}

// The length of `a, b = ` at the start of the entry, or 0.
static size_t length_of_targets(const char *entry)
{
    size_t length = 0;
    for (bool wants_name = true; entry[length] != '='; length++) {
        bool is_in_name = is_name_byte(entry[length]);
        bool starts_name = is_in_name && (length == 0 || !is_name_byte(entry[length - 1]));
        if ((starts_name && !wants_name) || (!is_in_name && entry[length] != ',' && entry[length] != ' ')) {
            return 0;
        }
        wants_name = entry[length] == ',' || (wants_name && !is_in_name);
    }
    return length + 1 + strspn(entry + length + 1, " ");
}

static bool has_later_word(const char *text, const char *word)
{
    for (const char *at = text; (at = strstr(at + 1, word)) != NULL;) {
        if (!is_name_byte(at[-1]) && starts_with_word(at, word)) {
            return true;
        }
    }
    return false;
}

// With a second keyword, even in a string, the clause might belong to that one.
bool has_stand_in(const char *entry, Clauses open)
{
    const char *statement = entry + length_of_targets(entry);
    if (open == CLAUSE_ELSE) {
        return (starts_with_word(statement, "if") || starts_with_word(statement, "unless")) &&
               !has_later_word(statement, "if") && !has_later_word(statement, "unless");
    }
    return !(open & ~(CLAUSE_CATCH | CLAUSE_FINALLY)) && starts_with_word(statement, "try") &&
           !has_later_word(statement, "try");
}

static const ClauseForm *first_form(Clauses open)
{
    assert(open);
    const ClauseForm *form = FORMS;
    while (!(open & form->clause)) {
        form++;
    }
    return form;
}

static void forget_note(lua_State *L)
{
    lua_pushnil(L);
    lua_setfield(L, LUA_REGISTRYINDEX, NOTED_KEY);
}

void push_with_noting_clause(lua_State *L, const char *entry, Clauses open, MoonlatteDialect dialect)
{
    // The stand-in for a failed `try` still needs the error.
    if (!strstr(entry, RAISE)) {
        forget_note(L);
    }
    lua_pushfstring(L, "%s\n%s", entry,
                    first_form(open)->example[dialect_traits(dialect)->has_indented_blocks]);
}

bool push_stand_in(lua_State *L, const char *entry, Clauses open, MoonlatteDialect dialect)
{
    const ClauseForm *form = first_form(open);
    bool is_indented = dialect_traits(dialect)->has_indented_blocks;
    bool is_settled = host_push_raw_field(L, LUA_REGISTRYINDEX, NOTED_KEY) == LUA_TNIL;
    lua_pop(L, 1);
    lua_pushlstring(L, entry, is_settled ? 0 : length_of_targets(entry));
    lua_pushstring(L, (is_settled ? form->settled : form->unsettled)[is_indented]);
    lua_concat(L, 2);
    if (starts_with_word(entry + length_of_targets(entry), "try?")) {
        luaL_gsub(L, lua_tostring(L, -1), "try ", "try? ");
        lua_remove(L, -2);
    }
    return is_settled;
}

static int raise_noted(lua_State *L)
{
    lua_rawgeti(L, host_push_subtable(L, LUA_REGISTRYINDEX, NOTED_KEY), 1);
    forget_note(L);
    return lua_error(L);
}

static int note(lua_State *L)
{
    lua_settop(L, 1);
    lua_newtable(L);
    lua_pushvalue(L, 1);
    lua_rawseti(L, -2, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, NOTED_KEY);
    return 1;
}

// Pops the value. The globals may have a metatable that refuses new names.
static void set_notes(lua_State *L)
{
    lua_pushglobaltable(L);
    lua_pushliteral(L, NOTES);
    lua_pushvalue(L, -3);
    lua_rawset(L, -3);
    lua_pop(L, 2);
}

void provide_notes(lua_State *L)
{
    static const luaL_Reg FUNCTIONS[] = {{"note", note}, {"raise", raise_noted}, {0}};
    lua_newtable(L);
    host_set_functions(L, FUNCTIONS);
    set_notes(L);
}

void remove_notes(lua_State *L)
{
    lua_pushnil(L);
    set_notes(L);
}
