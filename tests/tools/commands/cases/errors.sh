# shellcheck shell=bash disable=SC2154
# How both commands show compile errors: as JSON, and with colour.

test_json() {
    write 'ca"fé.yue' 'x = 1' 'print "中" )'
    exits 1 yue --error-format=json 'ca"fé.yue'
    expect_same <(echo '{"severity":"error","file":"ca\"fé.yue","line":2,"column":11,"end_line":2,"end_column":12,'\
'"message":"this '"')'"' closes nothing"}') "$scratch/stderr" "the report"
}

test_json_when_running() {
    refuses '^\{"severity":"error","file":"\(command line\)","line":1,"column":1,' llua --error-format=json -e break
    refuses '^\{"severity":"error","file":"\(command line\)","line":1,"column":1,' yue --error-format json -e break
}

test_unknown_error_format() {
    refuses "unknown error format 'xml'" yue --error-format=xml -e 'print 1'
    refuses "unknown error format 'xml'" llua --error-format=xml -e 'print 1'
}

test_color() {
    local escape=$'\033'
    for command in yue llua; do
        NO_COLOR='' exits 1 terminal -- $command -e break
        said "$escape\[1;31merror: "
        NO_COLOR=1 exits 1 terminal -- $command -e break
        said ':1:1: error: '
        lacks "$scratch/stdout" "$escape"
        NO_COLOR='' exits 1 terminal -- env TERM=dumb $command -e break
        lacks "$scratch/stdout" "$escape"
        TERM=xterm NO_COLOR='' exits 1 $command -e break
        lacks "$scratch/stderr" "$escape"
    done
}
