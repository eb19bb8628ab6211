# shellcheck shell=bash disable=SC2154,SC2016 # check.sh defines the variables, and `$` is a macro's.
# Backslashes, drives, shares, cases, and names beyond ASCII.

# The working folder as Windows names it.
here() {
    echo "Z:${PWD//\//\\}"
}

# Usage: mount_as NAME FOLDER. Gives Wine a drive, such as `q:`, or a share. No two cases may use the same name.
mount_as() {
    mkdir -p "$2" "$(dirname "$WINEPREFIX/dosdevices/$1")"
    ln -sfn "$PWD/$2" "$WINEPREFIX/dosdevices/$1"
}

test_backslashes() {
    write src/deep/a.yue 'print 1'
    prints 'Built src/deep/a.yue' yue 'src\deep\a.yue'
    yue -t 'one\two' "src\\"
    yue 'src\deep\a.yue' -o 'three\four\b.lua'
    yue -t five '.\src\deep\a.yue'
    llua -c -e 'print 1' -o 'six\c.lua'
    files five/src/deep/a.lua one/two/deep/a.lua six/c.lua src/deep/a.lua src/deep/a.yue three/four/b.lua
}

test_drives() {
    write src/deep/a.yue 'print 1'
    write src/b.moon 'print 2'
    yue -t "$(here)\\one" "$(here)\\src"
    yue -t two "$(here)\\src\\deep\\a.yue"
    yue -t three "\\\\?\\$(here)\\src\\deep\\a.yue"
    yue -t four 'z:src\deep\a.yue'
    moonc -t five "$(here)\\src"
    moonc -t six "$(here)\\src\\b.moon"
    files five/src/b.lua four/a.lua one/deep/a.lua six/b.lua src/b.moon src/deep/a.yue three/a.lua two/a.lua
}

test_root_of_a_drive() {
    mount_as p: drive
    write drive/a.moon 'print 1'
    write drive/deep/b.yue 'print 2'
    moonc -t out "P:\\"
    write drive/moonlatte.json '{"output": "built\\lua"}'
    yue 'p:\deep'
    files drive/a.moon drive/built/lua/deep/b.lua drive/deep/b.yue drive/moonlatte.json out/a.lua
}

test_share() {
    mount_as unc/commands/share share
    write share/src/a.yue 'import "m" as $' 'print $word'
    write share/lib/m.yue 'export macro word = -> "[[shared]]"'
    write share/moonlatte.json '{"include": ["src"], "output": "out", "path": ["lib"]}'
    yue '\\commands\share\src'
    prints shared lua5.4 share/out/a.lua
    prints shared yue -e '\\commands\share\src\a.yue'
}

test_project_with_drives() {
    mount_as q: drive
    write drive/lib/m.yue '"found"'
    write src/a.yue 'print (require "m")'
    write moonlatte.json '{"include": ["src"], "output": "Q:\\out", "path": ["Q:\\lib\\"]}'
    (cd src && yue .)
    prints found yue -e "$(here)\\src\\a.yue"
    files drive/lib/m.yue drive/out/a.lua moonlatte.json src/a.yue
}

test_case_is_taken_from_the_disk() {
    write src/Main.yue 'print 1'
    write moonlatte.json '{"include": ["src"], "output": "out"}'
    prints 'Built src/Main.yue' yue 'SRC\MAIN.YUE'
    files moonlatte.json out/Main.lua src/Main.yue
    write src/Игра/Ärger.llua 'print 1'
    prints 'Built src/Игра/Ärger.llua' yue 'src\иГРА\äRGER.LLUA'
}

test_outputs_that_differ_in_case() {
    write A.yue 'print 1'
    write a.llua 'print 2'
    refuses 'would both write' yue .
    files A.yue a.llua
    write other/Éṡ.yue 'print 1'
    write other/éṠ.llua 'print 2'
    refuses 'would both write' yue other
}

test_source_under_another_spelling() {
    write src/a.yue 'print 1'
    refuses 'it is the source file' yue src/a.yue -o "$(here)\\SRC\\..\\src\\A.yue"
    prints 'print 1' cat src/a.yue
}

test_source_maps() {
    mount_as r: drive
    write src/é.yue 'print 1'
    yue --source-map 'src\é.yue' -o 'out\deep\a.lua'
    has out/deep/a.lua.map '"sourceRoot":"\.\./\.\./","sources":\["src/%C3%A9.yue"\]'
    yue --source-map "$(here)\\src\\é.yue" -o b.lua
    has b.lua.map "\"sourceRoot\":\"file:///\",\"sources\":\\[\"Z%3A$PWD/src/%C3%A9.yue\"\\]"
    yue --source-map 'src\é.yue' -o 'R:\c.lua'
    has drive/c.lua.map "\"sourceRoot\":\"(file:///Z%3A$PWD|\\.\\.)/\",\"sources\":\\[\"src/"
}

test_macros_beside_their_importer() {
    write src/lib/words.yue 'export macro word = -> "[[near]]"'
    write src/a.yue 'import "lib.words" as $' 'print $word'
    prints 'return print("near")' yue -p 'src\a.yue'
    prints 'return print("near")' yue -p "$(here)\\src\\a.yue"
}

test_names_beyond_ascii() {
    write 游戏/宏.yue 'export macro word = -> "[[#{io.open("游戏/ключ.txt")\read!}]]"'
    write 游戏/ключ.txt 'κλειδί'
    write 游戏/模块.yue '"yue"'
    write 游戏/😀.lua 'return "lua"'
    write 游戏/é.yue 'import "宏" as $' 'print $word, require("模块"), require("😀"), os.getenv("WORD"), ...'
    exits 0 yue -t 输出 游戏
    said '^Built 游戏/é.yue$'
    has 输出/é.lua κλειδί
    WORD=слово prints $'κλειδί\tyue\tlua\tслово\t引数 😀' yue --path 游戏 -e '游戏\é.yue' '引数 😀'
}

# These hosts have Windows's usual code page.
test_module_finds_names_beyond_ascii() {
    write 模块.yue 'import "宏" as $' '$word'
    write 宏.yue 'export macro word = -> "[[found]]"'
    write main.lua 'require("yue").insert_loader() print((require("模块")))'
    LUA_CPATH="$WINDOWS_PACKAGE/lib/lua/5.4/?.dll" prints found windows-lua5.4 main.lua
    LUA_CPATH="$WINDOWS_PACKAGE/lib/lua/5.1/?.dll" prints found windows-luajit main.lua
}

test_devices() {
    write a.yue 'print 1'
    prints 'Built a.yue' yue a.yue --source-map -o NUL
    files a.yue
}

test_watch_with_backslashes() {
    write 源/old/deep/a.yue 'print "a"'
    write 源/.git/b.yue 'print "b"'
    start yue -w "$(here)\\源\\" -t 'out\lua'
    logged '^Built old/deep/a.yue$'
    write 源/.git/b.yue 'print "edited"'
    write 源/old/deep/a.yue 'print "edited"'
    await grep -q edited out/lua/old/deep/a.lua
    write 源/old/é.yue 'print "new"'
    logged '^Built old/é.yue$'
    rm 源/old/deep/a.yue
    logged '^Deleted old/deep/a.lua$'
    finish 0 INT
    files out/lua/old/é.lua 源/.git/b.yue 源/old/é.yue
}
