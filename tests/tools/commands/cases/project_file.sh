# shellcheck shell=bash disable=SC2154 # check.sh defines the variables.
# Reading moonlatte.json: its errors, its schema, and --init.

top=$(cd ../../../.. && pwd)

# Usage: is_wrong JSON PATTERN. The pattern follows the file's name in the error.
is_wrong() {
    printf '%b' "$1" >moonlatte.json
    write a.yue 'x = 1'
    refuses "^moonlatte.json:$2" yue a.yue
    files a.yue moonlatte.json
}

# Never change this fixture: every later Moonlatte must read it, and to the same effect.
test_version_1() {
    cp "$top/tests/tools/commands/fixtures/version-1.json" moonlatte.json
    write src/a.yue 'unused = 7 // 2' 'if game' '  print love'
    write src/b.moon 'export x = 1'
    write src/c.draft.yue '('
    write src/old/d.yue '('
    write e.yue '('
    exits 0 yue .
    files build/a.lua build/b.lua e.yue moonlatte.json src/a.yue src/b.moon src/c.draft.yue src/old/d.yue
    has build/a.lua 'floor'
    exits 0 yue --lint .
    prints $'if a\n\tb!' yue --format - <<<$'if a\n  b!'
    write lib/m.lua 'return require("yue").options.compat'
    prints 0.34 yue -e 'print (require "m")'
    refuses 'macros are turned off' yue - <<<'macro m = -> "1"'
}

test_syntax_errors() {
    is_wrong '{\n  // for LÖVE\n  "target": "jit"\n}' '2:3: error: JSON has no comments'
    complained '^    2 \|   // for LÖVE$'
    is_wrong '{"target": "jit" /* a */}' '1:18: error: JSON has no comments'
    is_wrong '{"target": "jit"}\n-- a' '2:1: error: JSON has no comments'
    is_wrong '# a\n{}' '1:1: error: JSON has no comments'
    is_wrong '{\r\n  "target": "jit",\r\n}' '2:18: error: JSON allows no trailing comma'
    is_wrong '{"globals": ["é",]}' '1:17: error: JSON allows no trailing comma'
    is_wrong '{"target": "jit"\n "macros": true}' '1:17: error: a comma is missing'
    is_wrong "{'target': 1}" '1:2: error: JSON has no single quotes'
    is_wrong '{target: 1}' '1:2: error: this is not JSON'
    complained 'need double quotes'
    is_wrong '{"macros": true,\n "macros": false}' "2:2: error: duplicate key 'macros'"
    is_wrong '{"output": "a' '1:12: error: this is not JSON'
    is_wrong '{"macros": true\n' '1:16: error: this is not JSON'
    is_wrong ' \n' '1:1: error: the file is empty'
    is_wrong '{"output": "\xe9"}' '1:13: error: the file is not UTF-8'
    is_wrong '\xff\xfe{\0}\0' '1:1: error: the file is UTF-16'
}

test_wrong_keys_and_values() {
    is_wrong '[]' "1:1: error: 'moonlatte.json' must be an object"
    is_wrong '\xef\xbb\xbf{"traget": "5.1"}' "1:2: error: unknown key 'traget'"
    complained "hint: did you mean 'target'"
    is_wrong '{"outDir": "a"}' "1:2: error: unknown key 'outDir'"
    complained 'hint: use target, compat, '
    is_wrong '{"format": {\n"widht": 1}}' "2:1: error: unknown key 'widht'"
    is_wrong '{"indent": 2}' "1:2: error: the key 'indent' belongs inside"
    is_wrong '{"target": 5.10}' "1:12: error: unknown target '5.10'"
    is_wrong '{"path": [], "globals": ["a", 1]}' "1:31: error: 'globals' must hold only strings"
    is_wrong '{"macros": "no"}' "1:12: error: 'macros' must be true or false"
    is_wrong '{"lint": {"unused_variable": false}}' "1:11: error: unknown lint rule"
    complained "did you mean 'unused-variable'"
    is_wrong '{"environments": ["LOVE"]}' "1:19: error: unknown environment 'LOVE'"
    is_wrong '{"dialects": {"moonscript": ["*.moon"]}}' '1:29: error: this must be the name of a dialect'
    is_wrong '{"exclude": ["../a"]}' '1:14: error: a pattern cannot lead out'
    is_wrong '{"exclude": ["{a"]}' '1:14: error: .*not paired'
    is_wrong '{"future": 1, "version": 2}' '1:26: error: the file is of version 2'
}

test_error_as_json() {
    write moonlatte.json '{"tar\"get": 1}'
    exits 1 yue --error-format json - <<<'x = 1'
    expect_same - "$scratch/stderr" 'the report' <<'END'
{"severity":"error","file":"moonlatte.json","line":1,"column":2,"end_line":1,"end_column":12,"message":"unknown key 'tar\"get'","hint":"did you mean 'target'?"}
END
}

test_broken_project_stops_only_its_sources() {
    write bad/moonlatte.json '{,}'
    write bad/a.yue 'x=1'
    write bad/deep/b.yue 'x=1'
    write good/c.yue 'x=1'
    exits 1 yue .
    prints 1 grep -c 'error:' <<<"$(<"$scratch/stderr")"
    exits 1 yue --format --write .
    has bad/a.yue 'x=1'
    files bad/a.yue bad/deep/b.yue bad/moonlatte.json good/c.lua good/c.yue
    refuses '^bad/moonlatte.json:1:2' yue -e bad/a.yue
    refuses '^bad/moonlatte.json:1:2' llua -c bad/a.yue
    refuses 'bad/moonlatte.json:1:2' yue -e 'require "bad.a"'
    exits 0 yue --no-project bad
    cd bad || exit
    exits 0 llua -v
}

