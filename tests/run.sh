#!/bin/sh
# Installs what the tests need, builds in build/, tests the library, the command and Python, and ends
# with the counts. --all adds the ports, packaging, Doxygen and the page. --quick reuses a build that
# is set up, and leaves out the slow tests.
set -eu
cd "$(dirname "$0")/.."
mode=${1:-}
case $mode in
'') set -- --no-suite extra ;;
--all) set -- ;;
--quick) set -- --no-suite extra --no-suite slow ;;
*) echo 'usage: run.sh [--all | --quick]' >&2 && exit 2 ;;
esac

if [ "$mode" != --quick ] || [ ! -d build/tests/programs ]; then
    tests/install-packages.sh check clasp coinor-cbc dpkg-dev g++ gcc graphviz libc6-dev libcadical-dev \
        libexpat1-dev libigraph-dev libutf8proc-dev locales meson ninja-build parallel pkg-config python3-igraph \
        python3-matplotlib python3-networkx python3-numpy python3-openpyxl python3-pandas \
        python3-pytest python3-scipy strace xz-utils zlib1g-dev
    [ "$mode" != --all ] ||
        tests/install-packages.sh abigail-tools chromium clang cmake doxygen firefox-esr \
            gcc-mingw-w64-x86-64-posix git libz-mingw-w64-dev man-db python3-venv wine wine64

    # Configuring afresh finds what has just been installed.
    wipe=
    [ ! -f build/build.ninja ] || wipe=--wipe
    meson setup $wipe build -Dtests=enabled -Dzlib=enabled -Dcadical=enabled -Dexpat=enabled \
        -Dutf8proc=enabled
fi
ninja -C build

status=0
meson test -C build --print-errorlogs "$@" || status=$?
set -- build/meson-logs/testlog.txt
if [ "$mode" = --all ]; then
    examples/web/build.sh
    meson test -C build-web --print-errorlogs --no-suite slow || status=$?
    (cd examples/web && npm test) >build-web/page.txt 2>&1 || status=$?
    cat build-web/page.txt
    set -- "$@" build-web/meson-logs/testlog.txt build-web/page.txt
fi
awk '/^ok / && !/# SKIP/ || /^  ✓ / { passed++ }
     /^not ok / || /^  ✘ / { failed++ }
     END { print passed + 0 " passed, " (failed ? failed : (status != 0)) " failed" }' \
    status="$status" "$@"
exit "$status"
