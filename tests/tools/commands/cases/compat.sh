# shellcheck shell=bash disable=SC2016 # The dollars are YueScript's.
# --compat=0.34: its meaning reaches all YueScript that a command compiles, and `yue` acts as 0.34's does.

# This is 2, but 1 in 0.34, which drops a second line break too.
probe=$'#[[\n\nx]]'

test_meaning_reaches_scripts() {
    write a.yue "print $probe"
    prints 2 yue -e a.yue
    prints 2 yue --compat=none -e a.yue --compat=0.34
    prints 1 yue --compat=0.34 -e a.yue
    prints 1 yue --compat 0.34 -e "print $probe"
    prints 1 yue -e a.yue --compat=0.34
    prints 1 yue -e a.yue --compat 0.34
    prints 1 llua --compat=0.34 a.yue
    prints --compat=other yue -e 'print ...' --compat=other
    exits 0 yue --compat=0.34 <a.yue
    said '^1$'
}

test_meaning_reaches_outputs() {
    write src/a.yue "print $probe"
    yue src --compat=0.34
    prints 1 lua5.4 src/a.lua
    prints 1 sh -c 'yue --compat=0.34 - <src/a.yue | lua5.4 -'
    prints 1 sh -c 'llua -c --compat 0.34 src/a.yue | lua5.4 -'
    start yue -w src -t out --compat=0.34
    logged '^Built a.yue$'
    finish 0 TERM
    prints 1 lua5.4 out/a.lua
}

test_meaning_reaches_modules() {
    write value.yue "$probe"
    write macros.yue "export macro value = -> $probe"
    write a.yue 'import "macros" as $' 'macro nested = -> yue.loadfile("value.yue")!' \
        'print $value, $nested, (require "value")'
    prints $'2\t2\t2' yue -e a.yue
    prints $'1\t1\t1' yue --compat=0.34 -e a.yue
    prints $'1\t1\t2' sh -c 'yue --compat=0.34 -p a.yue | sed "s/require(.value.)/2/" | lua5.4 -'
    prints 1 llua --compat=0.34 -e 'print (require "value")'
}

test_lattelua_keeps_its_meaning() {
    write a.llua "print $probe"
    prints 2 llua --compat=0.34 a.llua
    prints 2 yue --compat=0.34 -e a.llua
    refuses '^\(command line\):1:5: error: ' llua --compat=0.34 -e 'x = = 1'
}

test_wrong_value() {
    write a.yue 'print 1'
    refuses "^yue: unknown compat '0.33': use 0.34 or none$" yue --compat=0.33 a.yue
    refuses "^yue: unknown compat ''" yue --compat= a.yue
    refuses "^llua: unknown compat 'a.yue'" llua --compat a.yue
    files a.yue
}

test_compile_errors_go_to_standard_output() {
    write bad.yue 'x = 1' 'y = = 2' 'z = = 3'
    write good.yue 'print 1'
    local report=("2: unexpected '='; expected an expression" '2 | y = = 2' '        ^' '')
    exits 1 yue --compat=0.34 bad.yue missing.yue good.yue
    printed 'Built good.yue' 'Failed to compile: bad.yue' "${report[@]}" 'Failed to read file: missing.yue'
    exits 1 yue --compat=0.34 - <bad.yue
    printed "${report[@]}"
    exits 1 yue --compat=0.34 -e bad.yue
    printed "${report[@]}"
    lacks ../stderr .
}

test_our_own_formats_win() {
    write bad.yue 'y = = 2'
    refuses '^bad.yue:1:5: error: ' yue --compat=0.34 --error-format text bad.yue
    refuses '^\{"severity":"error"' yue --compat=0.34 --error-format json bad.yue
    refuses '^bad.yue:1:5: error: ' yue --compat=0.34 --lint bad.yue
    refuses '^bad.yue:1:5: error: ' yue --compat=0.34 --format bad.yue
}

test_run_time_errors() {
    write a.yue 'fail = -> (error "spilt")' 'print select 2, pcall fail' 'fail!' 'print "late"'
    exits 1 yue --compat=0.34 -e a.yue
    printed '[string "a.yue"]:1: spilt' 'a.yue:1: spilt' 'Stack Traceback' '===============' \
        "(1) 'a.yue':1" "(2) 'a.yue':3" ''
    exits 1 yue --compat=0.34 -e 'error "spilt"'
    said '^\(eval str\):1: spilt$'
}

test_printing() {
    write a.yue 'print 1'
    exits 0 yue --compat=0.34 -p a.yue a.yue
    printed 'return print(1)' '' 'return print(1)' ''
    prints 'return print(1)' yue --compat=0.34 -p -m a.yue
    prints 'return print(1)' yue --compat=0.34 - <a.yue
    exits 0 yue --compat=0.34 -b a.yue
    said '^Parse time:     [0-9.e-]+ ms$'
    said '^Compile time:   [0-9.e-]+ ms$'
}

test_lenient_arguments() {
    write a.yue 'print 1'
    prints 'no input files' yue --compat=0.34 -m
    prints 'Built a.yue' yue --colour --target 6 a.yue --compat=0.34
    complained "ignoring the unknown option '--colour'"
    complained "ignoring the unknown target '6'"
    prints $'mint\t--flavour=mint' yue --compat=0.34 a.yue -e 'print require("yue").options.flavour, ...' --flavour=mint
}

test_folders_and_places() {
    write src/A.YUE 'print 1'
    write src/b.yue 'print 2'
    write src/b.llua 'print 3'
    exits 0 yue --compat=0.34 -t out src
    printed 'Built src/A.YUE' 'Built src/b.yue'
    complained 'skipping src/b.llua'
    yue --compat=0.34 -t out "$PWD/src/b.yue"
    files out/A.lua out/b.lua src/A.YUE src/b.llua src/b.lua src/b.yue
}

test_a_kept_line_comment_hides_no_lua() {
    write a.moon '--[[ opens nothing' 'print 1' '--[[ a ]] print 9' 'print 2' '--]]' 'print 3'
    exits 0 yue --dialect moonscript -c a.moon
    prints $'1\n2\n3' lua5.4 a.lua
    write b.yue '--[=[ opens nothing' 'print 1' '--[[ a' 'block ]]' 'print 2'
    exits 0 yue --compat=0.34 -c b.yue
    prints $'1\n2' lua5.4 b.lua
}
