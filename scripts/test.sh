#!/usr/bin/env bash
# Installs what the tests need, builds, and runs them all. CTest lists those that it skips, such as the editors' tests
# if their tools are missing: scripts/test-editors.sh installs these.
# MOONLATTE_LEAVE_OUT is a pattern for tests not to run.
#
# Usage: scripts/test.sh [FOLDER [CMAKE OPTION...]]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-build}

# shellcheck source=use-conda-packages.sh
source scripts/use-conda-packages.sh
scripts/install-packages.sh build test
scripts/build.sh "$folder" "${@:2}"
cd "$folder"
ctest --parallel "$(getconf _NPROCESSORS_ONLN)" --output-on-failure --no-tests=error \
    ${MOONLATTE_LEAVE_OUT:+--exclude-regex "$MOONLATTE_LEAVE_OUT"}

if ! type -P lua5.5 >/dev/null; then
    echo "Skipped: running on Lua 5.5, as there is no lua5.5. \`scripts/install-conda-packages.sh lua5.5\` installs it."
fi
