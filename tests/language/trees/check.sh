#!/usr/bin/env bash
# Checks that the paragraphs of NAME.txt give the trees in NAME.trees. MOONLATTE_REFRESH=1 rewrites those.
#
# Usage: check.sh FOLDER_OF_THE_COMMANDS NAME.txt
set -euo pipefail
expected=${2%.txt}.trees
actual=$("$1/../tests/stress/fuzz/check_trees" outlines "$2")
if [[ -n ${MOONLATTE_REFRESH:-} ]]; then
    printf '%s\n' "$actual" >"$expected"
fi
diff -u "$expected" - <<<"$actual"
