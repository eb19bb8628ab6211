#!/usr/bin/env bash
# Installs groups of conda-packages.txt in build-tools/, with micromamba: those that are named, or else all.
# A shell that sources use-conda-packages.sh finds them, as scripts/test.sh and .ci/run do.
#
# Usage: scripts/install-conda-packages.sh [GROUP...]
set -euo pipefail
cd "$(dirname "$0")/.."

tools=$PWD/build-tools
table=scripts/conda-packages.txt

fail() {
    echo "$*" >&2
    exit 1
}

# Usage: install_group GROUP PACKAGES FILES
install_group() {
    local environment=$tools/environments/$1 packages files file
    IFS=, read -ra packages <<<"$2"
    IFS=, read -ra files <<<"$3"
    # An environment holds its own path, so one that was moved is made again.
    local record=$environment/installed-as wanted="$2 in $environment"
    if [[ ! -f $record || $(<"$record") != "$wanted" ]]; then
        type -P micromamba >/dev/null || fail "Installing ${packages[*]} needs micromamba."
        echo "Installing ${packages[*]}"
        rm -rf "$environment"
        micromamba create --yes --quiet --prefix "$environment" --override-channels -c conda-forge "${packages[@]}"
        echo "$wanted" >"$record"
    fi
    for file in "${files[@]}"; do
        [[ -e $environment/${file#*=} ]] || fail "${packages[*]} did not bring ${file#*=}."
        mkdir -p "$(dirname "$tools/${file%=*}")"
        ln -sfn "$environment/${file#*=}" "$tools/${file%=*}"
    done
}

groups=("$@")
((${#groups[@]} > 0)) || mapfile -t groups < <(awk '/^[^#]/ { print $1 }' $table)
for group in "${groups[@]}"; do
    read -r _ packages files < <(awk -v group="$group" '$1 == group' $table) || fail "$table has no group $group."
    install_group "$group" "$packages" "$files"
done
