#!/usr/bin/env bash
# Builds the zip for Windows, unpacks it, and runs the tests of tests/windows on it under Wine.
#
# Usage: scripts/test-windows.sh [FOLDER [CMAKE OPTION...]]
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh test wine
scripts/windows.sh "${1:-build-windows}" "${@:2}"
tests/windows/under_wine.sh "${1:-build-windows}"
