# shellcheck shell=bash
# Where warnings go, and for which sources.

# It prints 1, and leaves open whether the braces are a block.
doubtful='print 1; never_called = -> { print v for v in each {v} }'
warning=':1:[0-9]+: warning: '

test_named_sources() {
    write src/a.llua "$doubtful"
    prints 'Built src/a.llua' yue src
    complained "^src/a.llua$warning"
    prints 1 lua5.4 src/a.lua
    prints "$(cat src/a.lua)" llua -c - <src/a.llua
    complained "^stdin$warning"
    for command in 'yue -e' llua; do
        # shellcheck disable=SC2086 # One is two words.
        prints 1 $command src/a.llua
        complained "^src/a.llua$warning"
    done
    prints 1 llua -e "$doubtful"
    complained "^\(command line\)$warning"
}

test_watch() {
    write a.llua 'print 1'
    start yue -w
    logged '^Built a.llua$'
    write a.llua "$doubtful"
    logged "^./a.llua$warning"
    finish 0 TERM
}

test_not_for_loaded_code() {
    write a.llua "$doubtful"
    exits 0 env LUA_INIT=@a.llua llua --warnings=error -l a -e 'lattelua.dofile "a.llua"'
    printed 1 1 1
    lacks ../stderr .
}

test_modes() {
    write a.llua "$doubtful"
    refuses '^a.llua:1:[0-9]+: error: ' yue --warnings=error a.llua
    refuses '^a.llua:1:[0-9]+: error: ' llua --warnings error a.llua
    files a.llua
    prints 1 llua --warnings=off a.llua
    lacks ../stderr .
    yue --warnings=off -p a.llua >quiet.lua 2>../stderr
    lacks ../stderr .
    prints "$(cat quiet.lua)" yue --warnings=off --warnings=on -p a.llua
    complained "$warning"
    refuses "^yue: unknown mode of warnings 'all': use on, off or error$" yue --warnings=all a.llua
}

test_formats() {
    write a.llua "$doubtful"
    prints 'Built a.llua' yue --error-format json a.llua
    complained '^\{"severity":"warning","file":"a.llua"'
    exits 0 env TERM=xterm NO_COLOR= terminal -- yue a.llua
    said $'\033\\[1;35mwarning: '
}

test_yuescript_only_where_it_is_named() {
    write a.yue 'price = 1,5' 'print price'
    prints 1 yue -e a.yue
    complained "^a.yue$warning"
    write macros.yue 'export macro one = ->' '  price = 1,5' '  price'
    # shellcheck disable=SC2016 # The dollars are YueScript's.
    write main.yue 'import "macros" as $' 'require "a"' 'print $one if require("yue").to_lua "price = 1,5"'
    prints $'1\n1' yue --warnings=error -e main.yue
    lacks ../stderr .
    exits 0 yue <a.yue
    lacks ../stderr .
}
