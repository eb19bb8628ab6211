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
if(NOT MOONLATTE_WITH_MOONSCRIPT)
    list(FILTER files EXCLUDE REGEX "/moonc?_[a-z]+\\.sh$")
endif()

function(moonlatte_add_command_case name file case)
    add_test(NAME ${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh
        ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${file} test_${case} ${CMAKE_CURRENT_BINARY_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS} SKIP_RETURN_CODE 77)
endfunction()
moonlatte_for_each_case(moonlatte_add_command_case commands ${files})
