# Builds Lua, LuaJIT, libuv and jansson for Windows, and sets the variables that pkg-config sets elsewhere.
# MOONLATTE_LIBRARY_SOURCES is a folder that holds their sources, under the names of Debian's source packages.
#
# The folder hosts/ gets an ordinary lua.exe and luajit.exe. The modules are linked against their DLLs, and the tests
# run on them. They are not shipped.

if(NOT MOONLATTE_LIBRARY_SOURCES)
    message(FATAL_ERROR "On Windows, the commands and modules need MOONLATTE_LIBRARY_SOURCES. See scripts/windows.sh.")
endif()
set(hosts ${PROJECT_BINARY_DIR}/hosts)

# The warnings of these are not ours to mend.
function(moonlatte_add_foreign_library name kind)
    add_library(${name} ${kind} ${ARGN})
    set_target_properties(${name} PROPERTIES COMPILE_OPTIONS -w C_EXTENSIONS ON)
endfunction()

set(lua ${MOONLATTE_LIBRARY_SOURCES}/lua5.4/src)
file(GLOB sources ${lua}/*.c)
list(FILTER sources EXCLUDE REGEX "/luac?\\.c$")
moonlatte_add_foreign_library(lua_objects OBJECT ${sources})
target_compile_definitions(lua_objects PRIVATE LUA_BUILD_AS_DLL LUA_COMPAT_5_3)
add_library(lua_static STATIC $<TARGET_OBJECTS:lua_objects>)
add_library(lua54 SHARED $<TARGET_OBJECTS:lua_objects>)
add_executable(lua ${lua}/lua.c)
target_link_libraries(lua PRIVATE lua54)
set_target_properties(lua54 lua PROPERTIES PREFIX "" COMPILE_OPTIONS -w RUNTIME_OUTPUT_DIRECTORY ${hosts})
set(LUA5.4_INCLUDE_DIRS ${lua})
set(LUA5.4_DLL lua54)
set(MOONLATTE_EMBEDDED_LUA lua_static)

# Only LuaJIT's own makefile knows how to generate its interpreter. Without optimisation it builds in a third of the time.
set(luajit ${MOONLATTE_LIBRARY_SOURCES}/luajit/src)
add_custom_command(
    OUTPUT ${hosts}/lua51.dll ${hosts}/luajit.exe
    COMMAND make -s -C ${luajit} HOST_CC=cc CROSS=${MINGW_PREFIX} TARGET_SYS=Windows CCOPT=-O0 CCWARN=-w E=@:
    COMMAND ${CMAKE_COMMAND} -E copy ${luajit}/lua51.dll ${luajit}/luajit.exe ${hosts}
    VERBATIM)
add_custom_target(luajit DEPENDS ${hosts}/lua51.dll)
add_library(lua51 UNKNOWN IMPORTED)
set_target_properties(lua51 PROPERTIES IMPORTED_LOCATION ${hosts}/lua51.dll)
add_dependencies(lua51 luajit)
set(LUAjit_INCLUDE_DIRS ${luajit})
set(LUAjit_DLL lua51)

set(libuv ${MOONLATTE_LIBRARY_SOURCES}/libuv1)
file(GLOB sources ${libuv}/src/*.c ${libuv}/src/win/*.c)
moonlatte_add_foreign_library(libuv STATIC ${sources})
target_compile_options(libuv PRIVATE -fno-strict-aliasing)
target_compile_definitions(libuv PUBLIC WIN32_LEAN_AND_MEAN NOGDI _WIN32_WINNT=0x0A00)
target_include_directories(libuv SYSTEM PUBLIC ${libuv}/include PRIVATE ${libuv}/src)
target_link_libraries(libuv PUBLIC advapi32 dbghelp iphlpapi ole32 psapi shell32 user32 userenv ws2_32)
add_library(PkgConfig::LIBUV ALIAS libuv)
set(LIBUV_FOUND TRUE)

set(jansson ${MOONLATTE_LIBRARY_SOURCES}/jansson/src)
set(json_inline inline)
foreach(feature IN ITEMS long_long localeconv atomic_builtins sync_builtins)
    set(json_have_${feature} 1)
endforeach()
configure_file(${jansson}/jansson_config.h.in jansson/jansson_config.h @ONLY)
file(CONFIGURE OUTPUT jansson/jansson_private_config.h CONTENT "")
file(GLOB sources ${jansson}/*.c)
moonlatte_add_foreign_library(jansson STATIC ${sources})
target_compile_definitions(jansson PRIVATE HAVE_STDINT_H HAVE_ATOMIC_BUILTINS USE_WINDOWS_CRYPTOAPI)
# Our library has this name too, unless it is compiled as one file.
target_compile_definitions(jansson PRIVATE utf8_encode=jansson_utf8_encode)
target_include_directories(jansson SYSTEM PUBLIC ${jansson} ${PROJECT_BINARY_DIR}/jansson)
add_library(PkgConfig::JANSSON ALIAS jansson)
set(JANSSON_FOUND TRUE)
