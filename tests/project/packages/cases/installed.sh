# shellcheck shell=bash disable=SC2154
# The source archive, `cmake --install` and the Debian package. One build serves them all: that of the
# archive, with re2c and Lemon out of reach.

make_build() {
    configure "$scratch/repository" first
    cmake --build first --target package_source
    tar -x -f first/moonlatte-*.tar.gz
    mv moonlatte-* source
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
    for version in 5.1 5.2 5.3 5.4; do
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

test_debian_package() {
    shared build
    cpack --config "$scratch/build/build/CPackConfig.cmake" -B .
    dpkg-deb --extract moonlatte_*.deb root
    lacks_moonscript root
    dpkg-deb --extract moonlatte-moonscript_*.deb root
    diff <(cd root/usr && find . | sort) <(shared installation >&2 && cd "$scratch/installation/prefix" && find . | sort)
    prefix_works "$PWD/root/usr"

    # Lua is linked statically, and the modules take it from the program that loads them.
    prints 'libc6, libjansson4, libuv1' sh -c "dpkg-deb --field moonlatte_*.deb Depends | sed -e 's/ ([^)]*)//g' -e 's/t64//g'"
    prints libedit2 dpkg-deb --field moonlatte_*.deb Recommends
    lua5.4 -e 'assert(package.cpath:find("/usr/lib/lua/5.4/?.so", 1, true))'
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

# Usage: complete_line WORD... Prints what the last word completes to.
complete_line() {
    local COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY=()
    "$(complete -p "$1" | sed -E 's/.* -F ([^ ]+).*/\1/')" "$1"
    printf '%s\n' "${COMPREPLY[@]}" | sort
}

test_completion() {
    shared installation
    local prefix=$scratch/installation/prefix command
    PATH=$prefix/bin:$PATH
    mkdir 'a folder'
    touch 'a game.yue' 'a note.txt'
    for command in yue llua; do
        # shellcheck source=/dev/null
        source "$prefix/share/bash-completion/completions/$command"
        prints "$("$command" -h | listed_options)" complete_line "$command" -
        prints jit complete_line "$command" --target j
        prints jit complete_line "$command" --target = j
        prints 0.34 complete_line "$command" --compat = 0
        prints love complete_line "$command" --environment lo
        prints busted,love complete_line "$command" --environment busted,lo
        prints unknown-global complete_line "$command" --disable-rule unknown-g
        prints error complete_line "$command" --warnings e
        prints $'a folder\na game.yue' complete_line "$command" a
        prints $'a folder\na game.yue\na note.txt' complete_line "$command" -o a
    done
    prints 'a folder' complete_line yue -t a
    prints '' complete_line llua -e a
    ! complete -p moonc || fail "the completion of yue took over that of moonc"
    # shellcheck source=/dev/null
    source "$prefix/share/bash-completion/completions/moonc"
    prints "$(moonc -h | listed_options)" complete_line moonc -
    prints moonscript complete_line moon --dialect m
}
