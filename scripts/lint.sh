#!/usr/bin/env bash
# Runs every linter on all hand-written files, tests included, and fails if any of them objects.
# clang-tidy needs a finished build, for the compile commands and the generated headers.
#
# Usage: scripts/lint.sh [BUILD FOLDER]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-build}
failed=()

# Usage: lint NAME PATTERN... -- XARGS ARGUMENT...
lint() {
    local name=$1 patterns=()
    shift
    while [[ $1 != -- ]]; do
        patterns+=("$1")
        shift
    done
    shift
    echo "$name"
    git ls-files -z --cached --others --exclude-standard -- "${patterns[@]}" | xargs -0 -r "$@" || failed+=("$name")
}

lint clang-format '*.c' '*.h' -- clang-format --dry-run --Werror
lint luacheck '*.lua' .luacheckrc -- luacheck --quiet
lint shellcheck '*.sh' '*.bash' .ci/run -- shellcheck --external-sources --source-path=SCRIPTDIR
echo "Prettier, ESLint and tsc"
{ scripts/install-node-packages.sh && npm run --silent lint; } || failed+=("Prettier, ESLint or tsc")
# The analyzer learns from assertions, which a release build would hide from it. test-windows.sh has the rest.
lint clang-tidy '*.c' ':!*/windows/*' -- -n 1 -P "$(getconf _NPROCESSORS_ONLN)" clang-tidy --quiet -p "$folder" --extra-arg=-UNDEBUG

if ((${#failed[@]} > 0)); then
    echo "Failed: ${failed[*]}" >&2
    exit 1
fi
