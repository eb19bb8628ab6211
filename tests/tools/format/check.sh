#!/usr/bin/env bash
# Checks that a program is formatted to exactly NAME.formatted.
# A first line such as `-- options: --indent tab` gives the command's options.

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

read -ra options <<<"$(setting options)"

"$bin/yue" --format "${dialect_option[@]}" "${options[@]}" "$source_file" >"$scratch/output" || fail "it cannot be formatted"
expect_recorded "$name.formatted" "$scratch/output"
