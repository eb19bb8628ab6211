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

test_source_without_lua() {
    write a.yue '-- nothing'
    prints 'Built a.yue' yue a.yue
    files a.yue
    write a.lua 'print "stale"'
    yue a.yue
    lacks a.lua stale
    yue a.yue -o asked.lua
    files a.lua a.yue asked.lua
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

test_output_is_replaced_whole() {
    write a.yue 'print "new"'
    write real.lua 'print "old"'
    chmod 751 real.lua
    ln real.lua reader.lua
    ln -s real.lua a.lua
    yue a.yue
    prints new lua5.4 real.lua
    prints old lua5.4 reader.lua
    prints real.lua readlink a.lua
    prints real.lua find real.lua -perm 751
}

test_current_output_only_gets_a_new_time() {
    write a.yue 'print "same"'
    yue a.yue
    ln a.lua before.lua
    touch -t 200001010000 a.lua
    touch -t 200101010000 a.yue
    prints 'Built a.yue' yue a.yue
    prints a.lua find a.lua -newer a.yue -samefile before.lua

    # Neither a start of the new text nor more than it is the same.
    truncate -s 10 a.lua
    yue a.yue
    prints same lua5.4 a.lua
    echo 'more()' >>a.lua
    yue a.yue
    prints same lua5.4 a.lua
}

test_failed_write_keeps_the_old_output() {
    seq -f 'print %g' 1000 >a.yue
    write a.lua 'print "old"'
    refuses 'cannot write a.lua: File too large' bash -c 'trap "" XFSZ; ulimit -f 1; yue a.yue'
    prints old lua5.4 a.lua
    files a.lua a.yue
}

test_unwritable_output() {
    write a.yue 'print 1'
    refuses 'cannot write a.yue/x.lua: Not a directory' yue a.yue -o a.yue/x.lua
    refuses 'cannot write /dev/full: No space left' yue a.yue -o /dev/full
    refuses 'cannot write to standard output' bash -c 'yue -p a.yue >/dev/full'
    mkdir a.lua.map
    refuses 'cannot write a.lua.map: Is a directory' yue a.yue --source-map
}

test_pipe_as_output() {
    write a.yue 'print 1'
    mkfifo pipe
    start yue a.yue -o pipe
    prints 'return print(1)' cat pipe
    finish 0
    prints pipe find pipe -type p
    prints 'return print(1)' yue a.yue -o /dev/stdout
}
