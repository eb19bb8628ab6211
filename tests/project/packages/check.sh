#!/usr/bin/env bash
# Makes each package, installs it outside the checkout, and uses it as its users would. Each function test_NAME
# in cases/ is one test. Builds are unoptimised, as no test depends on speed. Most of a build keeps only one core busy,
# so the tests run side by side.
#
# Usage: tests/project/packages/check.sh [NAME...]
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
checkout=$(cd "$here/../../.." && pwd)
# With --one, the script runs one test for the script that started it, and shares its folder.
if [[ ${1:-} == --one ]]; then
    scratch=$2
else
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
fi

unset "${!LUA_@}"
CMAKE_BUILD_PARALLEL_LEVEL=$(getconf _NPROCESSORS_ONLN)
export CMAKE_BUILD_PARALLEL_LEVEL CMAKE_GENERATOR=Ninja LC_ALL=C

# shellcheck source=../../../scripts/use-conda-packages.sh
source "$checkout/scripts/use-conda-packages.sh"
versions=(5.1 5.2 5.3 5.4)
if type -P lua5.5 >/dev/null && type -P luarocks5.5 >/dev/null; then
    versions+=(5.5)
elif [[ ${1:-} != --one ]]; then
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

# Usage: shared NAME. Runs make_NAME in the folder $scratch/NAME, unless another test has, or waits for one that does.
shared() (
    exec 9>"$scratch/$1.lock"
    flock 9
    if [[ ! -e $scratch/$1/.made ]]; then
        mkdir "$scratch/$1" || fail "making the $1 has already failed"
        cd "$scratch/$1"
        "make_$1"
        touch .made
    fi
)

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

# Usage: run_test NAME
run_test() {
    local log=$scratch/$1.log status
    mkdir "$scratch/test_$1"
    # In a condition, the test would run without `set -e`.
    set +e
    (
        set -e
        cd "$scratch/test_$1"
        shared repository
        "test_$1"
    ) >"$log" 2>&1 </dev/null
    status=$?
    set -e
    if ((status == 0)); then
        echo "passed: $1, in $SECONDS s"
    elif ((status == skipped_status)); then
        echo "skipped: $1, as $(tail -n 1 "$log")"
    else
        printf '%s\n' "$(tail -n 40 "$log")" "FAILED: $1"
        echo "$1" >>"$scratch/failed"
    fi
}

if [[ ${1:-} == --one ]]; then
    run_test "$3"
    exit
fi

# Usage: run_tests AT_A_TIME, with the names on standard input.
run_tests() {
    xargs -r -n 1 -P "$1" bash "$here/check.sh" --one "$scratch"
}

names=("$@")
((${#names[@]} > 0)) || mapfile -t names < <(compgen -A function test_ | cut -c6-)

# The rocks take longest, and share no build with the others, so they start first. The test that installs into the
# system runs alone, since the others might find its files.
alone=debian_installation
printf '%s\n' "${names[@]}" | awk -v alone=$alone '$0 != alone { print !/^rocks?_/, $0 }' | sort | cut -c3- |
    run_tests "$CMAKE_BUILD_PARALLEL_LEVEL"
printf '%s\n' "${names[@]}" | awk -v alone=$alone '$0 == alone' | run_tests 1

if [[ -e $scratch/failed ]]; then
    echo "Failed: $(xargs <"$scratch/failed")" >&2
    exit 1
fi
