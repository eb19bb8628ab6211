#!/usr/bin/env bash
# Runs a file of cases in an empty folder, with the built modules in reach.
#
# Usage: check.sh FOLDER_OF_MODULES FILE LUA

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

cases=$PWD
cd "$scratch"
LUA_PATH="./?.lua;./?/init.lua;$cases/../?.lua" LUA_CPATH="$bin/?.so" "$3" "$cases/$source_file" \
    <<<'"from standard input"' | sed -E 's/0x[0-9a-f]+|\b0000[0-9a-f]{12}/ADDRESS/g' >"$scratch/output"

# A case that prints has its expected output beside it.
[[ -f $cases/$name.out ]] && expected=$cases/$name.out || expected=/dev/null
expect_same "$expected" "$scratch/output" "the output"
