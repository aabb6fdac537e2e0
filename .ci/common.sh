# shellcheck shell=bash
# The start of every check.
set -euo pipefail
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/..")
cd "$root"
# shellcheck source=cmake/setup.sh
source cmake/setup.sh
install_packages program develop checks

# sources PATTERN...: the project's files, committed or not.
sources() { git ls-files --cached --others --exclude-standard -- "$@"; }
