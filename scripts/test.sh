#!/usr/bin/env bash
# Installs what the tests need, builds, and runs them all.
#
# Usage: scripts/test.sh [FOLDER [CMAKE OPTION...]]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-build}

scripts/install-packages.sh build test
scripts/build.sh "$folder" "${@:2}"
cd "$folder"
ctest --parallel "$(getconf _NPROCESSORS_ONLN)" --output-on-failure --no-tests=error
