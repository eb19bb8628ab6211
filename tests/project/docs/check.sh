#!/usr/bin/env bash
# Checks the examples and the links of one Markdown page. A page with a NAME.faults file beside it tests the
# checker itself: it must fail, with those faults.

checker=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

check_page() {
    local page=$PWD/$source_file
    (cd "$scratch" && PATH=$bin:$PATH API_FOLDER=$checker/../../../driver lua5.4 "$checker/main.lua" "$page")
}

if [[ -e $name.faults ]]; then
    ! check_page >"$scratch/.faults" || fail "the checker found no fault"
    # The lines below each fault hold the compiler's wording, which other tests own.
    grep "^$source_file:" "$scratch/.faults" >"$scratch/.headlines"
    expect_same "$name.faults" "$scratch/.headlines" "the list of faults"
else
    check_page
fi
