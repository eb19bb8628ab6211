-- The modules yue and lattelua and the commands yue and llua, for `luarocks make`.
-- docs/installing.md tells what the build needs.
rockspec_format = "3.0"
package = "moonlatte"
version = "dev-1"

-- `luarocks make` builds the folder that it runs in. scripts/release-rocks.sh writes a rockspec with a real URL.
source = { url = "git+file://." }

description = {
    summary = "A YueScript and Lattelua compiler",
    detailed = "Compiles two MoonScript dialects to Lua, with the modules yue and lattelua or the commands yue and llua.",
    license = "MIT",
}

supported_platforms = { "unix" }
dependencies = { "lua >= 5.1, < 5.6" }

build = {
    type = "cmake",
    variables = {
        MOONLATTE_ROCK = "moonlatte",
        MOONLATTE_AMALGAMATE = "ON",
        CMAKE_C_FLAGS_RELEASE = "$(CFLAGS) -DNDEBUG",
        LUA_INCDIR = "$(LUA_INCDIR)",
        LIBDIR = "$(LIBDIR)",
    },
    copy_directories = { "packaging/completion" },
    install = {
        bin = { yue = "packaging/rock/yue.lua", llua = "packaging/rock/llua.lua" },
    },
}
