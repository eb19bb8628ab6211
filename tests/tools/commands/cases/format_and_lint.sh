# shellcheck shell=bash
# --format and --lint, in both commands.

test_format_prints() {
    write a.yue 'if a' '     f 1,2 -- note'
    exits 0 yue --format a.yue
    printed 'if a' '  f 1, 2 -- note'
    exits 0 llua --format --indent 4 a.yue
    printed 'if a' '    f 1, 2 -- note'
    has a.yue '1,2'
    prints 'x = 1' yue --format - <<<'x=1'
    prints 'if a { b }' llua --format <<<'if a{b}'
    exits 0 yue --format -o b.yue a.yue
    has b.yue '^  f 1, 2'
    files a.yue b.yue
}

test_format_writes_what_changes() {
    write src/a.yue 'x=1'
    write src/deep/b.llua 'x=1;y=2'
    write src/tidy.yue 'x = 1'
    write src/c.lua 'x=1'
    chmod 640 src/a.yue
    touch -d 2001-01-01 src/tidy.yue
    exits 0 llua --format --write src
    printed 'Formatted src/a.yue' 'Formatted src/deep/b.llua'
    has src/a.yue '^x = 1$'
    has src/deep/b.llua '^y = 2$'
    has src/c.lua '^x=1$'
    prints 640 stat -c %a src/a.yue
    prints 2001 date -r src/tidy.yue +%Y
    files src/a.yue src/c.lua src/deep/b.llua src/tidy.yue
}

test_format_leaves_a_broken_file() {
    write a.yue 'x=1' 'y = = 2'
    write b.yue 'x=1'
    exits 1 yue --format --write .
    complained 'a.yue:2:5: error: '
    has a.yue '^x=1$'
    has b.yue '^x = 1$'
    write c.lua 'x=1'
    refuses 'c.lua is Lua' yue --format --write c.lua
    refuses 'cannot read missing.yue' yue --format --write missing.yue
}

test_format_takes_likely_mistakes() {
    write a.yue '"unused"' 'x==3' 'print x'
    refuses 'never used' yue -p a.yue
    exits 0 yue --format a.yue
    printed '"unused"' 'x == 3' 'print x'
    write b.llua 'x==3;print x'
    exits 0 llua --format --width 40 b.llua
    printed 'x == 3' 'print x'
}

test_format_wraps_only_with_a_width() {
    local name=a_name_that_is_long_enough_for_three_of_it_to_pass_any_usual_width
    write a.yue "f $name, $name, $name"
    exits 0 yue --format --check a.yue
    refuses 'a.yue is not formatted' yue --format --check --width 80 a.yue
    exits 0 yue --format --write --width 80 a.yue
    exits 0 yue --format a.yue
    printed "f $name," "  $name," "  $name"
}

test_format_checks() {
    write a.yue 'x=1'
    write b.llua 'x = 1'
    refuses 'a.yue is not formatted' yue --format --check a.yue b.llua
    refuses 'a.yue is not formatted' llua --format --check b.llua a.yue
    has a.yue '^x=1$'
    exits 0 llua --format --check b.llua
    printed
}

test_format_keeps_line_ends() {
    write a.yue $'if a\r' $'    b=1 -- note\r'
    exits 0 yue --format a.yue
    printed $'if a\r' $'  b = 1 -- note\r'
    : >empty.yue
    exits 0 yue --format --check empty.yue
}

test_lint() {
    write src/a.yue 'print love'
    write src/b.llua 'unused = 1'
    refuses "^src/a.yue:1:7: warning: unknown global 'love'" yue --lint src
    complained "^src/b.llua:1:1: warning: unused variable 'unused'"
    refuses "unknown global 'love'" llua --lint src
    exits 0 llua --lint --allow-global love src/a.yue
    printed
    refuses "^stdin:1:1: warning: " llua --lint <<<'x = 1'
    files src/a.yue src/b.llua
}

test_lint_warns_beside_errors() {
    write a.yue 'unused = 1' 'const a = 1' 'a = 2'
    exits 1 yue --lint a.yue
    complained '^a.yue:3:1: error: '
    complained "^a.yue:1:1: warning: unused variable 'unused'"
}

test_definitions_keep_the_names_of_options() {
    prints 'test 3' yue --environment=test --width=3 -e 'o = require("yue").options
print "#{o.environment} #{o.width}"'
}

test_wrong_usage() {
    write a.yue 'x=1'
    refuses 'for use with --format' yue --write a.yue
    refuses 'for use with --format' llua --check a.yue
    refuses 'for use with --lint' yue --allow-global x a.yue
    refuses 'for use with --format' yue --width 80 a.yue
    refuses 'for use with --lint' llua --environment love a.yue
    refuses 'for use with --lint' yue --disable-rule unknown-global a.yue
    refuses "unknown width 'wide'" yue --format --width=wide a.yue
    refuses 'only one of' yue --format --write --check a.yue
    refuses 'only one of' yue --lint -o a.lua a.yue
    refuses 'another kind of output' yue --format --lint a.yue
    refuses 'needs files or folders' yue --format --write -
    refuses "unknown indent '0'" yue --format --indent 0 a.yue
    refuses 'can not be used with -e' yue --format -e 'x=1'
    refuses 'can not be used with -e' llua --lint -e 'x=1'
    has a.yue '^x=1$'
    files a.yue
}
