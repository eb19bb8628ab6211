#!/usr/bin/env bash
# Builds the fuzz targets with libFuzzer, ASan and UBSan, and runs them, seeded with the tests' programs.
# The corpus grows in build-fuzz/corpus/TARGET, and an input that breaks a property lands in build-fuzz.
#
# Usage: scripts/fuzz.sh [SECONDS [TARGET...]]
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-900}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(yue lattelua minifier formatter decoder)

# Short inputs find more in the same time. The tests in tests/limits cover long ones.
max_input_bytes=1024
timeout_seconds=10

cmake -G Ninja -B build-fuzz -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1 \
    -DMOONLATTE_FUZZ=ON -DMOONLATTE_AMALGAMATE=OFF -DMOONLATTE_SANITIZE=address,undefined >/dev/null
cmake --build build-fuzz --target "${targets[@]/#/fuzz_}"

for target in "${targets[@]}"; do
    corpus=build-fuzz/corpus/$target
    mkdir -p "$corpus"
    case $target in
    lattelua | minifier) extensions=llua ;;
    formatter) extensions='yue|llua' ;;
    *) extensions=yue ;;
    esac
    find tests examples -regextype posix-extended -regex ".*\.($extensions)" -exec cp {} "$corpus" \;
    "build-fuzz/tests/fuzz/fuzz_$target" "$corpus" -dict=tests/fuzz/words.dict -max_total_time="$seconds" \
        -max_len=$max_input_bytes -timeout=$timeout_seconds -artifact_prefix="build-fuzz/$target-" \
        -verbosity=0 -print_final_stats=1
done
