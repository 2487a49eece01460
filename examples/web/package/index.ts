// The npm package: the binding, and a way to load the module that lies beside it.
import { Library } from "../src/softmhv.js";

export * from "../src/softmhv.js";

/** Under Node this reads `softmhv.wasm` from the package, and in a browser it fetches it. */
export async function load(from: URL = new URL("softmhv.wasm", import.meta.url)): Promise<Library> {
  if (from.protocol !== "file:") return Library.load(await (await fetch(from)).arrayBuffer());
  // Named so, a bundler does not look for it in a browser.
  const files = "node:fs/promises";
  const { readFile } = (await import(files)) as typeof import("node:fs/promises");
  return Library.load(new Uint8Array(await readFile(from)));
}
