# shellcheck shell=bash
# What 0.34 refuses as a likely mistake compiles, but not under --compat=0.34.

# Usage: only_compat_refuses PATTERN LINE...
only_compat_refuses() {
    write slip.yue "${@:2}"
    exits 0 yue -p slip.yue
    exits 1 yue -p --compat=0.34 slip.yue
    said "$1"
}

test_value_counts() {
    only_compat_refuses '^1: there are 2 values for 1 target' 'ratio = 0,75'
    only_compat_refuses '^1: there is 1 value for 2 targets' 'low, high = nil'
}

test_exports() {
    only_compat_refuses "^2: 'speed' is exported twice" 'export speed = 1' 'export speed = 2'
    only_compat_refuses "^2: a file that has exports cannot also 'return'" 'export speed = 1' 'return if speed'
}

test_blocks() {
    only_compat_refuses '^2: this block is assigned, but' 'size = if wide' '  width = 1'
    only_compat_refuses '^3: this can never run' 'stop = ->' '  return' '  print "late"'
}

test_second_import() {
    only_compat_refuses "^2: cannot assign to 'floor'" 'import floor from math' 'do import floor from math'
}
