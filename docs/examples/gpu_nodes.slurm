#!/usr/bin/env bash
# One rank for each GPU. Its cores read, bin and write. Adapt the counts to your nodes.
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=4
#SBATCH --gpus-per-node=4
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
#SBATCH --requeue

set -e
srun --nodes=1 --ntasks=1 build-cuda/bin/precessa selftest
# With MPICH, use --mpi=pmi2.
srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  build-cuda/bin/precessa evolve population.h5 --to 10 -o evolved.h5 --resume
