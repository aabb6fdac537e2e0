# shellcheck shell=bash
# The isolated part of ../two-hosts. The hosts a and b are namespaces, joined by a veth pair. Each
# mounts the folder `server` as `shared` through FUSE, with a write-back cache that never expires.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../../common.sh"
# shellcheck source=.ci/platforms/support/cluster.sh
source .ci/platforms/support/cluster.sh
: "${program:?}"
cd "$TMPDIR"
on=$root/.ci/platforms/support/on-host

make_hosts() {
  local examples=/usr/share/doc/libfuse3-dev/examples flags host number=0
  [[ -e $examples/passthrough_ll.c ]] || cannot_run "libfuse3-dev came without $examples"
  read -ra flags < <(pkg-config --cflags --libs fuse3)
  cc -w "$examples/passthrough_ll.c" "${flags[@]}" -o passthrough
  name_hosts "192.0.2.1 a" "192.0.2.2 b"
  ip link add to-a type veth peer name to-b || cannot_run "the kernel has no veth"
  mkdir server shared private
  for host in a b; do
    unshare --net --mount --uts bash -c "hostname $host && echo \$\$ >$host.pid && exec sleep inf" &
    await 30 test -s $host.pid
    ip link set to-$host netns "$(<$host.pid)" name eth0
    "$on" $host "ip address add 192.0.2.$((++number))/24 dev eth0 && ip link set eth0 up &&
      ip link set lo up && mount -t tmpfs none $PWD/private"
    "$on" $host "$PWD/passthrough -o source=$PWD/server,writeback,cache=always $PWD/shared" ||
      cannot_run "FUSE cannot be mounted"
  done
}

# on_hosts LIST ARGUMENT...: becomes mpirun, with a rank on each host of the list in turn.
on_hosts() {
  exec "$on" "${1%%,*}" exec mpirun --allow-run-as-root --quiet --host "$1" --map-by node \
    --bind-to none --mca plm_rsh_agent "$on" --mca pml ob1 --mca btl self,tcp \
    --mca btl_tcp_if_include eth0 --mca oob_tcp_if_include eth0 --mca mpi_yield_when_idle 1 \
    "$program" "${@:2}" --threads 1 2>report
}

run() { (on_hosts "$@") || fail "$*: $(<report)"; }

# as_alone OUTPUT ARGUMENT...: the server has the bytes that one process writes.
as_alone() {
  (cd server && "$program" "${@:2}" --quiet --threads 1 -o "../alone-$1")
  cmp "alone-$1" "server/$1" || fail "$(cmp -l "alone-$1" "server/$1" | wc -l) bytes of $1 are wrong"
  echo "ok: $1"
}

sum_of() { cksum "$1" 2>/dev/null || true; }
differs() { [[ $(sum_of "$1") != "$2" ]]; }

# interrupt LIST OUTPUT ARGUMENT...: ends the run after it has saved a checkpoint.
interrupt() {
  local checkpoint=server/$2.unfinished/checkpoint before job
  before=$(sum_of "$checkpoint")
  on_hosts "$1" "${@:3}" -o "$2" --resume --quiet &
  job=$!
  await 120 differs "$checkpoint" "$before"
  # Rank 0, a child of mpirun, dies with no warning.
  kill -KILL "$(pgrep --parent $job --exact "$(basename "$program")")"
  wait $job || true
  [[ -e $checkpoint && ! -e server/$2 ]] || fail "$2 was finished before it could be interrupted"
}

make_hosts

echo "The mounts are as harsh as they are meant to be"
"$on" a "printf ... >page && cat page >/dev/null"
"$on" b "printf b | dd of=page bs=1 seek=1 conv=notrunc status=none"
"$on" a "printf a | dd of=page bs=1 conv=notrunc status=none"
[[ $(<server/page) == a.. ]] || fail "a did not undo the write of b, so this would test nothing"

echo "Every kind of output"
"$program" generate -n 100003 --quiet -o server/in.h5
bins=(--histogram cos_theta1:-1:1:20)
run a,b evolve -n 100003 --to 10 -o drawn.h5
as_alone drawn.h5 evolve -n 100003 --to 10
says report "rank 0 writes all rows"
for output in rows.h5 rows.csv; do
  run b,a,b evolve in.h5 --to 100,10 -o $output
  as_alone $output evolve in.h5 --to 100,10
done
run a,b evolve in.h5 --to 10 "${bins[@]}" -o bins.h5
as_alone bins.h5 evolve in.h5 --to 10 "${bins[@]}"

echo "An output in a folder that each host has for itself"
run a,b evolve -n 100003 --to 10 -o "$PWD/private/drawn.h5"
"$on" a cmp "$PWD/private/drawn.h5" "$PWD/alone-drawn.h5"

echo "Resuming on the other host, and then on the first, whose cache is stale"
for output in resumed.h5 resumed.csv resumed-bins.h5; do
  slow=(evolve in.h5 --to 10 --method rk45)
  [[ $output != *bins* ]] || slow+=("${bins[@]}")
  interrupt a,b $output "${slow[@]}"
  # As if a had died while saving, and b then renamed what it left: a still knows the old name.
  "$on" a "touch $output.unfinished/checkpoint.next"
  rm "server/$output.unfinished/checkpoint.next"
  interrupt b,a $output "${slow[@]}"
  run a,b "${slow[@]}" -o $output --resume
  says report "resuming after [1-9]"
  as_alone $output "${slow[@]}"
done

echo "An input that one host has changed, and the other still has in its cache"
"$program" generate -n 100003 --seed 1 --quiet -o other.h5
"$on" b "cat in.h5 >/dev/null"
"$on" a "cat $PWD/other.h5 >in.h5"
if (on_hosts a,b evolve in.h5 --to 10 -o mixed.h5); then fail "two inputs were mixed"; fi
says report "rank 1: .*checksum of the input"
echo passed
