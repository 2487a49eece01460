#!/bin/sh
# Joins the shards of an experiment in the order of a single run, or says which to run again.
#
#   merge.sh SHARD... > OUTPUT
exec python3 "$(dirname "$0")/merge.py" "$@"
