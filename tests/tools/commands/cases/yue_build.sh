# shellcheck shell=bash
# Where and how `yue` writes its files.

write_tree() {
    write src/a.yue 'print "a"'
    write src/deep/b.llua 'if true { print "b" }'
    write src/notes.txt 'not a source'
}

test_files() {
    write a.yue 'print "a"'
    write 'dé jà/no_extension' 'print "b"'
    exits 0 yue a.yue 'dé jà/no_extension'
    printed 'Built a.yue' 'Built dé jà/no_extension'
    prints a lua5.4 a.lua
    prints b lua5.4 'dé jà/no_extension.lua'
}

test_folder() {
    write_tree
    exits 0 yue src/
    printed 'Built src/a.yue' 'Built src/deep/b.llua'
    files src/a.lua src/a.yue src/deep/b.llua src/deep/b.lua src/notes.txt
    prints b lua5.4 src/deep/b.lua
}

test_links_in_a_folder() {
    write src/a.yue 'print 1'
    ln -s . src/circle
    ln -s nowhere 'src/.#a.yue'
    ln -s a.yue src/b.yue
    exits 0 yue src
    printed 'Built src/a.yue' 'Built src/b.yue'
}

test_output_to() {
    write_tree
    yue -t folder src
    yue src/a.yue --output-to relative/
    yue -t absolute "$PWD/src/a.yue"
    rm -r src
    files absolute/a.lua folder/a.lua folder/deep/b.lua relative/src/a.lua
}

test_output() {
    write_tree
    prints 'Built src/a.yue' yue src/a.yue -o new/folder/x.lua
    prints a lua5.4 new/folder/x.lua
    yue --output y.lua - <src/a.yue
    prints a lua5.4 y.lua
    refuses '-o can not be used with multiple input files' yue src -o z.lua
}

test_target_extension() {
    write a.yue 'print 1'
    yue a.yue --target_extension=tl
    files a.tl a.yue
}

test_messages_keep_their_order() {
    local expected=(src/000.yue)
    mkdir src
    seq -f 'print %g' 20000 >src/000.yue
    for number in {100..299}; do
        write "src/$number.yue" "print $number"
        expected+=("src/$number.yue")
    done
    exits 0 yue src
    printed "${expected[@]/#/Built }"
    prints 277 lua5.4 src/277.lua
}

test_progress_on_a_terminal() {
    write_tree
    exits 0 terminal -- yue src
    said '\[1/2\]'
    said 'Built src/deep/b.llua'
    yue src >../log 2>&1
    lacks ../log '\[1/2\]'
}

test_bad_file_stops_no_other() {
    write a.yue 'print 1'
    write b.yue 'x = 1' 'y = = 2'
    write b.lua 'print "old"'
    write c.yue 'print 3'
    exits 1 yue a.yue b.yue missing.yue c.yue
    printed 'Built a.yue' 'Built c.yue'
    complained '^b.yue:2:[0-9]+: '
    complained '^yue: cannot read missing.yue: No such file'
    prints old lua5.4 b.lua
}

test_two_sources_for_one_output() {
    write a.yue 'print 1'
    write a.llua 'print 2'
    refuses 'a.yue and ./a.llua would both write ./a.lua' yue .
    files a.llua a.yue
}

test_source_is_never_overwritten() {
    write a.lua 'print 1'
    refuses 'it is the source file' yue a.lua
    refuses 'it is the source file' yue a.lua -o ./a.lua
    prints 'print 1' cat a.lua
}
