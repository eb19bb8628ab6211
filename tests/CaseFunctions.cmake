# Finds the cases of the tests in which each function of a file is a test of its own.

# Calls the function `add` with the name `kind/FILE/CASE`, the file and the case, for each case of the files in the
# remaining arguments. A case is `test_CASE` in a shell script, and `cases.CASE` in Lua.
function(moonlatte_for_each_case add kind)
    set(heading "^(test_|function cases\\.)([a-z0-9_]+)\\(.*")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
    foreach(file IN LISTS ARGN)
        get_filename_component(group ${file} NAME_WE)
        file(STRINGS ${file} cases REGEX "${heading}")
        list(TRANSFORM cases REPLACE "${heading}" "\\2")
        foreach(case IN LISTS cases)
            cmake_language(CALL ${add} ${kind}/${group}/${case} ${file} ${case})
        endforeach()
    endforeach()
endfunction()
