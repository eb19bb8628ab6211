#!/usr/bin/env bash
# Runs a file of cases that need the real lua-language-server.
#
# Usage: check.sh FOLDER_OF_THE_COMMANDS FILE [CASE]
set -euo pipefail
here=$(dirname "$0")

if ! type -P lua-language-server >/dev/null; then
    echo "skipped: there is no lua-language-server; scripts/test-editors.sh installs it"
    exit 77
fi
exec lua5.4 "$here/../client/run.lua" "$@"
