# Generated programs, on every target, mode and runtime, and under `llua --minify`.
if(NOT TARGET llua)
    return()
endif()

foreach(command IN ITEMS check minify)
    add_test(NAME generated/${command} COMMAND lua5.4 ${CMAKE_CURRENT_SOURCE_DIR}/main.lua ${command}
        --yue $<TARGET_FILE:yue> --llua $<TARGET_FILE:llua> --folder ${CMAKE_CURRENT_BINARY_DIR}/${command}
        --count 400 --modes all --faults 1)
    set_tests_properties(generated/${command} PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
endforeach()

add_test(NAME generated/jumps COMMAND lua5.4 ${CMAKE_CURRENT_SOURCE_DIR}/main.lua jumps
    --yue $<TARGET_FILE:yue> --folder ${CMAKE_CURRENT_BINARY_DIR}/jumps --count 3 --faults 1)
set_tests_properties(generated/jumps PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
