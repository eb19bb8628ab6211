# Finds the Lua that the commands run on, and every Lua for which the modules can be built.
#
#   MOONLATTE_LUA_VERSIONS  all of them
#   MOONLATTE_COMMAND_LUA   that of the commands, which is also their default target
#   MOONLATTE_EMBEDDED_LUA  the libraries that put it in a command

set(MOONLATTE_COMMAND_LUA 5.4)
set(MOONLATTE_LUA_VERSIONS "")
if(NOT MOONLATTE_WITH_LUA)
    return()
endif()

# Sets LUA<version>_FOUND, LUA<version>_INCLUDE_DIRS and so on. Systems differ in how they name Lua, and some
# call their one version plain `lua`.
macro(moonlatte_find_lua version)
    string(REPLACE "." "" digits ${version})
    set(names lua${version} lua-${version} lua${digits})
    if(PLAIN_LUA_VERSION MATCHES "^${version}")
        list(APPEND names lua)
    endif()
    pkg_search_module(LUA${version} ${ARGN} ${names})
endmacro()

if(MOONLATTE_ROCK)
    # Up to 5.4 the header has a number such as 504. From 5.5 on, it computes that from the two parts.
    set(minor_version "^#define[ \t]+LUA_VERSION_(NUM[ \t]+50|MINOR_N[ \t]+)([0-9])")
    file(STRINGS ${LUA_INCDIR}/lua.h definition REGEX "${minor_version}")
    if(NOT definition MATCHES "${minor_version}")
        message(FATAL_ERROR "${LUA_INCDIR}/lua.h does not tell its version of Lua.")
    endif()
    set(version 5.${CMAKE_MATCH_2})
    if(version STREQUAL 5.1 AND EXISTS ${LUA_INCDIR}/luajit.h)
        set(version jit)
    endif()
    set(LUA${version}_INCLUDE_DIRS ${LUA_INCDIR})
    set(MOONLATTE_COMMAND_LUA ${version})
    set(MOONLATTE_LUA_VERSIONS ${version})
elseif(WIN32)
    set(MOONLATTE_LUA_VERSIONS 5.4 jit)
elseif(EMSCRIPTEN AND MOONLATTE_LUA_SOURCE)
    set(LUA5.4_INCLUDE_DIRS ${MOONLATTE_LUA_SOURCE}/src ${PROJECT_BINARY_DIR}/bridge)
    set(MOONLATTE_LUA_VERSIONS 5.4)
else()
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(PLAIN_LUA QUIET lua)
    if(MOONLATTE_WITH_COMMANDS)
        moonlatte_find_lua(5.4 REQUIRED)
        set(MOONLATTE_LUA_VERSIONS 5.4)
        # Linked statically, as in the `lua` command, Lua starts sooner and runs faster.
        list(GET LUA5.4_LIBRARIES 0 lua_library)
        find_library(MOONLATTE_LUA_LIBRARY NAMES lib${lua_library}.a ${lua_library} HINTS ${LUA5.4_LIBDIR} REQUIRED)
        set(MOONLATTE_EMBEDDED_LUA ${MOONLATTE_LUA_LIBRARY} m)
    endif()
    foreach(version IN LISTS MOONLATTE_MODULE_VERSIONS)
        moonlatte_find_lua(${version} QUIET)
        if(LUA${version}_FOUND AND NOT version IN_LIST MOONLATTE_LUA_VERSIONS)
            list(APPEND MOONLATTE_LUA_VERSIONS ${version})
        endif()
    endforeach()
    if(NOT MOONLATTE_LUA_VERSIONS)
        message(FATAL_ERROR "pkg-config finds none of these versions of Lua: ${MOONLATTE_MODULE_VERSIONS}")
    endif()
endif()

# Adds a target for `name`.so, from the remaining arguments. It is installed in `destination`, unless that is
# empty. It takes Lua's functions from the program that loads it.
function(moonlatte_add_loadable target name destination)
    add_library(${target} MODULE ${ARGN})
    set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name})
    if(APPLE)
        target_link_options(${target} PRIVATE -undefined dynamic_lookup)
    endif()
    moonlatte_is_left_out_of_rock(is_left_out)
    if(is_left_out)
        set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
    elseif(destination)
        install(TARGETS ${target} LIBRARY DESTINATION ${destination})
    endif()
endfunction()

# Builds a Lua module from its sources, for each version: moonlatte_<name>_module<version> is a static
# library, and lib/lua/<version>/<name>.so is the loadable one.
function(moonlatte_add_module name)
    foreach(version IN LISTS MOONLATTE_LUA_VERSIONS)
        set(library moonlatte_${name}_module${version})
        add_library(${library}_objects OBJECT ${ARGN})
        target_link_libraries(${library}_objects PUBLIC moonlatte_host_lua${version})
        add_library(${library} STATIC)
        target_link_libraries(${library} PUBLIC ${library}_objects)

        # LuaJIT looks for modules in the folder of 5.1, and can load those.
        string(REPLACE jit 5.1 folder ${version})
        set(destination ${CMAKE_INSTALL_LIBDIR}/lua/${folder})
        if(MOONLATTE_ROCK)
            set(destination ${LIBDIR})
        elseif(NOT version IN_LIST MOONLATTE_MODULE_VERSIONS)
            continue()
        elseif(version STREQUAL jit AND 5.1 IN_LIST MOONLATTE_LUA_VERSIONS)
            set(destination "")
        endif()
        moonlatte_add_loadable(${library}_loadable ${name} "${destination}")
        target_link_libraries(${library}_loadable PRIVATE ${library}_objects)
        set_target_properties(${library}_loadable PROPERTIES
            LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lua/${version})
    endforeach()
endfunction()

# Writes FILE.inc in the build folder for each Lua file: its bytes and a final zero, to initialise a C array.
function(moonlatte_embed_lua)
    foreach(file IN LISTS ARGN)
        file(READ ${file} bytes HEX)
        string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
        file(GENERATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${file}.inc CONTENT "${bytes}0\n")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    endforeach()
endfunction()
