# shellcheck shell=bash
# Installing and building, for ./run and .ci/run, which set $root. All talk goes to standard error.
# This must work with macOS's bash 3.2 and BSD tools; .ci/platforms/macos-shell tries it with few tools.
: "${root:?}"
cache=${XDG_CACHE_HOME:-$HOME/.cache}/precessa

say() { echo "run: $*" >&2; }
have() { command -v "$1" >/dev/null; }

# How many jobs to run at once. nproc knows of a batch job's share, but would obey OMP_NUM_THREADS.
cores() {
  if [[ ${CMAKE_BUILD_PARALLEL_LEVEL-} ]]; then
    echo "$CMAKE_BUILD_PARALLEL_LEVEL"
  elif have nproc; then
    OMP_NUM_THREADS='' OMP_THREAD_LIMIT='' nproc
  else
    getconf _NPROCESSORS_ONLN
  fi
}

# Waits until no other process holds the file that is open as 9. Some file systems have no locks.
lock() {
  if have flock; then flock 9; else perl -e 'flock STDIN, 2' <&9; fi 2>/dev/null || true
}

checksum() { if have sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -c1-8; }

# install_packages LIST...: the Debian packages of cmake/packages/LIST.txt that are missing.
install_packages() {
  have dpkg-query && have apt-get || return 0  # elsewhere, CMake names what it cannot find
  local list wanted=() missing sudo=(env)
  for list in "$@"; do
    mapfile -t -O "${#wanted[@]}" wanted < <(grep -v '^#' "$root/cmake/packages/$list.txt")
  done
  # shellcheck disable=SC2016  # dpkg expands these fields, not the shell
  mapfile -t missing < <(printf '%s\n' "${wanted[@]}" | grep -vxFf <(
    dpkg-query -Wf '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
      sed -n 's/^installed //p'))
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || sudo=(sudo env)
  say "installing ${missing[*]}"
  if ! { "${sudo[@]}" apt-get update -qq &&
    "${sudo[@]}" DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 install -qq -y \
      --no-install-recommends "${missing[@]}"; } </dev/null >/dev/null; then
    say "could not install them. Without root, use ./run --conda, or see docs/building.md."
    exit 2
  fi
}

# What CMake cannot name for itself.
need_build_tools() {
  local lacking="" version
  if have cmake; then
    version=$(cmake --version | awk 'NR == 1 { print $3 }')
    case $version in
      2.* | 3.?.* | 3.1?.* | 3.2[01].*) lacking="CMake 3.22 (this is $version)" ;;
    esac
  else
    lacking=CMake
  fi
  have ninja || lacking="${lacking:+$lacking, }Ninja"
  [[ ${CXX-} ]] || have c++ || have g++ || have clang++ || lacking="${lacking:+$lacking, }a C++ compiler"
  [[ $lacking ]] || return 0
  say "the build needs: $lacking. ./run --conda brings all it needs; or see docs/building.md."
  exit 2
}

# Shows ninja's steps on one line of a terminal, and all errors. Debian's awk would hold lines back.
show_progress() {
  local line has_built=""
  while IFS= read -r line || [[ $line ]]; do
    case $line in
      "ninja: Entering"* | "ninja: no work"* | *"Re-checking globbed"* | *"Re-running CMake"* | "-- "*) ;;
      \[[0-9]*/[0-9]*\]*)
        if [[ -t 2 ]]; then
          printf '\rrun: building %s\033[K' "${line%% *}"
        elif [[ ! $has_built ]]; then
          say building
        fi
        has_built=1
        ;;
      *) printf '%s\n' "$line" ;;
    esac
  done
  [[ ! -t 2 || ! $has_built ]] || echo
}

# build PRESET TARGET...: configures if need be, and is silent if nothing changed.
build() {
  local preset=$1 folder=$root/build environment="" configure=(cmake --preset "$1" --log-level=WARNING)
  shift
  case $preset in
    develop | sanitize)
      environment=$(python_environment tests) || exit
      configure+=(-DPython_EXECUTABLE="$environment/bin/python")
      ;;
    conda) environment=$CONDA_PREFIX ;;
  esac
  [[ $preset == default || $preset == develop ]] || folder=$root/build-$preset
  mkdir -p "$folder"
  (
    cd "$root"
    lock  # the two ends of a pipe may both be ./run
    stamp=$folder/configured-$preset tested=$folder/configured-develop
    # The tests share the program's folder, which must still build when their Python has been deleted.
    if [[ $preset == default && -e $tested && ! -e $(<"$tested")/installed ]]; then
      rm -f "$stamp" "$tested"
      configure+=(-DPRECESSA_BUILD_{TESTS,BENCH,PYTHON}"=OFF")
    fi
    if [[ ! -e $folder/build.ninja || ! -e $stamp || $(<"$stamp") != "$environment" ]]; then
      need_build_tools
      say "configuring"
      # CMake would keep the compiler and the libraries of an earlier environment.
      [[ $preset != conda ]] || rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
      "${configure[@]}" >/dev/null || exit
      echo "$environment" >"$stamp"
    fi
    ninja -C "$folder" -j "$(cores)" "$@" | show_progress
  ) 9>"$folder/lock" </dev/null >&2 || {
    say "the build failed"
    exit 2
  }
}

# python_environment LIST: prints the folder of an environment with cmake/packages/LIST.pip.txt.
python_environment() {
  local list=$root/cmake/packages/$1.pip.txt
  local folder
  folder=$cache/python-$1-$(checksum "$list")
  if [[ ! -e $folder/installed ]]; then
    say "installing $(grep -v '^#' "$list" | xargs) in $folder"
    { python3 -m venv "$folder" && "$folder/bin/pip" install -q -r "$list"; } </dev/null >&2 || exit 2
    touch "$folder/installed"
  fi
  echo "$folder"
}

# Prints the program that installs conda packages, or fails. After `conda init` these are functions
# of the user's shell, and only the variables reach us.
conda_program() {
  local name
  for name in micromamba "${MAMBA_EXE-}" mamba conda "${CONDA_EXE-}"; do
    [[ $name ]] && command -v "$name" && return
  done
  return 1
}

# conda_environment NAME [FILE]: prints the folder of an environment with the packages of FILE, which
# by default is cmake/packages/NAME.yml.
conda_environment() {
  local file=${2:-$root/cmake/packages/$1.yml} folder program
  folder=$cache/conda-$1-$(checksum "$file")
  mkdir -p "$cache"
  (
    lock
    [[ ! -e $folder/installed ]] || exit 0
    program=$(conda_program) || {
      say "this needs micromamba, mamba or conda, none of which needs root. Miniforge has the last two."
      exit 2
    }
    say "installing ${file#"$root"/} in $folder"
    rm -rf "$folder"
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
      "$program" env create --quiet --prefix "$folder" --file "$file" || exit
    touch "$folder/installed"
  ) 9>"$folder.lock" </dev/null >&2 || exit 2
  echo "$folder"
}

# activate FOLDER: what `conda activate` does, without needing conda's hooks in this shell.
activate() {
  local script options=$-
  export CONDA_PREFIX=$1 PATH=$1/bin:$PATH
  set +eu  # conda's scripts are written for neither
  for script in "$1"/etc/conda/activate.d/*.sh; do
    # shellcheck disable=SC1090
    [[ ! -e $script ]] || source "$script" >/dev/null
  done
  [[ $options != *e* ]] || set -e
  [[ $options != *u* ]] || set -u
  export CMAKE_PREFIX_PATH=$1${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
}
