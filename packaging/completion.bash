# Bash completion for each of the commands. It reads the options from the command's own help.

_moonlatte() {
    local command=$1 word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} line
    # Bash breaks `--target=5.1` into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local options=() value=
    local row='^  (-[a-zA-Z])?[, ]*(--[a-z][a-z-]*)?( <([a-z]+)>)?( |$)'
    while IFS= read -r line; do
        if [[ $line =~ $row ]]; then
            options+=("${BASH_REMATCH[@]:1:2}")
            if [[ $option == "${BASH_REMATCH[1]}" || $option == "${BASH_REMATCH[2]}" ]]; then
                value=${BASH_REMATCH[4]}
            fi
        fi
    done < <("${command/#\~/$HOME}" -h 2>/dev/null)

    mapfile -t COMPREPLY < <(
        case $option:$value in
        --target:*) compgen -W '5.1 5.2 5.3 5.4 5.5 jit' -- "$word" ;;
        --dialect:*) compgen -W 'yuescript lattelua moonscript' -- "$word" ;;
        --lint-stage:* | --exclude-lint-stage:*) compgen -W 'global_access unused' -- "$word" ;;
        --lint-format:*) compgen -W 'default compact' -- "$word" ;;
        --compat:*) compgen -W '0.34 none' -- "$word" ;;
        --warnings:*) compgen -W 'on off error' -- "$word" ;;
        --error-format:*) compgen -W 'text json' -- "$word" ;;
        --indent:*) compgen -W '2 4 tab' -- "$word" ;;
        --width:*) compgen -W '80 100 120' -- "$word" ;;
        --environment:* | --disable-rule:* | --enable-rule:*)
            # The error for an unknown name lists those that there are.
            line=$("${command/#\~/$HOME}" --lint "$option" '?' '?' 2>&1)
            line=${line##*: use }
            line=${line/ or / }
            compgen -P "${word%"${word##*,}"}" -W "${line//,/}" -- "${word##*,}"
            ;;
        *:folder) compgen -d -- "$word" ;;
        *:file | *:program) compgen -f -- "$word" ;;
        *:)
            if [[ $word == -* ]]; then
                compgen -W "${options[*]}" -- "$word"
            else
                compgen -d -- "$word"
                compgen -f -- "$word" | grep -E '\.(yue|llua|moon|lua)$'
            fi
            ;;
        esac
    )
}

# The file is installed under the name of each command. Those of a real MoonScript must keep their own completion.
case ${BASH_SOURCE[0]##*/} in
moon | moonc) complete -o filenames -F _moonlatte moon moonc ;;
*) complete -o filenames -F _moonlatte yue llua ;;
esac
