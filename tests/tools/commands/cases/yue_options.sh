# shellcheck shell=bash
# The options of `yue` that decide what it prints.

test_version() {
    prints "Yuescript version: 0.34.0" yue -v
    prints "Yuescript version: 0.34.0" yue --version
}

test_help() {
    exits 0 yue -h
    said '^Usage: yue'
    exits 0 yue --help
    said '^  -m, --minify '
}

test_wrong_usage() {
    write a.yue 'print 1'
    refuses "unknown option '--minfy'" yue --minfy a.yue
    complained '^Usage: yue'
    refuses "unknown option '-x'" yue -x a.yue
    refuses "'-t' needs a value" yue a.yue -t
    refuses "'-e' needs a value" yue -e
    refuses "'--minify' takes no value" yue --minify=yes a.yue
    refuses 'no input files' yue -m
    refuses 'must be the only input' yue - a.yue
    refuses 'input files' yue a.yue -e 'print 1'
    files a.yue
}

test_print() {
    write a.yue 'print 1'
    write b.yue 'print 2'
    exits 0 yue a.yue -p b.yue
    printed 'return print(1)' 'return print(2)'
    prints 'return print(1)' yue --print a.yue
    files a.yue b.yue
}

test_standard_input() {
    prints 'return print(1)' yue - <<<'print 1'
    prints 'return print(1)' yue -- <<<'print 1'
    prints 'print(1)' yue -j - <<<'print 1'
    refuses '^stdin:2:[0-9]+: ' yue - <<<$'x = 1\ny = = 2'
}

test_target() {
    write a.yue 'print 7 // tonumber "2"'
    exits 0 yue -p --target 5.3 a.yue
    said //
    yue --target 5.1 a.yue
    prints 3 lua5.1 a.lua
    yue a.yue --target=jit
    prints 3 luajit a.lua
    refuses "unknown target '6': use 5.1, 5.2, 5.3, 5.4, 5.5 or jit" yue --target 6 a.yue
    refuses "unknown target ''" yue --target= a.yue
}

test_minify() {
    write a.yue 'long_name = 40' 'print long_name + 2'
    prints 'Minified built a.lua' yue -m a.yue
    lacks a.lua long_name
    prints 42 lua5.4 a.lua
    prints 'Minified built a.lua' yue a.yue --minify
    write empty.yue '-- nothing'
    prints 'Built empty.yue' yue -m empty.yue
}

test_rewrite() {
    write a.yue 'x = 1' '' '' 'error "here"'
    prints 'Rewritten built a.lua' yue -r a.yue
    refuses 'a.lua:4: here' lua5.4 a.lua
    prints 'Rewritten built a.lua' yue --rewrite a.yue
}

test_line_numbers() {
    write a.yue '' '' 'print 1'
    prints 'return print(1) -- 3' yue -p -l a.yue
    yue --line-numbers a.yue
    exits 0 cat a.lua
    printed '-- [yue]: a.yue' 'return print(1) -- 3'
}

test_reserve_comments() {
    write a.yue '-- greet' 'print 1'
    prints 'return print(1)' yue -p a.yue
    exits 0 yue -p -c a.yue
    said '^-- greet$'
    exits 0 yue -p --reserve-comments a.yue
    said '^-- greet$'
}

test_spaces() {
    write a.yue 'if x' '  print 1'
    exits 0 yue -p a.yue
    said $'^\treturn print'
    exits 0 yue -p -s a.yue
    said '^  return print'
    exits 0 yue -p --spaces a.yue
    said '^  return print'
}

test_no_implicit_return() {
    write a.yue 'print 1'
    prints 'print(1)' yue -p -j a.yue
    prints 'print(1)' yue -p --no-implicit-return a.yue
}

test_globals() {
    write a.yue 'x = 1' 'print x, y'
    exits 0 yue -g a.yue
    printed 'print 2 1' 'y 2 10' ''
    exits 0 yue --globals a.yue
    printed 'print 2 1' 'y 2 10' ''
    files a.yue
}

test_benchmark() {
    write a.yue 'print 1'
    exits 0 yue -b a.yue
    said '^a.yue $'
    said '^Compile time: +[0-9.e-]+ ms$'
    exits 0 yue --benchmark a.yue
    said '^Compile time:'
    files a.yue
}

test_dump_ir() {
    write a.yue 'greet 1'
    yue --dump-ir a.yue >../ir
    has ../ir greet
    lacks ../ir 'greet\(1\)'
    files a.yue
}

test_source_map_beside_output() {
    write src/a.yue 'print 1'
    yue --source-map src/a.yue -o out/lua/a.lua
    has out/lua/a.lua.map '^\{ *"version": *3,"sourceRoot":"\.\./\.\./",'
    has out/lua/a.lua.map '"sources": *\["src/a.yue"\]'
    prints 1 lua5.4 out/lua/a.lua
    yue --source-map src/a.yue -o a.lua
    lacks a.lua.map sourceRoot
}

test_source_map_names_are_urls() {
    write 'a b%/c#?:é.yue' 'print 1'
    (cd 'a b%' && yue --source-map 'c#?:é.yue' -o ../out/c.lua)
    has out/c.lua.map '"sourceRoot":"\.\./a%20b%25/","sources":\["c%23%3F%3A%C3%A9.yue"\]'
}

# The three names give the three lengths that base64 pads differently.
test_source_map_in_standard_output() {
    for name in a ab abc; do
        write $name.yue 'print 1'
        yue --source-map $name.yue
        yue --source-map -p $name.yue >printed.lua
        prints 1 lua5.4 printed.lua
        sed -n 's|^--# sourceMappingURL=data:application/json;base64,||p' printed.lua | base64 -d >printed.map
        expect_same $name.lua.map printed.map "the inline map"
    done
}
