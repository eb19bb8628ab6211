# Broken programs beside their exact messages.
moonlatte_add_cases(errors ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue *.llua *.moon)
