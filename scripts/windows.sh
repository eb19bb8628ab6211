#!/usr/bin/env bash
# Cross-builds for 64-bit Windows with mingw-w64, and leaves moonlatte-VERSION-windows.zip in the build folder.
# The sources of the libraries come from Debian, and go to that folder too.
#
# Usage: scripts/windows.sh [FOLDER [CMAKE OPTION...]]
set -euo pipefail
cd "$(dirname "$0")/.."

mkdir -p "${1:-build-windows}"
folder=$(cd "${1:-build-windows}" && pwd)

scripts/install-packages.sh build sources windows
scripts/fetch-library-sources.sh "$folder/sources"
scripts/build.sh "$folder" -DCMAKE_TOOLCHAIN_FILE="$PWD/packaging/windows/mingw.cmake" \
    -DMOONLATTE_LIBRARY_SOURCES="$folder/sources" "${@:2}"
cmake --build "$folder" --target moonlatte_zip
