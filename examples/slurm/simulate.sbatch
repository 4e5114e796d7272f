#!/bin/sh
# One simulation, shared among the tasks of a job array. The arguments are those of `mdsc simulate`.
#
#   job=$(sbatch --parsable simulate.sbatch gd-md-code-3.1 --ebn0 3:0.1:3.4 --max-frames 1e8)
#   sbatch --dependency=afterany:$job --wrap 'mdsc merge shard-*.json -o run.json --csv run.csv'
#
# Use a folder for each simulation. A task that runs out of time saves its shard, and goes on from
# there when the same command is submitted again.
#SBATCH --job-name=mdsc-simulate
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=1:00:00
set -eu

exec mdsc simulate "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --resume "shard-$SLURM_ARRAY_TASK_ID.json"
