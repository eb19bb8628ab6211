# shellcheck shell=bash
# A file gives the same result however an editor has saved it.

# Each program has a line break inside a long string, inside a quoted one, and after a backslash.
write_programs() {
    local strings=('-- café' 'text = [[' 'é' ']] .. "a' "b\\" 'c"')
    write clean.yue "${strings[@]}" 'if text' '  print text::byte 1, -1'
    write clean.llua "${strings[@]}" 'if text {' '  print text::byte 1, -1' '}'
}

# Usage: run FILE
run() {
    if [[ $1 == *.yue ]]; then yue -e "$1"; else llua "$1"; fi
}

# Usage: same_when_saved COMMAND... The command turns the clean text into the saved one.
same_when_saved() {
    write_programs
    for extension in yue llua; do
        "$@" <clean.$extension >saved.$extension
        ! cmp -s clean.$extension saved.$extension || fail "'$*' changes nothing"
        prints $'195\t169\t10\t97\t10\t98\t10\t99' run saved.$extension
    done
}

with_mark() {
    printf '\xEF\xBB\xBF'
    cat
}

# Usage: as_utf16 LE|BE
as_utf16() {
    with_mark | sed 's/$/\r/' | iconv -f UTF-8 -t "UTF-16$1"
}

without_last_newline() {
    printf '%s' "$(cat)"
}

test_byte_order_mark() {
    same_when_saved with_mark
}

test_utf16() {
    same_when_saved as_utf16 LE
    same_when_saved as_utf16 BE
}

test_line_breaks() {
    same_when_saved sed 's/$/\r/'
    same_when_saved tr '\n' '\r'
    same_when_saved sed '1~2s/$/\r/'
}

# shellcheck disable=SC2016 # The dollars are for sed.
test_ends_of_lines_and_file() {
    same_when_saved without_last_newline
    same_when_saved sed -e '6,$s/$/ \t /' -e '7s/$/\n   /' -e '$s/$/\n\n\t/'
}

test_nothing_to_run() {
    for extension in yue llua; do
        for text in '' '\n\n' '-- only this' '--[[ a\r\nb ]]\r\n' '\xEF\xBB\xBF' '\xFF\xFE' '#!/bin/sh'; do
            printf '%b' "$text" >empty.$extension
            exits 0 run empty.$extension
            printed
        done
    done
}

test_other_encodings_pass_through() {
    for extension in yue llua; do
        printf -- '-- caf\xE9 \xD6\xD0\nprint "\xE9\xD6\xD0#{1}"\n' >legacy.$extension
        prints $'\xE9\xD6\xD01' run legacy.$extension
    done
}

test_unusual_paths() {
    for extension in yue llua; do
        write "my café/月 1.$extension" 'print 1'
        LC_ALL=C prints 1 run "my café/月 1.$extension"
        write "my café/月 2.$extension" 'break'
        refuses "^my café/月 2.$extension:1:1: error: " run "my café/月 2.$extension"
    done
}

test_errors_keep_their_place() {
    printf 'a = 1\n\né = = 2\n' >clean.yue
    exits 1 yue -p - <clean.yue
    complained '^stdin:3:5: '
    cp ../stderr expected
    as_utf16 LE <clean.yue >utf16.yue
    with_mark <clean.yue | tr '\n' '\r' >old_mac.yue
    for file in utf16.yue old_mac.yue; do
        exits 1 yue -p - <$file
        expect_same expected ../stderr "the report for $file"
    done
}

test_utf16_without_mark() {
    echo 'print 1' | iconv -f UTF-8 -t UTF-16LE >bare.yue
    refuses 'UTF-16' yue -p bare.yue
}
