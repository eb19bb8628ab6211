#!/usr/bin/env bash
# Makes sure that the given groups of packages.txt are present. On Debian and its relatives it installs
# what is missing and nothing else; on any other system it names what is missing, with
# Homebrew's packages for it, and fails.
#
# Usage: scripts/install-packages.sh GROUP...
set -euo pipefail

is_present() {
    local kind=$1 name=$2
    case $kind in
    command) type -P "$name" ;;
    header) echo "#include <$name>" | cc -E - ;;
    library) pkg-config --exists "$name" ;;
    lua) lua5.4 -l "$name" -e '' ;;
    clang-runtime) compgen -G "$(clang -print-runtime-dir)/libclang_rt.$name*" ;;
    *) return 1 ;;
    esac
}

passes_probe() {
    local kind=${1%%:*} names name
    IFS=, read -ra names <<<"${1#*:}"
    for name in "${names[@]}"; do
        if is_present "$kind" "$name" </dev/null >/dev/null 2>&1; then
            return 0
        fi
    done
    return 1
}

missing=()
descriptions=()
formulae=
while read -r group package probe formula; do
    if [[ -n $group && " $* " == *" $group "* ]] && ! passes_probe "$probe"; then
        missing+=("$package")
        formulae+=${formula:+ $formula}
        name=${probe#*:}
        descriptions+=("${name%%,*} (${probe%%:*}; Debian's package is $package)")
    fi
done <"$(dirname "$0")/packages.txt"

if ((${#missing[@]} == 0)); then
    exit 0
fi

give_up() {
    echo "Moonlatte needs these, and $1:" >&2
    printf '  %s\n' "${descriptions[@]}" >&2
    if ! type -P apt-get >/dev/null; then
        echo "On macOS, the compiler comes with \`xcode-select --install\`." >&2
        [[ -z $formulae ]] || echo "With Homebrew: brew install$formulae" >&2
        # Homebrew does not link these two into its prefix.
        for formula in $formulae; do
            [[ $formula != lua@* && $formula != libedit ]] ||
                echo "Then: export PKG_CONFIG_PATH=\$(brew --prefix $formula)/lib/pkgconfig:\$PKG_CONFIG_PATH" >&2
        done
    fi
    exit 1
}

if ! type -P apt-get >/dev/null; then
    give_up "can install them itself only with apt-get"
fi

apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
if ((EUID != 0)); then
    type -P sudo >/dev/null || give_up "cannot install them without root or sudo"
    apt=(sudo "${apt[@]}")
fi

echo "Installing ${missing[*]}"
# One unreachable third-party source fails the update, yet the packages may still be at hand.
"${apt[@]}" update -qq || echo "apt-get update failed; going on with the lists that apt has." >&2
"${apt[@]}" install -y -qq --no-install-recommends --no-upgrade "${missing[@]}"
