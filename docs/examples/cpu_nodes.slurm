#!/usr/bin/env bash
# One rank for each socket, and one thread for each of its cores. Adapt the counts to your nodes.
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=2
#SBATCH --cpus-per-task=64
#SBATCH --hint=nomultithread
#SBATCH --time=01:00:00
#SBATCH --requeue

export OMP_PROC_BIND=close OMP_PLACES=cores
# With MPICH, use --mpi=pmi2.
srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  build/bin/precessa evolve population.h5 --to 10 -o evolved.h5 --resume
