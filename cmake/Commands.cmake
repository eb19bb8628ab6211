# How a command is built and installed. In a rock it is a C module that a script starts, since the Lua that
# the rock is for need not have a library to link.

# A rock does without what libuv, jansson and libedit give, if they are missing.
set(need "")
if(MOONLATTE_ROCK)
    find_package(PkgConfig QUIET)
    if(PKG_CONFIG_FOUND)
        set(need QUIET)
    endif()
elseif(MOONLATTE_WITH_COMMANDS AND NOT WIN32)
    find_package(PkgConfig REQUIRED)
    set(need REQUIRED)
endif()
if(need)
    # 1.44 is the first to tell how many cores a process may use.
    pkg_check_modules(LIBUV ${need} IMPORTED_TARGET libuv>=1.44)
    pkg_check_modules(JANSSON ${need} IMPORTED_TARGET jansson>=2.11)
    if(MOONLATTE_WITH_LUA)
        pkg_check_modules(LIBEDIT ${need} libedit)
    endif()
endif()

function(moonlatte_add_command name)
    if(MOONLATTE_ROCK)
        moonlatte_add_loadable(${name} ${name} ${LIBDIR}/moonlatte ${ARGN} ${PROJECT_SOURCE_DIR}/packaging/rock/entry.c)
        target_compile_definitions(${name} PRIVATE COMMAND_ENTRY=luaopen_moonlatte_${name})
    else()
        add_executable(${name} ${ARGN})
        # The C modules that a program loads call the embedded Lua.
        set_target_properties(${name} PROPERTIES ENABLE_EXPORTS ${MOONLATTE_WITH_LUA})
        install(TARGETS ${name} RUNTIME)
    endif()
    if(WIN32)
        target_sources(${name} PRIVATE ${PROJECT_SOURCE_DIR}/packaging/windows/command.rc)
        # Each thread gets the 8 MiB of stack that it has on Linux.
        target_link_options(${name} PRIVATE $<IF:$<BOOL:${MSVC}>,/STACK:8388608,LINKER:--stack=8388608>)
        set_target_properties(${name} PROPERTIES ENABLE_EXPORTS OFF)
    endif()
    target_link_libraries(${name} PRIVATE moonlatte_host_command)
    if(MOONLATTE_WITH_LUA)
        target_link_libraries(${name} PRIVATE moonlatte_host_interpreter)
    endif()
endfunction()
