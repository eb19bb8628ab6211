# The Debian packages (the target `package`) and the source archive (the target `package_source`).

set(CPACK_PACKAGE_NAME moonlatte)
set(CPACK_PACKAGE_CONTACT "The Moonlatte authors" CACHE STRING "The maintainer that packages name")
set(CPACK_DEBIAN_MOONLATTE_DESCRIPTION "Compiles the MoonScript family to Lua. This package has the commands yue and
llua, the Lua modules yue and lattelua, and the C library.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_GENERATOR DEB)
# A package for each component, so that installing Moonlatte never hides a real MoonScript.
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_GROUPING IGNORE)
set(CPACK_DEBIAN_MOONLATTE_PACKAGE_NAME moonlatte)
set(CPACK_DEBIAN_MOONSCRIPT_PACKAGE_NAME moonlatte-moonscript)
set(CPACK_DEBIAN_MOONSCRIPT_DESCRIPTION "Takes the place of MoonScript. This package has the commands moon and
moonc, and the Lua modules moonscript and moon.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_folders.cmake)
set(CPACK_MOONLATTE_ARCHITECTURE ${CMAKE_LIBRARY_ARCHITECTURE})
# The REPL loads libedit itself, where dpkg-shlibdeps cannot see it, and works without it.
if(LIBEDIT_FOUND)
    set(CPACK_DEBIAN_MOONLATTE_PACKAGE_RECOMMENDS libedit2)
endif()

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME moonlatte-${PROJECT_VERSION})
# source_archive.cmake chooses the files, in place of CPack's copy of the whole folder.
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/nothing)
set(CPACK_SOURCE_INSTALLED_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/nothing /)
set(CPACK_INSTALL_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/source_archive.cmake)
set(CPACK_MOONLATTE_SOURCE_DIR ${PROJECT_SOURCE_DIR})
set(CPACK_MOONLATTE_BINARY_DIR ${PROJECT_BINARY_DIR})
set(CPACK_MOONLATTE_GENERATED_DIR ${MOONLATTE_GENERATED_DIR})

include(CPack)
