#!/usr/bin/env bash
# Installs what is missing, builds the playground in build/playground and the npm package in build/npm, and serves the
# playground on loopback. PORT chooses the port; 0 takes any that is free.
#
# Usage: scripts/playground.sh [--build-only] [CMAKE OPTION...]
set -euo pipefail
cd "$(dirname "$0")/.."

serves=true
cmake_options=()
for argument; do
    case $argument in
    --build-only) serves=false ;;
    -D*) cmake_options+=("$argument") ;;
    *)
        echo "usage: scripts/playground.sh [--build-only] [-DCMAKE_VARIABLE=VALUE...]" >&2
        exit 2
        ;;
    esac
done

scripts/install-packages.sh build sources playground
scripts/install-node-packages.sh
scripts/fetch-library-sources.sh build/wasm/sources lua5.4

# Debian's Emscripten needs Debian's Node modules, which a Node from elsewhere does not look for.
export NODE_PATH=/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}
EMSCRIPTEN_ROOT=$(em-config EMSCRIPTEN_ROOT)
export EMSCRIPTEN_ROOT
scripts/build.sh build/wasm -DCMAKE_BUILD_TYPE=MinSizeRel \
    -DCMAKE_TOOLCHAIN_FILE="$EMSCRIPTEN_ROOT/cmake/Modules/Platform/Emscripten.cmake" \
    -DMOONLATTE_LUA_SOURCE="$PWD/build/wasm/sources/lua5.4" -DMOONLATTE_WITH_COMMANDS=OFF \
    -DMOONLATTE_MODULE_VERSIONS= "${cmake_options[@]}"
node playground/build.mjs

if $serves; then
    exec node playground/serve.mjs build/playground "${PORT:-8000}"
fi
