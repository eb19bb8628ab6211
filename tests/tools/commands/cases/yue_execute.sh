# shellcheck shell=bash
# `yue -e`.

test_code() {
    prints 3 yue -e 'print 1 + 2'
    prints $'a\t-m' yue --execute 'print ...' a -m
}

test_files() {
    write main.yue 'print "#{arg[0]} #{arg[1]} #{#arg}", ...'
    prints $'main.yue -x 2\t-x\ty' yue -e main.yue -x y
    write main.lua 'local function f(...) print(...) end f(arg[0], ...)'
    prints $'main.lua\tz' yue -e main.lua z
    write main.llua 'if true { print "latte" }'
    prints latte yue -e main.llua
    refuses 'cannot read missing.yue' yue -e missing.yue
}

test_syntax_error() {
    write bad.yue 'print "ran"' 'x = = 1'
    refuses '^bad.yue:2:[0-9]+: ' yue -e bad.yue
}

test_run_time_error() {
    write main.yue 'fail = (n) ->' '' '  error "boom"' '  n' '' 'fail 5' 'nil'
    refuses '^yue: main.yue:3: boom$' yue -e main.yue
    complained $'^\tmain.yue:6: in main chunk$'
    refuses $'^\t\tn = 5$' yue --dump_locals=true -e main.yue
    refuses "\[C\]: in function 'error'" yue --simplified=false -e main.yue
}

test_exit_status() {
    exits 7 yue -e 'os.exit 7'
}

test_definitions() {
    prints $'a=b\t5.1' yue --flag=old --flag=a=b --target 5.1 -e \
        'with require("yue").options do print .flag, .target'
}

test_path() {
    write lib/one.yue '1'
    write lib/two.lua 'return 2'
    prints 3 yue --path 'lib/?.lua' -e 'print require("one") + require("two")'
    prints 3 yue --path lib -e 'print require("one") + require("two")'
}

test_adds_no_globals() {
    prints $'nil\tnil\tnil' yue -e 'print yue, lattelua, unpack'
}
