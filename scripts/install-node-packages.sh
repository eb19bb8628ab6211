#!/usr/bin/env bash
# Installs the npm packages of package-lock.json in node_modules, unless they are there already.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! type -P npm >/dev/null; then
    echo "This needs Node.js 20.19 or later, with npm." >&2
    exit 1
fi
if ! cmp -s package-lock.json node_modules/installed-lock.json; then
    npm ci --no-audit --no-fund
    cp package-lock.json node_modules/installed-lock.json
fi
