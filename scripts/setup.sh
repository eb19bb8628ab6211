#!/usr/bin/env bash
# Takes a fresh clone to a running program: installs what is missing, builds, and runs an example in each dialect.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build
scripts/build.sh build

run() {
    printf '\n$ %s\n' "$*"
    "$@"
}

run build/bin/yue -e examples/hello.yue
run build/bin/llua examples/hello.llua
