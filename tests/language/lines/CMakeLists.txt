# Programs that check, as they run, that Lua knows the source line of each construct.
moonlatte_add_cases(lines ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue *.llua *.moon)
