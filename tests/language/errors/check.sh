#!/usr/bin/env bash
# Checks that a broken program is refused with exit status 1, no output, and exactly NAME.err on stderr.
# A first line such as `-- options: --target 5.1` gives the command's options.

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

read -ra options <<<"$(setting options)"

status=0
compile "$source_file" "${options[@]}" >"$scratch/output" 2>"$scratch/errors" || status=$?
((status == 1)) || fail "the exit status is $status, not 1: $(cat "$scratch/errors")"
[[ ! -s $scratch/output ]] || fail "it printed: $(cat "$scratch/output")"
expect_recorded "$name.err" "$scratch/errors"
