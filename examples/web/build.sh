#!/bin/sh
# Installs what it needs, and writes the page as one file: build-web/groups.html.
set -eu
cd "$(dirname "$0")/../.."

tests/install-packages.sh emscripten meson ninja-build
command -v npm >/dev/null || tests/install-packages.sh npm
[ -f build-web/build.ninja ] ||
    meson setup build-web --cross-file examples/web/wasm.ini -Dtests=enabled -Dbuildtype=release
ninja -C build-web lib/libsoftmhv.a

# The module exports the functions that the page names.
used=$(grep -rohE '\bsoftmhv_[a-z_]+' examples/web/src | sort -u | sed 's/^/,_/' | tr -d '\n')
emcc -O2 -Iinclude examples/web/glue.c build-web/lib/libsoftmhv.a -o build-web/softmhv.wasm \
    --no-entry -sSTANDALONE_WASM -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0 \
    -sWARN_ON_UNDEFINED_SYMBOLS=0 -sEXPORTED_FUNCTIONS="_malloc,_free,_host_context_new$used"

cd examples/web
[ -n "$(find node_modules/.package-lock.json -newer package-lock.json 2>/dev/null)" ] ||
    npm ci --ignore-scripts --no-audit --no-fund
npx esbuild pack.ts --format=esm | node --input-type=module
