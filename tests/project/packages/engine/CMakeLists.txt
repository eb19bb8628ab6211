# A project that uses the library: from its source if MOONLATTE_SOURCE names that, and else as installed.
cmake_minimum_required(VERSION 3.18)
project(Engine C)

if(MOONLATTE_SOURCE)
    add_subdirectory(${MOONLATTE_SOURCE} moonlatte)
else()
    find_package(Moonlatte 0.1 REQUIRED)
endif()

add_executable(embed ${EXAMPLE})
target_include_directories(embed PRIVATE ${LUA_INCLUDE})
target_link_libraries(embed PRIVATE Moonlatte::moonlatte ${LUA_LINK})
