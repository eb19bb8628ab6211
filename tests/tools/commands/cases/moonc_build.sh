# shellcheck shell=bash disable=SC2154,SC2016 # check.sh defines the variables, and backquotes are text.
# `moonc`: where its Lua goes, and what it prints.

test_folder_in_silence() {
    write src/in/a.moon 'print 1'
    write src/.hidden/b.moon 'print 2'
    write src/c.yue 'print 3'
    exits 0 moonc src
    printed
    lacks "$scratch/stderr" .
    files src/.hidden/b.moon src/c.yue src/in/a.lua src/in/a.moon
}

test_links_to_folders() {
    write src/a.moon 'print 1'
    write shared/b.moon 'print 2'
    ln -s ../shared src/linked
    ln -s ../src shared/back
    ln -s .. src/up
    exits 0 moonc -t out src
    files out/src/a.lua out/src/linked/b.lua shared/b.moon shared/back src/a.moon src/linked src/up
}

test_quoted_strings_keep_crlf() {
    printf '%s\r\n' 'show  = (text) -> print (text\gsub "%c", (c) -> "<#{c\byte!}>")' \
        'show "a' '#{1}' '"' "show 'b" "'" "show 'c\\" "'" 'show [[d' ']]' >a.moon
    for _ in written formatted; do
        exits 0 moon a.moon
        printed 'a<13><10>1<13><10>' 'b<13><10>' 'c\r<10>' 'd<10>'
        exits 0 moonc --format --write a.moon
    done
    has a.moon 'show = '
}

test_output_places() {
    write src/in/a.moon 'print 1'
    write b.txt 'print 2'
    moonc -t folder src/in/
    moonc -t file src/in/a.moon
    moonc -t absolute "$PWD/src/in/a.moon"
    moonc -o named/c.lua b.txt
    moonc b.txt
    files absolute/a.lua b.txt b.txt.lua file/src/in/a.lua folder/in/a.lua named/c.lua src/in/a.moon
}

test_emptied_source() {
    write a.moon ''
    write a.lua 'print "old"'
    moonc a.moon
    lacks a.lua old
}

test_printing() {
    write a.moon '' 'print 1'
    prints 'return print(1)' moonc -p a.moon a.moon
    prints 'return print(1)' moonc - <a.moon
    exits 0 moonc -X a.moon
    printed $'Pos\tLua\t>>\tMoon' $'2\t 1:[ return print(1) ] >> 2:[ print 1 ]'
    exits 0 moonc -b a.moon
    said '^Compile time.[0-9.]+ms$'
    write b.moon 'print   1'
    prints 'print 1' moonc --format b.moon
    files a.moon b.moon
}

test_refusals() {
    write a.moon 'print 1'
    write bad.moon 'x = ('
    refuses '^bad.moon:1:' moonc bad.moon
    refuses 'no input files' moonc
    refuses 'only one of' moonc -pb a.moon
    refuses 'only input' moonc - a.moon
    refuses 'left out' moonc -T a.moon
    refuses 'left out' moonc --transform t a.moon
    refuses 'cannot watch gone' moonc -w gone
    files a.moon bad.moon
}

test_watch_files_and_folders() {
    write src/a.moon 'print 1'
    write b.moon 'print 2'
    start moonc -w src b.moon
    logged '^Built b.moon -> b.lua$'
    write b.moon 'print "again"'
    write src/c.moon 'print 3'
    await grep -q again b.lua
    logged '^Built src/c.moon -> src/c.lua$'
    rm b.moon
    logged '^Removed b.lua$'
    write b.moon 'print "back"'
    await grep -q back b.lua
    finish 0 TERM
}

test_a_global_named_goto_works_on_every_lua() {
    write a.moon 'export goto = "there"' 'print goto'
    exits 0 moonc a.moon
    for runtime in ${every_lua:?}; do
        prints there "$runtime" a.lua
    done
}
