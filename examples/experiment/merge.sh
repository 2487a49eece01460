#!/bin/sh
# Joins the shards of an experiment. Drawn graphs come out in the order of a single run.
#
#   merge.sh SHARD... > OUTPUT
set -eu
head -n 1 "${1:?usage: merge.sh SHARD...}"
tail -q -n +2 "$@" | LC_ALL=C sort -s -t, -k1,1n
