// The properties that several fuzz targets share. Each Lua is opened at run time, because their functions
// have the same names.
#include "tests/stress/fuzz/properties.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHOWN_BYTES = 1 << 14 // of Lua that does not load
};

// A path is empty where that Lua is not installed. For this purpose 5.4 can stand in for all but LuaJIT.
static const char *const LUA_LIBRARIES[] = {
    [MOONLATTE_LUA_54] = LIBRARY_54, [MOONLATTE_LUA_51] = LIBRARY_51, [MOONLATTE_LUA_52] = LIBRARY_52,
    [MOONLATTE_LUA_53] = LIBRARY_53, [MOONLATTE_LUA_55] = LIBRARY_55, [MOONLATTE_LUAJIT] = LIBRARY_jit,
};

void require(bool holds, const char *property, const char *evidence)
{
    if (!holds) {
        fprintf(stderr, "This does not hold: %s\n%s\n", property, evidence ? evidence : "");
        abort();
    }
}

MoonlatteResult compile_checked(const char *source, size_t length, const MoonlatteOptions *options)
{
    MoonlatteResult result = moonlatte_compile(source, length, options);
    if (result.status == MOONLATTE_OK) {
        bool has_text = result.text && !result.text[result.length];
        require(has_text || result.syntax_tree, "a success has an outcome", NULL);
        return result;
    }
    require(!result.text && result.diagnostic_count > 0 && *result.report, "a failure has a report", NULL);
    for (size_t i = 0; i < result.diagnostic_count; i++) {
        const MoonlatteDiagnostic *error = &result.diagnostics[i];
        require(*error->message && error->line >= 1 && error->column >= 1 && error->end_line >= error->line,
                "an error has a message and a place", result.report);
    }
    return result;
}

bool have_same_text(const MoonlatteResult *first, const MoonlatteResult *second)
{
    return first->text && second->text && first->length == second->length &&
           memcmp(first->text, second->text, first->length) == 0;
}

void require_loadable(const MoonlatteResult *result, MoonlatteTarget target)
{
    if (!*LUA_LIBRARIES[target] && target == MOONLATTE_LUAJIT) {
        return;
    }
    const char *path = LUA_LIBRARIES[*LUA_LIBRARIES[target] ? target : MOONLATTE_LUA_54];
    void *library = dlopen(path, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    require(library != NULL, "the Lua library opens", path);
    void *(*new_state)(void) = dlsym(library, "luaL_newstate");
    const char *(*to_string)(void *, int, size_t *) = dlsym(library, "lua_tolstring");
    void (*close_state)(void *) = dlsym(library, "lua_close");
    int (*load_in_mode)(void *, const char *, size_t, const char *, const char *) =
        dlsym(library, "luaL_loadbufferx");
    int (*load)(void *, const char *, size_t, const char *) = dlsym(library, "luaL_loadbuffer");

    void *state = new_state();
    if (load_in_mode ? load_in_mode(state, result->text, result->length, "=output", "t")
                     : load(state, result->text, result->length, "=output")) {
        fprintf(stderr, "%.*s\n%s\n", SHOWN_BYTES, result->text, path);
        require(false, "Lua loads what we accept", to_string(state, -1, NULL));
    }
    close_state(state);
    dlclose(library);
}

// Takes the next choice among `count` out of a hash.
static unsigned choose(uint64_t *choices, unsigned count)
{
    unsigned choice = (unsigned)(*choices % count);
    *choices /= count;
    return choice;
}

// The options come from a hash, so that an input is a plain source file.
static MoonlatteOptions choose_options(const char *source, size_t length)
{
    uint64_t choices = 14695981039346656037U;
    for (size_t i = 0; i < length; i++) {
        choices = (choices ^ (uint8_t)source[i]) * 1099511628211U;
    }
    choices ^= choices >> 32;
    MoonlatteOptions options = {0};
    options.target = choose(&choices, 3) ? choose(&choices, MOONLATTE_LUAJIT + 1) : MOONLATTE_LUA_54;
    options.layout = choose(&choices, MOONLATTE_MINIFIED + 1);
    options.indent_with_spaces = choose(&choices, 2);
    options.line_comments = choose(&choices, 2);
    options.keep_comments = choose(&choices, 2);
    options.no_implicit_return = !choose(&choices, 4);
    options.interactive = !choose(&choices, 4);
    options.list_globals = !choose(&choices, 4);
    options.map_lines = !choose(&choices, 4);
    options.source_map = !choose(&choices, 4);
    return options;
}

void require_loadable_or_refused(const char *source, size_t length, MoonlatteDialect dialect)
{
    MoonlatteOptions options = choose_options(source, length);
    options.dialect = dialect;
    MoonlatteResult result = compile_checked(source, length, &options);
    if (result.status == MOONLATTE_OK) {
        require_loadable(&result, options.target);
    }
    moonlatte_free_result(&result);
}
