#!/bin/sh
# Installs what the tests need, builds in build/, runs every test and ends with the counts.
# With --quick it reuses a build that it has set up, and leaves out the slow tests.
set -eu
cd "$(dirname "$0")/.."
case ${1:-} in
'') skipped=none ;;
--quick) skipped=slow ;;
*) echo 'usage: run.sh [--quick]' >&2 && exit 2 ;;
esac

if [ "$skipped" = none ] || [ ! -d build/tests/programs ]; then
    tests/install-packages.sh abigail-tools check clang cmake coinor-cbc doxygen dpkg-dev g++ gcc \
        gcc-mingw-w64-x86-64-posix git graphviz libc6-dev libcadical-dev libexpat1-dev \
        libigraph-dev libz-mingw-w64-dev locales man-db meson ninja-build parallel pkg-config \
        python3-igraph python3-matplotlib python3-networkx python3-numpy python3-pandas \
        python3-pytest python3-scipy python3-venv strace wine wine64 xz-utils zlib1g-dev

    # Configuring afresh finds what has just been installed.
    wipe=
    [ ! -f build/build.ninja ] || wipe=--wipe
    meson setup $wipe build -Dtests=enabled -Ddocs=enabled -Dzlib=enabled -Dcadical=enabled \
        -Dexpat=enabled
fi
ninja -C build

status=0
meson test -C build --print-errorlogs --no-suite "$skipped" || status=$?
awk '/^ok / && !/# SKIP/ { passed++ }
     /^not ok / { failed++ }
     END { print passed + 0 " passed, " (failed ? failed : (status != 0)) " failed" }' \
    status="$status" build/meson-logs/testlog.txt
exit "$status"
