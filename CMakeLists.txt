cmake_minimum_required(VERSION 3.18)
project(Moonlatte VERSION 0.1.0 DESCRIPTION "A YueScript and Lattelua compiler" LANGUAGES C)

include(GNUInstallDirs)
include(cmake/BuildSettings.cmake)
include(cmake/Generators.cmake)
include(cmake/Lua.cmake)

add_subdirectory(driver)
add_subdirectory(host)
add_subdirectory(yue)
add_subdirectory(llua)

# A project that adds us with add_subdirectory does not want our benchmark or our tests.
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
    add_subdirectory(bench)
    enable_testing()
    add_subdirectory(tests)
endif()
