# Each folder with a CMakeLists.txt, two levels down, is one kind of test. Those whose cases are source files beside
# their expected results register them with moonlatte_add_cases.

include(CaseFunctions.cmake)

# Far above any case's real time, even under the sanitizers: it only stops a hang.
set(MOONLATTE_CASE_TIMEOUT_SECONDS 300)

# Adds a test named `kind/<path>` for each file under `folder` that matches one of the remaining arguments.
# The test runs `script`, with the folder of the built commands and the file as its arguments.
function(moonlatte_add_cases kind script folder)
    list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE patterns)
    file(GLOB cases RELATIVE ${folder} CONFIGURE_DEPENDS ${patterns})
    foreach(case IN LISTS cases)
        add_test(NAME ${kind}/${case} COMMAND bash ${script} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${folder}/${case})
        set_tests_properties(${kind}/${case} PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
    endforeach()
endfunction()

file(GLOB lists CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*/*/CMakeLists.txt)
if(NOT MOONLATTE_WITH_LUA OR NOT MOONLATTE_WITH_MACROS)
    # The other kinds need llua, run programs, or use macros.
    set(lists ${CMAKE_CURRENT_SOURCE_DIR}/tools/commands/CMakeLists.txt)
endif()
foreach(list IN LISTS lists)
    get_filename_component(subfolder ${list} DIRECTORY)
    add_subdirectory(${subfolder})
endforeach()
