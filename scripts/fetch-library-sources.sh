#!/usr/bin/env bash
# Unpacks Debian's sources of Lua 5.4, LuaJIT, libuv and jansson, or of the packages named, into a folder, unless that
# is there already. Apt gets lists of its own for this, so it needs no root and changes nothing in the system.
#
# Usage: scripts/fetch-library-sources.sh FOLDER [PACKAGE...]
set -euo pipefail

sources=${1:?usage: scripts/fetch-library-sources.sh FOLDER [PACKAGE...]}
shift
(($# > 0)) || set -- lua5.4 luajit libuv1 jansson
[[ ! -d $sources ]] || exit 0

apt=$(mktemp -d)
trap 'rm -rf "$apt"' EXIT
mkdir -p "$apt"/{lists/partial,cache,downloads,unpacked}

# The sources come from the mirror that the system's packages come from.
release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# shellcheck disable=SC2016 # apt fills these in.
apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
    awk -v release="$release" '$1 ~ /debian/ && $2 == release && $3 == "main" && !found++ { print "deb-src", $0 }' \
        >"$apt/sources.list"
if [[ ! -s $apt/sources.list ]]; then
    echo "The sources of the libraries come from Debian, but apt knows no mirror of it." >&2
    exit 1
fi

options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o "APT::Sandbox::User=$(id -un)")
apt-get "${options[@]}" update
(cd "$apt/downloads" && apt-get "${options[@]}" source --download-only --only-source "$@")
for package in "$apt"/downloads/*.dsc; do
    name=${package##*/}
    # Apt has checked the files against the archive's signature.
    dpkg-source -q --no-check --no-copy -x "$package" "$apt/unpacked/${name%%_*}"
done

mkdir -p "$(dirname "$sources")"
mv "$apt/unpacked" "$sources"
