#!/usr/bin/env bash
# Checks that a test program prints NAME.out under its own command.
#
# Usage: program.sh BIN SOURCE

support=$(cd "$(dirname "$0")/../language/programs" && pwd)
# shellcheck source=../case.sh
source "$(dirname "$0")/../case.sh"

read -ra options <<<"$(setting options)"
command=("$bin/yue" "${dialect_option[@]}" "${options[@]}" -e)
[[ $source_file != *.llua ]] || command=("$bin/llua" "${options[@]}")

LUA_PATH="$name/?.lua;$support/?.lua" "${command[@]}" "$source_file" </dev/null >"$scratch/output" || fail "it failed"
expect_same "$name.out" "$scratch/output" "the output"
