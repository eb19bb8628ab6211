# Finds the Lua that the commands embed, and every Lua for which the modules can be built.

option(MOONLATTE_WITH_LUA "Embed Lua. Without it there is only a yue command, which compiles but cannot run" ON)
option(MOONLATTE_WITH_MACROS "Run macros, which needs Lua. Without this, every macro is an error" ON)
set(MOONLATTE_MODULE_VERSIONS "5.1;5.2;5.3;5.4;jit" CACHE STRING
    "Build yue.so and lattelua.so for those of these Lua versions that are installed")

find_package(PkgConfig REQUIRED)
if(NOT MOONLATTE_WITH_LUA)
    return()
endif()

# Sets LUA<version>_FOUND, LUA<version>_INCLUDE_DIRS and so on. Systems differ in how they name Lua.
macro(moonlatte_find_lua version)
    string(REPLACE "." "" digits ${version})
    pkg_search_module(LUA${version} ${ARGN} lua${version} lua-${version} lua${digits})
endmacro()

moonlatte_find_lua(5.4 REQUIRED)
set(MOONLATTE_LUA_VERSIONS 5.4)
foreach(version IN LISTS MOONLATTE_MODULE_VERSIONS)
    moonlatte_find_lua(${version} QUIET)
    if(LUA${version}_FOUND AND NOT version IN_LIST MOONLATTE_LUA_VERSIONS)
        list(APPEND MOONLATTE_LUA_VERSIONS ${version})
    endif()
endforeach()

# Linked statically, as in the `lua` command, Lua starts sooner and runs faster.
list(GET LUA5.4_LIBRARIES 0 lua_library)
find_library(MOONLATTE_LUA_LIBRARY NAMES lib${lua_library}.a ${lua_library} HINTS ${LUA5.4_LIBDIR} REQUIRED)
set(MOONLATTE_EMBEDDED_LUA ${MOONLATTE_LUA_LIBRARY} m)

# Builds a Lua module from its sources, for each version: moonlatte_<name>_module<version> is a static
# library, and lib/lua/<version>/<name>.so is the loadable one.
function(moonlatte_add_module name)
    foreach(version IN LISTS MOONLATTE_LUA_VERSIONS)
        set(library moonlatte_${name}_module${version})
        add_library(${library}_objects OBJECT ${ARGN})
        target_link_libraries(${library}_objects PUBLIC moonlatte_host_lua${version})
        add_library(${library} STATIC)
        target_link_libraries(${library} PUBLIC ${library}_objects)
        if(NOT version IN_LIST MOONLATTE_MODULE_VERSIONS)
            continue()
        endif()

        # A module takes Lua's functions from the program that loads it.
        add_library(${library}_loadable MODULE)
        target_link_libraries(${library}_loadable PRIVATE ${library}_objects)
        if(APPLE)
            target_link_options(${library}_loadable PRIVATE -undefined dynamic_lookup)
        endif()
        set_target_properties(${library}_loadable PROPERTIES
            PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lua/${version})
        # LuaJIT looks for modules in the folder of 5.1, and can load those.
        if(NOT version STREQUAL jit)
            install(TARGETS ${library}_loadable LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/lua/${version})
        elseif(NOT 5.1 IN_LIST MOONLATTE_LUA_VERSIONS)
            install(TARGETS ${library}_loadable LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/lua/5.1)
        endif()
    endforeach()
endfunction()

# Embeds Lua in a command, and lets the C modules that it loads call that Lua.
function(moonlatte_embed_lua command)
    target_link_libraries(${command} PRIVATE moonlatte_host_interpreter)
    set_target_properties(${command} PROPERTIES ENABLE_EXPORTS ON)
endfunction()
