# The language server, through its protocol. Each file in cases/ is one test.

file(GLOB files CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/cases/*.lua)
foreach(file IN LISTS files)
    get_filename_component(case ${file} NAME_WE)
    add_test(NAME server/${case} COMMAND lua5.4 ${CMAKE_CURRENT_SOURCE_DIR}/../client/run.lua
        ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${file})
    set_tests_properties(server/${case} PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
endforeach()
