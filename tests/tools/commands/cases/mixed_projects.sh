# shellcheck shell=bash
# `require` across YueScript, Lattelua and Lua, in both commands.

# Usage: both_print LINE CODE
both_print() {
    prints "$1" llua -e "$2"
    prints "$1" yue -e "$2"
}

test_all_three_languages() {
    write one.yue '1'
    write two/init.llua 'if true { 2 }'
    write deep/three.lua 'return 3'
    both_print 6 'print require("one") + require("two") + require("deep.three")'
}

test_precedence() {
    write a.llua '"latte"'
    write a.lua 'return "lua"'
    write b.yue '"yue"'
    write b.lua 'return "lua"'
    both_print 'latte lua' 'print require("a") .. " " .. require("b")'
}

test_both_modules_are_built_in() {
    both_print $'0.34.0\tlattelua' 'print require("yue").version, require("lattelua")._NAME'
}

test_classes_extend_across_dialects() {
    write animal.yue 'class Animal' '  new: (@name) =>' '  speak: => "#{@name} speaks"'
    write dog.llua 'Animal = require "animal"' 'class Dog extends Animal { speak: => { super! .. ", barks" } }'
    write puppy.yue 'class Puppy extends require "dog"' '  speak: => super! .. ", yips"'
    both_print 'Rex speaks, barks, yips' 'rex = require("puppy")("Rex"); print rex.speak rex'
}

test_exports_become_the_module() {
    write shapes.llua 'export area' 'square = (n) -> { n * n }' 'area = (side) -> { square side }'
    both_print $'9\tnil' 'require "shapes"; print shapes.area(3), shapes.square'
}

test_error_in_a_module() {
    write inner.yue '' '' 'error "boom"'
    write outer.llua '' 'require "inner"' 'nil'
    write broken.llua 'x = = 1'
    for command in llua yue; do
        refuses 'inner.yue:3: boom' $command -e 'require "outer"'
        complained 'outer.llua:2: in main chunk'
        refuses '^\./broken.llua:1:[0-9]+: ' $command -e 'require "broken"'
        refuses $'^\tno file \'./missing.llua\'$' $command -e 'require "missing"'
        complained $'^\tno file \'./missing.yue\'$'
    done
}

test_error_in_lua_with_line_comments() {
    write lib.yue '' '' '' '' 'f = ->' '  error "boom"' '  1' '' 'f!' 'nil'
    yue -l lib.yue
    refuses '^yue: lib.yue:6: boom$' yue -e 'require "lib"'
    complained $'^\tlib.yue:9: in main chunk$'
}
