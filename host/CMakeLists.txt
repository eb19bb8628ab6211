# What the commands and the Lua modules share.
#
#   moonlatte_host_files        text, source files and the cache of macro modules, without libuv
#   moonlatte_host_command      options, project files, messages, output files, building, watching and the
#                               language server, without Lua
#   moonlatte_host_lua<V>       what the modules need, built once for each version of Lua
#   moonlatte_host_interpreter  the commands' Lua and the REPL

set(system system/posix)
if(WIN32)
    set(system system/windows)
endif()

add_library(moonlatte_host_files STATIC
    dialect_traits.c file_record.c macros/cache.c macros/message.c report_034.c source_file.c text.c
    ${system}/reading.c)
target_link_libraries(moonlatte_host_files PUBLIC moonlatte)

foreach(version IN LISTS MOONLATTE_LUA_VERSIONS)
    add_library(moonlatte_host_lua${version} STATIC
        lua/api.c lua/compile.c lua/dialect_module.c lua/inspect.c lua/lost_frames.c lua/moon_fallback.c
        lua/searchers.c lua/temporaries.c lua/traceback.c
        macros/dependencies.c macros/functions.c macros/modules.c macros/pool.c macros/runner.c)
    target_compile_definitions(moonlatte_host_lua${version} PRIVATE
        MOONLATTE_WITH_MACROS=$<BOOL:${MOONLATTE_WITH_MACROS}>)
    target_include_directories(moonlatte_host_lua${version} SYSTEM PUBLIC ${LUA${version}_INCLUDE_DIRS})
    target_link_libraries(moonlatte_host_lua${version} PUBLIC moonlatte_host_files)
    if(WIN32)
        # A module names the DLL in which it finds Lua's functions. A command has its own.
        target_link_libraries(moonlatte_host_lua${version} INTERFACE
            $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,MODULE_LIBRARY>:${LUA${version}_DLL}>)
    endif()
endforeach()

if(NOT MOONLATTE_WITH_COMMANDS)
    return()
endif()

add_library(moonlatte_host_command STATIC
    builder/build.c builder/sources.c
    command/cores.c command/folder.c command/format_and_lint.c command/init.c command/messages.c command/options.c
    command/project_settings.c command/service.c command/shell_completion.c command/translation.c
    output/empty_output.c output/output_file.c output/paths.c output/source_map.c
    project/find.c project/patterns.c project/places.c project/problem.c project/project.c
    system/files.c ${system}/descriptors.c ${system}/paths.c ${system}/signals.c ${system}/terminal.c)
target_compile_definitions(moonlatte_host_command PUBLIC MOONLATTE_COMMAND_LUA="${MOONLATTE_COMMAND_LUA}")
target_link_libraries(moonlatte_host_command PUBLIC moonlatte_host_files)
if(LIBUV_FOUND)
    target_link_libraries(moonlatte_host_command PUBLIC PkgConfig::LIBUV)
    target_sources(moonlatte_host_command PRIVATE
        watch/events.c watch/path_index.c watch/polling.c watch/projects.c watch/updates.c watch/watch.c)
else()
    target_sources(moonlatte_host_command PRIVATE watch/without_libuv.c)
    target_include_directories(moonlatte_host_command PUBLIC command/without_libuv)
endif()

if(JANSSON_FOUND)
    target_link_libraries(moonlatte_host_command PUBLIC PkgConfig::JANSSON)
    target_sources(moonlatte_host_command PRIVATE project/json_text.c project/keys.c)
else()
    target_sources(moonlatte_host_command PRIVATE project/without_jansson.c)
endif()

if(LIBUV_FOUND AND JANSSON_FOUND)
    file(GLOB_RECURSE server_sources CONFIGURE_DEPENDS server/*.c)
    list(FILTER server_sources EXCLUDE REGEX "/without_libraries\\.c$")
    target_sources(moonlatte_host_command PRIVATE ${server_sources} ${system}/children.c)
    # libuv's header needs this, and every one of them includes it.
    set_source_files_properties(${server_sources} PROPERTIES COMPILE_DEFINITIONS _POSIX_C_SOURCE=200809L)
else()
    target_sources(moonlatte_host_command PRIVATE server/without_libraries.c)
endif()

if(NOT MOONLATTE_WITH_LUA OR NOT MOONLATTE_WITH_MACROS)
    target_sources(moonlatte_host_command PRIVATE command/without_macros.c)
endif()
if(NOT MOONLATTE_WITH_LUA)
    return()
endif()

add_library(moonlatte_host_interpreter STATIC
    interpreter/clauses.c interpreter/completion.c interpreter/input.c interpreter/interpreter.c
    interpreter/plain_line.c interpreter/project_state.c interpreter/repl.c)
target_link_libraries(moonlatte_host_interpreter PUBLIC
    moonlatte_host_command moonlatte_yue_module${MOONLATTE_COMMAND_LUA}
    moonlatte_lattelua_module${MOONLATTE_COMMAND_LUA} ${MOONLATTE_EMBEDDED_LUA} ${CMAKE_DL_LIBS})

if(LIBEDIT_FOUND)
    # The REPL loads libedit when it starts. The plain name is a link that only a developer's machine has.
    list(GET LIBEDIT_LINK_LIBRARIES 0 libedit_link)
    get_filename_component(libedit_file ${libedit_link} REALPATH)
    string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" libedit_file ${libedit_file})
    target_sources(moonlatte_host_interpreter PRIVATE interpreter/history.c interpreter/line_editor.c)
    target_compile_definitions(moonlatte_host_interpreter PRIVATE MOONLATTE_LIBEDIT="${libedit_file}")
    target_include_directories(moonlatte_host_interpreter SYSTEM PRIVATE ${LIBEDIT_INCLUDE_DIRS})
elseif(WIN32)
    target_sources(moonlatte_host_interpreter PRIVATE
        interpreter/console_editor.c interpreter/history.c system/windows/keys.c)
else()
    target_sources(moonlatte_host_interpreter PRIVATE interpreter/without_libedit.c)
endif()

# A translation opens the interpreter when it meets a macro, so each of the two libraries needs the other.
if(MOONLATTE_WITH_MACROS)
    target_sources(moonlatte_host_interpreter PRIVATE interpreter/macro_state.c)
    target_link_libraries(moonlatte_host_command PRIVATE moonlatte_host_interpreter)
endif()
