#!/usr/bin/env bash
# Fails if the work for some shape of shapes.txt grows faster than its source. It compares the instructions that
# callgrind counts at two sizes, so a busy machine makes no difference.
#
# Usage: count_work.sh BUILD [SHAPES]
set -euo pipefail
build=$(cd "$1" && pwd)
shapes=${2:-$(dirname "$0")/shapes.txt}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

valgrind --quiet --tool=callgrind --toggle-collect=moonlatte_compile --dump-after=moonlatte_compile \
    --combine-dumps=yes --callgrind-out-file="$scratch/profile" \
    "$build/tests/stress/limits/compile_shapes" "$shapes" >"$scratch/cases"

# The last total is for the end of the process.
sed -n 's/^totals: //p' "$scratch/profile" | sed '$d' | paste -d ' ' "$scratch/cases" - >"$scratch/counts"

# The shapes' macros run no Lua, so the command itself compiles these. Takes a name, the turns and a file.
count_command() {
    valgrind --quiet --tool=callgrind --callgrind-out-file="$scratch/profile" "$build/bin/yue" -p "$3" >/dev/null
    echo "yue $1 readable $2 $(wc -c <"$3") $(sed -n 's/^totals: //p' "$scratch/profile")" >>"$scratch/counts"
}

# shellcheck disable=SC2016 # a `$` calls a macro
for turns in 200 2000; do
    seq "$turns" | sed 's/.*/macro m& = (a) -> "#{a} + &"\nf $m& x/' >"$scratch/calls.yue"
    count_command macros-that-lua-runs "$turns" "$scratch/calls.yue"
done
# shellcheck disable=SC2016
for turns in 200 2000; do
    seq "$turns" | sed 's/.*/export macro m& = -> &/' >"$scratch/exports.yue"
    echo "import \"exports\" as {$(seq -s , -f ':$m%g' "$turns")}" >"$scratch/imports.yue"
    (cd "$scratch" && count_command macros-of-a-module "$turns" imports.yue)
done

awk '
    # Ten times the source may take this many times ten the work, which leaves room for searches and sorting.
    # The spare instructions are for zeroing a chunk of memory or two, which counts as one for each byte.
    BEGIN { tolerance = 1.3; spare = 150000 }
    NF != 6 || $6 == 0 { print "callgrind has no count for: " $0; failed = 1; next }
    NR % 2 { small_bytes = $5; small_work = $6; next }
    # Nesting has a low limit, so each level may look at all the levels inside it.
    { growth = ($5 / small_bytes) ^ ($2 ~ /nested-/ ? 2 : 1) }
    $6 > tolerance * growth * small_work + spare {
        printf "%s %s, %s: %.1f times the source takes %.1f times the instructions, at %d turns\n",
            $1, $2, $3, $5 / small_bytes, $6 / small_work, $4
        failed = 1
    }
    END {
        if (failed || !NR) exit 1
        print "The work grows in proportion to the source in all " NR / 2 " cases."
    }' "$scratch/counts"
