# shellcheck shell=bash
# Programs too long to keep in a file still compute the right thing. tests/stress/limits checks only that they load.

# Usage: repeated COUNT TEXT
repeated() {
    local index
    for ((index = 0; index < $1; index++)); do printf '%b' "$2"; done
}

test_pipe_passes_all_values() {
    write one.yue 'step = (a, b) -> b, a + 1' "print (0 |> ((n) -> n, n)$(repeated 1000 ' |> step') |> math.max)"
    prints 500 yue -e one.yue
    write lines.yue 'total = 0' "$(repeated 1000 '  |> math.max(_, 0) |> ((n) -> n + 2)\n')" 'print total'
    prints 2000 yue -e lines.yue
}

test_coalescing() {
    write main.yue "print $(repeated 3000 'none ?? ')1 + none ?? 2 ?? 5"
    prints 3 yue -e main.yue
}

test_chained_assignment() {
    write main.yue 'list = []' "$(repeated 3000 'list[] = ')7" 'print #list, list[3000]'
    prints $'3000\t7' yue -e main.yue
}

test_loop_too_long_for_luajit() {
    write main.yue 'while true' "$(repeated 12000 '  print 1\n')"
    refuses '^main.yue:1:1: error: this is too long for LuaJIT to jump over' yue -p --target jit main.yue
    exits 0 yue -p main.yue
}

test_lua_of_macros_counts_toward_the_limits() {
    local -r macros=('macro lua = (code, count) -> type: "lua", code: load("return " .. code)!\rep tonumber count'
        'macro text = (code) -> type: "text", code: load("return " .. code)!')
    local -r too_long='error: this is too long for LuaJIT to jump over'

    # These are 31 instructions, in forms that we never write ourselves.
    local -r forms='"function a.b:c(...) end; f[[x]] f{.5e+1; y = 0xe+a} a:m'"'s'"' a = a <= -a ^ 2 .. a "'
    write main.yue "${macros[@]}" 'while a' "  \$lua $forms, 1056" 'f!'
    exits 0 yue --target jit main.yue
    exits 0 luajit -e 'assert(loadfile "main.lua")'
    write main.yue "${macros[@]}" 'while a' "  \$lua $forms, 1057" 'f!'
    refuses "^main.yue:3:1: $too_long" yue -p --target jit main.yue
    refuses "^main.yue:3:1: $too_long" yue -p -m --target jit main.yue

    # A function's body is under no jump.
    write main.yue "${macros[@]}" 'while a' '  g = ->' "    \$lua $forms, 1057" '  g!'
    exits 0 yue --target jit main.yue

    write main.yue "${macros[@]}" "\$text 'while a do'" "$(repeated 12000 'print 1\n')" "\$text 'end'"
    refuses "^main.yue:3:1: $too_long" yue -p --target jit main.yue

    # Lua 5.4, which runs the macro, takes twice as many instructions for this as 5.3.
    write main.yue "${macros[@]}" 'local a' 'for i = 1, 2' "  \$lua 'a = a + a ', 100000"
    exits 0 yue --target 5.3 main.yue
    exits 0 lua5.3 -e 'assert(loadfile "main.lua")'
    refuses '^main.yue:4:5: error: this is too long for Lua 5.4' yue -p main.yue

    write main.yue "${macros[@]}" 'local b' "\$lua 'local a ', 200" 'f!'
    refuses '^main.yue:4:1: error: too many local variables' yue -p --target jit main.yue

    local -r names=$(echo a{1..61} | tr ' ' ,)
    write main.yue "${macros[@]}" "\$text 'local $names; function f() return $names end'"
    refuses '^main.yue:3:1: error: too many outer variables' yue -p --target 5.1 main.yue
    exits 0 yue -p --target 5.2 main.yue
}

test_endless_input() {
    refuses 'cannot read stdin: File too large' yue - </dev/zero
    refuses 'the source is too large' yue -e 'assert require("yue").to_lua " "\rep 2 ^ 27 + 1'
}
