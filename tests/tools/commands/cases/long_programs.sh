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

test_endless_input() {
    refuses 'cannot read stdin: File too large' yue - </dev/zero
    refuses 'the source is too large' yue -e 'assert require("yue").to_lua " "\rep 2 ^ 27 + 1'
}
