# Adapts the files that CPack has staged to where Debian's programs look, which `cmake --install` cannot know.
if(NOT CPACK_GENERATOR STREQUAL DEB)
    return()
endif()

file(GLOB prefixes ${CPACK_TEMPORARY_DIRECTORY}/*${CPACK_PACKAGING_INSTALL_PREFIX})
foreach(prefix IN LISTS prefixes)
    # Debian's LuaJIT searches only the folder of the architecture, such as lib/x86_64-linux-gnu/lua.
    file(GLOB modules RELATIVE ${prefix}/lib ${prefix}/lib/lua/*/*.so)
    if(CPACK_MOONLATTE_ARCHITECTURE)
        foreach(module IN LISTS modules)
            set(link ${prefix}/lib/${CPACK_MOONLATTE_ARCHITECTURE}/${module})
            get_filename_component(folder ${link} DIRECTORY)
            file(MAKE_DIRECTORY ${folder})
            file(CREATE_LINK ../../../${module} ${link} SYMBOLIC)
        endforeach()
    endif()

    # Debian's zsh searches site-functions only under /usr/local.
    if(EXISTS ${prefix}/share/zsh/site-functions)
        file(RENAME ${prefix}/share/zsh/site-functions ${prefix}/share/zsh/vendor-completions)
    endif()
endforeach()
