# shellcheck shell=bash
# What the check.sh scripts share. Each is run as `check.sh BIN SOURCE`, and sources this file, which
# enters the case's folder, so that messages hold no path, and makes a scratch folder.
#
# With MOONLATTE_REFRESH=1 in the environment, expect_recorded rewrites the expected file.
set -euo pipefail

bin=$(cd "$1" && pwd)
cd "$(dirname "$2")"
source_file=$(basename "$2")
name=${source_file%.*}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The user's own Lua settings must not reach the case.
unset "${!LUA_@}"
# Nor may a REPL touch the user's history.
unset MOONLATTE_HISTORY
export XDG_STATE_HOME=$scratch/state

# Debian has no Lua 5.5. Where it is missing this is empty, and Lua for 5.5 is compiled but not run.
lua55=
! type -P lua5.5 >/dev/null || lua55=lua5.5
# shellcheck disable=SC2034 # for the scripts that source this
every_lua="lua5.1 luajit lua5.2 lua5.3 lua5.4 $lua55"

fail() {
    echo "$name: $*" >&2
    exit 1
}

# `yue` reads MoonScript only when it is told to.
dialect_option=()
if [[ $source_file == *.moon ]]; then
    # shellcheck disable=SC2034 # for the scripts that source this
    dialect_option=(--dialect moonscript)
fi

# Usage: compile FILE [OPTION...]. Prints the Lua, using the command of the file's dialect.
compile() {
    case $1 in
    *.llua) "$bin/llua" -c "${@:2}" "$1" ;;
    *.moon) "$bin/yue" -p --dialect moonscript "${@:2}" "$1" ;;
    *) "$bin/yue" -p "${@:2}" "$1" ;;
    esac
}

dump_ir() {
    case $1 in
    *.llua) "$bin/llua" --dump-ir "$1" ;;
    *) "$bin/yue" --dump-ir "$1" ;;
    esac
}

# Prints what follows `-- KEY:` on the case's first line, or nothing.
setting() {
    sed -n "1s/^-- $1: *//p" "$source_file"
}

# Usage: expect_same EXPECTED ACTUAL WHAT
expect_same() {
    diff -a -u --label expected --label actual "$1" "$2" >&2 || fail "$3 differs"
}

# Usage: expect_same_ir FILE FILE
expect_same_ir() {
    dump_ir "$1" >"$scratch/first.ir" || fail "$1 does not parse"
    dump_ir "$2" >"$scratch/second.ir" || fail "$2 does not parse"
    [[ -s $scratch/first.ir ]] || fail "the IR of $1 is empty"
    expect_same "$scratch/first.ir" "$scratch/second.ir" "the IR of $2"
}

# Usage: expect_recorded EXPECTED ACTUAL. For text whose wording or layout is ours to choose.
expect_recorded() {
    if [[ ${MOONLATTE_REFRESH:-} == 1 ]]; then
        cp "$2" "$1"
    fi
    expect_same "$1" "$2" "$1"
}
