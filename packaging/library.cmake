# Installs the C library, with the files by which CMake and pkg-config find it. Both kinds hold only relative
# paths, so the prefix may be chosen when installing, or moved afterwards.
include(CMakePackageConfigHelpers)

install(TARGETS moonlatte EXPORT Moonlatte INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_SOURCE_DIR}/driver/moonlatte.h TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Moonlatte)
install(EXPORT Moonlatte NAMESPACE Moonlatte:: FILE MoonlatteConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(MoonlatteConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/MoonlatteConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH INCLUDE_FROM_LIBRARY ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(moonlatte.pc.in moonlatte.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/moonlatte.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
