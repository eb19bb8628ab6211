#!/usr/bin/env bash
# Builds the zip for Windows, unpacks it, and runs the tests of tests/windows on it under Wine. It also has
# clang-tidy read the sources that only this build compiles.
#
# Usage: scripts/test-windows.sh [FOLDER [CMAKE OPTION...]]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-build-windows}

scripts/install-packages.sh test ci wine
scripts/windows.sh "$folder" "${@:2}"
tests/windows/under_wine.sh "$folder"
printf '%s\n' host/system/windows/*.c tests/windows/*.c |
    xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" clang-tidy --quiet -p "$folder" --extra-arg=-UNDEBUG
