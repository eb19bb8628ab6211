#!/usr/bin/env bash
# Checks that a program compiles with exactly NAME.err on stderr, or with nothing there if there is no such
# file, and that the warnings leave its Lua alone. A first line such as `-- options: -m` gives the options.

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

read -ra options <<<"$(setting options)"

compile "$source_file" "${options[@]}" >"$scratch/lua" 2>"$scratch/warnings" || fail "$(cat "$scratch/warnings")"
if [[ -f $name.err ]]; then
    expect_recorded "$name.err" "$scratch/warnings"
    [[ -s $name.err ]] || fail "there is no warning"
else
    expect_same /dev/null "$scratch/warnings" "what it said"
fi
compile "$source_file" "${options[@]}" --warnings=off >"$scratch/quiet" 2>&1
expect_same "$scratch/lua" "$scratch/quiet" "the Lua without warnings"
