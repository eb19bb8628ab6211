# shellcheck shell=bash
# What differs in the build without Lua.

test_cannot_run() {
    refuses 'this build has no Lua' yue -e 'print 1'
    refuses 'this build has no Lua' yue
}
