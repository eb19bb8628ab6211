#!/usr/bin/env bash
# Checks that each folder in the table of docs/architecture.md includes only itself and what its row allows.
#
# Usage: includes.sh TOP_OF_THE_TREE
set -euo pipefail
cd "$1"

rows=0
status=0
while IFS='|' read -r _ folder _ allowed _; do
    folder=${folder//[\` ]/}
    rows=$((rows + 1))
    pattern=$folder/
    for name in ${allowed//[\`,]/}; do
        pattern+="|${name}[/\"]"
    done
    if grep -rn '^#include "' "$folder" | grep -vE "#include \"($pattern|[^/]*\")"; then
        echo "$folder may not include the above" >&2
        status=1
    fi
done < <(sed -n '/^## Folders/,/^## Front ends/p' docs/architecture.md | grep '^| `')

((rows > 0)) || {
    echo "docs/architecture.md has no table of folders" >&2
    exit 1
}
exit $status
