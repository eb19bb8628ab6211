# Fish completion for Moonlatte's commands. The command itself tells what fits; see host/command/shell_completion.h.

function __moonlatte_complete
    set -l words (commandline -opc)
    set -l word (commandline -ct)
    set -l program (string replace -r '^~' -- $HOME $words[1])
    set -l answer ($program -h --complete $words[2..] "$word" 2>/dev/null </dev/null)
    set -l heading (string split -m 1 \t -- "$answer[1]") ''
    set -l kept $heading[2]
    set -l rest $answer[2..]

    if test "$heading[1]" = words
        printf '%s\n' "$kept"$rest
        return
    end
    # Fish completes paths for a command that it does not know.
    set -l typed (string sub -s (math (string length -- "$kept") + 1) -- "$word")
    set -l paths (complete -C "__moonlatte_unknown_command $typed" | string replace -r '\t.*' '')
    switch "$heading[1]"
        case folders
            set paths (string match -- '*/' $paths)
        case sources
            set -l endings (string escape --style=regex -- / $rest | string join '|')
            set paths (string match -er -- "(?:$endings)\$" $paths)
    end
    printf '%s\n' "$kept"$paths
end

# The file is installed under the name of each command. Those of a real MoonScript must keep their own completion.
set -l names (status basename | string replace .fish '')
contains -- $names yue llua moon moonc; or set names yue llua moon moonc
for name in $names
    complete -c $name -f -a '(__moonlatte_complete)'
end
