# The tests of a build for Windows, which under_wine.sh runs: those of the other folders that hold there too, and
# the cases of this one.

set(tests ${PROJECT_SOURCE_DIR}/tests)
set(bin ${PROJECT_BINARY_DIR}/wine/bin)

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

file(GLOB files CONFIGURE_DEPENDS ${tests}/tools/commands/cases/*.sh cases/*.sh)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
foreach(file IN LISTS files)
    get_filename_component(group ${file} NAME_WE)
    file(STRINGS ${file} cases REGEX "^test_[a-z0-9_]+\\(\\) {$")
    list(TRANSFORM cases REPLACE "^test_([a-z0-9_]+).*" "\\1")
    foreach(case IN LISTS cases)
        moonlatte_add_windows_test(commands/${group}/${case}
            bash ${tests}/tools/commands/check.sh ${bin} ${file} test_${case} ${bin})
    endforeach()
endforeach()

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
file(GLOB files CONFIGURE_DEPENDS ${tests}/editor/server/cases/*.lua cases/*.lua)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
foreach(file IN LISTS files)
    get_filename_component(group ${file} NAME_WE)
    file(STRINGS ${file} cases REGEX "^function cases\\.")
    list(TRANSFORM cases REPLACE "^function cases\\.([a-z0-9_]+).*" "\\1")
    foreach(case IN LISTS cases)
        moonlatte_add_windows_test(server/${group}/${case} ${CMAKE_COMMAND} -E env MOONLATTE_ROOT_URI=file:///z%3A
            lua5.4 ${tests}/editor/client/run.lua ${bin} ${file} ${case})
    endforeach()
endforeach()
