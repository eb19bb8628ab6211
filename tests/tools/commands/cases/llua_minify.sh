# shellcheck shell=bash
# The bytes that `llua --minify` spends so that the original Lattelua reads its text, and so that the text gains
# no warning.

# Usage: minifies_to TEXT LINE...
minifies_to() {
    write a.llua "${@:2}"
    prints "$1" llua --minify a.llua
    write small.llua "$1"
    prints "$1" llua --minify small.llua
}

test_clauses_start_lines() {
    minifies_to 'switch x{;case 1;a!;case 2;b!;else;c!}' 'switch x {' 'case 1' 'a!' 'case 2' 'b!' 'else' 'c!' '}'
}

test_block_that_looks_like_a_table() {
    minifies_to 'if c{;true}else{false}' 'if c { true } else { false }'
    minifies_to 'if c{a:1;}' 'if c { a: 1 }'
    minifies_to 'if c{x=1};if c{a!;b!};if c>1{2}' 'if c { x = 1 }' 'if c { a!; b! }' 'if c > 1 { 2 }'
    minifies_to 'class A extends B{a:1}' 'class A extends B { a: 1 }'
}

test_table_argument_over_lines() {
    minifies_to 'f{;a:x+1;b:2}' 'f {' 'a: x + 1' 'b: 2' '}'
    minifies_to 'f{;x,;y,z}' 'f {' 'x,' 'y,' 'z' '}'
    minifies_to 'f{x,y}' 'f { x, y }'
}

test_arrow_after_a_function() {
    minifies_to 'run ->{1};f=(a)->{a}' 'run -> { 1 }' 'f = (a) -> { a }'
}

test_strings() {
    minifies_to "print '#{a}'" "print [[#{a}]]"
    minifies_to "print \"\\34'\\0341\"" "print [[\"'\"1]]"
    minifies_to 'print "#{f "\59"}"' "print \"#{f ';'}\""
}

test_no_warning_is_gained() {
    minifies_to 'f=->{size: g()}' 'f = -> { size: g() }'
    minifies_to 'print sum for v in*t{v;}' 'print sum for v in *t {' 'v' '}'
}
