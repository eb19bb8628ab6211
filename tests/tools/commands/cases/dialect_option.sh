# shellcheck shell=bash disable=SC2154,SC2016 # check.sh defines the variables, and backquotes are text.
# --dialect, and what `yue` and `llua` do with .moon files without it.

test_moon_files_are_yuescript_by_default() {
    write src/a.moon 'macro two = -> 2' 'print $two'
    write src/b.yue 'print 1'
    prints 2 yue -e src/a.moon
    prints 'Built src/b.yue' yue src
    exits 1 yue --dialect moonscript -p src/a.moon
}

test_folder_of_three_dialects() {
    write src/a.moon 'print 1'
    write src/b.yue 'print 2'
    write src/c.llua 'if true { print 3 }'
    exits 0 yue --dialect moonscript src
    printed 'Built src/a.moon' 'Built src/b.yue' 'Built src/c.llua'
}

test_code_and_repl() {
    prints 3 yue --dialect=lattelua -e 'if true { print 3 }'
    prints 4 llua --dialect moonscript -e 'if true then print 4'
    exits 0 yue --dialect moonscript <<<$'f = ->\n  6 * 7\n\nf!'
    said '^42$'
    refuses "unknown dialect 'moon'" yue --dialect moon -e 1
}

test_format_lint_and_watch() {
    write src/a.moon 'print   nowhere'
    prints 'print nowhere' yue --dialect moonscript --format src
    refuses "a.moon:1:9: .*'nowhere'" yue --dialect moonscript --lint src
    start yue --dialect moonscript -w src
    logged '^Built a.moon$'
    finish 0 TERM
}

test_require_tries_moon_last() {
    write only.moon '"moon"'
    write both.moon '"moon"'
    write both.yue '"yue"'
    prints $'moon\tyue' yue -e 'print (require "only"), (require "both")'
    prints $'moon\tyue' llua -e 'print((require("only")), (require("both")))'
    prints mine yue -e $'table.insert package.searchers, -> -> "mine"\nprint (require "only")'
}
