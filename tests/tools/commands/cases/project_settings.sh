# shellcheck shell=bash disable=SC2154,SC2016 # check.sh defines the variables, and `$` starts a macro.
# What the keys of moonlatte.json do, in every mode, and how options win over them.

# Each line prints `old` only with the meaning of 0.34, or only as MoonScript.
shows_compat='x = "old"
x = if false then 1
print x or "new"'
shows_moonscript='export shown = "old"
print _G.shown or "new"'

# Usage: builds PROJECT SOURCE... With that project file, `yue .` builds just these.
builds() {
    write moonlatte.json "$1"
    exits 0 yue .
    local sources=("${@:2}")
    printed "${sources[@]/#/Built ./}"
}

test_nearest_project_counts() {
    write moonlatte.json $'\xef\xbb\xbf{\r' $'"target": 5.1\r' $'}\r'
    write inner/moonlatte.json '{}'
    write deep/er/a.yue 'print a // b'
    write inner/b.yue 'print a // b'
    write z.llua 'print a // b'
    exits 0 yue .
    has deep/er/a.lua floor
    has z.lua floor
    lacks inner/b.lua floor
    exits 0 llua -c "$PWD/deep/er/a.yue"
    said floor
    cd inner || exit
    exits 0 yue -p ../deep/er/a.yue
    said floor
    prints 'return a // b' yue - <<<'a // b'
    cd ../deep || exit
    exits 0 yue - <<<'a // b'
    said floor
    prints 'return a // b' yue --target 5.4 - <<<'a // b'
    prints 'return a // b' yue --no-project - <<<'a // b'
}

test_output() {
    write src/deep/a.yue 'print 1'
    write moonlatte.json '{"output": "out"}'
    exits 0 yue src
    (cd src/deep && exits 0 yue a.yue "$PWD/a.yue")
    files moonlatte.json out/src/deep/a.lua src/deep/a.yue
    rm -r out
    write moonlatte.json '{"output": "./lua/", "include": ["src/**/*.yue"]}'
    exits 0 yue .
    exits 0 yue -t other src
    exits 0 yue -o b.lua src/deep/a.yue
    files b.lua lua/deep/a.lua moonlatte.json other/deep/a.lua src/deep/a.yue
}

test_output_spares_sources() {
    write moonlatte.json '{"output": "out"}'
    write a.yue 'print 1'
    write out/b.yue 'print 2'
    ln -s b.yue out/a.lua
    refuses 'cannot write out/a.lua: it is a source file' yue a.yue
    write b.yue 'print 3'
    refuses 'it is a source file' yue --target_extension=yue b.yue
    has out/b.yue '^print 2$'
    rm out/a.lua
    exits 0 yue .
    said 'Built ./out/b.yue'
    write inner/moonlatte.json '{"output": "../out"}'
    write inner/a.yue 'print 4'
    exits 1 yue .
    complained 'would both write out/a.lua'
}

test_patterns() {
    local file
    for file in a.yue é.yue lib/src/b.yue src/c.llua src/gen/d.yue src/gen/keep.yue; do
        write $file 'f!'
    done
    builds '{"include": "src"}' src/c.llua src/gen/d.yue src/gen/keep.yue
    builds '{"include": ["**/src"], "exclude": ["gen"]}' lib/src/b.yue src/c.llua
    builds '{"include": ["/*.yue", "*.llua"]}' a.yue src/c.llua é.yue
    builds '{"include": ["?.{yue,llua}", "![a-b].*", "!./src/gen/"]}' src/c.llua é.yue
    builds '{"include": ["."], "exclude": ["src/**", "!keep.yue", "/[!a].yue"]}' a.yue lib/src/b.yue src/gen/keep.yue
    builds '{"exclude": ["l*/**/b.yue", "src/*/*", "a.yue/"]}' a.yue src/c.llua é.yue
}

test_what_is_named_is_taken() {
    write moonlatte.json '{"include": ["src"], "exclude": ["old"]}'
    write src/a.yue 'f!'
    write src/old/b.yue 'f!'
    write src/old/c/moonlatte.json '{"exclude": ["e.yue"]}'
    write src/old/c/e.yue 'f!'
    write spec/d.yue 'f!'
    prints 'Built src/a.yue' yue src
    prints 'Built src/old/b.yue' yue src/old
    prints 'Built src/old/b.yue' yue src/old/b.yue
    prints 'Built spec/d.yue' yue spec
}

