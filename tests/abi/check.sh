#!/bin/sh
# Compares a shared library, built for x86-64 with debugging information, with the ABI of every
# release. Additions pass. With --store it also records the library as a new release.
#
#   check.sh [--store VERSION] LIBRARY
set -eu
here=$(dirname "$0")
record=
if [ "${1:?usage: check.sh [--store VERSION] LIBRARY}" = --store ]; then
    record=$here/libsoftmhv-$2.abi
    shift 2
    [ ! -e "$record" ] || { echo "$record is a release, and stays as it is" >&2 && exit 1; }
fi

found=$(mktemp)
trap 'rm -f "$found"' EXIT
abidw --headers-dir "$here/../../include" --drop-private-types --exported-interfaces-only \
    --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --short-locs \
    --type-id-style hash --out-file "$found" "$1"
grep -q "<enum-decl name='softmhv_status'" "$found" ||
    { echo "$1 has no debugging information" >&2 && exit 1; }
for released in "$here"/libsoftmhv-*.abi; do
    changes=$(abidiff --no-added-syms "$released" "$found") || { echo "$changes" && exit 1; }
done
[ -z "$record" ] || cat "$found" >"$record"
