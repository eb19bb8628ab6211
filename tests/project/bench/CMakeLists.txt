# Keeps the benchmark working. Nothing here asserts a speed.
set(bench ${PROJECT_SOURCE_DIR}/bench)

# This fails if the corpus does not compile, or if Lua does not load the result.
add_test(NAME bench/small_run COMMAND lua5.4 ${bench}/main.lua --build ${PROJECT_BINARY_DIR} --scale 0.05 --runs 1
    --sources ${bench}/programs)

moonlatte_add_cases(bench ${PROJECT_SOURCE_DIR}/tests/language/programs/check.sh ${bench} programs/*.yue programs/*.moon)
