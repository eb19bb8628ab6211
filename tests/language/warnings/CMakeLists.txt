# Programs that compile, beside the warnings that they get.
moonlatte_add_cases(warnings ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue *.llua)
