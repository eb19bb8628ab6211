# shellcheck shell=bash
# --fix, and the files that it rewrites.

test_rewrites_and_reports_the_rest() {
    write src/a.yue $'unused = 1\r' $'print unknown\r'
    write src/b.llua 'print 1'
    write src/broken.yue 'unused = 1' 'print ('
    chmod 640 src/a.yue
    touch -d 2001-01-01 src/b.llua
    exits 1 yue --fix src
    printed 'Fixed src/a.yue'
    complained "^src/a.yue:1:7: warning: unknown global 'unknown'"
    complained '^src/broken.yue:.*error: '
    prints $'print unknown\r' cat src/a.yue
    prints 640 stat -c %a src/a.yue
    prints 2001 date -r src/b.llua +%Y
    has src/broken.yue '^unused = 1$'
    files src/a.yue src/b.llua src/broken.yue
}

test_standard_input() {
    prints 'print 1' llua --lint --fix <<<$'unused = 1\nprint 1'
    exits 1 yue --fix - <<<'print ('
    printed 'print ('
}

test_leaves_what_a_disabled_rule_finds() {
    write moonlatte.json '{"lint": {"unused-variable": false}}'
    write a.yue 'unused = 1' 'print 1'
    exits 0 yue --fix .
    has a.yue unused
    prints 'Fixed ./a.yue' yue --fix --enable-rule unused-variable .
}

test_read_only_file() {
    write a.yue 'unused = 1' 'print 1'
    chmod 444 a.yue
    # shellcheck disable=SC2154 # check.sh sets it.
    refuses 'cannot write a.yue' "${unprivileged[@]}" yue --fix a.yue
    complained "a.yue:1:1: warning: unused variable"
}

test_wrong_usage() {
    write a.yue 'unused = 1' 'print 1'
    refuses 'only one of' yue --fix -o b.yue a.yue
    refuses 'another kind of output' yue --fix --format a.yue
    refuses 'can not be used with -e, -w' yue --fix -w
    has a.yue unused
}
