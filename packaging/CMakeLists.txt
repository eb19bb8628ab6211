# What `cmake --install` adds to the commands and the modules, and the packages that CPack makes.

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/moonlatte)
install(FILES ${PROJECT_SOURCE_DIR}/schemas/moonlatte.schema.json DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/moonlatte)

# Compiled file by file, the library would export its inner names.
if(MOONLATTE_AMALGAMATE)
    include(library.cmake)
endif()

# Each shell finds a command's completion by the file's name. Zsh also reads the name from the first line.
file(READ completion/moonlatte.zsh zsh_completion)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS completion/moonlatte.zsh)
function(moonlatte_install_completion component command)
    install(FILES completion/moonlatte.bash DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions
            RENAME ${command} COMPONENT ${component})
    install(FILES completion/moonlatte.fish DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/fish/vendor_completions.d
            RENAME ${command}.fish COMPONENT ${component})
    string(REGEX REPLACE "^#compdef [a-z ]+" "#compdef ${command}" text "${zsh_completion}")
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/_${command} "${text}")
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/_${command} DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/zsh/site-functions
            COMPONENT ${component})
endfunction()

file(READ man/shared-options.roff SHARED_OPTIONS)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS man/shared-options.roff)
function(moonlatte_install_manuals component)
    foreach(command IN LISTS ARGN)
        if(TARGET ${command} AND NOT WIN32)
            configure_file(man/${command}.1.in ${command}.1 @ONLY)
            install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${command}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
                    COMPONENT ${component})
            moonlatte_install_completion(${component} ${command})
        endif()
    endforeach()
endfunction()
moonlatte_install_manuals(moonlatte yue llua)

if(MOONLATTE_WITH_LUA AND MOONLATTE_WITH_MOONSCRIPT)
    moonlatte_install_manuals(moonscript moon moonc)
    install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/moonlatte-moonscript
            COMPONENT moonscript)
endif()

if(MOONLATTE_LIBRARY_SOURCES)
    include(windows/zip.cmake)
else()
    include(cpack.cmake)
endif()
