# shellcheck shell=bash
# Source this to let the shell and pkg-config find what install-conda-packages.sh has installed, if anything.

conda_tools=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/build-tools
if [[ :$PATH: != *":$conda_tools/bin:"* ]]; then
    export PATH=$conda_tools/bin:$PATH
    export PKG_CONFIG_PATH=$conda_tools/lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
fi
