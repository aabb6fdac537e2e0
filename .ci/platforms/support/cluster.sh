# shellcheck shell=bash
# What the scripts that play a cluster share, beyond .ci/common.sh.
: "${root:?}"

# choose_program: builds it, unless PRECESSA_PROGRAM names another build with Open MPI.
choose_program() {
  [[ -n ${PRECESSA_PROGRAM:-} ]] || build develop precessa
  program=${PRECESSA_PROGRAM:-$root/build/bin/precessa}
  [[ $("$program" info) == *"Open MPI"* ]] || cannot_run "$program is not built with Open MPI"
}

# isolated SECONDS SCRIPT: runs it as root in an empty folder, with $program, and with no
# network but its own loopback. Its processes and mounts end with it.
isolated() {
  local as_root=(env) status=0 scratch
  local unshare=(unshare --mount --net --uts --ipc --pid --fork --kill-child --mount-proc)
  ((EUID == 0)) || as_root=(sudo --non-interactive env)
  "${as_root[@]}" "${unshare[@]}" true || cannot_run "making namespaces needs Linux and root"
  scratch=$(mktemp -d)
  "${as_root[@]}" --chdir="$scratch" program="$program" TMPDIR="$scratch" \
    OMP_WAIT_POLICY=passive timeout --foreground --signal=KILL "$1" "${unshare[@]}" bash "$2" \
    </dev/null || status=$?
  ((status != 137)) || echo "failed: not done after $1 s" >&2
  "${as_root[@]}" rm -rf "$scratch"
  return "$status"
}

# name_hosts LINE...: these become /etc/hosts, for the isolated script alone.
name_hosts() {
  printf '%s\n' "127.0.0.1 localhost" "$@" >hosts
  mount --bind hosts /etc/hosts
  ip link set lo up
}

# await SECONDS COMMAND...: returns as soon as the command succeeds.
await() {
  local end=$((SECONDS + $1))
  shift
  until "$@"; do
    ((SECONDS < end)) || fail "waited in vain for: $*"
    sleep "${pause:-0.02}"
  done
}

# says FILE PATTERN
says() { grep -E -- "$2" "$1" || fail "expected '$2' in: $(<"$1")"; }
