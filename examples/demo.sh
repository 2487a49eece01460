#!/bin/sh
# Builds the library in build/. It colours a graph from the paper's model, and then places an invented
# class in four groups: even in size, sex and reading, with some pupils apart.
set -eu
cd "$(dirname "$0")/.."
# Without dpkg-dev, Meson would install to a folder that Debian does not search.
tests/install-packages.sh dpkg-dev g++ gcc libc6-dev libcadical-dev libexpat1-dev \
    libutf8proc-dev meson ninja-build pkg-config zlib1g-dev
[ -f build/build.ninja ] || meson setup build
ninja -C build examples/cli/softmhv
printf '\nA graph of 500 vertices with 25 of them precoloured, at rho 0.5:\n\n'
build/examples/cli/softmhv generate --n 500 --k 5 --p 0.3 --q 0.03 --pcc 5 |
    build/examples/cli/softmhv solve - --rho 0.5
printf '\nAn invented class, in four groups:\n\n'
build/examples/cli/softmhv groups examples/data/class.csv --groups 4 \
    --spread examples/data/class.csv --apart examples/data/class-apart.csv
