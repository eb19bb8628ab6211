# The target moonlatte_zip. What has the name of a part of MoonScript goes in a folder of its own, so that it hides
# a real MoonScript only for a user who puts that folder on a path.

# The commands hold these libraries.
foreach(library IN ITEMS lua5.4 libuv1 jansson)
    install(FILES ${MOONLATTE_LIBRARY_SOURCES}/${library}/debian/copyright
            DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/moonlatte RENAME LICENSE-${library})
endforeach()
install(FILES ${PROJECT_SOURCE_DIR}/docs/windows.md DESTINATION .)

set(name moonlatte-${PROJECT_VERSION}-windows)
set(stage ${CMAKE_CURRENT_BINARY_DIR}/${name})
set(install ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --strip)
add_custom_target(moonlatte_zip
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${stage}
    COMMAND ${install} --component moonlatte --prefix ${stage}
    COMMAND ${install} --component moonscript --prefix ${stage}/moonscript
    COMMAND ${CMAKE_COMMAND} -E tar cf ${PROJECT_BINARY_DIR}/${name}.zip --format=zip ${name}
    COMMENT "Packing ${PROJECT_BINARY_DIR}/${name}.zip"
    VERBATIM)
