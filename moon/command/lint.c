// `moonc -l`: hands the library's findings to lint.lua. That is Lua because lint_config and its patterns are.
#include "host/command/messages.h"
#include "host/interpreter/interpreter.h"
#include "moon/command/moonc.h"

static const char LINT_SOURCE[] = {
#include "moon/command/lint.lua.inc"
};

typedef struct LintRun {
    MooncSettings *settings;
    bool (*work)(const MooncSettings *settings);
} LintRun;

typedef struct LintedFile {
    const Translation *translation;
    const Text *source;
} LintedFile;

static void set_string(lua_State *L, const char *key, const char *value)
{
    lua_pushstring(L, value);
    lua_setfield(L, -2, key);
}

static void push_diagnostics(lua_State *L, const MoonlatteResult *result)
{
    lua_newtable(L);
    int list = lua_gettop(L);
    for (size_t index = 0; index < result->diagnostic_count; index++) {
        const MoonlatteDiagnostic *diagnostic = &result->diagnostics[index];
        lua_newtable(L);
        set_string(L, "rule", diagnostic->rule);
        set_string(L, "variable", diagnostic->variable);
        lua_pushinteger(L, diagnostic->line);
        lua_setfield(L, -2, "line");
        lua_pushinteger(L, diagnostic->column);
        lua_setfield(L, -2, "column");
        host_append(L, list);
    }
}

// Takes a LintedFile, and returns its report. Its upvalue is the reporter of lint.lua.
static int word_findings(lua_State *L)
{
    const LintedFile *file = lua_touserdata(L, 1);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_pushstring(L, file->translation->source_path);
    lua_pushlstring(L, text_string(file->source), file->source->length);
    push_diagnostics(L, &file->translation->result);
    lua_call(L, 3, 1);
    return 1;
}

// Any thread of a build may be the caller, so no Lua error must get past this function.
bool report_findings(const MooncSettings *settings, const Translation *translation, const Text *source)
{
    lua_State *L = settings->linter;
    LintedFile file = {translation, source};
    lua_pushvalue(L, -1);
    lua_pushlightuserdata(L, &file);
    bool has_report = lua_pcall(L, 1, 1, 0) == LUA_OK;
    const char *text = lua_isstring(L, -1) ? lua_tostring(L, -1) : "lint_config raised an error";
    if (has_report) {
        fputs(text, stderr);
    } else {
        print_error(&settings->shared, "%s", text);
    }
    bool is_clean = has_report && !text[0];
    lua_pop(L, 1);
    return is_clean;
}

static bool start_linter(Interpreter *interpreter, void *data)
{
    const LintRun *run = data;
    MooncSettings *settings = run->settings;
    lua_State *L = interpreter->lua;
    host_run_source(L, LINT_SOURCE, "=lint");
    lua_newtable(L);
    set_string(L, "format", settings->lint_format);
    set_string(L, "stages", text_string(&settings->stages));
    set_string(L, "skipped_stages", text_string(&settings->skipped_stages));
    set_string(L, "allowed_globals", text_string(&settings->shared.allowed_globals));
    lua_call(L, 1, 2);
    if (lua_isnil(L, -2)) {
        print_error(&settings->shared, "%s", lua_tostring(L, -1));
        return false;
    }
    lua_pop(L, 1);
    lua_pushcclosure(L, word_findings, 1);
    settings->linter = L;
    return run->work(settings);
}

bool run_with_linter(MooncSettings *settings, bool (*work)(const MooncSettings *settings))
{
    LintRun run = {settings, work};
    return run_interpreter(&settings->shared, start_linter, &run);
}
