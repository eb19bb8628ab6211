#!/usr/bin/env bash
# Installs the editors and tools that scripts/test.sh does without, and runs the tests that need them.
# Here a skipped test is a failure.
#
# Usage: scripts/test-editors.sh [BUILD FOLDER]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-build}

scripts/install-packages.sh build test browser
scripts/install-conda-packages.sh neovim luals vscode
# shellcheck source=use-conda-packages.sh
source scripts/use-conda-packages.sh
scripts/install-node-packages.sh
scripts/build.sh "$folder"
cd "$folder"
# An editor works on by itself between the keys of a test, and on a busy machine may take one at a bad moment.
# So a test that fails gets a second try; the log shows both.
ctest --parallel "$(getconf _NPROCESSORS_ONLN)" --output-on-failure --no-tests=error --repeat until-pass:2 \
    --tests-regex '^editor/(neovim|vscode|types)' --output-log editors.log
if grep -F '(Skipped)' editors.log; then
    echo "No editor test may be skipped here." >&2
    exit 1
fi
