# shellcheck shell=bash disable=SC2154,SC2016 # check.sh defines the variables, and backquotes are text.
# The `moon` command.

test_arguments() {
    write a.moon 'print arg[-1], arg[0], #arg, ...'
    prints $'moon\ta.moon\t2\t-d\tx' moon -d a.moon -d x
    prints $'-e\t-v' moon -e 'print arg[0], ...' -v
    prints 'MoonScript version 0.8.0' moon -v
    refuses '^Usage' moon
    refuses 'option of moonc' moon --minify a.moon
    refuses 'cannot read b.moon' moon b.moon
}

test_loader_and_modules() {
    write lib.moon '"source"'
    write lib.lua 'return "stale"'
    prints source moon -e 'print (require "lib")'
    prints 6 moon -e 'print require("moon").fold {1, 2, 3}, (a, b) -> a + b'
    refuses 'left out' moon -e 'require "moonscript.parse"'
}

test_error_lines() {
    write a.moon '' '' '' '' 'error "planned"'
    refuses '^moon: a.moon:5: planned' moon a.moon
    refuses '^moon: a.moon:1: planned' moon -d a.moon
}

test_coverage() {
    write a.moon 'used = ->' '  print 1' 'idle = ->' '  print 2' 'used!' 'os.exit 3'
    exits 3 moon -c a.moon
    printed 1
    complained '^------\| @a.moon$'
    [[ $(grep '^\*' "$scratch/stderr" | cut -c6 | xargs) == '1 2 3 5 6' ]] || fail "$(<"$scratch/stderr")"
}

test_busted() {
    command -v busted >/dev/null || skip "busted is not installed"
    local modules
    modules=$bin/../lib/lua/$(lua -e 'print(_VERSION:sub(5))')
    [[ -e $modules/moonscript.so ]] || skip "there is no module for the Lua of busted"
    ! grep -q -a -e __asan_init "$modules/moonscript.so" || skip "a sanitized module does not load in busted"
    write spec/a_spec.moon 'class Box' '  size: => 1' '' 'describe "a box", ->' '  it "passes", ->' \
        '    assert.equal 1, Box!\size!' '  it "fails", ->' '    assert.equal 2, Box!\size!' '    return' '  return'
    LUA_CPATH="$modules/?.so;;" exits 1 busted
    said '1 success / 1 failure / 0 errors'
    said 'a_spec.moon @ 7$'
    said 'a_spec.moon:8: Expected'
}
