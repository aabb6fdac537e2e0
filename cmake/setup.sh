# shellcheck shell=bash
# Installing and building, for ./run and .ci/run, which set $root. All talk goes to standard error.
: "${root:?}"

say() { echo "run: $*" >&2; }

# install_packages LIST...: the Debian packages of cmake/packages/LIST.txt that are missing.
install_packages() {
  command -v dpkg-query >/dev/null || return 0  # elsewhere, CMake names what it cannot find
  local list wanted=() missing sudo=()
  for list in "$@"; do
    mapfile -t -O "${#wanted[@]}" wanted < <(grep -v '^#' "$root/cmake/packages/$list.txt")
  done
  # shellcheck disable=SC2016  # dpkg expands these fields, not the shell
  mapfile -t missing < <(printf '%s\n' "${wanted[@]}" | grep -vxFf <(
    dpkg-query -Wf '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
      sed -n 's/^installed //p'))
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || sudo=(sudo)
  say "installing ${missing[*]}"
  if ! { "${sudo[@]}" apt-get update -qq &&
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y \
      --no-install-recommends "${missing[@]}"; } </dev/null >/dev/null; then
    say "could not install them. Without root, see docs/building.md."
    exit 2
  fi
}

# build PRESET TARGET...: configures if need be, and is silent if nothing changed.
build() {
  local preset=$1 folder=$root/build environment="" options=()
  shift
  if [[ $preset == develop || $preset == sanitize ]]; then
    environment=$(python_environment tests) || exit
    options=(-DPython_EXECUTABLE="$environment/bin/python")
  fi
  [[ $preset == default || $preset == develop ]] || folder=$root/build-$preset
  mkdir -p "$folder"
  (
    cd "$root"
    flock 9  # the two ends of a pipe may both be ./run
    stamp=$folder/configured-$preset
    if [[ ! -e $folder/build.ninja || ! -e $stamp || $(<"$stamp") != "$environment" ]]; then
      say "configuring"
      cmake --preset "$preset" "${options[@]}" --log-level=WARNING >/dev/null || exit
      echo "$environment" >"$stamp"
    fi
    # Only steps that compile or link are shown, and only on one line of a terminal.
    ninja -C "$folder" -j "$(nproc)" "$@" | awk -v terminal="$([[ -t 2 ]] && echo 1)" '
      /^ninja: (Entering|no work)|Re-checking globbed|Re-running CMake|^-- / { next }
      /^\[[0-9]+\/[0-9]+\]/ {
        if (terminal) printf "\rrun: building %s\033[K", $1; else if (!steps) print "run: building"
        steps++; fflush(); next
      }
      { print }
      END { if (terminal && steps) print "" }'
  ) 9>"$folder/lock" </dev/null >&2 || {
    say "the build failed"
    exit 2
  }
}

# python_environment LIST: prints the folder of an environment with cmake/packages/LIST.pip.txt.
python_environment() {
  local list=$root/cmake/packages/$1.pip.txt
  local folder
  folder=${XDG_CACHE_HOME:-$HOME/.cache}/precessa/python-$1-$(sha256sum <"$list" | cut -c1-8)
  if [[ ! -e $folder/installed ]]; then
    say "installing $(grep -v '^#' "$list" | xargs) in $folder"
    { python3 -m venv "$folder" && "$folder/bin/pip" install -q -r "$list"; } </dev/null >&2 || exit 2
    touch "$folder/installed"
  fi
  echo "$folder"
}
