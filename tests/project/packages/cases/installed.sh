# shellcheck shell=bash disable=SC2154
# The source archive, `cmake --install` and the Debian package. One build serves them all: that of the
# archive, with re2c and Lemon out of reach.

make_build() {
    configure "$scratch/repository" first
    cmake --build first --target package_source
    mv first/moonlatte-*.tar.gz .
    tar -x -f moonlatte-*.tar.gz
    mv moonlatte-*/ source
    rm -r first

    local folders folder
    IFS=: read -ra folders <<<"$PATH"
    mkdir tools
    for folder in "${folders[@]}"; do
        # The first of a name wins, as on the PATH.
        ln -s "$folder"/* tools 2>/dev/null || true
    done
    rm tools/re2c tools/lemon
    local hidden=${PATH//:/;}
    local -x PATH=$PWD/tools
    configure source build -DCMAKE_IGNORE_PATH="$hidden;/usr/local/bin;/usr/bin;/bin" -DCMAKE_INSTALL_LIBDIR=lib
    cmake --build build
}

# It is installed in one place and used in another, since no file may hold the prefix.
make_installation() {
    shared build
    cmake --install "$scratch/build/build" --prefix "$PWD/elsewhere"
    mv elsewhere prefix
}

# Usage: prefix_works PREFIX
prefix_works() {
    local version
    commands_work "$1/bin" lua5.4
    server_works "$1/bin"
    for version in "${versions[@]}"; do
        modules_work "$1/lib/lua/$version" "lua$version"
        moonscript_works "$1/bin" "$1/lib/lua/$version" "lua$version"
    done
    modules_work "$1/lib/lua/5.1" luajit

    cmp "$checkout/schemas/moonlatte.schema.json" "$1/share/moonlatte/moonlatte.schema.json"
    prints moonlatte.h ls "$1/include"
    exports_the_api "$1/lib/libmoonlatte.a"
    local -x PKG_CONFIG_PATH=$1/lib/pkgconfig
    prints "This is Moonlatte $(pkg-config --modversion moonlatte)." sh -c "'$1/bin/yue' -h | tail -n 1"
    # shellcheck disable=SC2046
    cc "$examples/embed.c" $(pkg-config --cflags --libs moonlatte lua5.4) -o embed
    example_works ./embed
    engine_works -DCMAKE_PREFIX_PATH="$1"
}

test_source_archive() {
    shared build
    prints 2 grep -c -E '^(RE2C|LEMON)_EXECUTABLE.*NOTFOUND$' "$scratch/build/build/CMakeCache.txt"
    diff -r -x .git -x .made "$scratch/repository" "$scratch/build/source" >differences || true
    prints "Only in $scratch/build/source: generated" cat differences
    ! grep -r -l -F "$scratch" "$scratch/build/source" || fail "the archive holds paths of this machine"
    commands_work "$scratch/build/build/bin" lua5.4
}

test_install() {
    shared installation
    prefix_works "$scratch/installation/prefix"
}

test_switch_leaves_out_moonscript() {
    shared build
    configure "$scratch/build/source" build -DMOONLATTE_WITH_MOONSCRIPT=OFF
    grep -q /bin/yue build/yue/cmake_install.cmake
    ! grep -r -E --include=cmake_install.cmake '/moon(c|script)?(\.so|\.1)?"' build || fail "it would be installed"
}

make_debian() {
    shared build
    cpack --config "$scratch/build/build/CPackConfig.cmake" -B .
}

test_debian_contents() {
    shared debian
    shared installation
    cp "$scratch"/debian/*.deb .
    dpkg-deb --extract moonlatte_*.deb root
    lacks_moonscript root
    dpkg-deb --extract moonlatte-moonscript_*.deb root
    diff <(cd root/usr && find . -type f | sed s/vendor-completions/site-functions/ | sort) \
        <(cd "$scratch/installation/prefix" && find . -type f | sort)

    # Lua is linked statically, and the modules take it from the program that loads them.
    prints 'libc6, libjansson4, libuv1' sh -c "dpkg-deb --field moonlatte_*.deb Depends | sed -e 's/ ([^)]*)//g' -e 's/t64//g'"
    prints libedit2 dpkg-deb --field moonlatte_*.deb Recommends
}

# Another apt may be at work, so this waits for it.
apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -y -qq -o DPkg::Lock::Timeout=300)
    ((EUID == 0)) || command=(sudo -n "${command[@]}")
    "${command[@]}" "$@"
}

# Prints those paths of the Debian packages that exist on this machine, of the type that `test` is given.
existing_paths() {
    local package path
    for package in "$scratch"/debian/*.deb; do
        dpkg-deb --fsys-tarfile "$package" | tar -t
    done | sort -u | while read -r path; do
        if test "$1" "/$path"; then
            echo "${path#.}"
        fi
    done
}

# This one installs into the system, and purges again, also if it fails.
test_debian_installation() {
    shared debian
    ((EUID == 0)) || sudo -n true || skip "it needs root, or sudo without a password"
    [[ -z $(existing_paths -f) ]] || skip "it would replace $(existing_paths -f | head -n 1)"
    existing_paths -e >before
    trap 'apt_get purge moonlatte moonlatte-moonscript' EXIT
    apt_get install --no-install-recommends --no-upgrade --no-remove "$scratch"/debian/*.deb

    # No variable helps any of these to find our files.
    unset PKG_CONFIG_PATH
    local lua version
    echo 'print "moon"' >third.moon
    echo 'print "latte"' >second.llua
    echo 'print "yue"' >first.yue
    for lua in lua5.1 luajit lua5.2 lua5.3 lua5.4; do
        prints $'yue\nlatte\nmoon' "$lua" -e 'require("yue").insert_loader() require "first"
            require "lattelua" require "second" require "moonscript" require "moon.all" require "third"'
    done
    commands_work /usr/bin lua5.4
    server_works /usr/bin
    # Lua 5.5 is not Debian's, and searches its own folder.
    for version in "${versions[@]}"; do
        modules_work "/usr/lib/$(cc -print-multiarch)/lua/$version" "lua$version"
        moonscript_works /usr/bin "/usr/lib/$(cc -print-multiarch)/lua/$version" "lua$version"
    done
    # shellcheck disable=SC2046
    cc "$examples/embed.c" $(pkg-config --cflags --libs moonlatte lua5.4) -o embed
    example_works ./embed
    engine_works
    echo 'yue --targ|yue --target' >lines
    completes_in zsh lines
    completes_in fish lines

    apt_get purge moonlatte moonlatte-moonscript
    trap - EXIT
    existing_paths -e | diff before - || fail "purging did not leave the machine as it was"
}

test_build_in_the_source_tree() {
    git clone -q "file://$scratch/repository" clone
    cd clone || return
    CMAKE_GENERATOR='Unix Makefiles' configure . . -DMOONLATTE_MODULE_VERSIONS=5.4
    cmake --build .
    touch frontends/yue/parse/grammar.y
    cmake .
    cmake --build .
    prints '' git status --short --untracked-files=no
    cd ..
    commands_work "$PWD/clone/bin" lua5.4
}

# Prints each option that starts a line of its input, such as both of `-o, --output <file>`.
listed_options() {
    grep -o -E '^ +(-[a-zA-Z]\b)?(, )?(--[a-z][a-z-]*)?' | grep -o -E -e '-[a-zA-Z-]+' | sort -u
}

test_man_pages() {
    shared installation
    local prefix=$scratch/installation/prefix command
    for command in yue llua moon moonc; do
        groff -man -Tascii -P-cbou -ww "$prefix/share/man/man1/$command.1" >page 2>warnings
        prints '' cat warnings
        "$prefix/bin/$command" -h | listed_options >options
        grep -q -x -e --dialect options
        # The width keeps to the tags of paragraphs. --key=value stands for any name.
        grep -E '^ {7}-' page | listed_options | grep -v -x -e --key | diff options - ||
            fail "the man page of $command and its help list different options"
    done
}
