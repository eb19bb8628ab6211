# The plug-in in headless Neovim. Each file in cases/ is one test.
moonlatte_add_cases(editor/neovim ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR}/cases *.lua)
get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES SKIP_RETURN_CODE 77)
