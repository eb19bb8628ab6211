#!/usr/bin/env bash
# Checks that --fix turns a program into NAME.fixed, which prints the same and which --fix leaves alone, and that it
# keeps CRLF and a byte-order mark.

# shellcheck source=../../../case.sh
source "$(dirname "$0")/../../../case.sh"

copy=$scratch/$source_file

fix_copy() {
    "$bin/yue" --fix "${dialect_option[@]}" "$copy" >"$scratch/said" 2>/dev/null || (($? == 1)) || fail 'it crashed'
}

run() {
    compile "$1" >"$scratch/program.lua" || fail "$1 does not compile"
    "$bin/yue" -e "$scratch/program.lua" || fail "$1 does not run"
}

as_on_windows() {
    printf '\xEF\xBB\xBF'
    sed $'s/$/\r/' "$1"
}

cp "$source_file" "$copy"
fix_copy
expect_recorded "$name.fixed" "$copy"

run "$source_file" >"$scratch/before"
run "$copy" >"$scratch/after"
[[ -s $scratch/before ]] || fail 'it prints nothing'
expect_same "$scratch/before" "$scratch/after" 'what it prints'

fix_copy
[[ ! -s $scratch/said ]] || fail 'a second run changed it again'

as_on_windows "$source_file" >"$copy"
fix_copy
expect_same <(as_on_windows "$name.fixed") "$copy" 'the result with CRLF and a byte-order mark'
