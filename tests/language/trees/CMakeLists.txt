# Texts, most of them half typed, beside the trees that they give. Each paragraph is parsed by itself.
moonlatte_add_cases(trees ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue.txt *.llua.txt)
