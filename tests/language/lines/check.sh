#!/usr/bin/env bash
# Runs a program of probes in every way that promises the source's lines: as a script, through require, in a
# coroutine, and compiled line for line on every runtime. probe.lua does the checking.

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

export PROBED_SOURCE=$PWD/$source_file
export LUA_PATH="$PWD/?.lua"

# Usage: expect_probes WHAT COMMAND...
expect_probes() {
    [[ $("${@:2}") == "all probes were on their lines" ]] || fail "$1 failed"
}

case $source_file in
*.llua)
    command=("$bin/llua")
    loader=$scratch/loader.llua
    echo "coroutine.wrap(-> { require '$name' })!" >"$loader"
    ;;
*)
    command=("$bin/yue" "${dialect_option[@]}" -e)
    loader=$scratch/loader.yue
    echo "coroutine.wrap(-> require '$name')!" >"$loader"
    ;;
esac
expect_probes "the script" "${command[@]}" "$source_file"
expect_probes "require in a coroutine" "${command[@]}" "$loader"

for runtime in $every_lua; do
    target=${runtime#lua}
    compile "$source_file" --rewrite --target "$target" >"$scratch/$name.lua"
    expect_probes "the Lua for $target" "$runtime" "$scratch/$name.lua"
done
