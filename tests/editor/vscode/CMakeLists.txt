# The extension: its grammars in vscode-textmate, and the packed file in code-server. Each *.test.mjs is one test.
moonlatte_add_cases(editor/vscode ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.test.mjs)
get_directory_property(tests TESTS)
# Each test packs the extension, in the one folder that it is built in.
set_tests_properties(${tests} PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK vscode_extension TIMEOUT 900)
