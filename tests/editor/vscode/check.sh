#!/usr/bin/env bash
# Packs the extension, and runs one file of tests on it, with no network but loopback.
#
# Usage: check.sh BIN FILE

here=$(cd "$(dirname "$0")" && pwd)
top=$here/../../..
# shellcheck source=../../case.sh
source "$top/tests/case.sh"
# shellcheck source=../needs.sh
source "$here/../needs.sh"

needs node npm
cmp -s "$top/package-lock.json" "$top/node_modules/installed-lock.json" || skip "node_modules is missing or out of date"
runner=(node)
if [[ $name != grammars.test ]]; then
    needs code-server lua-language-server chromium unshare ip
    runner=(bash "$top/tests/browser/offline.sh" node)
fi

"$top/scripts/pack-vscode.sh" "$scratch" >"$scratch/log" 2>&1 || fail "packing failed: $(cat "$scratch/log")"
BIN=$bin SCRATCH=$scratch "${runner[@]}" --test-reporter=spec "$source_file"
