#!/usr/bin/env bash
# Compiles every source of the library, the commands and the modules for macOS, with zig, which brings that system's
# headers. Nothing is linked or run. It needs a finished build for this machine, for the generated sources.
#
# Usage: scripts/check-macos.sh [BUILD FOLDER [FOLDER OF THE LIBRARIES' SOURCES]]
set -euo pipefail
cd "$(dirname "$0")/.."

build=${1:-build}
sources=${2:-build-windows/sources}

scripts/install-packages.sh build sources
scripts/install-conda-packages.sh zig
# shellcheck source=use-conda-packages.sh
source scripts/use-conda-packages.sh
scripts/fetch-library-sources.sh "$sources"
cmake --build "$build" --target moonlatte_amalgamation

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export ZIG_GLOBAL_CACHE_DIR=$scratch ZIG_LOCAL_CACHE_DIR=$scratch

# These headers are the same on every system. Their own folder would bring those of Linux along.
cp "$(pkg-config --variable=includedir jansson)"/jansson{,_config}.h \
    "$(pkg-config --variable=includedir libedit)/histedit.h" "$scratch"
# Debian's luaconf.h asks for this.
echo '#define DEB_HOST_MULTIARCH ""' >"$scratch/lua5.4-deb-multiarch.h"

flags=(-target aarch64-macos -std=c11 -O0 -g0 -fno-sanitize=undefined -c
    -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Werror
    -I . -I "$build" -I "$build/moon" -isystem "$scratch" -isystem "$sources/lua5.4/src" -isystem "$sources/libuv1/include"
    '-DMOONLATTE_COMMAND_LUA="5.4"' '-DMOONLATTE_LIBEDIT="libedit.dylib"' -DMOONLATTE_WITH_MACROS=1
    -DCOMMAND_ENTRY=luaopen_moonlatte_yue)

# Usage: compile [FLAG...], with the sources on standard input.
compile() {
    xargs -P "$(getconf _NPROCESSORS_ONLN)" -I '{}' zig cc "${flags[@]}" "$@" '{}' -o "$scratch/object.o"
}

{
    echo "$build/amalgamation/moonlatte.c"
    find host yue llua moon packaging -name '*.c' ! -path 'host/server/*' ! -path '*/windows/*' ! -name console_editor.c
} | compile
# As in host/CMakeLists.txt.
find host/server -name '*.c' | compile -D_POSIX_C_SOURCE=200809L
echo "All sources compile for macOS."
