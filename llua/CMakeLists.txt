# The `llua` command and the `lattelua` module. Both need Lua.
if(NOT MOONLATTE_WITH_LUA)
    return()
endif()

moonlatte_add_module(lattelua module.c module_loader.c)

if(MOONLATTE_WITH_COMMANDS)
    moonlatte_add_command(llua main.c)
endif()
