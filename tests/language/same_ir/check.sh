#!/usr/bin/env bash
# Checks that NAME.yue and NAME.llua, one program in the two dialects, give the same IR.

# shellcheck source=../../case.sh
source "$(dirname "$0")/../../case.sh"

expect_same_ir "$source_file" "$name.llua"
