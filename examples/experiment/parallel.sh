#!/bin/sh
# Runs an experiment in shards with GNU parallel, and merges them. Run it again to resume.
#
#   parallel.sh OUTPUT SHARDS --count 28000 --seed 1
#
# To use other machines, which need softmhv on their PATH and this folder at the same place on a
# shared disk, set PARALLEL='--sshloginfile hosts --workdir .'
set -eu
output=${1:?usage: parallel.sh OUTPUT SHARDS [OPTION...]}
shards=${2:?usage: parallel.sh OUTPUT SHARDS [OPTION...]}
shift 2

seq "$shards" | parallel --quote --halt now,fail=1 \
    softmhv experiment --threads 1 --shard "{}/$shards" --output "$output.{}-of-$shards" "$@"
trap 'rm -f "$output.part"' EXIT
"$(dirname "$0")/merge.sh" "$output".*-of-"$shards" >"$output.part"
mv "$output.part" "$output"
