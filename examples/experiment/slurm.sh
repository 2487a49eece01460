#!/bin/sh
#SBATCH --array=1-20
#SBATCH --cpus-per-task=4
#SBATCH --time=1:00:00
#
# One shard of an experiment for each task of a Slurm array. UNTESTED on a real cluster.
#
#   sbatch slurm.sh --count 28000 --seed 1
#   sbatch --array=3,7 slurm.sh --count 28000 --seed 1    (resumes some)
#   merge.sh shard-*.csv > results.csv
#
# The number of shards is SHARDS if that is set, or else what the shards here were begun with, or
# else the size of the array, which must then be whole.
set -eu
shards=${SHARDS:-$(cat shard-*.csv.plan 2>/dev/null | awk '{ print $4; exit }')}
if [ -z "$shards" ]; then
    shards=$SLURM_ARRAY_TASK_COUNT
    first=${SLURM_ARRAY_TASK_MIN:-1}
    if [ "$first" -gt 1 ] || [ "${SLURM_ARRAY_TASK_MAX:-$shards}" -ne $((first + shards - 1)) ]; then
        echo "this array is only some of the shards; say how many there are with SHARDS=N" >&2
        exit 2
    fi
fi
exec softmhv experiment --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --output "shard-$SLURM_ARRAY_TASK_ID.csv" "$@"
