# The library at its limits: each growing program of shapes.txt, and memory that runs out.
if(NOT MOONLATTE_WITH_LUA)
    return()
endif()

find_package(Threads REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_library(shape STATIC shape.c)
target_link_libraries(shape PUBLIC moonlatte_host_files)

add_executable(measure_shapes measure_shapes.c)
target_link_libraries(measure_shapes PRIVATE shape)

# count_work.sh runs this.
add_executable(compile_shapes compile_shapes.c)
target_link_libraries(compile_shapes PRIVATE shape)

add_executable(check_shape check_shape.c)
target_link_libraries(check_shape PRIVATE shape fuzz_properties Threads::Threads)
string(LENGTH "${MOONLATTE_SANITIZE}" sanitizers)
target_compile_definitions(check_shape PRIVATE IS_SANITIZED=$<BOOL:${sanitizers}>)

set(shapes ${CMAKE_CURRENT_SOURCE_DIR}/shapes.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shapes})
file(READ ${shapes} text)
string(REGEX MATCHALL "\n[0-9]+ [a-z]+ [a-z*-]+" headings "${text}")
foreach(heading IN LISTS headings)
    string(REGEX MATCH "([a-z]+) (([a-z-]+)[*]?)$" heading "${heading}")
    set(test limits/${CMAKE_MATCH_1}/${CMAKE_MATCH_3})
    add_test(NAME ${test} COMMAND check_shape ${shapes} ${CMAKE_MATCH_1} ${CMAKE_MATCH_2})
    set_tests_properties(${test} PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
endforeach()

# The sanitizers' frames are several times as large.
add_executable(stack_use stack_use.c)
target_link_libraries(stack_use PRIVATE shape fuzz_questions Threads::Threads)
if(NOT MOONLATTE_SANITIZE)
    add_test(NAME limits/stack_use COMMAND stack_use ${shapes})
endif()

# Apple's linker cannot redirect calls.
if(NOT APPLE)
    add_executable(out_of_memory out_of_memory.c)
    target_link_libraries(out_of_memory PRIVATE moonlatte_host_files fuzz_properties)
    target_link_options(out_of_memory PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
    file(GLOB sources CONFIGURE_DEPENDS ../../language/errors/*.yue ../../language/errors/*.llua
        ../../language/programs/*/*.yue ../../language/programs/*/*.llua ../../language/*/*.moon
        ../../language/programs/*/*.moon)
    add_test(NAME limits/out_of_memory COMMAND out_of_memory ${sources})
endif()
