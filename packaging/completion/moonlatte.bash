# Bash completion for Moonlatte's commands. The command itself tells what fits; see host/command/shell_completion.h.

_moonlatte() {
    # Bash breaks words at `=` and `:` too, so those that no space parts are joined again.
    local line=${COMP_LINE:0:COMP_POINT} words=() piece trimmed
    for piece in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
        trimmed=${line#"${line%%[![:space:]]*}"}
        piece=${trimmed:0:${#piece}}
        if [[ $trimmed == "$line" && ${#words[@]} -gt 0 ]]; then
            words[${#words[@]} - 1]+=$piece
        else
            words+=("$piece")
        fi
        line=${trimmed:${#piece}}
    done

    local answer kind kept word=${words[${#words[@]} - 1]}
    mapfile -t answer < <("${1/#\~/$HOME}" -h --complete "${words[@]:1}" 2>/dev/null </dev/null)
    IFS=$'\t' read -r kind kept <<<"${answer[0]-}"
    # Bash replaces only $2, the end of the word. What it holds of the kept part has to be written again.
    local left=${word%"$2"} start choices=() suffix
    start=${kept:${#left}}
    local typed=${2:${#start}}
    case $kind in
    words) mapfile -t choices < <(printf '%s\n' "${answer[@]:1}" | cut -f 1 | grep .) ;;
    files) mapfile -t choices < <(compgen -f -- "$typed") ;;
    folders) mapfile -t choices < <(compgen -d -- "$typed") ;;
    sources)
        mapfile -t choices < <(
            compgen -d -- "$typed"
            for suffix in "${answer[@]:1}"; do
                compgen -f -X "!*$suffix" -- "$typed"
            done
        )
        ;;
    *)
        compopt -o default
        return
        ;;
    esac
    [[ $kind == words ]] || compopt -o filenames
    COMPREPLY=("${choices[@]/#/"$start"}")
}

# The file is installed under the name of each command. Those of a real MoonScript must keep their own completion.
case ${BASH_SOURCE[0]##*/} in
yue | llua | moon | moonc) complete -F _moonlatte "${BASH_SOURCE[0]##*/}" ;;
*) complete -F _moonlatte yue llua moon moonc ;;
esac
