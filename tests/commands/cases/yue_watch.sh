# shellcheck shell=bash
# `yue -w`, as a real process beside real edits.

logged() {
    await grep -q -E -e "$1" ../log
}

start_watching() {
    write src/a.yue 'print "first"'
    start yue "$@"
    logged '^Built (src/)?a.yue$'
}

test_edit() {
    start_watching -w src
    write src/a.yue 'print "again"'
    await grep -q again src/a.lua
    finish 0 TERM
}

test_current_folder_by_default() {
    start_watching --watch
    write b.llua 'print "b"'
    logged '^Built b.llua$'
    finish 0 INT
}

test_save_by_rename() {
    start_watching -w src
    for text in second third; do
        write src/a.yue.swap "print '$text'"
        mv src/a.yue.swap src/a.yue
        await grep -q $text src/a.lua
    done
    finish 0 TERM
    lacks ../log Deleted
}

test_new_and_moved_folders() {
    start_watching -w src -t out
    write src/new/deep/b.yue 'print "b"'
    await grep -q '"b"' out/new/deep/b.lua
    mv src/new src/moved
    logged '^Built moved/deep/b.yue$'
    write src/moved/deep/b.yue 'print "edited"'
    await grep -q edited out/moved/deep/b.lua
    finish 0 TERM
    files out/a.lua out/moved/deep/b.lua src/a.yue src/moved/deep/b.yue
    prints 1 grep -c 'Built a.yue' ../log
}

test_deletion() {
    write src/kept.lua 'print "by hand"'
    start_watching -w src --source-map
    rm src/a.yue
    logged '^Deleted a.lua$'
    finish 0 TERM
    files src/kept.lua
}

test_error_is_survived() {
    start_watching -w src
    write src/a.swap 'x = = 1'
    mv src/a.swap src/a.yue
    logged '^src/a.yue:1:[0-9]+: '
    has src/a.lua first
    write src/a.yue 'print "mended"'
    await grep -q mended src/a.lua
    finish 0 TERM
}

test_folder_disappears() {
    start_watching -w src -t out
    rm -r src
    finish 1
    has ../log 'cannot watch src'
}

test_only_a_folder() {
    write a.yue 'print 1'
    refuses 'cannot watch a.yue: it is not a folder' yue -w a.yue
    refuses '-w takes one folder' yue -w . -o x.lua
}
