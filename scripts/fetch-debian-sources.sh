#!/usr/bin/env bash
# Unpacks Debian's source of each package, with its patches, in FOLDER/PACKAGE, unless that is there already.
# Apt gets lists of its own here, so this needs no root and changes nothing in the system.
#
# Usage: scripts/fetch-debian-sources.sh FOLDER PACKAGE...
set -euo pipefail

mkdir -p "${1:?usage: scripts/fetch-debian-sources.sh FOLDER PACKAGE...}"
folder=$(cd "$1" && pwd)
missing=()
for package in "${@:2}"; do
    [[ -d $folder/$package ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

apt=$(mktemp -d "$folder/apt.XXXXXX")
trap 'rm -rf "$apt"' EXIT
mkdir -p "$apt"/{lists/partial,cache,downloads}

# A deb-src line for each of Debian's own archives that apt takes packages from.
# shellcheck disable=SC2016 # apt fills these in.
apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Identifier: Packages' |
    sort -u >"$apt/sources.list"
if [[ ! -s $apt/sources.list ]]; then
    echo "Apt knows no archive of Debian. This needs Debian, after an \`apt-get update\`." >&2
    exit 1
fi

options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o "APT::Sandbox::User=$(id -un)")
apt-get "${options[@]}" update
(cd "$apt/downloads" && apt-get "${options[@]}" source --download-only --only-source "${missing[@]}")
for package in "${missing[@]}"; do
    # Apt has checked the files against the archive's signature.
    dpkg-source -q --no-check --no-copy -x "$apt/downloads/${package}_"*.dsc "$apt/$package"
    mv "$apt/$package" "$folder/"
done
