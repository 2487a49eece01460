#!/bin/sh
# Fuzzes under ASan and UBSan. Findings are left in build-fuzz/work/; once one is mended, it goes in
# corpus/, which the tests replay.
#
#   run.sh SECONDS_EACH [TARGET...]
set -eu
seconds=${1:?usage: run.sh SECONDS_EACH [TARGET...]}
shift
[ $# -gt 0 ] || set -- adjacency auto dimacs edges gexf gml graphml labels matrix metis mtx pajek \
    rules values wishes
cd "$(dirname "$0")/../.."
tests/install-packages.sh check clang libclang-rt-dev libexpat1-dev libutf8proc-dev meson \
    ninja-build pkg-config zlib1g-dev
[ -f build-fuzz/build.ninja ] ||
    CC=clang CXX=clang++ meson setup build-fuzz -Dbuildtype=debugoptimized -Db_lundef=false \
        -Db_sanitize=address,undefined -Dc_args='-fsanitize=fuzzer-no-link -fno-sanitize-recover=all'
for target in "$@"; do
    ninja -C build-fuzz "tests/fuzz/fuzz-$target"
    mkdir -p "build-fuzz/work/$target"
    (cd build-fuzz/work && "../tests/fuzz/fuzz-$target" -max_total_time="$seconds" -timeout=10 \
        -max_len=4096 "$target" ../../tests/fuzz/corpus)
done
