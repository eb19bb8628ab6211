# shellcheck shell=bash disable=SC2016
# The build without macros.

test_macros_are_refused() {
    write a.yue 'macro one = -> "1"' 'print $one'
    refuses 'a.yue:1:1: .*macros are turned off' yue a.yue
    refuses 'a.yue:1:1: .*macros are turned off' yue -e a.yue
    files a.yue
    prints 1 yue -e 'print 1'
}
