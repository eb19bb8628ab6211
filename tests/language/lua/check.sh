#!/usr/bin/env bash
# Checks that a program compiles to exactly NAME.lua, so that any change in our output is seen in review.
# A first line such as `-- options: -m --target 5.1` gives the command's options.

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

read -ra options <<<"$(setting options)"

compile "$source_file" "${options[@]}" >"$scratch/output" || fail "it does not compile"
expect_recorded "$name.lua" "$scratch/output"
