# Lemon fails the build at a conflict, unless precedence settles it. These tests notice a new one of those.
if(LEMON_EXECUTABLE)
    foreach(dialect IN ITEMS yue lattelua moon)
        add_test(NAME grammars/${dialect}
                 COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${LEMON_EXECUTABLE}
                         ${PROJECT_SOURCE_DIR}/frontends/${dialect}/parse/grammar.y
                         ${CMAKE_CURRENT_SOURCE_DIR}/${dialect}.conflicts)
    endforeach()
endif()
