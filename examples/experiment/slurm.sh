#!/bin/sh
#SBATCH --array=1-20
#SBATCH --cpus-per-task=4
#SBATCH --time=1:00:00
#
# One shard of an experiment for each task of a Slurm array. UNTESTED on a real cluster.
# Submit it again to resume, and when all have ended:
#
#   sbatch slurm.sh --count 28000 --seed 1
#   merge.sh shard-*.csv > results.csv
set -eu
exec softmhv experiment --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
    --threads "$SLURM_CPUS_PER_TASK" --output "shard-$SLURM_ARRAY_TASK_ID.csv" "$@"
