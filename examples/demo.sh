#!/bin/sh
# Builds the library in build/ and solves the bundled example: a made-up graph of ingredients that
# go together, with the cuisine of six of them known.
set -eu
cd "$(dirname "$0")/.."
# Without dpkg-dev, Meson would install to a folder that Debian does not search.
tests/install-packages.sh dpkg-dev g++ gcc libc6-dev libcadical-dev libexpat1-dev meson \
    ninja-build pkg-config zlib1g-dev
[ -f build/build.ninja ] || meson setup build
ninja -C build examples/cli/softmhv
build/examples/cli/softmhv solve examples/data/pantry.csv --labels examples/data/pantry-labels.csv \
    --rho 0.7 --output build/pantry-colours.csv
echo "The colouring is in build/pantry-colours.csv"
