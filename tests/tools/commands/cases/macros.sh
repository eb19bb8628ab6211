# shellcheck shell=bash disable=SC2016
# Macros in the commands: their modules, the layouts, the REPL, the watcher and --no-macros.

test_where_modules_are_found() {
    write src/lib/top.yue 'export macro word = -> "[[top]]"'
    write src/deep/a.yue 'import "lib.top" as $' 'print $word'
    exits 0 yue src
    has src/deep/a.lua '"top"'
    files src/deep/a.lua src/deep/a.yue src/lib/top.yue

    refuses "a.yue:1:1: .*'lib.top' was not found; tried src/deep/lib/top.yue" yue -p src/deep/a.yue
    prints 'return print("top")' yue -p --path src src/deep/a.yue
    prints top yue --path 'src/?.lua' -e src/deep/a.yue
    write src/deep/lib/top.yue 'export macro word = -> "[[beside]]"'
    prints 'return print("beside")' yue -p src/deep/a.yue
}

test_files_do_not_share_state() {
    write counter.yue '$ -> _G.count = (_G.count or 0) + 1' \
        'macro Counter = ->' '  calls = 0' '  ->' '    calls += 1' '    "#{count}#{calls}"' \
        'export macro next = $Counter!'
    for index in {1..12}; do
        write "src/$index.yue" 'import "counter" as $' 'f $next, $next'
    done
    exits 0 yue src
    prints 'return f(11, 12)' sort -u src/*.lua
}

# With -b the files share one thread, and so one cache.
test_module_that_depends_on_its_importer() {
    write mode.yue '$ -> print "loading"' 'macro now = -> "\"#{level}\""' 'export macro level = -> $now'
    for level in 1 2; do
        write $level.yue "\$ -> global level = $level" 'import "mode" as $' '$ -> print "level", $level'
    done
    exits 0 bash -o pipefail -c 'yue -b 1.yue 1.yue 2.yue 1.yue | grep "^l"'
    printed loading $'level\t1' loading $'level\t1' loading $'level\t2' loading $'level\t1'
}

test_import_of_macros_and_values() {
    write both.yue 'export value = 2'
    prints 2 yue -e 'import "both" as {$, :value}; print value'
}

test_export_from_an_expansion() {
    write made.yue 'macro constant = (name) -> "export #{name} = [[#{name}]]"' '$constant red'
    prints red yue -e 'print require("made").red'
}

test_lines_stay_aligned() {
    write a.yue 'macro lua = (code) -> {:code, type: "lua"}' \
        'macro three = -> "a = 1\nb = 2\nc = 3"' \
        'macro long = -> {type: "lua", code: "x = [[\n\n\n]] -- one\ny = 2 -- two"}' \
        '$three' '$long' 'print debug.getinfo(1).currentline, #x' \
        'macro fail = -> "a = 1\nerror [[here]]"' '$fail'
    exits 1 yue -e a.yue
    printed $'6\t2'
    complained 'a.yue:8: here'
    exits 0 yue -r a.yue
    exits 1 lua5.4 a.lua
    complained 'a.lua:8: here'
}

test_comments_and_line_numbers() {
    write a.yue 'macro list = ->' '  -- in the macro' '  "{1, 2}"' \
        'macro note = -> {type: "text", code: "-- from text"}' \
        '-- first' 'a = $list' '$note' '-- second' 'b = a'
    exits 0 yue -p -c a.yue
    printed '-- first' 'local a = {1, 2}' '-- from text' '-- second' 'local b = a'
    exits 0 yue -p -l a.yue
    said '^local a = .* -- 6$'
}

test_globals_of_an_expansion() {
    write a.yue 'macro log = -> string.format "%s 1", "trace"' '  ' '$log'
    exits 0 yue -g a.yue
    printed 'trace 3 1' ''
}

test_text_for_another_language() {
    write a.yue 'macro typed = -> {type: "text", code: "local x: number = 1", locals: {"x"}}' '$typed' 'x = 2'
    refuses 'the output does not load' yue a.yue
    exits 0 yue --target_extension=tl a.yue
    exits 0 cat a.tl
    printed 'local x: number = 1' 'x = 2'

    write b.yue '$ -> yue.options.target_extension = "tl"' "$(cat a.yue)"
    write c.yue 'print $LINE'
    exits 0 yue b.yue c.yue
    exits 0 yue -o named.txt b.yue
    files a.tl a.yue b.tl b.yue c.lua c.yue named.txt
}

test_long_flat_input() {
    {
        echo 'macro one = -> "1"'
        echo 'x = 0'
        printf 'x += $one\n%.0s' {1..20000}
        printf 'print x'
        printf ' + $one!%.0s' {1..20000}
    } >a.yue
    prints 40000 yue -e a.yue
}

test_no_macros() {
    write a.yue '$ -> io.open "touched", "w"'
    refuses 'a.yue:1:1: .*macros are turned off' yue --no-macros a.yue
    refuses 'macros are turned off' yue --no-macros -e a.yue
    refuses 'macros are turned off' yue --no-macros -e 'require "a"'
    refuses 'macros are turned off' llua --no-macros -c a.yue
    files a.yue
    prints '$1' yue --no-macros -e 'print "$1"'
    exits 0 llua -c a.yue
    files a.yue touched
}

test_repl_keeps_macros() {
    write words.yue 'export macro word = -> "[[imported]]"'
    exits 0 bash -o pipefail -c 'yue | tail -n +2' < <(printf '%s\n' \
        'macro double = (n) -> "#{n} * 2"' '$double 4' 'import "words" as $' 'print $word' \
        'macro open = -> "f("' '$open' '$double 5')
    printed 8 imported 10
    complained 'error'
}

test_watch_rebuilds_importers() {
    write src/inner.yue 'export macro word = -> "[[first]]"'
    write src/outer.yue 'import "inner" as $' 'export macro quoted = -> "[[#{$word}]]"'
    write src/a.yue 'import "outer" as $' 'print $quoted'
    write src/other.yue 'print 1'
    start yue -w src
    await grep -q first src/a.lua
    write src/inner.yue 'export macro word = -> "[[second]]"'
    await grep -q second src/a.lua
    write src/inner.yue 'export macro word = -> ('
    await grep -q 'a.yue:1:1' ../log
    write src/inner.yue 'export macro word = -> "[[third]]"'
    await grep -q third src/a.lua
    finish 0 TERM
    prints 1 grep -c 'Built other.yue' ../log
}

test_watch_follows_modules_outside_the_tree() {
    mkdir lib
    write src/a.yue 'import "lib.words" as $' 'print $word'
    start yue -w src -t out
    await grep -q 'was not found' ../log
    for word in first second; do
        write lib/words.yue "export macro word = -> '[[$word]]'"
        await grep -q $word out/a.lua
    done
    finish 0 TERM
}

# Only the first hundred have Lua that starts with blank lines.
test_lines_of_errors_in_many_macros() {
    for index in {1..150}; do
        printf 'macro m%d = (fails) ->\n  error "no" if fails\n  "%d"\n' "$index" "$index"
    done >macros.txt
    write a.yue "$(cat macros.txt)" 'macro m7 = -> "0"' 'print $m1, $m7, $m101, $m150'
    prints 'return print(1, 0, 101, 150)' yue -p a.yue
    write a.yue "$(cat macros.txt)" '$m100 true'
    refuses "failed: a.yue:299: no" yue -p a.yue
    write a.yue "$(cat macros.txt)" '$m150 true'
    refuses "failed: a.yue:449: no" yue -p a.yue

    sed 's/^macro/export macro/' macros.txt >many.yue
    write a.yue 'import "many" as $' '$m150 true'
    refuses "failed: .*many.yue:449: no" yue -p a.yue
}
