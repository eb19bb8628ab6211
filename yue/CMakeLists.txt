# The `yue` command and the `yue` module.

if(MOONLATTE_WITH_LUA)
    moonlatte_add_module(yue module.c module_compiling.c module_lax.c module_loading.c module_print.c
        module_syntax_tree.c)
endif()
if(NOT MOONLATTE_WITH_COMMANDS)
    return()
endif()

moonlatte_add_command(yue build.c main.c sources.c)

if(MOONLATTE_WITH_LUA)
    target_sources(yue PRIVATE run.c)
else()
    target_sources(yue PRIVATE run_without_lua.c)
endif()

if(LIBUV_FOUND)
    target_sources(yue PRIVATE watch/events.c watch/path_index.c watch/polling.c watch/updates.c watch/watch.c)
else()
    target_sources(yue PRIVATE watch/without_libuv.c)
endif()
