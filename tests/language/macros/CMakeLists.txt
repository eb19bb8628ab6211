# Macros: programs and errors, checked as those of the language are, and the cache of modules.
set(tests ${PROJECT_SOURCE_DIR}/tests/language)
moonlatte_add_cases(macros ${tests}/programs/check.sh ${CMAKE_CURRENT_SOURCE_DIR} programs/*.yue)
moonlatte_add_cases(macros ${tests}/errors/check.sh ${CMAKE_CURRENT_SOURCE_DIR} errors/*.yue)

# The cache is built again here, so that the test can count its compilations.
add_library(counted_cache OBJECT ${PROJECT_SOURCE_DIR}/host/macros/cache.c)
target_compile_definitions(counted_cache PRIVATE moonlatte_compile=count_and_compile)
target_link_libraries(counted_cache PRIVATE moonlatte)
add_executable(macro_cache cache.c)
target_link_libraries(macro_cache PRIVATE counted_cache moonlatte_host_files)
set_target_properties(macro_cache PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME macros/cache COMMAND macro_cache)
