# Macros: programs and errors, checked as those of the language are.
if(MOONLATTE_WITH_MACROS)
    set(tests ${PROJECT_SOURCE_DIR}/tests)
    moonlatte_add_cases(macros ${tests}/programs/check.sh ${CMAKE_CURRENT_SOURCE_DIR} programs/*.yue)
    moonlatte_add_cases(macros ${tests}/errors/check.sh ${CMAKE_CURRENT_SOURCE_DIR} errors/*.yue)
endif()
