# shellcheck shell=bash disable=SC2154
# What must hold of the commands, the modules and the library, whichever package they came from.

examples=$checkout/examples

fail() {
    echo "$*" >&2
    exit 1
}

# Usage: prints EXPECTED COMMAND...
prints() {
    local actual
    actual=$("${@:2}") || fail "${*:2} failed"
    [[ $actual == "$1" ]] || fail "${*:2} printed '$actual', not '$1'"
}

# Usage: exports FILE NAME... All the names that an object, an archive or a shared library defines for others.
exports() {
    local options=(--extern-only --defined-only --format=just-symbols)
    [[ $1 != *.so ]] || options+=(--dynamic)
    diff <(printf '%s\n' "${@:2}" | sort) <(nm "${options[@]}" "$1" | grep -v -e ':$' -e '^$' | sort) ||
        fail "$1 exports other names"
}

# Usage: exports_the_api FILE. The API is the functions that the headers declare.
exports_the_api() {
    local api
    mapfile -t api < <(grep -h -o 'moonlatte_[a-z_]*(' "$checkout"/driver/moonlatte*.h | tr -d '(' | sort -u)
    exports "$1" "${api[@]}"
}

# Usage: commands_work FOLDER LUA. Both commands run and compile both dialects, by default for that Lua.
commands_work() {
    local yue=$1/yue llua=$1/llua lua=$2 maze ledger
    maze=$(<"$examples/maze.out")
    ledger=$(<"$examples/ledger.out")
    rm -rf src out
    mkdir -p src/inner
    cp "$examples/maze.yue" src
    cp "$examples/ledger.llua" src/inner

    prints "$maze" "$yue" -e src/maze.yue
    prints "$ledger" "$llua" src/inner/ledger.llua
    prints $'Built src/inner/ledger.llua\nBuilt src/maze.yue' "$yue" -t out src
    prints "$maze" "$lua" out/maze.lua
    prints "$ledger" "$lua" out/inner/ledger.lua
    "$llua" -c -m -o out/small.lua src/inner/ledger.llua
    prints "$ledger" "$lua" out/small.lua

    # Before 5.3, Lua has no such operator.
    "$yue" - <<<$'macro half = (n) -> "#{n} // 2"\nprint $half 7' >out/half.lua
    prints 3 "$lua" out/half.lua
    prints $'a b\t-c' "$yue" -e 'print ...' 'a b' -c
    prints 42 sh -c "echo '6 * 7' | '$yue' | tail -n 1"
    if "$llua" -e 'error "planned"' 2>out/error || ! grep -q planned out/error; then
        fail "llua hid an error"
    fi
}

# Usage: server_works FOLDER. Each command greets an editor, and yue starts itself again to run a macro.
server_works() {
    local command message
    for command in yue llua moon moonc; do
        for message in '"id":1,"method":"initialize","params":{"capabilities":{}}' '"id":2,"method":"shutdown"' \
            '"method":"exit"'; do
            message="{\"jsonrpc\":\"2.0\",$message}"
            printf 'Content-Length: %d\r\n\r\n%s' ${#message} "$message"
        done | "$1/$command" --lsp >answers
        grep -q definitionProvider answers || fail "$command --lsp answered: $(<answers)"
    done
    lua5.4 "$checkout/tests/editor/client/run.lua" "$1" "$checkout/tests/editor/server/cases/macros.lua" expansion_and_lua
}

# Usage: modules_work FOLDER LUA
modules_work() {
    exports "$1/yue.so" luaopen_yue
    exports "$1/lattelua.so" luaopen_lattelua
    local -x LUA_CPATH="$1/?.so" LUA_PATH="$examples/?.lua"
    prints "$(<"$examples/maze.out")" "$2" -e 'require("yue").insert_loader() require "maze"'
    prints "$(<"$examples/ledger.out")" "$2" -e 'require "lattelua" require "ledger"'
}

# Usage: moonscript_works FOLDER_OF_COMMANDS FOLDER_OF_MODULES LUA
moonscript_works() {
    echo 'print "moon #{6 * 7}"' >answer.moon
    prints 'moon 42' "$1/moon" answer.moon
    prints '' "$1/moonc" -t compiled answer.moon
    prints '' "$1/moonc" -l answer.moon
    prints 'moon 42' "$3" compiled/answer.lua
    exports "$2/moon.so" luaopen_moon luaopen_moon_all
    exports "$2/moonscript.so" luaopen_moonscript{,_base,_compile,_errors,_line_tables,_parse,_util,_version}
    local -x LUA_CPATH="$2/?.so" LUA_PATH='./?.lua'
    prints $'moon 42\n7' "$3" -e 'require "moonscript" require "answer" require "moon.all" p(7)'
}

# Usage: lacks_moonscript FOLDER. Nothing under it would hide a real MoonScript.
lacks_moonscript() {
    prints '' find "$1" -regex '.*/\(moon\|moonc\|moonscript\)\(\.[^/]*\)?' -not -path '*/rocks*'
}

# Usage: example_works PROGRAM, which was built from examples/embed.c.
example_works() {
    "$1" >output 2>errors
    diff "$examples/embed.out" output
    grep -q '^broken.yue:1:' errors || fail "the example did not report its error: $(<errors)"
}

# Usage: engine_works OPTION... Builds the example in a CMake project of its own, in engine/.
engine_works() {
    local lua
    lua=(-DLUA_INCLUDE="$(pkg-config --cflags-only-I lua5.4 | xargs | cut -c3-)"
        -DLUA_LINK="$(pkg-config --libs lua5.4 | xargs)")
    cmake -S "$here/engine" -B engine -DEXAMPLE="$examples/embed.c" "${lua[@]}" "$@"
    cmake --build engine
    example_works engine/embed
}
