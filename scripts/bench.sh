#!/usr/bin/env bash
# Builds an optimised Moonlatte and runs the benchmark. `--help` lists the options.
set -euo pipefail
top=$(cd "$(dirname "$0")/.." && pwd)

"$top/scripts/install-packages.sh" build test >&2
"$top/scripts/build.sh" build -DCMAKE_BUILD_TYPE=Release -DMOONLATTE_SANITIZE= >/dev/null
exec lua5.4 "$top/bench/main.lua" --build "$top/build" "$@"
