# shellcheck shell=bash disable=SC2154,SC2016 # check.sh defines the variables, and backquotes are text.
# `moonc -l`.

findings_are() {
    expect_same <(printf '%s\n' "$@") "$scratch/stderr" "the report"
}

test_formats_and_stages() {
    write a.moon 'x, y = 1, 2' 'print typo'
    exits 1 moonc -l --lint-stage global_access a.moon
    findings_are a.moon '' 'line 2: accessing global `typo`' =============================== '> print typo' ''
    exits 1 moonc -l --lint-format compact --exclude-lint-stage global_access .
    findings_are './a.moon:1:1: assigned but unused `x`, `y` [unused]'
    refuses 'unknown lint stage' moonc -l --lint-stage all a.moon
    refuses 'unknown lint format' moonc -l --lint-format long a.moon
    files a.moon
}

test_reports_no_more_than_moonscript() {
    write a.moon 'import insert from table' '{:floor} = math' 'class Idle' 'print unpack, setfenv'
    write b.moon 'idle = -> 1' 'twice = 1' 'twice = 2' 'chosen = if twice then 1' 'class Box' '  size = 1' \
        'local *' 'later = 1'
    write c.moon 'unpack = table.unpack or unpack' 'index = 0' 'for index = 1, 2 do print index'
    write d.moon 'love = love' 'cache or= love' 'export ^' 'print Host' 'export *' 'print host'
    exits 0 moonc -l a.moon b.moon c.moon d.moon
}

test_imports_and_assignments() {
    write a.moon 'import insert from table' 'insert = print' 'floor = 1' 'do' '  import floor from math' \
        'print insert, floor'
    exits 1 moonc -l --lint-format compact a.moon
    findings_are 'a.moon:2:1: assigning to constant `insert` [constant_assign]' \
        'a.moon:5:10: import overwrites existing binding `floor` [import_overwrite]'
}

test_lint_config() {
    write spec/a.moon 'describe 1'
    write src/b.moon 'describe 1'
    write lint_config.moon '{whitelist_globals: {["spec/"]: {"describe"}}}'
    exits 1 moonc -l --lint-format compact spec src
    findings_are 'src/b.moon:1:1: accessing global `describe` [global_access]'
    write spec/bad.moon 'describe 1' 'x = ('
    refuses 'bad.moon:2:' moonc -l spec
    lacks "$scratch/stderr" 'global'
    write lint_config.lua 'return {whitelist_globals = {["["] = {}}}'
    refuses 'not a Lua pattern' moonc -l src
    write lint_config.lua 'error "planned"'
    refuses 'cannot load lint_config.*planned' moonc -l src
}

test_watching() {
    write src/a.moon 'print first'
    start moonc -wl src
    logged 'global `first`'
    write src/a.moon 'print second'
    logged 'global `second`'
    finish 0 TERM
    files src/a.moon
}

test_fix() {
    write a.moon 'unused = 1' 'print game'
    exits 1 moonc -l --fix a.moon
    printed 'Fixed a.moon'
    complained '^line 1: accessing global `game`'
    refuses "unknown global 'game'" moonc --fix a.moon
}

test_broken_file_shows_only_its_errors() {
    write a.moon 'print game' 'x = = 1'
    refuses '^a.moon:2:5: error: ' moonc -l a.moon
    lacks "$scratch/stderr" game
}
