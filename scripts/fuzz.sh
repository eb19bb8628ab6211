#!/usr/bin/env bash
# Builds the fuzz targets with libFuzzer, ASan and UBSan, and runs them, seeded with the tests' programs.
# The corpus grows in build-fuzz/corpus/TARGET, and an input that breaks a property lands in build-fuzz.
#
# With --seeded it makes a fixed number of inputs from a fixed seed, so a pass gives the same answer each time.
#
# Usage: scripts/fuzz.sh [SECONDS | --seeded] [TARGET...]
set -euo pipefail
cd "$(dirname "$0")/.."

length=${1:-900}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(yue lattelua moon minifier formatter decoder recovery editor)

# Short inputs find more in the same time. The tests in tests/stress/limits cover long ones.
max_input_bytes=1024
timeout_seconds=10
seeded_runs=10000

cmake -G Ninja -B build-fuzz -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1 \
    -DMOONLATTE_FUZZ=ON -DMOONLATTE_AMALGAMATE=OFF -DMOONLATTE_SANITIZE=address,undefined >/dev/null
cmake --build build-fuzz --target "${targets[@]/#/fuzz_}"

# Usage: fuzz TARGET
fuzz() {
    local target=$1 corpus=build-fuzz/corpus/$1 extensions seeds options runs=$seeded_runs
    mkdir -p "$corpus"
    case $target in
    lattelua | minifier) extensions=llua ;;
    moon) extensions=moon ;;
    # These take each input through all dialects, and several times.
    formatter | recovery | editor) extensions='yue|llua|moon' runs=$((seeded_runs / 4)) ;;
    *) extensions=yue ;;
    esac
    seeds=$(find tests examples -regextype posix-extended -regex ".*\.($extensions)" | LC_ALL=C sort | paste -s -d ,)
    if [[ $length == --seeded ]]; then
        # Operands of comparisons include addresses, which differ from run to run.
        options=(-seed=1 -runs="$runs" -use_cmp=0)
    else
        options=("$corpus" -max_total_time="$length")
    fi
    "build-fuzz/tests/stress/fuzz/fuzz_$target" "${options[@]}" -seed_inputs="$seeds" -dict=tests/stress/fuzz/words.dict \
        -max_len=$max_input_bytes -timeout=$timeout_seconds -artifact_prefix="build-fuzz/$target-" \
        -verbosity=0 -print_final_stats=1
}

# Usage: fuzz_and_report TARGET. Prints only at the end, so that two outputs do not mix.
fuzz_and_report() {
    local output result=passed
    output=$(fuzz "$1" 2>&1) || result=FAILED
    printf '%s\n%s: %s\n' "$output" $result "$1"
    [[ $result == passed ]]
}

if [[ $length == --seeded ]]; then
    # A fuzzer uses one core, so they run side by side.
    export -f fuzz fuzz_and_report
    export length seeded_runs max_input_bytes timeout_seconds
    # shellcheck disable=SC2016 # The inner shell expands it.
    printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" bash -c 'fuzz_and_report "$1"' _
else
    for target in "${targets[@]}"; do
        fuzz "$target"
    done
fi
