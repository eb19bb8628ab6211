# shellcheck shell=bash
# For the editor tests, whose tools scripts/test.sh does not install.

# Ends a test that this machine cannot run. CTest lists it as skipped.
skip() {
    echo "skipped: $1; scripts/test-editors.sh installs it"
    exit 77
}

# Usage: needs COMMAND...
needs() {
    local command
    for command; do
        type -P "$command" >/dev/null || skip "there is no $command"
    done
}
