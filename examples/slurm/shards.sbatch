#!/bin/bash
# One run in four shards. Submit it with sbatch; when the tasks have ended: trotter-lcu merge part-*.json
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
# At the time limit Slurm sends SIGTERM, and each task writes what it has. Submit the script again to continue.

# If this script was submitted from inside srun, it has inherited the size of that step.
unset SLURM_STEP_NUM_TASKS

exec trotter-lcu run --model heisenberg --qubits 12 --state neel --time 2 --observable Z0 \
    --shots 200000 --seed 1 --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard auto --checkpoint 'checkpoint-{shard}.json' --out 'part-{shard}.json'