test_dialects() {
    write legacy/a.yue "$shows_moonscript"
    write legacy/README 'Not code ('
    write b.moon 'print nil ?? "yue"'
    write c.ms "$shows_moonscript"
    builds '{"dialects": {"*.moon": "yuescript", "legacy/**": "moonscript", "*.ms": "moonscript"}}' \
        b.moon c.ms legacy/a.yue
    prints old llua c.lua
    prints old llua legacy/a.lua
    rm ./*.lua legacy/a.lua
    prints old llua legacy/a.yue
    prints old yue -e 'require "legacy.a"'
    prints yue llua -l b -e ''
    prints new yue --dialect yuescript -e legacy/a.yue
    builds '{"include": ["*.moon"], "exclude": ["b.*"]}'
    complained 'moonlatte.json includes no source under \.$'
    write d.moon "$shows_moonscript"
    builds '{"include": ["*.moon"], "exclude": ["b.*"]}' d.moon
    prints old llua d.lua
}

test_include_that_matches_nothing_is_named() {
    write src/a.yue 'print 1'
    write spec/notes.txt 'none yet'
    builds '{"include": ["src/*.{yue,llua}", "spec", "!old", "sepc"]}' src/a.yue
    complained "moonlatte.json includes 'sepc', which matches nothing$"
    builds '{"include": ["src", "*.yeu"]}' src/a.yue
    complained "includes '\*.yeu', which"
    exits 0 yue --lint src
    lacks "$scratch/stderr" .
    exits 0 yue --lint --warnings off .
    lacks "$scratch/stderr" .
    write moonlatte.json '{"include": ["src/*.{yue,llua}", "spec", "!old"]}'
    exits 0 yue --lint .
    lacks "$scratch/stderr" .
}

test_compat_follows_each_source() {
    write moonlatte.json '{"compat": "0.34"}'
    write a.yue "$shows_compat"
    write inner/moonlatte.json '{}'
    write inner/b.yue "$shows_compat"
    prints old yue -e a.yue
    prints old llua -l a -e ''
    prints new yue -e 'require "inner.b"'
    prints new yue --compat none -e 'require "a"'
    write inner/main.yue 'require "a"'
    prints old yue -e inner/main.yue
    ln -s work/a.yue ../link.yue
    prints old llua ../link.yue
    write c.yue 'print select 2, pcall -> error "x"'
    prints "$(yue --compat=0.34 -e c.yue)" yue -e c.yue
    exits 0 yue <<<'require("yue").options.compat'
    said 0.34
    exits 0 yue .
    prints old llua a.lua
    prints new llua inner/b.lua
    # Only the option makes the command imitate that of 0.34.
    refuses 'error:' yue - <<<'('
}

test_path() {
    write moonlatte.json '{"path": ["src", "lib/?.yue;more/?.lua"], "dialects": {"*.moon": "moonscript"}}'
    write src/a/init.llua 'return "a"'
    write lib/b.yue '"b"'
    write more/c.moon '"c"'
    write src/d.lua 'return "d"'
    write lib/tools.yue 'export macro two = -> "2"'
    write bin/main.yue 'import "tools" as {$}' 'print table.concat([(require n) for n in *{"a", "b", "c", "d"}]), $two'
    prints $'abcd\t2' yue -e bin/main.yue
    write mine/d.lua 'return "D"'
    prints $'abcD\t2' yue --path mine -e bin/main.yue
    cd bin || exit
    prints $'abcd\t2' llua main.yue
    exits 0 yue main.yue
    write '../../odd;?/moonlatte.json' '{"path": "."}'
    write '../../odd;?/e.yue' 'print "e"'
    write '../../odd;?/main.yue' 'require "e"'
    prints e llua '../../odd;?/main.yue'
}

test_target_is_for_compiling() {
    write moonlatte.json '{"target": "luajit"}'
    write a.yue 'macro target = -> "\"#{yue.options.target}\""' 'print $target, 5 & 4'
    prints $'5.4\t4' yue -e a.yue
    exits 0 yue -p a.yue
    said '"jit"'
}

test_macros() {
    write safe/moonlatte.json '{"macros": false}'
    write safe/a.yue 'macro one = -> "1"' 'print $one'
    write safe/tools.yue 'export macro one = -> "1"'
    write b.yue 'import "safe.tools" as {$}'
    refuses 'macros are turned off' yue safe
    refuses 'macros are turned off' yue --lint safe
    refuses 'macros are turned off' llua safe/a.yue
    refuses 'macros are turned off' yue -e 'require "safe.a"'
    refuses 'macros are turned off' yue b.yue
    prints 1 llua --macros safe/a.yue
}

test_lint_and_format() {
    write moonlatte.json '{"globals": "game", "environments": ["neovim"], "lint": {"unused-variable": "off"},' \
        '"format": {"indent": 4}, "exclude": ["vendor"]}'
    write a.yue 'unused = 1' 'if game' '  print vim, other'
    write vendor/b.yue '('
    refuses "unknown global 'other'" yue --lint .
    lacks "$scratch/stderr" "'(game|vim|unused)'"
    exits 0 llua --lint --allow-global other .
    exits 0 yue --lint --disable-rule unknown-global .
    refuses "'unused'" yue --lint --allow-global other --enable-rule unused-variable .
    refuses "did you mean 'unknown-global'" yue --lint --disable-rule unknown-globals .
    refuses "unknown environment 'x'" yue --lint --environment x .
    exits 0 yue --format --check --indent 2 .
    prints 'Formatted ./a.yue' yue --format --write .
    has a.yue '^    print'
}

test_watch_follows_the_project() {
    write src/a.yue 'print a // b'
    write src/inner/b.moon 'print a'
    start yue -w src
    await test -f src/a.lua
    write moonlatte.json '{"output": "out", "target": "5.1"}'
    await grep -q floor out/src/a.lua
    await test ! -f src/a.lua
    write src/inner/moonlatte.json '{"dialects": {"*.moon": "moonscript"}}'
    await test -f src/inner/b.lua
    write src/inner/c.moon 'print c'
    await test -f src/inner/c.lua

    write moonlatte.json '{"output": "out",}'
    logged 'trailing comma'
    write src/a.yue 'print changed'
    write src/inner/c.moon 'print changed'
    await grep -q changed src/inner/c.lua
    has out/src/a.lua floor
    write moonlatte.json '{"output": "out"}'
    await grep -q changed out/src/a.lua

    write moonlatte.json '{"output": "out", "exclude": ["inner"]}'
    await test ! -f src/inner/b.lua
    rm moonlatte.json
    await test -f src/a.lua
    finish 0 TERM
}
