add_test(NAME architecture/includes COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/includes.sh ${PROJECT_SOURCE_DIR})
add_test(NAME architecture/sizes COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/sizes.sh ${PROJECT_SOURCE_DIR})
