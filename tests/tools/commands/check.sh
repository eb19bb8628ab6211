#!/usr/bin/env bash
# Runs one function of a file of cases in an empty folder, with the commands on the PATH.
#
# Usage: check.sh BIN FILE FUNCTION FOLDER_OF_TERMINAL

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

PATH=$bin:$4:$PATH
background=
trap '[[ -z $background ]] || kill "$background" || true; rm -rf "$scratch"' EXIT

# Usage: "${unprivileged[@]}" COMMAND... Permissions bind it, even if the tests run as root.
unprivileged=()
# shellcheck disable=SC2034 # The cases use it.
((EUID != 0)) || unprivileged=(setpriv '--bounding-set=-dac_override,-dac_read_search,-chown,-fowner')

# Ends a case that this machine cannot run. CTest lists it as skipped.
skip() {
    echo "skipped: $*"
    exit 77
}

# Usage: write FILE LINE...
write() {
    mkdir -p "$(dirname "$1")"
    printf '%s\n' "${@:2}" >"$1"
}

# Usage: exits STATUS COMMAND... Keeps what it prints, for the functions below.
exits() {
    local status=0
    "${@:2}" >"$scratch/stdout" 2>"$scratch/stderr" || status=$?
    ((status == $1)) || fail "${*:2} exited $status, not $1: $(cat "$scratch/stdout" "$scratch/stderr")"
}

# Usage: printed LINE... The whole of the last command's standard output.
printed() {
    if (($# > 0)); then printf '%s\n' "$@"; fi >"$scratch/expected"
    expect_same "$scratch/expected" "$scratch/stdout" "the output"
}

# Usage: prints LINE COMMAND...
prints() {
    exits 0 "${@:2}"
    printed "$1"
}

# Usage: has FILE PATTERN, or lacks FILE PATTERN.
has() {
    grep -a -q -E -e "$2" "$1" || fail "no '$2' in $1: $(cat "$1")"
}
lacks() {
    [[ -f $1 ]] || fail "there is no $1"
    ! grep -a -q -E -e "$2" "$1" || fail "'$2' in $1: $(cat "$1")"
}

# Usage: said PATTERN for the last command's standard output, complained PATTERN for its standard error.
said() {
    has "$scratch/stdout" "$1"
}
complained() {
    has "$scratch/stderr" "$1"
}

# Usage: refuses PATTERN COMMAND...
refuses() {
    exits 1 "${@:2}"
    complained "$1"
    printed
}

# Usage: files FILE... All the files that there are, in byte order.
files() {
    expect_same <(printf '%s\n' "$@") <(find . ! -type d | cut -c3- | LC_ALL=C sort) "the list of files"
}

# Usage: start COMMAND... Runs it in the background, with its output in ../log.
start() {
    : >../log
    "$@" >>../log 2>&1 &
    background=$!
}

# Usage: await COMMAND... Waits until it succeeds. CTest's timeout ends a wait that would never end.
await() {
    until "$@" 2>/dev/null; do
        kill -0 "$background" 2>/dev/null || "$@" || fail "it ended before '$*': $(cat ../log)"
        sleep 0.02
    done
}

# Usage: logged PATTERN. Waits until the background command prints it.
logged() {
    await grep -q -E -e "$1" ../log
}

# Usage: finish STATUS [SIGNAL]. Waits for the background command to end. MOONLATTE_ONLY_SIGNAL takes the place of
# any signal, for a system that has no other.
finish() {
    local status=0
    [[ -z ${2:-} ]] || kill "-${MOONLATTE_ONLY_SIGNAL:-$2}" "$background"
    wait "$background" || status=$?
    background=
    ((status == $1)) || fail "it exited $status, not $1: $(cat ../log)"
}

# shellcheck source=/dev/null
source "$source_file"
mkdir "$scratch/work"
cd "$scratch/work"
"$3" </dev/null
