# shellcheck shell=bash disable=SC2154 # check.sh defines the variables.
# `yue -w`, as a real process beside real edits.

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

test_folder_returns() {
    start_watching -w src -t out
    mv src away
    sleep 0.5
    has out/a.lua first
    mv away src
    write src/a.yue 'print "moved back"'
    await grep -q 'moved back' out/a.lua
    for text in one two; do
        rm -r src
        write src/deep/a.yue "print '$text'"
        await grep -q $text out/deep/a.lua
    done
    await test ! -e out/a.lua
    finish 0 TERM
}

test_working_folder_returns() {
    write src/a.yue 'print "first"'
    start env -C src yue -w
    logged '^Built a.yue$'
    rm -r src
    write src/b.yue 'print "again"'
    await grep -q again src/b.lua
    finish 0 TERM
}

test_deletes_only_what_it_wrote() {
    write src/broken.yue 'x = ('
    write src/empty.yue '-- nothing'
    write src/edited.yue 'print 1'
    write src/z.yue 'print 1'
    for file in broken.lua broken.lua.map empty.lua a.lua.map; do
        write src/$file 'by_hand()'
    done
    start_watching -w src
    logged '^Built z.yue$'
    write src/edited.lua 'by_hand()'
    rm src/*.yue
    logged '^Deleted a.lua$'
    logged '^Deleted z.lua$'
    finish 0 TERM
    files src/{a.lua.map,broken.lua,broken.lua.map,edited.lua,empty.lua}
}

test_deletes_its_output_after_an_error_and_keeps_a_link() {
    mkdir src
    ln -s ../real.lua src/a.lua
    start_watching -w src
    write src/a.yue 'x = = 1'
    logged '^src/a.yue:1:'
    rm src/a.yue
    logged '^Deleted a.lua$'
    finish 0 TERM
    files src/a.lua
}

test_output_goes_when_the_source_gives_no_lua() {
    start_watching -w src --source-map
    write src/a.yue '-- nothing'
    await test ! -e src/a.lua -a ! -e src/a.lua.map
    finish 0 TERM
    lacks ../log 'stays as it is'
}

test_rival_comes_and_goes() {
    start_watching -w src
    write src/a.llua 'print "rival"'
    logged 'would both write'
    rm src/a.yue
    await grep -q rival src/a.lua
    finish 0 TERM
}

test_skips_git() {
    write src/.git/refs/early.yue 'print 1'
    start_watching -w src
    write src/.git/late.yue 'print 1'
    write src/new/.git/late.yue 'print 1'
    write src/z.yue 'print 1'
    logged '^Built z.yue$'
    finish 0 TERM
    prints $'src/a.lua\nsrc/z.lua' sh -c 'find src -name "*.lua" | sort'
}

# Each listing of the locked folder leaves a message, which counts the listings.
test_lists_only_what_changed() {
    mkdir -p src/locked src/other
    chmod 000 src/locked
    write src/a.yue 'print 1'
    start "${unprivileged[@]}" yue -w src
    logged '^Built a.yue$'
    for round in 1 2 3; do
        echo $round | tee -a src/log >>src/other/log
        write src/new$round/b.yue 'print 1'
        write src/a.yue "print 'round $round'"
        await grep -q "round $round" src/a.lua
    done
    prints 1 grep -c 'cannot read src/locked' ../log
    chmod 755 src/locked
    write src/locked/c.yue 'print 1'
    logged '^Built locked/c.yue$'
    finish 0 TERM
}

test_edit_among_more_events_than_the_system_keeps() {
    mkdir -p src/noise
    start_watching -w src
    kill -STOP "$background"
    (cd src/noise && seq 17000 | xargs touch)
    write src/a.yue 'print "again"'
    kill -CONT "$background"
    await grep -q again src/a.lua
    finish 0 TERM
}

test_linked_sources() {
    write lib/soft.yue 'print 1'
    write lib/hard.yue 'print 1'
    mkdir src
    ln -s ../lib/soft.yue ../later/dangling.yue src
    ln lib/hard.yue src
    start_watching -w src
    logged '^Built soft.yue$'
    for text in second third; do
        for file in lib/soft lib/hard later/dangling; do
            write $file.yue "print '$text'"
            await grep -q $text "src/${file#*/}.lua"
        done
    done
    finish 0 TERM
}

test_failed_write_is_retried() {
    write src/a.yue 'print "first"'
    write out 'a file in the way'
    start yue -w src -t out --source-map
    logged 'cannot write out/a.lua: '
    sleep 0.5
    rm out
    logged '^Built a.yue$'
    finish 0 TERM
    files out/a.lua out/a.lua.map src/a.yue
    prints 1 grep -c 'cannot write' ../log
}

test_closed_descriptors() {
    write src/a.yue 'print "first"'
    start sh -c 'exec yue -w src <&- >&- 2>&-'
    await grep -q first src/a.lua
    write src/a.yue 'print "again"'
    await grep -q again src/a.lua
    finish 0 TERM
}

test_only_a_folder() {
    write a.yue 'print 1'
    refuses 'cannot watch a.yue: it is not a folder' yue -w a.yue
    refuses '-w takes one folder' yue -w . -o x.lua
}
