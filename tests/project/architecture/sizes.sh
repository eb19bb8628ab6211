#!/usr/bin/env bash
# Checks that every folder and header is small enough to take in at a glance.
#
# Usage: sizes.sh TOP_OF_THE_TREE
set -euo pipefail
cd "$1"

max_sources=16
max_header_lines=350

# Usage: list FIND_TEST... Leaves out hidden folders, build folders, and the generated code of a source archive.
list() {
    find . -mindepth 1 -type d \( -name '.*' -o -name node_modules -o -path './build*' -o -path ./generated \
        -o -exec test -e '{}/CMakeCache.txt' \; \) -prune -o -type f \( "$@" \) -print
}

status=0

while read -r count folder; do
    if ((count > max_sources)); then
        echo "$folder has $count sources; a folder may have $max_sources" >&2
        status=1
    fi
done < <(list -name '*.c' -o -name '*.re' -o -name '*.y' | sed 's|/[^/]*$||' | sort | uniq -c)

headers=0
while read -r header; do
    headers=$((headers + 1))
    lines=$(wc -l <"$header")
    if ((lines > max_header_lines)); then
        echo "$header has $lines lines; a header may have $max_header_lines" >&2
        status=1
    fi
done < <(list -name '*.h')

((headers > 0)) || {
    echo "$1 has no headers" >&2
    exit 1
}
exit $status
