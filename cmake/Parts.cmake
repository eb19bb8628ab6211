# The switches that choose what is built. A project that adds us with add_subdirectory gets only the library.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" MOONLATTE_IS_TOP_LEVEL)

option(MOONLATTE_WITH_COMMANDS "Build the commands, which need libuv, jansson and libedit" ${MOONLATTE_IS_TOP_LEVEL})
option(MOONLATTE_WITH_LUA "Build the Lua modules, and embed Lua. Without it, yue compiles but cannot run"
    ${MOONLATTE_IS_TOP_LEVEL})
option(MOONLATTE_WITH_MACROS "Run macros, which needs Lua. Without this, every macro is an error" ON)
option(MOONLATTE_WITH_MOONSCRIPT "Build moon, moonc and their modules, which take the names of MoonScript's own" ON)
option(MOONLATTE_WITH_TESTS "Build the tests and the benchmark, which need the commands" ON)
option(MOONLATTE_AMALGAMATE "Compile the library as one file. Without this it rebuilds sooner, but is not installed"
    ON)
set(MOONLATTE_MODULE_VERSIONS "5.1;5.2;5.3;5.4;5.5;jit" CACHE STRING
    "Build the modules for those of these Lua versions that are installed")

# What is installed falls into two components, each with its own rock and Debian package: `moonscript` is all that
# has the name of a part of MoonScript, and `moonlatte` is the rest. A folder sets this variable for its targets.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME moonlatte)

# A rockspec sets MOONLATTE_ROCK to its component, with LUA_INCDIR and LIBDIR as LuaRocks defines them.
function(moonlatte_is_left_out_of_rock result)
    if(MOONLATTE_ROCK AND NOT MOONLATTE_ROCK STREQUAL CMAKE_INSTALL_DEFAULT_COMPONENT_NAME)
        set(${result} TRUE PARENT_SCOPE)
    else()
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()
