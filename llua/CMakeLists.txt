# The `llua` command and the `lattelua` module. Both need Lua.
if(NOT MOONLATTE_WITH_LUA)
    return()
endif()

moonlatte_add_module(lattelua module.c module_loader.c)

add_executable(llua main.c)
moonlatte_embed_lua(llua)
install(TARGETS llua)
