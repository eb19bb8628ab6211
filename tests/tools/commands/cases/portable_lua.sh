# shellcheck shell=bash
# What a program may rely on, however it is laid out and whichever Lua runs the default target.

test_default_target_runs_on_old_luas() {
    write old.yue 'items = [1, 2, 3]' '[first, ...rest] = items' 'const {:floor} = math' \
        'kind = switch {size: 1}' '  when {:name} then "named"' '  when {:size} then "sized"' '  else "other"' \
        'found = do' '  break "early" if first' '  "late"' \
        'relay = (...) ->' '  try' '    return ...' \
        'print #rest, #items[2,], #[...items, 4], kind, found, relay floor 1.5'
    exits 0 yue old.yue
    for runtime in ${every_lua:?}; do
        prints $'2\t2\t4\tsized\tearly\t1' "$runtime" old.lua
    done
}

test_default_target_passes_arguments_past_a_catch() {
    write caught.yue 'double = (n) -> 2 * n' 'n = 4' 'ok, result = try double n' 'catch problem' '  problem' 'print result'
    exits 0 yue caught.yue
    prints 8 lua5.1 caught.lua
}

test_default_target_keeps_luajit_integers() {
    write wide.yue 'print 9007199254740993LL + 0'
    exits 0 yue wide.yue
    prints 9007199254740993LL luajit wide.lua
    prints 9007199254740993 lua5.4 wide.lua
}

test_copied_globals_outlive_the_environment() {
    write bare.yue 'import print, tostring from _G' 'setfenv 1, {}' 'print "#{1 + 1} left"'
    exits 0 yue bare.yue
    prints '2 left' lua5.1 bare.lua
}

test_aligned_lines_take_no_upvalues_that_are_needed() {
    {
        for i in $(seq 70); do echo "v$i = $i"; done
        echo "total = ($(seq -s ' + ' -f 'v%g' 70)) if v1 and"
        echo '  v2'
        echo 'print total'
    } >many.yue
    exits 0 yue --rewrite --target 5.1 many.yue
    prints 2485 lua5.1 many.lua
}

test_aligned_lines_take_no_locals_that_are_needed() {
    {
        printf 'class C0\n  size: 7\n'
        for i in $(seq 188); do printf 'class C%s extends C0\n  @id: %s\n  twice: => 2 * @size\n' "$i" "$i"; done
        printf '%s\n' 'print C188.id, C188!\twice!'
    } >classes.yue
    exits 0 yue classes.yue
    prints $'188\t14' yue -e classes.yue
}

test_traceback_reaches_through_finally() {
    write deep.llua 'inner = -> {' '  error "spilt"' '  1' '}' 'outer = -> {' \
        '  try {' '    try { inner!; 1 } finally { print "first" }' '    1' '  } finally { print "second" }' '  1' '}' 'outer!'
    exits 1 llua deep.llua
    printed first second
    complained "deep.llua:2: in function 'inner'"
    complained 'deep.llua:7: in function'
    complained 'deep.llua:12: in main chunk'
}

test_caught_error_leaves_no_frames_behind() {
    write twice.llua 'inner = -> { error "early"; 1 }' 'run = (late) -> {' '  error "late" if late' \
        '  try { inner!; 1 } finally { late }' '  1' '}' 'pcall run' 'run true'
    exits 1 llua twice.llua
    complained 'twice.llua:3: late'
    lacks ../stderr inner
}

test_script_that_ends_in_a_call_keeps_its_main_chunk() {
    write last.yue 'main = ->' '  error "stop"' '  1' 'main!'
    exits 1 yue -e last.yue
    complained 'last.yue:4: in main chunk'
}
