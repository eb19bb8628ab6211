# shellcheck shell=bash disable=SC2016 # The dollars are YueScript's.
# Macros that load files, name outputs, exit or never end, in a build and under `yue -w`.

test_module_leaves_its_lua_half_alone() {
    write m.yue 'export macro one = -> 1'
    write m.lua 'print "by hand"'
    yue .
    llua m.yue -o m.lua
    prints 'by hand' lua5.4 m.lua
}

test_marks_of_search_paths_in_a_folder_name() {
    for folder in 'a;b' 'what?' '?;?.lua'; do
        write "$folder/words/init.yue" 'export macro word = -> "[[found]]"'
        write "$folder/a.yue" 'import "words" as $' 'print $word'
        exits 0 yue "$folder"
        prints found lua5.4 "$folder/a.lua"
        prints 'return print("found")' llua -c "$folder/a.yue"
    done
}

test_exit_is_an_error() {
    write a.yue 'macro stop = -> os.exit 0' '$stop'
    write b.yue '$ -> pcall os.exit, true' 'print 2'
    write c.yue 'print 3'
    exits 1 yue .
    printed 'Built ./c.yue'
    complained '^./a.yue:2:1: error: .*os.exit'
    complained '^./b.yue:1:1: error: .*os.exit'
    refuses 'os.exit' yue a.yue
    refuses 'os.exit' yue --lint a.yue
    refuses 'os.exit' llua -c a.yue
    start yue -w
    logged '^Built c.yue$'
    write a.yue 'print "mended"'
    await grep -q mended a.lua
    finish 0 TERM
}

# Usage: stop_endless_macro SIGNAL STATUS ARGUMENT...
stop_endless_macro() {
    rm -f ../running
    start yue "${@:3}"
    await test -e ../running
    finish "$2" "$1"
    files a.yue
}

test_signals_stop_an_endless_macro() {
    write a.yue '$ ->' '  io.open("../running", "w")\close!' '  pcall(-> nil) while true'
    stop_endless_macro INT 0 -w
    stop_endless_macro TERM 0 -w
    stop_endless_macro TERM 143 .
}

# The shell gets the signal, as the program of a macro does when the user presses Ctrl-C.
test_ctrl_c_stops_a_macro_that_runs_programs() {
    write a.yue '$ ->' '  print os.execute "exit 3"' '  os.execute "kill -INT $$" while true'
    exits 0 yue -w
    printed $'nil\texit\t3'
}

test_watch_deletes_the_file_that_a_macro_named() {
    write a.lua 'print "by hand"'
    write a.yue '$ -> yue.options.target_extension = "tl"' 'print 1'
    start yue -w
    logged '^Built a.yue$'
    write a.yue '$ -> yue.options.target_extension = "luau"' 'print 1'
    logged '^Deleted a.tl$'
    await test -e a.luau
    rm a.yue
    logged '^Deleted a.luau$'
    finish 0 TERM
    files a.lua
    prints 'by hand' lua5.4 a.lua
}

test_watch_follows_the_files_that_macros_load() {
    write outer.lua 'return (require "lib.required")'
    write lib/required.lua 'return 1'
    write lib/done.lua 'return 1'
    write lib/other.yue 'return 1'
    write lib/latte.llua 'return 1'
    write src/a.yue 'macro sum = -> require("outer") + dofile("lib/done.lua") + require("lib.other") + require("lib.latte")' \
        'print $sum'
    write src/unrelated.yue 'print 1'
    start yue -w src
    await grep -q '(4)' src/a.lua
    local sum=4
    for file in lib/{required.lua,done.lua,other.yue,latte.llua}; do
        write "$file" 'return 2'
        await grep -q "($((++sum)))" src/a.lua
    done
    finish 0 TERM
    prints 1 grep -c unrelated ../log
}

test_a_macro_requires_lua_beside_its_source() {
    write src/size.lua 'return "1"'
    write src/a.yue 'macro size = -> require "size"' 'print $size'
    exits 0 yue src/a.yue
    prints 1 lua5.4 src/a.lua
    write size.lua 'return "2"'
    exits 0 yue src/a.yue
    prints 2 lua5.4 src/a.lua
    exits 0 yue --compat=0.34 src/a.yue
    prints 1 lua5.4 src/a.lua
}
