# Programs beside the exact Lua that we make of them.
moonlatte_add_cases(lua ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_SOURCE_DIR} *.yue *.llua)
