# shellcheck shell=bash
# `llua` as an interpreter, which behaves as `lua` does.

test_script_and_arguments() {
    write main.llua '#!/usr/bin/env llua' 'print arg[-2], arg[-1], arg[0], #arg, ...'
    prints $'-e\tx = 1\tmain.llua\t2\t-c\tb' llua -e 'x = 1' main.llua -c b
    prints nil llua -e 'print arg'
}

test_other_languages() {
    write main.yue 'if true' '  print "yue"'
    prints yue llua main.yue
    write main.lua 'if true then print("lua") end'
    prints lua llua main.lua
    write bare 'if true { print "latte" }'
    prints latte llua bare
}

test_standard_input() {
    prints 1 llua <<<'print 1'
    prints $'-\ta' llua - a <<<'print arg[0], ...'
    refuses '^llua: stdin:2: boom' llua <<<$'\nerror "boom"'
    write main.llua 'print io.read!'
    prints typed llua main.llua <<<typed
}

test_end_of_options() {
    write ./-e 'print "named like an option"'
    prints 'named like an option' llua -- -e
    write ./- 'print "named -"'
    prints 'named -' llua -- -
}

test_code_and_libraries_run_in_order() {
    write lib.llua 'print "lib sees #{first}"' '{value: 2}'
    exits 0 llua -e 'export first = 1' -l lib '-eprint lib.value' -lother=lib -e 'print other == lib'
    printed 'lib sees 1' 2 true
    refuses "module 'missing' not found" llua -l missing -e 'print 1'
}

test_version() {
    exits 0 llua -v <<<'print "not read"'
    complained '^LLua \(Moonlatte [0-9.]+, Lua 5\.4'
    printed
    prints 1 llua -v -e 'print 1'
}

test_help() {
    exits 0 llua -h
    said '^usage: llua \[options\] \[script \[args\]\]'
    exits 0 llua --help
    said '^usage: llua'
    exits 0 llua --version -e 'error 1'
    said '^LLua \(Moonlatte [0-9]'
    for option in --hlep -x -cfoo -s; do
        refuses "unknown option '$option'" llua $option
        complained '^usage: llua'
    done
    refuses "'-e' needs a value" llua -e
}

test_init() {
    LUA_INIT='export greeting = "latte"' prints latte llua -e 'print greeting'
    LUA_INIT='function greet() return "lua" end' prints lua llua -e 'print greet!'
    write init 'export greeting = "file"'
    LUA_INIT=@init prints file llua -e 'print greeting'
    write init 'do greeting = "Lua file" end'
    LUA_INIT=@init prints 'Lua file' llua -e 'print greeting'
    LUA_INIT_5_4='greeting = 1' prints nil llua -e 'print greeting'
    LUA_INIT='x = = 1' refuses '^LUA_INIT:1:' llua -e 'print 1'
    LUA_INIT=@missing refuses 'cannot read missing' llua -e 'print 1'
}

test_exit_status() {
    exits 3 llua -e 'os.exit 3'
    refuses '^llua: cannot read missing.llua: No such file' llua missing.llua
    write bad.llua 'print "ran"' 'x = = 1'
    refuses '^bad.llua:2:[0-9]+: ' llua bad.llua
}

test_traceback() {
    write main.llua '#!/usr/bin/env llua' 'fail = -> {' '' '  error "boom"' '  1' '}' 'fail!' 'nil'
    refuses '^llua: main.llua:4: boom$' llua main.llua
    complained $'^\tmain.llua:4: in function \'fail\'$'
    complained $'^\tmain.llua:7: in main chunk$'
    refuses 'skipping [0-9]+ levels' llua -e 'f = -> { 1 + f! }; f!'
}

test_error_objects() {
    refuses '^llua: custom$' llua -e 'error setmetatable({}, {__tostring: -> { "custom" }})'
    refuses '^llua: \(error object is a table value\) \{code: 4\}$' llua -e 'error {code: 4}'
    refuses '^llua: \(error object is a nil value\)$' llua -e 'error!'
}

test_state_is_closed() {
    prints collected llua -e 'export kept = setmetatable({}, {__gc: -> { print "collected" }})'
}

test_ctrl_c() {
    start llua -e 'print "looping"; io.flush!; while true { x = 1 }'
    await grep -q looping ../log
    finish 1 INT
    has ../log 'interrupted!'
}

test_c_module() {
    prints 3 llua -l lpeg -e 'print lpeg.match lpeg.P("ab"), "abc"'
    prints 3 yue -e 'with require "lpeg" do print .match .P("ab"), "abc"'
}

test_compatibility_globals() {
    prints $'2\t3\tlattelua' llua -e 'print pack(unpack {1, 2}).n, loadstring("return 3")!, lattelua._NAME'
}
