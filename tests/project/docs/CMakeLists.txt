# The examples and links of the manual, and a page of faults that the checker must find.
moonlatte_add_cases(manual ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${PROJECT_SOURCE_DIR}
    README.md docs/*.md tests/project/docs/faulty.md)
