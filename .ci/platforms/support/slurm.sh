# shellcheck shell=bash
# The isolated part of ../slurm: a controller and one node, which talk over loopback.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../../common.sh"
# shellcheck source=.ci/platforms/support/cluster.sh
source .ci/platforms/support/cluster.sh
: "${program:?}"
cd "$TMPDIR"

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
has_ended() { [[ -z $(squeue --noheader --jobs="$1") ]]; }

start_slurm() {
  hostname node
  name_hosts "127.0.0.1 node"
  ip address add 127.0.0.2/8 dev lo  # with 127.0.0.1 alone, getaddrinfo denies that there is IPv4
  mkdir state spool
  export SLURM_CONF=$PWD/slurm.conf
  cat >slurm.conf <<END
ClusterName=loopback
SlurmctldHost=node(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SlurmdParameters=config_overrides
MailProg=/bin/true
KillWait=5
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
NodeName=node NodeAddr=127.0.0.1 Sockets=2 CoresPerSocket=1 ThreadsPerCore=1
PartitionName=all Nodes=node Default=YES
END
  slurmctld -D &>slurmctld.log &
  slurmd -D &>slurmd.log &
  trap '(($? == 0)) || tail -n 15 ./*.log' EXIT
  pause=0.5 await 60 node_is_idle
}

# The script is the manual's, unchanged. Options of sbatch fit it to this node.
submit() {
  sbatch --parsable --nodes=1 --cpus-per-task=1 --output=job.log "$@" \
    "$root/docs/examples/cpu_nodes.slurm"
}

# ends_as JOB STATE
ends_as() {
  pause=1 await 300 has_ended "$1"
  scontrol show job "$1" >job.txt
  says job.txt "JobState=$2"
}

start_slurm
mkdir -p build/bin
ln -s "$program" build/bin/precessa
# This node has no network for MPI to find.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader

echo "Ranks that srun does not connect may print, but write no table"
for word in --version info; do
  srun --mpi=none -n 2 "$program" $word >facts
  [[ $(grep -cE '^(precessa|version) ' facts) == 2 ]] || fail "$word gave: $(<facts)"
done
if srun --mpi=none -n 2 "$program" generate -n 5 -o apart.h5 2>apart.log; then
  fail "ranks that are not connected wrote a table"
fi
says apart.log "with SLURM's PMI support|srun --mpi=pmix"  # Open MPI may speak first
[[ ! -e apart.h5 ]] || fail "apart.h5 was written"

echo "The time limit cuts the job off"
"$program" generate -n 2000003 --quiet -o population.h5
job=$(submit --time=1)
await 120 test -e evolved.h5.unfinished/checkpoint
# The shortest limit is a minute. Stopped ranks outlast it on a machine of any speed.
scancel --signal=STOP "$job"
ends_as "$job" TIMEOUT
says job.log "DUE TO TIME LIMIT"
[[ ! -e evolved.h5 ]] || fail "the job was done before its time ran out"

echo "The same script finishes it"
ends_as "$(submit)" COMPLETED
says job.log "resuming after [1-9]"
says job.log "on 2 ranks"
"$program" evolve population.h5 --to 10 --quiet -o alone.h5
cmp alone.h5 evolved.h5
[[ ! -e evolved.h5.unfinished ]] || fail "the unfinished folder is still there"
echo passed
