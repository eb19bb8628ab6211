# The tests of a build for Windows, which under_wine.sh runs: those of the other folders that hold there too, and
# the cases of this one.

set(tests ${PROJECT_SOURCE_DIR}/tests)
set(bin ${PROJECT_BINARY_DIR}/wine/bin)
include(${tests}/CaseFunctions.cmake)

set(list ${CMAKE_CURRENT_SOURCE_DIR}/left_out.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list})
file(STRINGS ${list} left_out REGEX "^[a-z]")

function(moonlatte_add_windows_test name)
    foreach(pattern IN LISTS left_out)
        if(name MATCHES "^${pattern}$")
            return()
        endif()
    endforeach()
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES TIMEOUT 120 SKIP_RETURN_CODE 77)
endfunction()

file(GLOB files CONFIGURE_DEPENDS ${tests}/language/programs/*/*.out ${tests}/language/macros/programs/*.out)
foreach(file IN LISTS files)
    string(REGEX REPLACE "\\.out$" "" stem ${file})
    file(GLOB program ${stem}.yue ${stem}.llua ${stem}.moon)
    file(STRINGS ${program} targets LIMIT_COUNT 1 REGEX "^-- targets:")
    if(NOT targets OR targets MATCHES "5\\.4")
        file(RELATIVE_PATH name ${tests}/language ${program})
        moonlatte_add_windows_test(${name} bash ${CMAKE_CURRENT_SOURCE_DIR}/program.sh ${bin} ${program})
    endif()
endforeach()

function(moonlatte_add_command_case name file case)
    moonlatte_add_windows_test(${name} bash ${tests}/tools/commands/check.sh ${bin} ${file} test_${case} ${bin})
endfunction()
file(GLOB files CONFIGURE_DEPENDS ${tests}/tools/commands/cases/*.sh cases/*.sh)
moonlatte_for_each_case(moonlatte_add_command_case commands ${files})

file(GLOB files CONFIGURE_DEPENDS ${tests}/tools/modules/cases/*.lua)
foreach(file IN LISTS files)
    get_filename_component(case ${file} NAME_WE)
    set(check bash ${tests}/tools/modules/check.sh)
    set(modules ${PROJECT_BINARY_DIR}/wine/package/lib/lua)
    moonlatte_add_windows_test(modules/${case}@5.4 ${check} ${modules}/5.4 ${file} ${bin}/windows-lua5.4)
    moonlatte_add_windows_test(modules/${case}@jit ${check} ${modules}/5.1 ${file} ${bin}/windows-luajit)
endforeach()

add_executable(mock_server mock_server.c)
target_include_directories(mock_server SYSTEM PRIVATE ${LUA5.4_INCLUDE_DIRS})
target_link_libraries(mock_server PRIVATE ${MOONLATTE_EMBEDDED_LUA})
set_target_properties(mock_server PROPERTIES
    OUTPUT_NAME lua-language-server RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/mocks)

# Wine's drive Z: is the root. The test editor spells it as VS Code would.
function(moonlatte_add_server_case name file case)
    moonlatte_add_windows_test(${name} ${CMAKE_COMMAND} -E env MOONLATTE_ROOT_URI=file:///z%3A
        lua5.4 ${tests}/editor/client/run.lua ${bin} ${file} ${case})
endfunction()
file(GLOB files CONFIGURE_DEPENDS ${tests}/editor/server/cases/*.lua cases/*.lua)
moonlatte_for_each_case(moonlatte_add_server_case server ${files})
