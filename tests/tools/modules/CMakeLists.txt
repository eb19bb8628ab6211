# The loadable modules: each file in cases/, on each version of Lua that they were built for.

file(GLOB files CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/cases/*.lua)
if(NOT MOONLATTE_WITH_MOONSCRIPT)
    list(FILTER files EXCLUDE REGEX "/moon[a-z_]+\\.lua$")
endif()
foreach(version IN LISTS MOONLATTE_MODULE_VERSIONS)
    if(NOT TARGET moonlatte_yue_module${version}_loadable)
        continue()
    endif()
    # A sanitized module loads only in a program that has the sanitizers' run time. The same small program
    # serves a Lua that is installed under another name.
    set(host sanitized_lua${version})
    add_executable(${host} sanitized_lua.c)
    target_include_directories(${host} SYSTEM PRIVATE ${LUA${version}_INCLUDE_DIRS})
    target_link_libraries(${host} PRIVATE ${LUA${version}_LINK_LIBRARIES})
    set_target_properties(${host} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    find_program(MOONLATTE_PROGRAM_LUA${version} lua${version})
    if(MOONLATTE_SANITIZE OR NOT MOONLATTE_PROGRAM_LUA${version})
        set(lua $<TARGET_FILE:${host}>)
    else()
        set(lua ${MOONLATTE_PROGRAM_LUA${version}})
        set_target_properties(${host} PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()

    foreach(file IN LISTS files)
        get_filename_component(case ${file} NAME_WE)
        add_test(NAME modules/${case}@${version} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh
            ${PROJECT_BINARY_DIR}/lib/lua/${version} ${file} ${lua})
        set_tests_properties(modules/${case}@${version} PROPERTIES TIMEOUT ${MOONLATTE_CASE_TIMEOUT_SECONDS})
    endforeach()
endforeach()
