# Programs beside their expected output: the language tests, and the examples.
set(check ${CMAKE_CURRENT_SOURCE_DIR}/check.sh)
moonlatte_add_cases(programs ${check} ${CMAKE_CURRENT_SOURCE_DIR} yue/*.yue lattelua/*.llua moonscript/*.moon)
moonlatte_add_cases(examples ${check} ${PROJECT_SOURCE_DIR}/examples *.yue *.llua *.moon)
