# shellcheck shell=bash disable=SC2154 # The script that sources this sets `program`.
# Lets a test that was written for Linux call a command of Windows.
#
# A Lua program writes its lines in text mode there, so this takes the CR from their ends. All else stays as it is,
# and so the tests see any CR that the commands themselves write.

runs_lua() {
    [[ ! " $* " =~ \ (--lsp|--format)\  && ${1:-} != -c && ! -t 1 ]] || return 1
    case ${program##*/} in
    moonc.exe) return 1 ;;
    yue.exe) [[ " $* " =~ \ (-e|--execute) || "$* " =~ ^(--(compat|dialect)[=\ ][^\ ]+|--no-project|\ )*$ ]] ;;
    esac
}

if [[ -v LUA_CPATH ]]; then
    LUA_CPATH="$LUA_CPATH;${LUA_CPATH//\/lib\/lua//moonscript/lib/lua}"
    LUA_CPATH=${LUA_CPATH//.so/.dll}
fi
runs_lua "$@" || exec wine "$program" "$@"
set -o pipefail
wine "$program" "$@" | sed -u 's/\r$//'
