# shellcheck shell=bash disable=SC2154
# The rocks, built from a clone and from what a release publishes.

# Usage: rocks VERSION ARGUMENT... Runs LuaRocks on a tree in the test's folder $trees, with no server to ask.
rocks() {
    # Debian's LuaRocks does not know Lua 5.5.
    local luarocks=luarocks
    [[ $1 != 5.5 ]] || luarocks=luarocks5.5
    if [[ $1 == jit ]]; then
        local -x LUAROCKS_CONFIG=$trees.lua
        printf 'lua_interpreter = "luajit"\nvariables = { LUA_INCDIR = "%s" }\n' \
            "$(pkg-config --variable=includedir luajit)" >"$LUAROCKS_CONFIG"
    fi
    $luarocks --lua-version "${1/jit/5.1}" --tree "$trees/$1" --only-server "$scratch/nowhere" "${@:2}" \
        CFLAGS='-O0 -Wall -Wextra -Werror'
}

# Usage: rock_works VERSION
rock_works() {
    local tree=$trees/$1 version=${1/jit/5.1}
    local folder=$tree/lib/lua/$version command
    commands_work "$tree/bin" "lua$1"
    modules_work "$folder" "lua$1"
    prints "Lua $version" "$tree/bin/llua" -e 'print _VERSION'
    for command in yue llua; do
        exports "$folder/moonlatte/$command.so" "luaopen_moonlatte_$command" luaopen_yue luaopen_lattelua
    done

    # A program finds the other rocks of the tree.
    mkdir -p "$tree/share/lua/$version"
    echo 'return "found"' >"$tree/share/lua/$version/neighbour.lua"
    prints found "$tree/bin/yue" -e 'print (require "neighbour")'
}

test_rock_with_only_headers() {
    local trees=$PWD/trees
    local version
    # One clone serves them all, so what an earlier version built must not reach a later one.
    git clone -q "file://$scratch/repository" clone
    for version in "${versions[@]}"; do
        (cd clone && without_libraries rocks "$version" make)
        rock_works "$version"
        lacks_moonscript "$trees/$version"
        prints '' sh -c "find '$trees/$version' -name '*.so' -exec readelf -d {} + |
            grep -E 'NEEDED.*lib(lua|uv|edit|jansson)' || true"
    done
    if "$trees/5.1/bin/yue" -w src 2>errors || ! grep -q libuv errors; then
        fail "yue -w did not say what it lacks"
    fi
    if "$trees/5.1/bin/yue" --init 2>errors || ! grep -q jansson errors || [[ -e moonlatte.json ]]; then
        fail "yue --init wrote a file that it cannot read"
    fi
    if "$trees/5.1/bin/yue" --lsp 2>errors || ! grep -q 'libuv and jansson' errors; then
        fail "yue --lsp did not say what it lacks"
    fi
    mkdir project
    echo '{}' >project/moonlatte.json
    echo 'print 1' >project/a.yue
    if "$trees/5.1/bin/yue" project 2>errors || ! grep -q jansson errors; then
        fail "yue did not say why it cannot read the project file"
    fi
    prints 1 "$trees/5.1/bin/yue" --no-project -e project/a.yue
}

make_release() {
    git clone -q --bare "$scratch/repository" published.git
    git -C published.git tag "v$(version_of_checkout)"
    "$checkout/scripts/release-rocks.sh" --to rocks "file://$PWD/published.git"
}

version_of_checkout() {
    grep -o -m 1 -P 'Moonlatte VERSION \K[0-9.]+' "$checkout/CMakeLists.txt"
}

test_release_of_other_code_is_refused() {
    shared release
    git clone -q "$scratch/release/published.git" clone
    sed -i 's/Moonlatte VERSION /&9/' clone/CMakeLists.txt
    git -C clone -c user.name=test -c user.email=test -c commit.gpgsign=false commit -q -a -m 'Another version'
    git -C clone tag other
    ! "$checkout/scripts/release-rocks.sh" --to rocks --tag other clone 2>errors || fail "it took another version"
    grep 'does not hold Moonlatte' errors
    ! "$checkout/scripts/release-rocks.sh" --to rocks --tag missing clone 2>errors || fail "it took a missing tag"
    grep 'could not fetch' errors
    [[ ! -e rocks ]] || fail "it wrote rocks all the same"
}

# A source rock needs nothing from its URL. This one is made of the source archive.
test_moonscript_source_rock() {
    local trees=$PWD/trees
    shared build
    local tree=$trees/5.1
    cp "$scratch"/build/moonlatte-*.tar.gz .
    "$checkout/scripts/release-rocks.sh" --to rocks moonlatte-*.tar.gz
    rm moonlatte-*.tar.gz
    without_libraries rocks 5.1 install "rocks/moonlatte-moonscript-$(version_of_checkout)-1.src.rock"
    moonscript_works "$tree/bin" "$tree/lib/lua/5.1" lua5.1
    prints '' find "$tree" -name 'yue*' -o -name 'llua*' -o -name 'lattelua*'
}

# Here libuv, jansson and libedit are in reach, and the Lua is LuaJIT.
test_rocks_from_git_url() {
    local trees=$PWD/trees
    shared release
    local version tree=$trees/jit
    version=$(version_of_checkout)-1
    rocks jit install "$scratch/release/rocks/moonlatte-$version.src.rock"
    rocks jit build "$scratch/release/rocks/moonlatte-moonscript-$version.rockspec"
    moonscript_works "$tree/bin" "$tree/lib/lua/5.1" luajit
    echo 'moonc --targ|moonc --target' >lines
    PATH=$tree/bin:$PATH completes_in bash lines \
        "source $(luarocks --lua-version 5.1 --tree "$tree" show --rock-dir moonlatte)/packaging/completion/moonlatte.bash"
    rock_works jit
    # Only LuaJIT's own target writes this numeral as it is.
    prints 'return 1LL' "$tree/bin/yue" - <<<1LL
    prints 2LL "$tree/bin/llua" -e 'print 1LL + 1'
    server_works "$tree/bin"

    mkdir watched
    echo 'print 1' >watched/a.yue
    echo '{"output": "out"}' >watched/moonlatte.json
    "$tree/bin/yue" -w watched &
    until [[ -e watched/out/a.lua ]]; do
        kill -0 $!
        sleep 0.02
    done
    kill $!
}
