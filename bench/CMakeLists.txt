# The benchmark's stopwatch. The rest of the benchmark is Lua.
add_executable(measure measure.c)
set_target_properties(measure PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