test_unreadable_file() {
    write moonlatte.json '{}'
    chmod 000 moonlatte.json
    # shellcheck disable=SC2154 # check.sh sets it.
    refuses 'cannot read the project file' "${unprivileged[@]}" yue - <<<'x = 1'
}

test_file_of_another_user_in_a_public_folder() {
    write moonlatte.json '{"target": "5.1"}'
    chown 1 moonlatte.json 2>/dev/null || skip 'only root can give a file away'
    exits 0 yue - <<<'a // b'
    said floor
    chmod 1777 .
    prints 'return a // b' yue - <<<'a // b'
}

# Usage: known_names OPTION. The error for a wrong name lists them.
known_names() {
    yue --lint "$1" '?' - 2>&1 | sed -E 's/.*: use //; s/(,| or) /\n/g' || true
}

# Usage: names_in_schema DEFINITION
names_in_schema() {
    sed -n "/^    \"$1\": {/,/^    }/p" "$top/schemas/moonlatte.schema.json" | grep -oE '"[a-z0-9-]+"([],]|$)' |
        tr -d '",]'
}

test_schema_has_all_names() {
    expect_same <(known_names --disable-rule) <(names_in_schema rule) 'the list of rules in schemas/moonlatte.schema.json'
    expect_same <(known_names --environment) <(names_in_schema environment) 'the list of environments in schemas/moonlatte.schema.json'
}

# Tries each value in each place. The keys come from the schema and from the parser's hint.
test_schema_agrees_with_parser() {
    command -v jsonschema >/dev/null || skip 'there is no jsonschema'
    local schema=$top/schemas/moonlatte.schema.json key place value count=0 samples=()
    local places=('{"format": {"indent": %s}}' '{"format": {"width": %s}}' '{"lint": {"unused-import": %s}}'
        '{"dialects": {"*.a": %s}}' '%s')
    write moonlatte.json '{"?": 1}'
    for key in $({
        yue - 2>&1 | sed -n 's/.*hint: use //p' | sed -E 's/(,| or) /\n/g' || true
        sed -n '/^  "properties"/,/^  }/s/^    "\(.*\)": {/\1/p' "$schema"
    } | sort -u) unknown; do
        places+=("{\"$key\": %s}")
    done
    rm moonlatte.json
    for place in "${places[@]}"; do
        for value in null true false -1 0 1 2.0 2.5 16 17 10000 10001 0.34 5.1 5.5 '""' '"a"' '"a b"' '"!"' '"../a"' \
            '"a\\b"' '"5.1"' '"5.5"' '"jit"' '"luajit"' '"0.34"' '"none"' '"tab"' '"tabs"' '"\t"' '"on"' '"off"' \
            '"warn"' '"love"' '"lattelua"' '[]' '[1]' '["a"]' '["love"]' '[""]' '{}' '{"a": 1}' '{"!a": "lattelua"}'; do
            mkdir $((++count))
            # shellcheck disable=SC2059 # The place is a format.
            printf "$place" "$value" >$count/moonlatte.json
            samples+=(-i "$count/moonlatte.json")
        done
    done
    exits 1 yue .
    grep -oE '^[0-9]+/moonlatte.json' "$scratch/stderr" | sort >refused
    exits 1 jsonschema --output pretty "${samples[@]}" "$schema"
    grep -oE '\([0-9]+/moonlatte.json' "$scratch/stderr" | tr -d '(' | sort -u >invalid
    (($(wc -l <refused) > 0 && $(wc -l <refused) < count)) || fail 'the samples are all right or all wrong'
    cmp -s refused invalid || fail "they disagree on: $(comm -3 refused invalid | xargs cat)"
}

test_init() {
    exits 0 yue --init
    said '^Wrote moonlatte.json'
    expect_same <(printf '%s\n' '{' '  "version": 1,' '  "format": {"indent": 2}' '}') moonlatte.json 'the file'
    mkdir inner
    (cd inner && exits 0 yue --init && rm moonlatte.json)
    said 'takes the place of \.\./moonlatte.json'
    write moonlatte.json 'mine'
    refuses 'here already' llua --init
    has moonlatte.json '^mine$'
    rm moonlatte.json
    ln -s nowhere moonlatte.json
    refuses 'here already' yue --init
    refuses 'takes no input' yue --init src
    files moonlatte.json
}

test_init_follows_the_sources() {
    write a.yue 'if love' $'\tf!'
    write b.llua 'if a {' $'\tf!' '}'
    write c.moon 'if vim' '    f!' '    if b' '        g!'
    write node_modules/d.yue 'if ngx' '  f!'
    exits 0 llua --init --target jit
    expect_same - moonlatte.json 'the file' <<'END'
{
  "version": 1,
  "target": "jit",
  "exclude": ["node_modules"],
  "dialects": {"*.moon": "moonscript"},
  "environments": ["love", "neovim"],
  "format": {"indent": "tab"}
}
END
    exits 0 yue .
    printed 'Built ./a.yue' 'Built ./b.llua' 'Built ./c.moon'
    rm a.yue b.llua moonlatte.json
    write e.moon 'x = a?.b ?? 1'
    exits 0 yue --init
    has moonlatte.json '"indent": 4'
    has moonlatte.json '"\*.moon": "yuescript"'
}
