#!/usr/bin/env bash
# Builds the playground and the npm package, and tests them: the page in Chromium, with no network but loopback, and
# the package against the native compiler. With SCREENSHOTS=FOLDER, it also saves pictures of the page there.
#
# Usage: scripts/test-playground.sh [FOLDER OF THE NATIVE BUILD]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-build}

scripts/install-packages.sh build browser
scripts/build.sh "$folder"
scripts/playground.sh --build-only -DMOONLATTE_WERROR=ON
BIN=$(cd "$folder/bin" && pwd) bash tests/browser/offline.sh \
    node --test --test-concurrency=2 --test-reporter=spec tests/playground/*.test.mjs
