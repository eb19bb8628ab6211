#!/usr/bin/env bash
# Runs the tests on the zip that a build folder holds. Wine gets a prefix and a server of its own there.
#
# Usage: under_wine.sh BUILD_FOLDER [CTEST OPTION...]
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
work=$build/wine

rm -rf "${work:?}"/{bin,package}
mkdir -p "$work"/{bin,package}
(cd "$work/package" && cmake -E tar xf "$build"/moonlatte-*-windows.zip && mv moonlatte-*/* . && rmdir moonlatte-*)
cc -o "$work/bin/terminal" "$here/../tools/commands/terminal.c"

# Without its .NET and its browser, Wine does not offer to download them. It takes names for UTF-8 only in such a locale.
cat >"$work/settings" <<END
export WINEPREFIX='$work/prefix' WINEARCH=win64 WINEDEBUG=-all DISPLAY= WAYLAND_DISPLAY= LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='
END

# Usage: add_command NAME PROGRAM
add_command() {
    printf '#!/bin/bash\n. %q\nprogram=%q\n. %q\n' "$work/settings" "$2" "$here/command.sh" >"$work/bin/$1"
    chmod +x "$work/bin/$1"
}
for program in "$work"/package/{,moonscript/}bin/*.exe; do
    add_command "$(basename "$program" .exe)" "$program"
done
add_command windows-lua5.4 "$build/hosts/lua.exe"
add_command windows-luajit "$build/hosts/luajit.exe"

# Debian's Wine exits with 1, and says nothing, if Linux happens to put its heap on the page that Windows keeps at
# 0x7ffe0000. That is about one start in several thousand, so this turns the random placing off, unless a
# container forbids that.
steadily=(setarch --addr-no-randomize)
"${steadily[@]}" true 2>/dev/null || steadily=()

# shellcheck source=/dev/null
source "$work/settings"
export WINDOWS_PACKAGE=$work/package WINDOWS_MOCKS=$build/mocks MOONLATTE_ONLY_SIGNAL=INT
# The server and Wine's services stay up for all the tests, and hold none of their streams.
mkdir -p "$WINEPREFIX"
wineserver --kill || true # one that an interrupted run has left
wineserver --persistent
trap 'wineserver --kill' EXIT
"${steadily[@]}" wine wineboot </dev/null >"$work/boot.log" 2>&1

# Wine 8 can also deadlock in TerminateProcess, as when Ctrl-C ends watching: a change to a folder is then reported
# under a lock that the killed thread holds. So a test that fails gets a second try. The log shows the first.
"${steadily[@]}" ctest --test-dir "$build" --parallel "$(getconf _NPROCESSORS_ONLN)" --output-on-failure \
    --no-tests=error --repeat until-pass:2 "${@:2}"
