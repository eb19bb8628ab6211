#!/usr/bin/env bash
# Checks the formatter's properties on scratch copies of programs, with several indentations and widths: the
# result has the same IR, the same comments and the same other text but for white space, and is formatted.
# Lattelua is also checked minified.
#
# Usage: properties.sh BIN FOLDER...
#        properties.sh BIN --generate COUNT
set -euo pipefail
shopt -s globstar nullglob

here=$(cd "$(dirname "$0")" && pwd)
yue=$(cd "$1" && pwd)/yue
llua=${yue%yue}llua
shift

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/original"

if [[ $1 == --generate ]]; then
    lua5.4 "$here/../../stress/generated/main.lua" write --folder "$scratch/original" --count "$2"
else
    for ((index = 1; index <= $#; index++)); do
        cp -R --no-preserve=mode "${!index}" "$scratch/original/$index"
    done
fi
cd "$scratch"

# A text that is written for 0.34's reading may be no program without it.
{ grep -rlZ -e '^-- options:.*--compat' original || true; } | xargs -0 rm -f

# Formatting may move a call of the macro that gives its line.
{ grep -rlZ -e '[$]LINE' original || true; } | xargs -0r sed -i 's/[$]LINE\b/1/g'

for cases in original/**/*.cases; do
    lua5.4 "$here/split_cases.lua" "$cases"
done
if [[ -x $llua ]]; then
    for program in original/**/*.llua; do
        "$llua" --minify -o "${program%.llua}.minified.llua" "$program"
    done
fi

# Usage: dump FOLDER. A macro may ask for its file's name, so that must be the same in both folders.
dump() {
    (cd "$1" && "$yue" --dialect moonscript --dump-ir .)
}

dump original >original.ir
[[ -s original.ir ]]
for style in "2 0" "tab 100" "4 40"; do
    read -r indent width <<<"$style"
    format=("$yue" --dialect moonscript --format --indent "$indent" --width "$width")
    cp -R original formatted
    "${format[@]}" --write formatted >/dev/null
    dump formatted | diff -u original.ir -
    "${format[@]}" --check formatted
    (cd original && printf '%s\n' **/*.yue **/*.llua **/*.moon) |
        lua5.4 "$here/same_text.lua" original formatted "$width"
    rm -r formatted
done
