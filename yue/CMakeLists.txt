# The `yue` command and the `yue` module.

if(MOONLATTE_WITH_LUA)
    moonlatte_add_module(yue module/module.c module/compiling.c module/loading.c module/print.c
        module/syntax_tree.c)
endif()
if(NOT MOONLATTE_WITH_COMMANDS)
    return()
endif()

moonlatte_add_command(yue command/build_rules.c command/main.c)

if(MOONLATTE_WITH_LUA)
    target_sources(yue PRIVATE command/run.c)
else()
    target_sources(yue PRIVATE command/run_without_lua.c)
endif()
