// Compiles a request's source, and for bridge_run runs it.
#include "host/lua/compile.h"
#include "host/lua/modules.h"
#include "host/macros/runner.h"
#include "moon/module/modules.h"
#include "playground/wasm/bridge.h"

enum {
    REQUEST = 1,
    SOURCE = 2
}; // the arguments that run_in_state passes

static void reply_with_diagnostics(const MoonlatteResult *result)
{
    reply_number("isOutOfMemory", result->status == MOONLATTE_OUT_OF_MEMORY);
    reply_string("report", result->report ? result->report : result->warning_report);
    reply_string("diagnostics", result->report ? result->json_report : result->json_warning_report);
}

static void reply_with_result(const MoonlatteResult *result)
{
    reply_with_diagnostics(result);
    reply_string("sourceMap", result->source_map);
    if (result->text) {
        reply_text("text", result->text, result->length);
    }
}

static int refuse_exit(lua_State *L)
{
    return luaL_error(L, EXIT_REFUSAL);
}

static int compile_with_macros(lua_State *L)
{
    const Request *request = lua_touserdata(L, REQUEST);
    host_push_loaded(L, "os");
    lua_pushcfunction(L, refuse_exit);
    lua_setfield(L, -2, "exit");
    reply_with_result(host_compile(L, SOURCE, &request->options));
    return 0;
}

// A macro host that runs nothing, and tells the caller that it was asked to.
static const MoonlatteMacroMessage *note_macro(void *context, const MoonlatteMacroMessage *request)
{
    static const MoonlatteText REASON = {"macros were not run", sizeof "macros were not run" - 1};
    static const MoonlatteMacroMessage REFUSAL = {
        .kind = MOONLATTE_REPLY_FAILED, .texts = &REASON, .text_count = 1};
    (void)context;
    (void)request;
    reply_number("needsMacros", true);
    return &REFUSAL;
}

void bridge_compile(void)
{
    Request request;
    if (read_request(&request)) {
        if (request_number("runsMacros")) {
            run_in_state(&request, compile_with_macros);
        } else {
            request.options.macros.ask = request_number("detectsMacros") ? note_macro : NULL;
            MoonlatteResult result =
                moonlatte_compile(request.source.bytes, request.source.length, &request.options);
            reply_with_result(&result);
            moonlatte_free_result(&result);
        }
    }
    free_request(&request);
}

// Gives the program what its dialect's command would.
static void prepare_dialect(lua_State *L, MoonlatteDialect dialect)
{
    if (dialect == MOONLATTE_LATTELUA) {
        host_require(L, "lattelua", luaopen_lattelua);
        lua_setglobal(L, "lattelua");
    } else if (dialect == MOONLATTE_MOONSCRIPT) {
        moonscript_install_modules(L);
    }
}

static int run_program(lua_State *L)
{
    const Request *request = lua_touserdata(L, REQUEST);
    const MoonlatteOptions *given = &request->options;
    prepare_dialect(L, given->dialect);
    lua_newtable(L);
    lua_pushstring(L, given->file_name);
    lua_rawseti(L, -2, 0);
    lua_setglobal(L, "arg");

    MoonlatteOptions options = {
        .dialect = given->dialect, .compat = given->compat, .warnings = given->warnings, .is_script = true};
    if (!request_number("runsMacros")) {
        options.macros = refusing_macro_host(&options);
    }
    const char *chunk_name = host_push_file_chunk_name(L, given->file_name, false);
    MoonlatteResult *result = host_compile_chunk(L, SOURCE, options, chunk_name);
    reply_with_diagnostics(result);
    if (result->status != MOONLATTE_OK) {
        return 0;
    }
    if (!host_load_result(L, result, chunk_name)) {
        return lua_error(L);
    }
    moonlatte_free_result(result);
    reply_number("hasStarted", true);
    lua_call(L, 0, 0);
    return 0;
}

void bridge_run(void)
{
    Request request;
    if (read_request(&request)) {
        run_in_state(&request, run_program);
    }
    free_request(&request);
}
