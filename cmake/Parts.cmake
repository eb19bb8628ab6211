# The switches that choose what is built. A project that adds us with add_subdirectory gets only the library.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" MOONLATTE_IS_TOP_LEVEL)

option(MOONLATTE_WITH_COMMANDS "Build the commands, which need libuv and libedit" ${MOONLATTE_IS_TOP_LEVEL})
option(MOONLATTE_WITH_LUA "Build the Lua modules, and embed Lua. Without it, yue compiles but cannot run"
    ${MOONLATTE_IS_TOP_LEVEL})
option(MOONLATTE_WITH_MACROS "Run macros, which needs Lua. Without this, every macro is an error" ON)
option(MOONLATTE_WITH_TESTS "Build the tests and the benchmark, which need the commands" ON)
option(MOONLATTE_AMALGAMATE "Compile the library as one file. Without this it rebuilds sooner, but is not installed"
    ON)
set(MOONLATTE_MODULE_VERSIONS "5.1;5.2;5.3;5.4;jit" CACHE STRING
    "Build yue.so and lattelua.so for those of these Lua versions that are installed")

# The rockspec sets MOONLATTE_ROCK, with LUA_INCDIR and LIBDIR as LuaRocks defines them.
