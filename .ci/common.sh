# shellcheck shell=bash
# The start of every check and of every platform's script.
set -euo pipefail
root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"
# shellcheck source=cmake/setup.sh
source cmake/setup.sh
install_packages program develop checks

# sources PATTERN...: the project's files, committed or not.
sources() { git ls-files --cached --others --exclude-standard -- "$@"; }

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# cannot_run REASON: ends a script that this machine cannot run. That never counts as a pass.
cannot_run() {
  echo "$(basename "$0") cannot run here: $*" >&2
  exit 77
}

# need_packages LIST: the Debian packages of cmake/packages/LIST.txt.
need_packages() {
  if ! have apt-get || ! (install_packages "$1"); then
    cannot_run "apt cannot install the packages of cmake/packages/$1.txt"
  fi
}

# need_conda NAME [FILE]: sets $environment to the folder that `conda_environment` prints.
need_conda() {
  conda_program >/dev/null || cannot_run "there is no micromamba, mamba or conda"
  # shellcheck disable=SC2034  # for the caller
  environment=$(conda_environment "$@") || cannot_run "its conda environment could not be installed"
}

# configure_strictly FOLDER OPTION...: a release build in which every warning is an error, also those
# of Kokkos and of CMake. The folder is kept for as long as these options and the tools stay the same.
configure_strictly() {
  local folder=$1 recipe
  shift
  recipe="$* $(command -v cmake) ${CXX-} ${CONDA_PREFIX-}"
  [[ -e $folder/recipe && $(<"$folder/recipe") == "$recipe" ]] || rm -rf "$folder"
  mkdir -p "$folder"
  if ! CXXFLAGS="${CXXFLAGS-} -Werror" cmake --preset default -B "$folder" -DPRECESSA_BUILD_KOKKOS=ON \
    "$@" >"$folder/configure.log" 2>&1 || grep -qE '^CMake .*Warning' "$folder/configure.log"; then
    cat "$folder/configure.log" >&2
    fail "CMake gave an error or a warning"
  fi
  echo "$recipe" >"$folder/recipe"
}

# compile_objects FOLDER PATTERN: compiles the objects whose paths match, and links nothing.
compile_objects() {
  ninja -C "$1" -t targets all | sed -n 's/\.o: .*/.o/p' | grep -E "$2" |
    xargs ninja -C "$1" -j "$(cores)"
}

# check_syntax FOLDER: parses every file of the program and of Kokkos, in a third of a build's time.
check_syntax() {
  local commands
  commands=$(ninja -C "$1" -t commands precessa | sed -n 's/ -MD -MT .* -c / -fsyntax-only /p' |
    sed 's/^.*ccache //')
  [[ $commands ]] || fail "$1 has nothing to compile"
  tr '\n' '\0' <<<"$commands" | (cd "$1" && xargs -0 -n 1 -P "$(cores)" sh -c)
  echo "$(wc -l <<<"$commands") files parse without a warning"
}

# try_program COMMAND...: the self-test, and an inspiral that goes through an HDF5 file and back.
try_program() {
  local scratch
  "$@" selftest
  scratch=$(mktemp -d)
  "$@" evolve docs/examples/binaries.csv --to 10 --quiet -o "$scratch/evolved.h5"
  "$@" evolve "$scratch/evolved.h5" --to 1000 --quiet -o "$scratch/back.csv"
  [[ $(grep -cE ',(ok|slow_precession)' "$scratch/back.csv") == 8 ]] || fail "the example's 8 binaries did not come back"
  rm -r "$scratch"
}

# try_compiler OPTION...: builds the program strictly, in a folder named after the script, and runs it.
try_compiler() {
  local folder
  folder=build-$(basename "$0")
  configure_strictly "$folder" "$@"
  cmake --build "$folder" --parallel "$(cores)" --target precessa
  try_program "$folder/bin/precessa"
}
