#!/usr/bin/env bash
# Builds the VS Code extension, and packs it as FOLDER/moonlatte.vsix.
#
# Usage: scripts/pack-vscode.sh [FOLDER]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-build}

scripts/install-node-packages.sh
mkdir -p "$folder"
npm run --silent --workspace editors/vscode package -- "$(cd "$folder" && pwd)/moonlatte.vsix"
