#!/usr/bin/env bash
# Writes the rockspec and the source rock of this version, for both rocks. URL is where the source is published:
# a Git repository that has the tag, or the source archive that the target package_source makes.
#
# Usage: scripts/release-rocks.sh [--tag TAG] [--to FOLDER] URL
#
#   --tag  The default is v and the version, as in v1.2.3
#   --to   The default is build/rocks
set -euo pipefail
top=$(cd "$(dirname "$0")/.." && pwd)

fail() {
    echo "$*" >&2
    exit 1
}

# Usage: version_of FOLDER
version_of() {
    sed -n 's/^project(Moonlatte VERSION \([0-9.]*\).*/\1/p' "$1/CMakeLists.txt"
}

# Prints its argument as a string of Lua.
quote() {
    local text=${1//\\/\\\\}
    echo "\"${text//\"/\\\"}\""
}

version=$(version_of "$top")
tag=v$version
folder=$top/build/rocks
while [[ $# -gt 2 && ($1 == --tag || $1 == --to) ]]; do
    if [[ $1 == --tag ]]; then tag=$2; else folder=$2; fi
    shift 2
done
[[ $# == 1 && $1 != -* ]] || fail "Usage: scripts/release-rocks.sh [--tag TAG] [--to FOLDER] URL"
type -P luarocks >/dev/null || fail "This needs luarocks."

url=${1%/}
if [[ -e $url ]]; then
    url=file://$(cd "$(dirname "$url")" && pwd)/$(basename "$url")
elif [[ $url =~ ^([^/:]+@[^/:]+):(.*)$ ]]; then
    url=ssh://${BASH_REMATCH[1]}/${BASH_REMATCH[2]}
fi
case $url in
*://*.tar.gz) source="url = $(quote "$url"), dir = \"moonlatte-$version\"" ;;
git://* | git+*://*) source="url = $(quote "$url"), tag = $(quote "$tag")" ;;
*://*) source="url = $(quote "git+$url"), tag = $(quote "$tag")" ;;
*) fail "$1 is neither a URL nor a path that exists." ;;
esac

# Nothing reaches the folder until both rocks are made.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Usage: make_rock DEVELOPMENT_ROCKSPEC. Its comments are about building in a checkout, so they stay behind.
make_rock() {
    local rock line
    rock=$(basename "$1" -dev-1.rockspec)-$version-1
    while IFS= read -r line; do
        case $line in
        --*) ;;
        'version = '*) echo "version = \"$version-1\"" ;;
        'source = '*) echo "source = { $source }" ;;
        *) printf '%s\n' "$line" ;;
        esac
    done <"$1" >"$rock.rockspec"
    luarocks pack "$rock.rockspec" >log 2>&1 || fail "$(<log)"$'\n'"LuaRocks could not fetch { $source }."

    # A wrong tag or URL would publish other code under this version.
    luarocks unpack "$rock.src.rock" >log 2>&1 || fail "$(<log)"
    [[ $(version_of "$rock"/*/ 2>/dev/null) == "$version" ]] || fail "{ $source } does not hold Moonlatte $version."
}

(
    cd "$scratch"
    make_rock "$top/moonlatte-dev-1.rockspec"
    make_rock "$top/packaging/rock/moonlatte-moonscript-dev-1.rockspec"
)
mkdir -p "$folder"
for file in "$scratch"/*.rockspec "$scratch"/*.src.rock; do
    mv "$file" "$folder"
    echo "Wrote $folder/${file##*/}"
done
