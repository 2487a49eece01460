// Packs the script, the style and the library into one file that may not touch the network, and lays
// out the npm package.
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const BUILD = "../../build-web";
const MOST_BYTES = 2_000_000;

function bundle(entry: string, texts: Record<string, string> = {}): string {
  const define = Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)]),
  );
  const [output] = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    define,
  }).outputFiles;
  return output?.text ?? "";
}

const hash = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const notice = (title: string, path: string): string =>
  `${title}\n\n${readFileSync(path, "utf8").trim()}\n`;
const ofLibrary = [
  notice("libsoftmhv", "../../COPYING"),
  notice("musl, the C library of Emscripten", process.env.MUSL_NOTICE ?? ""),
  notice("Emscripten", "../../doc/licences/Emscripten"),
];
const ofPage = ["preact", "fflate", "ssf"].map((name) =>
  notice(name, `node_modules/${name}/LICENSE`),
);

const style = bundle("src/view/style.css");
const script = bundle("src/main.tsx", {
  WORKER_SOURCE: bundle("src/worker.ts"),
  LIBRARY_BASE64: readFileSync(`${BUILD}/softmhv.wasm`).toString("base64"),
  NOTICES: [...ofLibrary, ...ofPage].join("\n\n"),
  EXAMPLE_SHEET: readFileSync("../data/class.csv", "utf8"),
});
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "worker-src blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Form groups</title>
<style>${style}</style>
<body>
<noscript>This page needs JavaScript.</noscript>
<script>${script}</script>
`;
const bytes = Buffer.byteLength(page);
if (bytes >= MOST_BYTES) throw new Error(`the page has grown to ${bytes} bytes`);
writeFileSync(`${BUILD}/groups.html`, page);
console.log(`build-web/groups.html: ${Math.round(bytes / 1000)} kB`);

const PACKAGE = `${BUILD}/package`;
const manifest = {
  name: "softmhv",
  version: /version: '([\d.]+)'/.exec(readFileSync("../../meson.build", "utf8"))?.[1],
  description: "Soft happy colouring, and forming groups from wishes: libsoftmhv as WebAssembly",
  license: "MIT",
  type: "module",
  types: "./package/index.d.ts",
  exports: {
    ".": { types: "./package/index.d.ts", default: "./index.js" },
    "./softmhv.wasm": "./softmhv.wasm",
  },
};
buildSync({
  entryPoints: ["package/index.ts"],
  bundle: true,
  format: "esm",
  outfile: `${PACKAGE}/index.js`,
});
writeFileSync(`${PACKAGE}/package.json`, JSON.stringify(manifest, null, 2));
writeFileSync(`${PACKAGE}/LICENSE`, ofLibrary.join("\n\n"));
copyFileSync(`${BUILD}/softmhv.wasm`, `${PACKAGE}/softmhv.wasm`);
copyFileSync("../../include/softmhv.h", `${PACKAGE}/softmhv.h`);
copyFileSync("package/README.md", `${PACKAGE}/README.md`);
