# shellcheck shell=bash
# `llua -c` and `llua --minify`, which never run the script.

test_each_kind_of_input() {
    write a.llua 'print 1'
    prints 'return print(1)' llua -c a.llua
    prints 'return print(1)' llua -c - <a.llua
    prints 'return print(1)' llua -c <a.llua
    exits 0 llua -e 'print 1' -c -e 'print 2'
    printed 'return print(1)' 'return print(2)'
    write b.yue 'print a\b!'
    prints 'return print(a:b())' llua -c b.yue
}

test_libraries_still_run() {
    write lib.llua 'print "lib"'
    LUA_INIT='print "init"' exits 0 llua -c -l lib -e 'print 1'
    printed init lib 'return print(1)'
}

test_errors() {
    refuses 'cannot read missing.llua' llua -c missing.llua
    refuses '^\(command line\):1:[0-9]+: ' llua -c -e 'x = = 1'
    refuses 'cannot write to standard output' bash -c 'llua -c -e "print 1" >/dev/full'
    refuses "'--target' is for use with -c" llua --target 5.1 -e 'print 1'
}

test_output() {
    write a.llua 'print 1'
    exits 0 llua -c -o a.lua a.llua
    printed
    prints 1 lua5.4 a.lua
    llua -c a.llua --output=b.lua --source-map
    llua -o c.lua a.llua
    files a.llua a.lua b.lua b.lua.map c.lua
    refuses '-o takes one script' llua -o d.lua -e 'print 1' a.llua
}

test_target() {
    llua -c --target 5.1 -e 'print 7 // tonumber "2"' >a.lua
    prints 3 lua5.1 a.lua
    refuses 'use 5.1, 5.2, 5.3, 5.4, 5.5 or jit' llua -c --target=lua -e 'print 1'
}

test_layouts() {
    write a.llua '-- note' 'long_name = 1' '' 'if long_name {' 'error "here"' '}'
    llua -c -m a.llua >a.lua
    lacks a.lua long_name
    refuses here lua5.4 a.lua
    llua -c --rewrite a.llua >a.lua
    refuses 'a.lua:5: here' lua5.4 a.lua
    exits 0 llua -c --line-numbers --spaces --reserve-comments a.llua
    said '^  return error\("here"\) -- 5$'
    said '^-- note'
    prints 'print(1)' llua -c --no-implicit-return -e 'print 1'
}

test_globals() {
    exits 0 llua -c --globals -e 'print x'
    printed 'print 1 1' 'x 1 7' ''
}

test_dump_ir() {
    yue --dump-ir - <<<'greet 1' >yue.ir
    llua --dump-ir -e 'greet 1' >llua.ir
    has llua.ir greet
    expect_same yue.ir llua.ir "the IR"
}

test_minify() {
    write a.llua '-- note' 'x = 1' 'if x {' '  print x' '}'
    llua --minify a.llua >small.llua
    prints 1 grep -c '' small.llua
    lacks small.llua note
    prints 1 llua small.llua
    prints "$(cat small.llua)" llua --minify - <a.llua
    llua --minify a.llua -o written.llua
    expect_same small.llua written.llua "the written file"
    refuses '^stdin:1:[0-9]+: ' llua --minify - <<<'x = = 1'
}

test_several_scripts() {
    write a.llua 'print  1'
    write b.llua 'print  2'
    prints $'return print(1)\nreturn print(2)' llua -c a.llua b.llua
    prints $'print 1\nprint 2' llua --minify a.llua - <b.llua
    exits 1 llua -c a.llua missing.llua b.llua
    printed 'return print(1)' 'return print(2)'
    complained 'cannot read missing.llua'
    refuses '-o takes one script' llua -o out.lua a.llua b.llua
    files a.llua b.llua
}
