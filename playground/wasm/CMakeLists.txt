# The compiler and Lua as WebAssembly, for the playground and the npm package. scripts/playground.sh runs this with
# Emscripten. A native build only lists the C here, so that clang-tidy knows how to compile it.
if(NOT 5.4 IN_LIST MOONLATTE_LUA_VERSIONS OR NOT MOONLATTE_WITH_MOONSCRIPT)
    return()
endif()

add_library(moonlatte_bridge OBJECT EXCLUDE_FROM_ALL compile.c options.c questions.c state.c system.c)
target_link_libraries(moonlatte_bridge PUBLIC moonlatte_host_lua5.4)
if(NOT EMSCRIPTEN)
    return()
endif()

# Debian's luaconf.h wants this header, for the folders of native modules.
file(CONFIGURE OUTPUT lua5.4-deb-multiarch.h CONTENT "#define DEB_HOST_MULTIARCH \"wasm32\"\n")

file(GLOB lua_sources ${MOONLATTE_LUA_SOURCE}/src/*.c)
list(FILTER lua_sources EXCLUDE REGEX "/luac?\\.c$")
add_library(moonlatte_lua STATIC ${lua_sources})
target_include_directories(moonlatte_lua PRIVATE ${LUA5.4_INCLUDE_DIRS})
target_compile_options(moonlatte_lua PRIVATE -w -O2 -DLUA_COMPAT_5_3)

add_executable(moonlatte_wasm ${PROJECT_SOURCE_DIR}/moon/module/built_in.c)
target_link_libraries(moonlatte_wasm PRIVATE moonlatte_bridge moonlatte_yue_module5.4 moonlatte_lattelua_module5.4
    moonlatte_moonscript_module5.4 moonlatte_moon_module5.4 moonlatte_lua)
set(imports ${CMAKE_CURRENT_SOURCE_DIR}/imports.js)
set_target_properties(moonlatte_wasm PROPERTIES OUTPUT_NAME moonlatte LINK_DEPENDS ${imports})

set(replaced fopen freopen tmpfile tmpnam remove rename system exit)
list(TRANSFORM replaced PREPEND -Wl,--wrap=)
target_link_options(moonlatte_wasm PRIVATE ${replaced} --no-entry "SHELL:--js-library ${imports}"
    -sEXPORTED_FUNCTIONS=_bridge_compile,_bridge_run,_bridge_ask,_malloc
    # The loader is a function that makes an instance at once, from a module that the caller has compiled. So it
    # needs nothing of Node or of the browser.
    -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sWASM_ASYNC_COMPILATION=0 -sENVIRONMENT=web
    -sINCOMING_MODULE_JS_API=instantiateWasm -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
    -sTOTAL_STACK=8MB -sINITIAL_MEMORY=16MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB)
