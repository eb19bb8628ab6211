#!/usr/bin/env bash
# Checks that precedence settles exactly the recorded conflicts of a grammar. After a deliberate change,
# explain any new family at the top of the grammar, and rewrite the record with MOONLATTE_REFRESH=1.
#
# Usage: check.sh LEMON GRAMMAR RECORD [OPTION_FOR_LEMON...]
set -euo pipefail
export LC_ALL=C
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

"$1" -p -d"$folder" "${@:4}" "$2"
# One line for each rule and outcome, which ends with the tokens that it concerns.
awk -f "$(dirname "$0")/conflicts.awk" "$folder"/*.out | sort -u |
    awk -F '\t' '$1 != latest { printf "%s%s:", (NR > 1 ? "\n" : ""), $1; latest = $1 } { printf " %s", $2 } END { print "" }' \
        >"$folder/conflicts"
if [[ -n ${MOONLATTE_REFRESH:-} ]]; then
    cp "$folder/conflicts" "$3"
fi
diff -u "$3" "$folder/conflicts"
