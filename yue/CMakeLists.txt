# The `yue` command and the `yue` module.

# 1.44 is the first to tell how many cores a process may use.
pkg_check_modules(LIBUV REQUIRED IMPORTED_TARGET libuv>=1.44)

add_executable(yue build.c main.c sources.c watch.c)
target_link_libraries(yue PRIVATE moonlatte_host_command PkgConfig::LIBUV)
install(TARGETS yue)

if(MOONLATTE_WITH_LUA)
    moonlatte_add_module(yue module.c module_compiling.c module_loading.c module_syntax_tree.c)
    target_sources(yue PRIVATE run.c)
    moonlatte_embed_lua(yue)
else()
    target_sources(yue PRIVATE run_without_lua.c)
endif()
