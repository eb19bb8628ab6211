# check.sh tests the packages, with builds of its own. Here its C is built too, for the linters and sanitizers.

find_package(Threads REQUIRED)
add_executable(threads threads.c)
target_link_libraries(threads PRIVATE moonlatte Threads::Threads)
set_target_properties(threads PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME packages/threads COMMAND threads ${PROJECT_SOURCE_DIR}/examples/calculator.yue
    ${PROJECT_SOURCE_DIR}/examples/ledger.llua)

# Without the right feature macro, ir/support/pages.c compiles to plain malloc, and only the benchmark would tell.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_test(NAME packages/page_hints COMMAND ${CMAKE_NM} --undefined-only $<TARGET_FILE:moonlatte>)
    set_tests_properties(packages/page_hints PROPERTIES PASS_REGULAR_EXPRESSION madvise)
endif()

add_library(linted OBJECT ${PROJECT_SOURCE_DIR}/examples/embed.c ${PROJECT_SOURCE_DIR}/packaging/rock/entry.c
    ${PROJECT_SOURCE_DIR}/host/interpreter/without_libedit.c)
target_compile_definitions(linted PRIVATE COMMAND_ENTRY=luaopen_moonlatte_yue)
target_link_libraries(linted PRIVATE moonlatte_host_lua${MOONLATTE_COMMAND_LUA})
