# shellcheck shell=bash disable=SC2154
# The library by itself, as an engine takes it, and the builds that leave parts out.

make_amalgamation() {
    without_libraries configure "$scratch/repository" build -DMOONLATTE_WITH_COMMANDS=OFF -DMOONLATTE_WITH_LUA=OFF
    cmake --build build --target moonlatte_amalgamation
    mv build/amalgamation files
    rm -r build
}

test_amalgamation() {
    shared amalgamation
    cp "$scratch"/amalgamation/files/* .
    prints $'moonlatte.c\nmoonlatte.h' ls
    ! grep -F "$scratch" moonlatte.c || fail "it holds paths of this machine"
    cc -c -fPIC -Wall -Wextra -Werror moonlatte.c
    clang -std=c11 -fsyntax-only -Wall -Wextra -Werror moonlatte.c
    clang -x c++ -fsyntax-only -Wall -Wextra -Werror moonlatte.h
    exports_the_api moonlatte.o
    # Nothing is writable, so threads have nothing to share. Tables of pointers are only relocated.
    prints '' sh -c "size -A moonlatte.o | grep -E '^\.t?(data|bss)' | grep -v -E '^\.data\.rel\.ro| 0 +0$' || true"

    cc -shared moonlatte.o -o libmoonlatte.so
    exports_the_api libmoonlatte.so
    # shellcheck disable=SC2046
    cc -I. "$examples/embed.c" moonlatte.o $(pkg-config --cflags --libs lua5.4) -o embed
    example_works ./embed
}

test_threads() {
    shared amalgamation
    local files=$scratch/amalgamation/files
    clang -fsanitize=thread -g -I"$files" "$files/moonlatte.c" "$here/threads.c" -pthread -o threads
    # ThreadSanitizer cannot start where the kernel spreads addresses too widely. A container may forbid the cure.
    local fixed_addresses=(setarch -R)
    setarch -R true || fixed_addresses=()
    "${fixed_addresses[@]}" ./threads "$examples"/*.yue "$examples"/*.llua
}

test_add_subdirectory() {
    engine_works -DMOONLATTE_SOURCE="$scratch/repository" -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON
    exports_the_api engine/moonlatte/driver/libmoonlatte.a
    cmake --install engine --prefix "$PWD/prefix"
    [[ ! -e prefix ]] || fail "the engine installs our files"
}

test_modules_only() {
    mkdir libraries
    cp "$(pkg-config --variable pcfiledir lua5.1)/lua5.1.pc" libraries
    PKG_CONFIG_LIBDIR=$PWD/libraries PKG_CONFIG_PATH='' configure "$scratch/repository" build -DMOONLATTE_WITH_COMMANDS=OFF \
        -DCMAKE_INSTALL_LIBDIR=lib
    cmake --build build
    cmake --install build --prefix "$PWD/prefix"
    prints 5.1 ls prefix/lib/lua
    [[ ! -e prefix/bin ]] || fail "it installed commands"
    modules_work "$PWD/prefix/lib/lua/5.1" lua5.1
}
