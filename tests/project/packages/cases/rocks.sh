# shellcheck shell=bash disable=SC2154
# The rock, built from a clone.

# Usage: rocks VERSION ARGUMENT... Runs LuaRocks on a tree of the test's own, with no server to ask.
rocks() {
    luarocks --lua-version "$1" --tree "$scratch/trees/$1" --only-server "$scratch/nowhere" "${@:2}" \
        CFLAGS='-O0 -Wall -Wextra -Werror'
}

# Usage: rock_works VERSION
rock_works() {
    local tree=$scratch/trees/$1
    local folder=$tree/lib/lua/$1 command
    commands_work "$tree/bin" "lua$1"
    modules_work "$folder" "lua$1"
    prints "Lua $1" "$tree/bin/llua" -e 'print _VERSION'
    for command in yue llua; do
        exports "$folder/moonlatte/$command.so" "luaopen_moonlatte_$command" luaopen_yue luaopen_lattelua
    done

    # A program finds the other rocks of the tree.
    mkdir -p "$tree/share/lua/$1"
    echo 'return "found"' >"$tree/share/lua/$1/neighbour.lua"
    prints found "$tree/bin/yue" -e 'print (require "neighbour")'
}

test_rock_with_only_headers() {
    local version
    # One clone serves them all, so what an earlier version built must not reach a later one.
    git clone -q "file://$scratch/repository" clone
    for version in 5.1 5.2 5.3 5.4; do
        (cd clone && without_libraries rocks "$version" make)
        rock_works "$version"
        lacks_moonscript "$scratch/trees/$version"
        prints '' sh -c "find '$scratch/trees/$version' -name '*.so' -exec readelf -d {} + |
            grep -E 'NEEDED.*lib(lua|uv|edit|jansson)' || true"
    done
    if "$scratch/trees/5.1/bin/yue" -w src 2>errors || ! grep -q libuv errors; then
        fail "yue -w did not say what it lacks"
    fi
    mkdir project
    echo '{}' >project/moonlatte.json
    echo 'print 1' >project/a.yue
    if "$scratch/trees/5.1/bin/yue" project 2>errors || ! grep -q jansson errors; then
        fail "yue did not say why it cannot read the project file"
    fi
    prints 1 "$scratch/trees/5.1/bin/yue" --no-project -e project/a.yue
    rm -r "$scratch/trees"
}

test_moonscript_rock() {
    local tree=$scratch/trees/5.1
    git clone -q "file://$scratch/repository" clone
    (cd clone && without_libraries rocks 5.1 make packaging/rock/moonlatte-moonscript-dev-1.rockspec)
    moonscript_works "$tree/bin" "$tree/lib/lua/5.1" lua5.1
    prints '' find "$tree" -name 'yue*' -o -name 'llua*' -o -name 'lattelua*'
    rm -r "$scratch/trees"
}

# Here libuv, jansson and libedit are in reach.
test_rock_from_git_url() {
    sed "s|git+file://\.|git+file://$scratch/repository|" "$checkout/moonlatte-dev-1.rockspec" >moonlatte-dev-1.rockspec
    rocks 5.1 build moonlatte-dev-1.rockspec
    rock_works 5.1

    mkdir watched
    echo 'print 1' >watched/a.yue
    echo '{"output": "out"}' >watched/moonlatte.json
    "$scratch/trees/5.1/bin/yue" -w watched &
    until [[ -e watched/out/a.lua ]]; do
        kill -0 $!
        sleep 0.02
    done
    kill $!
    rm -r "$scratch/trees"
}
