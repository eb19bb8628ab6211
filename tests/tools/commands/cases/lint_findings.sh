# shellcheck shell=bash disable=SC2154 # check.sh defines the variables.
# The lint check's rules and quick fixes in JSON, and globals that several files share.

# Usage: offers RULE FILE SOURCE FIXED. The rule has a fix that --fix does not apply, and that gives FIXED.
offers() {
    local edit='"safe":false,"edits":\[\{"start":([0-9]+),"end":([0-9]+),"text":"([^"]*)"'
    local dialect=()
    [[ $2 != *.moon ]] || dialect=(--dialect moonscript)
    write "$2" "$3"
    exits 1 yue --fix --error-format json "${dialect[@]}" "$2"
    printed
    [[ $(grep "\"rule\":\"$1\"" "$scratch/stderr") =~ $edit ]] || fail "$1 offers nothing for: $3"
    local fixed=${3:0:BASH_REMATCH[1]}${BASH_REMATCH[3]}${3:BASH_REMATCH[2]}
    [[ $fixed == "$4" ]] || fail "$1 gives: $fixed"
}

test_quick_fixes() {
    offers unknown-global a.yue 'prnit 1' 'print 1'
    offers unknown-member a.moon 'print math.flor 1' 'print math.floor 1'
    offers not-in-target a.llua 'print unpack({})' 'print table.unpack({})'
    offers unused-variable a.yue $'result = print 1\nprint 2' $'print 1\nprint 2'
    offers unused-import a.moon $'import a, b from require "m"\nprint b' $'import b from require "m"\nprint b'
    offers duplicate-case a.yue $'switch 1\n  when arg, arg then 1' $'switch 1\n  when arg then 1'
    offers assignment-in-condition a.llua 'x = 1; if x = 2 { print x }' 'x = 1; if x == 2 { print x }'
    offers assignment-in-condition a.yue 'print x if x := 2' 'print x if x == 2'
    offers unused-comparison a.llua 'x = 1; x == 2; print x' 'x = 1; x = 2; print x'
    offers default-in-switch a.llua $'switch 1 {\n  case 1\n    print 1\n  default:\n    print 2\n}' \
        $'switch 1 {\n  case 1\n    print 1\n  else\n    print 2\n}'
    offers call-as-method a.llua 'class A { say(a) { print a } }' 'class A { say: (a) => { print a } }'
    offers unknown-rule a.yue '-- lint: ignore unused-imports' '-- lint: ignore unused-import'
}

test_files_share_their_globals() {
    write a.yue 'print Game, math.round, missing'
    write b.llua '_G.Game = {}' 'math.round = math.floor' 'print Early'
    write 0.yue 'global Early = 1'
    refuses "^./a.yue:1:25: warning: unknown global 'missing'" yue --lint .
    exits 0 yue --lint --allow-global missing .
    refuses "unknown global 'Game'" yue --lint a.yue
}

test_projects_keep_their_globals_apart() {
    write one/moonlatte.json '{"globals": ["string.*", "table.copy"]}'
    write one/a.yue 'print Game, string.trim, table.copy'
    write one/b.yue 'global Game = {}'
    write two/moonlatte.json '{}'
    write two/a.yue 'print Game'
    refuses "^./two/a.yue:1:7: warning: unknown global 'Game'" yue --lint .
    lacks "$scratch/stderr" one/
}

test_scopes_of_broken_code() {
    write a.yue 'total = (prices, tip) ->' '    sum = 0' '  print "too shallow"' 'print total, prices, sum, missing'
    refuses '^a.yue:3:3: error: ' yue --lint a.yue
    complained "unknown global 'missing'"
    lacks "$scratch/stderr" "'(prices|sum)'"
}
