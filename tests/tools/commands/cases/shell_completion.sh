# shellcheck shell=bash
# What the commands answer when a shell asks what Tab should offer. tests/project/packages asks through the shells.

# Usage: offers COMMAND WORD... Prints the choices, without their descriptions.
offers() {
    "$1" -h --complete "${@:2}" | tail -n +2 | cut -f 1
}

# Usage: kind_of COMMAND WORD... Prints the kind of the answer, a colon, and the part of the word that stays.
kind_of() {
    "$1" -h --complete "${@:2}" | sed -n '1s/\t/:/p'
}

test_options_are_those_of_the_help() {
    for command in yue llua moon moonc; do
        type -P "$command" || continue
        "$command" -h | grep -o -E '^ +(-[a-zA-Z]\b)?(, )?(--[a-z][a-z-]*)?' | grep -o -E -e '-[a-zA-Z-]+' | sort -u >help
        has help --dialect
        expect_same help <(offers "$command" - | sort) "the list of $command's options"
    done
    prints $'words\t\n--dump-ir\tPrint the intermediate tree' yue -h --complete --du
}

test_offered_values_are_accepted() {
    write a.yue '-- Every dialect can read this.'
    for option in target dialect compat warnings error-format indent width environment disable-rule enable-rule; do
        case $option in
        indent | width) job=--format ;;
        *) job=--lint ;;
        esac
        offers yue "--$option" '' >values
        has values .
        while read -r value; do
            exits 0 yue $job "--$option" "$value" a.yue
        done <values
    done
    prints $'5.1\n5.2\n5.3\n5.4\n5.5\njit' offers yue --target ''
    prints $'on\noff' offers llua --warnings=o
}

test_place_decides_the_kind() {
    prints sources: kind_of yue ''
    prints $'.yue\n.llua\n.moon\n.lua' offers yue a
    prints folders: kind_of yue -t ''
    prints folders:--output-to= kind_of yue --output-to=a
    prints files:-o kind_of yue -oa
    prints words:--environment=a,b, kind_of yue --environment=a,b,c
    prints sources: kind_of yue -o --target ''
    prints sources: kind_of yue --target=5.1 --unknown --key=value a
    prints words: kind_of yue a.yue -
    prints sources: kind_of llua -- -
}

test_arguments_of_a_program_are_not_ours() {
    prints files: kind_of yue -e a.yue -
    prints files: kind_of yue -ea.yue --target ''
    prints files: kind_of llua a.llua -
    prints words: kind_of llua -e code -
    prints words: kind_of llua -c a.llua -
    prints words: kind_of llua --lint a.llua -
}

test_question_touches_no_file() {
    write a.yue 'print 1'
    exits 0 yue -h --complete a.yue --format --write ''
    files a.yue
    refuses "unknown option '--complete'" yue -h --complete
}
