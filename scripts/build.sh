#!/usr/bin/env bash
# Configures and builds Moonlatte in a folder, given from the top of the tree.
#
# Usage: scripts/build.sh FOLDER [CMAKE OPTION...]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:?usage: scripts/build.sh FOLDER [CMAKE OPTION...]}
shift

# CMake reads this only for a new folder, so one that plain `cmake` made keeps its generator.
CMAKE_GENERATOR=Ninja cmake -S . -B "$folder" "$@"
cmake --build "$folder"
