# shellcheck shell=bash
# The REPL of both commands, through a pipe and on a terminal. On a terminal, each awaited answer is text
# that the typed keys do not contain.

ENTER=$'\r'
CTRL_C=$'\003'
CTRL_D=$'\004'
UP=$'\033[A'
LEFT=$'\033[D'

# Usage: yue_answers LINE...
yue_answers() {
    exits 0 bash -o pipefail -c 'yue | tail -n +2' < <(printf '%s\n' "$@")
}

# Usage: llua_answers LINE...
llua_answers() {
    exits 0 llua -e 'export _PROMPT, _PROMPT2 = "", ""' -i < <(printf '%s\n' "$@")
}

test_variables_persist() {
    yue_answers 'x = 20' 'double = (n) -> n * 2' 'double x + 1'
    printed 42
    llua_answers 'x = 20' 'get = -> { x }' 'x += 1' 'get!'
    printed 21
}

test_values() {
    llua_answers '1, nil, "text"' '= 1 + 1' '{1, "two", {}, key: true}' 'table, print = nil, nil' '{3}'
    printed $'1\tnil\ttext' 2 '{1, "two", {}, key: true}' '{3}'
}

test_unfinished_input_continues() {
    llua_answers 'f = -> {' '1 +' '2' '}' 'math.max(f!,' '0)' '[[a' 'b]]'
    printed 3 a b
    yue_answers 't = {' '1, 2' '}' 'if #t == 2' '  print "one"' '  print "two"' '' '#t'
    printed one two 2
    yue_answers 'f = ->' '  20' '' 'class A' '  get: =>' '    f! + 1' 'A!\get!'
    printed 21
}

test_a_body_may_follow() {
    yue_answers 'f = (n) -> -- doubles' '  n * 2' '' 'f 2'
    printed 4
    yue_answers 'A = class' '  size: 1' '' 'B = class extends A' '  more: 2' '' 'B.size + B.more'
    printed 3
}

test_dollar_mode() {
    yue_answers '$' 'f = ->' '  x = 1' '' '  x + 1' '$' 'f!'
    printed 2
}

test_errors_are_survived() {
    llua_answers 'error "boom"' 'x = = 1' '"alive"' 'f(1,'
    printed alive
    complained '^stdin:1: boom$'
    complained '^stdin:1:5: '
    complained '^stdin:1:2: '
}

test_prompts() {
    exits 0 llua -i <<<$'{\n}\n_PROMPT = "? "'
    printed '> >> {}' '> ? '
}

test_after_a_script() {
    write a.llua 'export x = 42'
    exits 0 llua -i a.llua <<<x
    said '^> 42$'
}

test_listing() {
    exits 0 llua -c -i <<<$'os.exit 3\nquit\nprint 2'
    expect_same <(printf '> return os.exit(3)\n> ') ../stdout "the listing"
}

test_terminal_starts_it() {
    for command in llua yue; do
        exits 0 terminal '> ' "x = (6 *$ENTER" '>> ' "7)$ENTER" '> ' "x$ENTER" 42 "$CTRL_D" -- $command
        said Moonlatte
    done
}

test_editing_and_history() {
    for command in llua yue; do
        exits 0 terminal '> ' "100 + 2${LEFT}4$ENTER" 142 "$UP + 1$ENTER" 143 "$CTRL_D" -- $command
    done
}

test_completion() {
    exits 0 terminal '> ' $'long_name = "x"\r' $'\n> ' $'stri\t.re\t' 'rep  reverse' $'p long_\t, 3\r' \
        xxx $'long_name::up\t!\r' X "$CTRL_D" -- llua
    exits 0 terminal '> ' $'word = "y"\r' $'\n> ' $'word\\up\t!\r' $'Y\r\n' "$CTRL_D" -- yue
}

test_ctrl_c() {
    exits 0 terminal '> ' "print 'loop' .. 'ing'; while true { x = 1 }$ENTER" looping "!$CTRL_C" \
        'interrupted!' "f(1,$ENTER" '>> ' "6 * 7$ENTER" '>> ' "x" x "$CTRL_C" $'\n> ' "6 * 8$ENTER" \
        48 "$CTRL_D" -- llua
}
