-- The commands moon and moonc and their modules. They have the names of MoonScript's own, so they are a rock apart.
-- It is not at the top of the tree, where a second rockspec would stop a plain `luarocks make`.
rockspec_format = "3.0"
package = "moonlatte-moonscript"
version = "dev-1"

-- `luarocks make` builds the folder that it runs in. scripts/release-rocks.sh writes a rockspec with a real URL.
source = { url = "git+file://." }

description = {
    summary = "Moonlatte in the place of MoonScript",
    detailed = "Compiles MoonScript to Lua, with the modules moonscript and moon or the commands moon and moonc.",
    license = "MIT",
}

supported_platforms = { "unix" }
dependencies = { "lua >= 5.1, < 5.6" }

build = {
    type = "cmake",
    variables = {
        MOONLATTE_ROCK = "moonscript",
        MOONLATTE_AMALGAMATE = "ON",
        CMAKE_C_FLAGS_RELEASE = "$(CFLAGS) -DNDEBUG",
        LUA_INCDIR = "$(LUA_INCDIR)",
        LIBDIR = "$(LIBDIR)",
    },
    copy_directories = { "packaging/completion" },
    install = {
        bin = { moon = "packaging/rock/moon.lua", moonc = "packaging/rock/moonc.lua" },
    },
}
