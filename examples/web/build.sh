#!/bin/sh
# Installs what it needs, and writes the page as one file, build-web/groups.html, and the binding as
# an npm package, build-web/softmhv-VERSION.tgz.
set -eu
cd "$(dirname "$0")/../.."

tests/install-packages.sh emscripten meson ninja-build
command -v npm >/dev/null || tests/install-packages.sh npm
[ -f build-web/build.ninja ] ||
    meson setup build-web --cross-file examples/web/wasm.ini -Dtests=enabled -Dbuildtype=release
ninja -C build-web lib/libsoftmhv.a

# The module exports every function of the header.
used=$(grep -oE '\bsoftmhv_[a-z_]+;' lib/softmhv.map | tr -d ';' | sed 's/^/,_/' | tr -d '\n')
emcc -O2 -Iinclude examples/web/glue.c build-web/lib/libsoftmhv.a -o build-web/softmhv.wasm \
    --no-entry -sSTANDALONE_WASM -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0 \
    -sWARN_ON_UNDEFINED_SYMBOLS=0 -sEXPORTED_FUNCTIONS="_malloc,_free,_host_context_new,_host_follow$used"

cd examples/web
[ -n "$(find node_modules/.package-lock.json -newer package-lock.json 2>/dev/null)" ] ||
    npm ci --ignore-scripts --no-audit --no-fund
rm -rf ../../build-web/package
npx tsc package/index.ts --declaration --emitDeclarationOnly --outDir ../../build-web/package \
    --target ES2022 --module ESNext --moduleResolution bundler --types node --skipLibCheck
MUSL_NOTICE=$(em-config EMSCRIPTEN_ROOT)/system/lib/libc/musl/COPYRIGHT
export MUSL_NOTICE
npx esbuild pack.ts --format=esm | node --input-type=module
cd ../../build-web && npm pack --silent ./package
