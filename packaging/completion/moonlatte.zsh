#compdef yue llua moon moonc
# Zsh completion for Moonlatte's commands. The command itself tells what fits; see host/command/shell_completion.h.

local command=${(Q)words[1]} line expl
local -a answer choices
answer=("${(@f)$(${command/#\~/$HOME} -h --complete "${(@Q)words[2,CURRENT-1]}" "${(Q)PREFIX}" 2>/dev/null </dev/null)}")
local kind=${answer[1]%%$'\t'*} kept=${answer[1]#*$'\t'}
shift answer

[[ $kind != (words|files|folders|sources) ]] || compset -p ${#kept}
case $kind in
words)
    for line in $answer; do
        choices+=("${${line/$'\t'/:}%:}")
    done
    # Zsh lists options, and hides them unless a dash is typed, by rules of their own.
    if [[ $PREFIX == -* ]]; then
        _describe -o option choices
    else
        _describe value choices
    fi
    ;;
folders) _files -/ ;;
sources) _wanted files expl source _files -g "*(${(j:|:)answer})(-.)" ;;
*) _files ;;
esac
