#!/usr/bin/env bash
# Runs one file of cases in a Neovim that has only our plug-in, in a copy of the sample project.
#
# Usage: check.sh BIN FILE

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=../../case.sh
source "$here/../../case.sh"
# shellcheck source=../needs.sh
source "$here/../needs.sh"

needs nvim lua-language-server
[[ $(nvim --clean --headless -c 'echo has("nvim-0.11")' -c quit 2>&1) == 1 ]] || skip "there is no Neovim 0.11 or later"

export XDG_{CONFIG,DATA,STATE,CACHE}_HOME="$scratch/home"
mkdir -p "$scratch/home/nvim/site/pack/tests/start"
ln -s "$here/../../../editors/neovim" "$scratch/home/nvim/site/pack/tests/start/moonlatte"
cp -R "$here/../cases/project" "$scratch/project"

export CASES=$PWD/$source_file PATH=$bin:$PATH
cd "$scratch/project"
nvim --headless -n -i NONE --cmd "lua package.path = [[$here/?.lua;]] .. package.path" \
    -c 'lua require("run")' </dev/null
