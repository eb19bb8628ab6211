# shellcheck shell=bash disable=SC2154
# The installed completion, typed into the real shells. tests/tools/commands tests what the commands answer.

# Usage: completes_in SHELL FILE [SET-UP]. Each line of the file has what is typed before Tab, a |, and the words
# that must then stand on the line.
completes_in() {
    local start setup typed
    # shellcheck disable=SC2016 # The other shell expands these.
    case $1 in
    bash) start='bash --norc' setup='record() { echo "$*" >>"$HOME/got"; }' ;;
    zsh) start='zsh -f' setup='record() { print -r -- "$*" >>$HOME/got; }; bindkey -e; autoload compinit; compinit -u -D' ;;
    fish) start=fish setup='function record; echo "$argv" >>$HOME/got; end; set fish_autosuggestion_enabled 0' ;;
    esac
    local -x HOME=$PWD/.$1 TERM=xterm
    unset XDG_CONFIG_HOME XDG_DATA_HOME
    # Without this folder, fish first reads all the man pages.
    mkdir -p "$HOME/.local/share/fish/generated_completions"
    {
        printf '%s\n' "${3:-}" "$setup"
        # Ctrl-E closes a menu, and Ctrl-A goes to the start of the line.
        while IFS='|' read -r typed _; do
            printf '%s\t\5\1record \n' "$typed"
        done <"$2"
        echo exit
    } >"$HOME/keys"
    timeout 120 script --quiet --command "$start" "$HOME/screen" <"$HOME/keys" >/dev/null
    # Fish leaves the slash of a folder, and the others may take it back.
    diff <(cut -d '|' -f 2 "$2") <(sed 's|/$||' "$HOME/got") || fail "$1 completed otherwise"
}

test_completion() {
    shared installation
    local prefix=$scratch/installation/prefix
    PATH=$prefix/bin:$PATH
    mkdir levels 'old maps'
    touch levels/one.moon levels/one.png game.yue game.txt 'two words.llua' notes.txt old.txt
    cat >.lines <<'END'
yue --targ|yue --target
yue --target j|yue --target jit
yue --target=j|yue --target=jit
llua --compat=0|llua --compat=0.34
yue --environment busted,lo|yue --environment busted,love
yue --environment=busted,lo|yue --environment=busted,love
yue --lint --disable-rule unknown-g|yue --lint --disable-rule unknown-global
yue ga|yue game.yue
yue tw|yue two words.llua
yue two\ w|yue two words.llua
yue 'two w|yue two words.llua
yue ../test_completion/lev|yue ../test_completion/levels
yue lev|yue levels
moonc levels/o|moonc levels/one.moon
yue -o no|yue -o notes.txt
yue --output=no|yue --output=notes.txt
yue -ono|yue -onotes.txt
yue -t ol|yue -t old maps
moonc -wt ol|moonc -wt old maps
yue -e game.yue no|yue -e game.yue notes.txt
llua -e ga|llua -e ga
moon --dialect m|moon --dialect moonscript
moon --mini|moon --mini
moonc --lint-format c|moonc --lint-format compact
END
    completes_in bash .lines "for file in $prefix/share/bash-completion/completions/*; do source \$file; done"
    completes_in zsh .lines "fpath=($prefix/share/zsh/site-functions \$fpath)"
    XDG_DATA_DIRS=$prefix/share completes_in fish .lines

    # shellcheck source=/dev/null
    source "$prefix/share/bash-completion/completions/yue"
    ! complete -p moonc || fail "the completion of yue took over that of moonc"
}
