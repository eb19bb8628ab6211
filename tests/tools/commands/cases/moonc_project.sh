# shellcheck shell=bash disable=SC2016 # `$` starts a macro.
# moon and moonc under a moonlatte.json.

test_build_and_lint() {
    write moonlatte.json '{"output": "out", "include": ["src"], "globals": ["game"], "dialects": {"*.ms": "moonscript"}}'
    write src/a.moon 'print game'
    write src/b.ms 'print game'
    write src/c.yue 'print 1'
    write d.moon '('
    exits 0 moonc .
    files d.moon moonlatte.json out/a.lua out/b.lua src/a.moon src/b.ms src/c.yue
    exits 0 moonc -l .
    refuses 'accessing global `game`' moonc --no-project -l src
}

test_run() {
    write app/moonlatte.json '{"path": ["lib"]}'
    write app/lib/a.moon '"a"'
    write app/lib/b.yue '"b"'
    write app/main.moon 'print require("a") .. require("b")'
    prints ab moon app/main.moon
    refuses "module 'a' not found" moon --no-project app/main.moon
}

test_init() {
    write a.moon 'if a' $'\tb!'
    exits 0 moon --init
    has moonlatte.json '"tab"'
    refuses 'here already' moonc --init
}
