# Programs beside what the lint check says of them.
moonlatte_add_cases(lint ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue *.llua *.moon)

# Programs beside what --fix makes of them.
set(fixes ${CMAKE_CURRENT_SOURCE_DIR}/fixes)
moonlatte_add_cases(lint/fixes ${fixes}/check.sh ${fixes} *.yue *.llua *.moon)

add_test(NAME lint/examples COMMAND yue --lint ${PROJECT_SOURCE_DIR}/examples)
