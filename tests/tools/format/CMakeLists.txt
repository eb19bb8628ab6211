# Untidy programs beside their formatted text, and the formatter's properties over all our other programs.
moonlatte_add_cases(format ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue *.llua *.moon)

function(add_properties_test name)
    add_test(NAME format/${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/properties.sh
        ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${ARGN})
    set_tests_properties(format/${name} PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
endfunction()

set(folders examples bench/programs tests/language/programs tests/language/lua tests/language/same_ir
    tests/tools/format tests/tools/lint)
list(TRANSFORM folders PREPEND ${PROJECT_SOURCE_DIR}/)
add_properties_test(programs ${folders})
add_properties_test(generated --generate 400)

add_test(NAME format/examples COMMAND yue --format --check ${PROJECT_SOURCE_DIR}/examples)
