# The commands, as a user runs them. Each function test_NAME in cases/FILE.sh is the test commands/FILE/NAME.

add_executable(terminal terminal.c)
set_target_properties(terminal PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB files CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/cases/*.sh)
if(MOONLATTE_WITH_LUA)
    list(FILTER files EXCLUDE REGEX "/without_lua\\.sh$")
else()
    list(FILTER files INCLUDE REGEX "/(output_files|without_lua|yue_build|yue_options|yue_watch)\\.sh$")
endif()
if(MOONLATTE_WITH_MACROS)
    list(FILTER files EXCLUDE REGEX "/without_macros\\.sh$")
else()
    list(FILTER files INCLUDE REGEX "/(without_lua|without_macros|yue_build|yue_execute)\\.sh$")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
foreach(file IN LISTS files)
    get_filename_component(group ${file} NAME_WE)
    file(STRINGS ${file} headings REGEX "^test_[a-z0-9_]+\\(\\) {$")
    list(TRANSFORM headings REPLACE "^test_([a-z0-9_]+).*" "\\1")
    foreach(case IN LISTS headings)
        add_test(NAME commands/${group}/${case} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh
            ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${file} test_${case} ${CMAKE_CURRENT_BINARY_DIR})
        set_tests_properties(commands/${group}/${case} PROPERTIES
            TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS} SKIP_RETURN_CODE 77)
    endforeach()
endforeach()
