#!/usr/bin/env bash
# Runs a command in a network of its own, which has only loopback. So a browser or an editor can reach no other host,
# and no other user can reach the servers that a test starts. Its processes are its own too, so none outlives it.
#
# Usage: offline.sh COMMAND...
set -euo pipefail

options=(--net --pid --fork --kill-child --mount-proc)
((EUID == 0)) || options+=(--map-root-user)
# shellcheck disable=SC2016 # The inner shell expands it.
exec unshare "${options[@]}" sh -c 'ip link set lo up && exec "$@"' sh "$@"
