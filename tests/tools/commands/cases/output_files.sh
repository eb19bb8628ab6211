# shellcheck shell=bash disable=SC2154,SC2016 # check.sh defines the variables, or an inner shell does.
# Writing an output damages nothing that was there before.

test_source_without_lua() {
    write a.yue '-- nothing'
    prints 'Built a.yue' yue a.yue
    files a.yue
    write a.lua 'print "by hand"'
    for options in -m -c -l --source-map '-t .' '-o ./a.lua'; do
        # shellcheck disable=SC2086 # Some are two words.
        exits 0 yue a.yue $options
        complained '^yue: a.yue gives no Lua, so (./)?a.lua stays as it is$'
        prints 'print "by hand"' cat a.lua
    done
    write asked.lua 'print "stale"'
    yue a.yue -o asked.lua
    lacks asked.lua stale
    files a.lua a.yue asked.lua
}

test_comments_replace_only_comments() {
    write a.yue '--[=[ first' ']] ]=]'
    yue -c a.yue
    write a.yue '-- second'
    yue -c a.yue
    prints '-- second' cat a.lua
    write a.yue '--[=[ third' ']] ]=]'
    write a.lua '--[[ a ]] by_hand()'
    yue -c a.yue
    has a.lua by_hand
}

test_output_is_replaced_whole() {
    write a.yue 'print "new"'
    write a.lua 'print "old"'
    chmod 751 a.lua
    exec 3<a.lua
    yue a.yue
    prints new lua5.4 a.lua
    prints old lua5.4 - <&3
    prints a.lua find a.lua -perm 751
}

test_symbolic_links_stay() {
    write a.yue 'print "first"'
    mkdir links
    ln -s links/next a.lua
    ln -s ../new/real.lua links/next
    ln -s new/real.map a.lua.map
    for text in first second; do
        write a.yue "print '$text'"
        yue --source-map a.yue
        prints $text lua5.4 new/real.lua
        has new/real.map $text
        [[ -L a.lua && -L links/next && -L a.lua.map ]] || fail "a link is gone"
    done
    ln -s circle circle
    refuses 'cannot write circle: Too many levels' yue a.yue -o circle
}

test_hard_links_stay() {
    write a.yue 'print   "new"'
    write a.lua 'print "an old text that is longer than the new"'
    ln a.lua other.lua
    ln a.yue other.yue
    yue a.yue
    prints 'return print("new")' cat other.lua
    yue --format --write a.yue
    prints 'print "new"' cat other.yue
}

test_owner_stays() {
    ((EUID == 0)) || skip "only root can give a file away"
    write a.lua 'print "old"'
    chown 1234:5678 a.lua
    chmod 666 a.lua
    write a.yue 'print "by root"'
    yue a.yue
    prints 1234:5678 stat -c %u:%g a.lua
    write a.yue 'print "by another"'
    "${unprivileged[@]}" yue a.yue
    prints 1234:5678 stat -c %u:%g a.lua
    prints 'by another' lua5.4 a.lua
    files a.lua a.yue
}

test_read_only_folder_and_file() {
    write locked/a.yue 'print "new"'
    write locked/a.lua 'print "old"'
    chmod 555 locked
    exits 0 "${unprivileged[@]}" yue locked
    chmod 755 locked
    prints new lua5.4 locked/a.lua
    chmod 444 locked/a.lua
    write locked/a.yue 'print "newer"'
    refuses 'cannot write locked/a.lua: Permission denied' "${unprivileged[@]}" yue locked
    prints new lua5.4 locked/a.lua
}

# Usage: with_own_mounts SCRIPT
with_own_mounts() {
    unshare --mount --map-root-user sh -ec "$1"
}

test_bind_mount() {
    write a.yue 'print "new"'
    touch a.lua real.lua
    with_own_mounts 'mount --bind real.lua a.lua' || skip "this user cannot mount"
    with_own_mounts 'mount --bind real.lua a.lua; yue a.yue'
    prints new lua5.4 real.lua
    files a.lua a.yue real.lua
}

test_full_disk() {
    seq -f 'print %g' 5000 >a.yue
    mkdir disk
    with_own_mounts 'mount -t tmpfs none disk' || skip "this user cannot mount"
    exits 0 with_own_mounts 'mount -t tmpfs -o size=16k none disk
        echo old | tee disk/plain.lua >disk/linked.lua
        ln disk/linked.lua disk/other.lua
        for file in plain linked; do ! yue a.yue -o disk/$file.lua; done
        ls -A disk; cat disk/*'
    printed linked.lua other.lua plain.lua old old old
    complained 'cannot write disk/plain.lua: No space left'
    complained 'cannot write disk/linked.lua: No space left'
}

test_full_standard_output() {
    seq -f 'print %g' 5000 >long.yue
    write short.yue 'print 1'
    for arguments in '-p long.yue' '-p short.yue' '--format long.yue' '-g long.yue' 'short.yue missing.yue'; do
        refuses 'cannot write to standard output: No space left' sh -c "yue $arguments >/dev/full"
    done
}

test_descriptors_as_output() {
    write a.yue 'print 1'
    for name in /dev/stderr /dev/fd/2 /dev/fd/3; do
        write log '-- before'
        { yue a.yue --source-map -o $name && echo '-- after' >&2; } 2>>log 3>&2
        prints $'-- before\nreturn print(1)\n--# sourc\n-- after' sed 's/^\(--# sourc\).*/\1/' log
    done
    files a.yue log
}

test_closed_descriptors() {
    for number in {1..200}; do
        write "$number.yue" "print $number"
        write "$number-bad.yue" 'x = )'
    done
    for _ in 1 2 3; do
        rm -f ./*.lua
        exits 1 sh -c 'yue . <&- >&- 2>&-'
        prints 200 sh -c 'cat ./*.lua | wc -l'
    done
    refuses 'cannot write to standard output: Bad file' sh -c 'yue -p 1.yue >&-'
    refuses 'cannot read stdin: Bad file' sh -c 'yue - <&-'
}

# The system sends this signal in the middle of the write.
test_signal_while_writing() {
    seq -f 'print %g' 1000 >a.yue
    write a.lua 'print "old"'
    for _ in replaced 'in place'; do
        exits $((128 + $(kill -l XFSZ))) bash -c 'ulimit -c 0 -f 1; yue a.yue'
        prints old lua5.4 a.lua
        ln -f a.lua ../other.lua
    done
    files a.lua a.yue
}

test_map_never_overwrites_the_source() {
    write a.lua.map 'print 1'
    refuses 'cannot write a.lua.map: it is the source file' yue a.lua.map -o a.lua --source-map
    prints 'print 1' cat a.lua.map
}

test_current_output_only_gets_a_new_time() {
    write a.yue 'print "same"'
    yue a.yue
    exec 3<a.lua
    touch -t 200001010000 a.lua
    touch -t 200101010000 a.yue
    prints 'Built a.yue' yue a.yue
    prints a.lua find a.lua -newer a.yue -inum "$(stat -L -c %i /dev/fd/3)"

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
