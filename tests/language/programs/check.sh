#!/usr/bin/env bash
# Checks that a program prints NAME.out: run by its own command, and compiled, plain and minified, for every
# runtime. A first line such as `-- targets: jit 5.2 5.3 5.4` keeps it to those targets, and one such as
# `-- options: --compat=0.34` gives the commands' options. The modules that it
# requires, if any, are in the folder NAME. A Lattelua program must also survive `llua --minify`.

support=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"
shopt -s nullglob

targets=$(setting targets)
read -ra options <<<"$(setting options)"

# Usage: expect_output WHAT MODULE_FOLDER COMMAND...
expect_output() {
    LUA_PATH="$2/?.lua;$support/?.lua" "${@:3}" >"$scratch/output" </dev/null || {
        diff -a -u "$name.out" "$scratch/output" >&2 || true
        fail "$1 failed"
    }
    expect_same "$name.out" "$scratch/output" "the output of $1"
}

check_own_command() {
    case $source_file in
    *.llua) expect_output llua "$name" "$bin/llua" "${options[@]}" "$source_file" ;;
    *) expect_output "yue -e" "$name" "$bin/yue" "${dialect_option[@]}" "${options[@]}" -e "$source_file" ;;
    esac
}

# Usage: check_compiled "RUNTIME..." OPTION...
check_compiled() {
    local runtimes=$1 file module runtime
    shift
    for file in "$source_file" "$name"/*; do
        module=${file##*/}
        compile "$file" "${options[@]}" "$@" >"$scratch/${module%.*}.lua" || fail "$file does not compile with $*"
    done
    for runtime in $runtimes; do
        expect_output "$runtime with $*" "$scratch" "$runtime" "$scratch/$name.lua"
    done
}

check_minified_source() {
    local once=$scratch/once.llua twice=$scratch/twice.llua
    "$bin/llua" --minify "$source_file" >"$once" || fail "llua --minify failed"
    (($(grep -a -c -v '^#!' "$once") == 1)) || fail "the minified source is not one line"
    expect_same_ir "$source_file" "$once"
    "$bin/llua" --minify "$once" >"$twice" || fail "llua --minify failed on its own output"
    expect_same "$once" "$twice" "the twice minified source"
}

for target in ${targets:-5.4 5.1 jit 5.2 5.3 5.5}; do
    case $target in
    5.1) runtimes="lua5.1 luajit" ;;
    jit) runtimes=luajit ;;
    5.5) runtimes=$lua55 ;;
    *) runtimes=lua$target ;;
    esac
    if [[ $target == 5.4 ]]; then
        check_own_command
    fi
    check_compiled "$runtimes" --target "$target"
    check_compiled "$runtimes" --target "$target" -m
done

# Without a target, MoonScript's Lua is for every version.
if [[ $source_file == *.moon && -z $targets ]]; then
    check_compiled "$every_lua"
fi

if [[ $source_file == *.llua ]]; then
    check_minified_source
fi
