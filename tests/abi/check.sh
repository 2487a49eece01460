#!/bin/sh
# Compares a shared library, built for x86-64 with debugging information, with the released ABI.
# Additions pass. With --store, which is for a release that adds something, it records them.
#
#   check.sh [--store] LIBRARY
set -eu
here=$(dirname "$0")
stored=$here/libsoftmhv.abi

describe() {
    abidw --headers-dir "$here/../../include" --drop-private-types --exported-interfaces-only \
        --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --short-locs \
        --type-id-style hash --out-file "$2" "$1"
    grep -q "<enum-decl name='softmhv_status'" "$2" ||
        { echo "$1 has no debugging information" >&2 && exit 1; }
}

if [ "${1:?usage: check.sh [--store] LIBRARY}" = --store ]; then
    [ ! -f "$stored" ] || "$0" "$2"
    describe "$2" "$stored"
else
    found=$(mktemp)
    trap 'rm -f "$found"' EXIT
    describe "$1" "$found"
    abidiff --no-added-syms "$stored" "$found"
fi
