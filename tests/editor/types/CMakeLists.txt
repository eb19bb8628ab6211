# Types from lua-language-server. Each file in cases/ is one test, which needs the real one and is skipped without it.
# failures.lua has a mock in its place, and runs everywhere.

moonlatte_add_cases(editor/types ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR}/cases *.lua)
get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES SKIP_RETURN_CODE 77)

add_test(NAME server/types COMMAND lua5.4 ${CMAKE_CURRENT_SOURCE_DIR}/../client/run.lua
    ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${CMAKE_CURRENT_SOURCE_DIR}/failures.lua)
set_tests_properties(server/types PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
