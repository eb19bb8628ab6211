# The commands `moon` and `moonc`, and the modules `moonscript` and `moon`. All need Lua.
if(NOT MOONLATTE_WITH_LUA OR NOT MOONLATTE_WITH_MOONSCRIPT)
    return()
endif()
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME moonscript)

moonlatte_embed_lua(module/errors.lua module/library.lua module/util.lua command/lint.lua)
moonlatte_add_module(moonscript module/moonscript.c)
moonlatte_add_module(moon module/library.c)

if(MOONLATTE_WITH_COMMANDS)
    moonlatte_add_command(moon command/coverage.c command/moon.c module/built_in.c)
    target_link_libraries(moon PRIVATE
        moonlatte_moonscript_module${MOONLATTE_COMMAND_LUA} moonlatte_moon_module${MOONLATTE_COMMAND_LUA})
    moonlatte_add_command(moonc command/build_rules.c command/line_map.c command/lint.c command/moonc.c)
endif()
