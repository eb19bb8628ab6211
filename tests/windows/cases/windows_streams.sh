# shellcheck shell=bash disable=SC2154 # check.sh defines the variables.
# Line ends, open files, the console and Ctrl-C. These run the commands as they are, without the tests' wrapper.

YUE=(wine "$WINDOWS_PACKAGE/bin/yue.exe")
LLUA=(wine "$WINDOWS_PACKAGE/bin/llua.exe")

test_commands_need_no_other_file() {
    cp "$WINDOWS_PACKAGE"/{,moonscript/}bin/*.exe .
    for command in yue llua moon; do
        prints $'42\r' wine $command.exe -e 'print 6 * 7'
    done
    prints 'return 42' wine moonc.exe - <<<42
}

test_moonscript_stands_apart() {
    prints '' echo "$(find "$WINDOWS_PACKAGE"/{bin,lib} -name 'moon*' ! -name 'moonlatte*')"
    [[ -f $WINDOWS_PACKAGE/moonscript/lib/lua/5.1/moonscript.dll ]] || fail "there is no moonscript.dll"
}

test_line_ends_stay() {
    printf 'x  = 1\r\nprint "\032", x\r\n' >a.yue
    exits 0 "${YUE[@]}" --format a.yue
    printed $'x = 1\r' $'print "\032", x\r'
    exits 0 "${YUE[@]}" --format - <a.yue
    printed $'x = 1\r' $'print "\032", x\r'
    "${YUE[@]}" --format --write a.yue
    prints $'x = 1\r\nprint "\032", x\r' cat a.yue
    "${YUE[@]}" a.yue
    lacks a.lua $'\r'
    exits 1 "${YUE[@]}" - <<<$'x = )\r'
    lacks ../stderr $'\r'
}

test_program_has_text_mode() {
    exits 0 "${LLUA[@]}" -e 'print #io.read!' <<<$'four\r'
    printed $'4\r'
}

test_output_that_is_open() {
    write a.lua 'print "an old text that is longer than the new"'
    write a.yue 'print "new"'
    start "${LLUA[@]}" -e 'file = io.open "a.lua"; print "open"; io.flush!; while true { x = file }'
    logged open
    "${YUE[@]}" a.yue
    prints 'return print("new")' cat a.lua
    files a.lua a.yue
    finish 1 INT
    has ../log 'interrupted!'
}

test_ctrl_c_stops_an_endless_macro() {
    write a.yue 'macro M = ->' '  io.stderr\write "running\n"' '  while true do x = 1' "print \$M"
    start "${YUE[@]}" a.yue
    logged running
    finish $((0xC000013A & 0xFF)) INT
    files a.yue
}

test_program_writes_characters_to_a_console() {
    exits 0 terminal -- "${LLUA[@]}" -e 'print "é-游戏"'
    said é-游戏
}

test_colors() {
    exits 1 terminal -- "${YUE[@]}" -e 'x = "é😀" )'
    said $'\033\\[(91|1;31)merror'
    said é
    NO_COLOR=1 exits 1 terminal -- "${YUE[@]}" -e 'x = )'
    lacks ../stdout $'\033\\[(91|1;31)m'
}

# The console draws only what changes, so each awaited answer is short.
test_editing_completion_and_history() {
    local up=$'\033[A' left=$'\033[D' history=$XDG_STATE_HOME/moonlatte/lattelua_history
    exits 0 terminal '>' "100 + 2${left}4"$'\r' 142 "$up + 1"$'\r' 143 xyz xyz $'\003' $'\n' '!' '>' $'#"éz\177" * 111\r' 222 \
        $'#stri\t' ng $'.rep("x", 7) * 111\r' 777 $'\004' -- "${LLUA[@]}"
    exits 0 cat "$history"
    printed '100 + 42' '100 + 42 + 1' '#"é" * 111' '#string.rep("x", 7) * 111'
    exits 0 terminal '>' "$up$up$up + 1"$'\r' 144 $'\004' -- "${LLUA[@]}"
}

test_ctrl_c_interrupts_an_entry() {
    exits 0 terminal '>' $'print "loop" .. "ing"; while true { x = 1 }\r' looping $'\003' interrupted '!' \
        '>' $'6 * 7\r' 42 $'\004' -- "${LLUA[@]}"
}

test_clause_on_the_next_line() {
    local lines=('if false { 1 }' 'else { 6 * 7 }')
    exits 0 "${LLUA[@]}" -i < <(printf '%s\r\n' "${lines[@]}")
    said 42
    exits 0 terminal '>' "$(printf '%s\r' "${lines[@]}")" 42 $'\004' -- "${LLUA[@]}"
}

test_long_history_is_cut() {
    seq -f 'x = %g' 40000 >history
    MOONLATTE_HISTORY=history exits 0 terminal '>' $'6 * 7\r' 42 $'\004' -- "${YUE[@]}"
    prints $'x = 40000\n6 * 7' tail -n 2 history
    lacks history '^x = 1000$'
}
