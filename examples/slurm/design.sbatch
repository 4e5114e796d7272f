#!/bin/sh
# One design for each seed of a job array. The arguments are those of `mdsc design`.
#
#   job=$(sbatch --parsable design.sbatch --from gd-md-code-3.1 --cycle 8 --max-relocations 18 --effort 100)
#   sbatch --dependency=afterany:$job best.sbatch
#
# A task that runs out of time saves its best design so far.
#SBATCH --job-name=mdsc-design
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=1:00:00
set -eu

exec mdsc design "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --seed "$SLURM_ARRAY_TASK_ID" -o "seed-$SLURM_ARRAY_TASK_ID.json"
