# The same program in both dialects.
moonlatte_add_cases(same_ir ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue)
