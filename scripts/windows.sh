#!/usr/bin/env bash
# Cross-builds for 64-bit Windows with mingw-w64, and leaves moonlatte-VERSION-windows.zip in the build folder.
# The sources of the libraries come from Debian, and go to that folder too.
#
# Usage: scripts/windows.sh [FOLDER [CMAKE OPTION...]]
set -euo pipefail
cd "$(dirname "$0")/.."

mkdir -p "${1:-build-windows}"
folder=$(cd "${1:-build-windows}" && pwd)
sources=$folder/sources

# Prints a deb-src line for the mirror of Debian that apt is set to use.
name_source_archive() {
    local release
    release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    # shellcheck disable=SC2016 # apt fills these in.
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
        awk -v release="$release" '$1 ~ /debian/ && $2 == release && $3 == "main" && !found++ { print "deb-src", $0 }'
}

# Apt gets lists of its own here, so this needs no root and changes nothing in the system.
fetch_sources() {
    local apt=$folder/apt package
    rm -rf "$apt" "$sources"
    mkdir -p "$apt"/{lists/partial,cache,downloads,unpacked}
    name_source_archive >"$apt/sources.list"
    if [[ ! -s $apt/sources.list ]]; then
        echo "This script needs Debian, but apt knows no mirror of it." >&2
        exit 1
    fi
    local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o "APT::Sandbox::User=$(id -un)")
    apt-get "${options[@]}" update
    (cd "$apt/downloads" && apt-get "${options[@]}" source --download-only --only-source lua5.4 luajit libuv1 jansson)
    for package in "$apt"/downloads/*.dsc; do
        package=${package##*/}
        # Apt has checked the files against the archive's signature.
        dpkg-source -q --no-check --no-copy -x "$apt/downloads/$package" "$apt/unpacked/${package%%_*}"
    done
    mv "$apt/unpacked" "$sources"
    rm -rf "$apt"
}

scripts/install-packages.sh build windows
[[ -d $sources ]] || fetch_sources
scripts/build.sh "$folder" -DCMAKE_TOOLCHAIN_FILE="$PWD/packaging/windows/mingw.cmake" \
    -DMOONLATTE_LIBRARY_SOURCES="$sources" "${@:2}"
cmake --build "$folder" --target moonlatte_zip
