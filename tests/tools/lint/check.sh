#!/usr/bin/env bash
# Checks that the lint check exits 1 with exactly NAME.err on stderr, or, without such a file, finds nothing.
# A first line such as `-- options: --target 5.1` gives the command's options.

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

read -ra options <<<"$(setting options)"

status=0
"$bin/yue" --lint "${dialect_option[@]}" "${options[@]}" "$source_file" >"$scratch/output" 2>"$scratch/findings" || status=$?
[[ ! -s $scratch/output ]] || fail "it printed: $(cat "$scratch/output")"
if [[ -f $name.err ]]; then
    ((status == 1)) || fail "the exit status is $status, not 1"
    expect_recorded "$name.err" "$scratch/findings"
elif ((status != 0)) || [[ -s $scratch/findings ]]; then
    fail "the exit status is $status: $(cat "$scratch/findings")"
fi
