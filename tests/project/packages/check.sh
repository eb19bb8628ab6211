#!/usr/bin/env bash
# Makes each package, installs it outside the checkout, and uses it as its users would. Each function test_NAME
# in cases/ is one test. Builds are unoptimised, as no test depends on speed.
#
# Usage: tests/project/packages/check.sh [NAME...]
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
checkout=$(cd "$here/../../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

unset "${!LUA_@}"
CMAKE_BUILD_PARALLEL_LEVEL=$(getconf _NPROCESSORS_ONLN)
export CMAKE_BUILD_PARALLEL_LEVEL CMAKE_GENERATOR=Ninja LC_ALL=C

# shellcheck source=../../../scripts/use-conda-packages.sh
source "$checkout/scripts/use-conda-packages.sh"
versions=(5.1 5.2 5.3 5.4)
if type -P lua5.5 >/dev/null && type -P luarocks5.5 >/dev/null; then
    versions+=(5.5)
else
    echo "skipped: Lua 5.5, which scripts/install-conda-packages.sh installs"
fi

# Ends a test that this machine cannot run.
skipped_status=77
skip() {
    echo "$*"
    exit $skipped_status
}

# shellcheck source=expect.sh
source "$here/expect.sh"
for file in "$here"/cases/*.sh; do
    # shellcheck source=/dev/null
    source "$file"
done

# Usage: shared NAME. Runs make_NAME in the folder $scratch/NAME, unless an earlier test has.
shared() {
    if [[ ! -e $scratch/$1/.made ]]; then
        mkdir "$scratch/$1" || fail "making the $1 has already failed"
        pushd "$scratch/$1" >/dev/null
        "make_$1"
        touch .made
        popd >/dev/null
    fi
}

# A repository of the checkout as it is now, committed or not. No test builds in the checkout itself.
make_repository() {
    git -C "$checkout" ls-files -z --cached --others --exclude-standard |
        tar -C "$checkout" --null --ignore-failed-read -T - -c | tar -x
    git init -q
    git add --all --force
    git -c user.name=test -c user.email=test -c commit.gpgsign=false commit -q -m 'The checkout'
}

# Usage: configure SOURCE FOLDER [OPTION...]
configure() {
    cmake -S "$1" -B "$2" -DCMAKE_BUILD_TYPE=None -DMOONLATTE_WERROR=ON -DMOONLATTE_WITH_TESTS=OFF "${@:3}"
}

# Runs a command for which pkg-config knows no library.
without_libraries() {
    PKG_CONFIG_LIBDIR=$scratch/nowhere PKG_CONFIG_PATH='' "$@"
}

names=("$@")
((${#names[@]} > 0)) || mapfile -t names < <(compgen -A function test_ | cut -c6-)

failed=()
for name in "${names[@]}"; do
    start=$SECONDS
    mkdir "$scratch/test_$name"
    # In a condition, the test would run without `set -e`.
    set +e
    (
        set -e
        cd "$scratch/test_$name"
        shared repository
        "test_$name"
    ) >"$scratch/log" 2>&1 </dev/null
    status=$?
    set -e
    if ((status == 0)); then
        echo "passed: $name, in $((SECONDS - start)) s"
    elif ((status == skipped_status)); then
        echo "skipped: $name, as $(tail -n 1 "$scratch/log")"
    else
        tail -n 40 "$scratch/log"
        echo "FAILED: $name"
        failed+=("$name")
    fi
done

if ((${#failed[@]} > 0)); then
    echo "Failed: ${failed[*]}" >&2
    exit 1
fi
