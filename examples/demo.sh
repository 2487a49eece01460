#!/bin/sh
# Builds the library in build/ and places an invented class in four groups: even in size, sex and
# reading, with some pupils apart, and a friend for as many as those rules allow.
set -eu
cd "$(dirname "$0")/.."
# Without dpkg-dev, Meson would install to a folder that Debian does not search.
tests/install-packages.sh dpkg-dev g++ gcc libc6-dev libcadical-dev libexpat1-dev meson \
    ninja-build pkg-config zlib1g-dev
[ -f build/build.ninja ] || meson setup build
ninja -C build examples/cli/softmhv
build/examples/cli/softmhv groups examples/data/class.csv --groups 4 \
    --spread examples/data/class.csv --apart examples/data/class-apart.csv
