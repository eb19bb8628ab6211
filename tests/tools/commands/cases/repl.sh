# shellcheck shell=bash disable=SC2016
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

# Usage: types LINE... -- COMMAND... Types each line at its prompt, and leaves. It keeps, as the output, the lines
# that the terminal showed and that are no prompt's.
types() {
    local steps=() awaited='> '
    while [[ $1 != -- ]]; do
        steps+=("$awaited" "$1$ENTER" $'\n' '!')
        shift
    done
    exits 0 terminal "${steps[@]}" "$awaited" "$CTRL_D" "$@"
    tr -d '\r' <../stdout | { grep -a -v -E '^(>|$)|Moonlatte' || true; } >../answers
    mv ../answers ../stdout
}

# Usage: answers_alike EXPECTED LINE... -- COMMAND... The lines give that, whether typed, pasted or piped.
answers_alike() {
    local expected=$1 lines=()
    for shift_count in $(seq 2 $#); do
        [[ ${!shift_count} != -- ]] || break
        lines+=("${!shift_count}")
    done
    shift "$shift_count"
    types "${lines[@]}" 'print "="' -- "$@"
    printed "$expected" =
    exits 0 terminal '> ' "$(printf '%s\r' "${lines[@]}" 'print "the " .. "end"')" 'the end' "$CTRL_D" -- "$@"
    said "$expected"$'\r'
    lacks ../stdout 'error:'
    exits 0 "$@" < <(printf '%s\n' "${lines[@]}")
    said "(^|> )$expected\$"
    lacks ../stderr 'stdin:'
}

test_clauses_on_the_next_line() {
    answers_alike 42 'if false { 1 }' 'else { 6 * 7 }' -- llua -i
    answers_alike 42 'if true { 6 * 7 }' 'elseif error "no" { 1 }' '' 'else { error "no" }' -- llua -i
    answers_alike 42 'x = if false { 1 }' '-- or' 'elseif nil {' '2' '}' 'else' '{ 7 }' '6 * x' -- llua -i
    answers_alike 42 'x = try { error {n: 6} }' 'catch e { e.n }' 'finally { _G.y = 7 }' 'x * y' -- llua -i
    answers_alike 42 'x = 1' 'x = 1; y = if false { 1 }' 'else { 6 }' 'y * 7' -- llua -i
    answers_alike 42 'f = (n) ->' '{ n * 7 }' 'f 6' -- llua -i
    answers_alike 42 'if false then 1' 'elseif nil then 2' 'else 6 * 7' -- yue
    answers_alike 42 'x = if true then 6' 'else' '  error "no"' '' 'x * 7' -- yue
    answers_alike 42 'ok, x = try error {6}' 'catch e' '  e[1]' '' 'x * 7' -- yue
    answers_alike 42 'switch 1' 'when 2 then 3' 'else 6 * 7' -- yue
    answers_alike 42 'unless true' '  1' '' 'else' '  6 * 7' '' -- yue --dialect moonscript
}

test_a_condition_runs_once() {
    types 't = {n: 0}' 'count = -> { t.n += 1; false }' 'if count! { 1 }' 'elseif count! { 2 }' 'else { t.n }' \
        '[k for k in pairs _G when k::match "^_r"]' -- llua
    printed 2 '{}'
}

test_a_complete_statement_answers_at_once() {
    exits 0 terminal '> ' "if _G { 6 * 7 }$ENTER" 42 "try { 6 * 8 }$ENTER" 48 "$CTRL_D" -- llua
    exits 0 terminal '> ' "if true then 6 * 7$ENTER" 42 "try 6 * 8$ENTER" 48 "$CTRL_D" -- yue
    mkfifo keys
    exec 3<>keys
    start bash -c 'exec llua -i <keys 3>&-'
    echo 'if true { print 6 * 7 }' >&3
    logged 42
    exec 3>&-
    finish 0
}

test_a_line_that_is_no_clause_is_left_alone() {
    llua_answers 'if true { print io.read! }' 'some data' 'if false { 1 }' '{2}' 'elsewhere = 3' 'elsewhere'
    printed 'some data' '{2}' 3
    types 'f = ->' '6 * 7' -- llua
    printed 42
    llua_answers 'x = 1' 'else { 2 }'
    complained "unexpected 'else'"
}

test_pasted_block_with_an_empty_line() {
    exits 0 terminal '> ' $'f = ->\r  x = 6\r\r  x * 7\r\rf!\r' 42 "$CTRL_D" -- yue
}

test_classes_and_long_lists() {
    yue_answers 'class Pet' '' 'class Dog extends Pet' '  new: (@name) =>' '' '{Pet, Dog "Rex"}' 'class' '' \
        '[i for i = 1, 25]' 'require("yue").p Pet!'
    printed Pet Dog '{Pet, Dog {name: "Rex"}}' '(anonymous class)' '{' \
        '  1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20' '  21, 22, 23, 24, 25' '}' '{}'
    llua_answers '[i for i = 1, 1234]'
    said ' 1000$'
    said '^  \.\.\. 234 more$'
}

test_exit_and_help() {
    llua_answers help 'exit()' 'print "not reached"'
    said '^Type Lattelua '
    lacks ../stdout reached
    yue_answers 'exit, help = 1, 2' exit help quit 3
    printed 1 2
}

test_pasted_tab() {
    exits 0 terminal '> ' $'stri\t= #"prin\t,"\t-- six\rstri * 7\r' 42 "$CTRL_D" -- llua
}

test_letters_outside_ascii() {
    locale -a | grep -q -i -E '^(C|en_US)\.utf-?8$' || skip "there is no UTF-8 locale"
    LC_ALL=C types 'utf8.codepoint "é"' -- yue
    printed 233
}

test_history_lasts() {
    unset XDG_STATE_HOME
    export HOME=$PWD
    local file=.local/state/moonlatte/yuescript_history
    types '6 * 7' '6 * 7' -- yue
    types 1 -- llua
    exits 0 terminal '> ' "$UP + 1$ENTER" 43 "$CTRL_D" -- yue
    yue_answers '"piped"'
    expect_same <(printf '%s\n' '6 * 7' '6 * 7 + 1') $file "the history"
    [[ $(find $file -perm 600) && $(find .local/state/moonlatte -prune -perm 700) ]] || fail "others may read it"

    # A second REPL runs while the first is open.
    types 'os.execute [[terminal "> " "2 + 2$(printf "\r")" 4 "$(printf "\004")" -- yue >/dev/null]]' 5 -- yue
    expect_same <(printf '%s\n' '2 + 2' 5) <(tail -n 2 $file) "the shared history"
}

test_history_is_bounded() {
    export MOONLATTE_HISTORY=$PWD/lines
    seq 100000 >lines
    exits 0 terminal '> ' "$UP + 1$ENTER" 100001 "$CTRL_D" -- yue
    (($(wc -c <lines) < 200000)) || fail "it has not shrunk"
    expect_same <(seq "$(head -n 1 lines)" 100000; echo '100000 + 1') lines "what is left"
}

test_history_that_cannot_be_kept() {
    mkfifo pipe
    write file ''
    for path in '' "$PWD/pipe" "$PWD/file/below" "$PWD"; do
        MOONLATTE_HISTORY=$path exits 0 terminal '> ' "6 * 7$ENTER" 42 "$UP + 1$ENTER" 43 "$CTRL_D" -- llua
    done
    files file pipe
}

test_blocks_assign_the_variables_of_earlier_entries() {
    answers_alike 42 'total = 36' 'for i = 1, 3 { total += i }' 'total' -- llua -i
    answers_alike 42 'x = nil' 'set = (n) -> x = n' 'set 6' 'x * 7' -- yue
    answers_alike 42 'n = 0' 'while n < 6 do n += 1' 'n * 7' -- yue --dialect moonscript
    # A parameter, a declared local and a name that no entry has defined stay inside their function.
    answers_alike 42 'a, b = 6, 7' 'f = (a) -> { local b = 1; a, type = 2, 3 }' 'f!' 'type(a) and a * b' -- llua -i
}

test_misspelt_keywords_get_a_suggestion() {
    exits 0 yue < <(printf '%s\n' 'whiel 1 < 3' '_G.retrun = print' 'retrun 1' 'a = 1, 2')
    complained "did you mean 'while'"
    lacks ../stderr 'retrun|value-count'
}
