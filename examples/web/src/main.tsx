import { render } from "preact";
import { Library } from "./softmhv";
import { App } from "./view/app";

declare const LIBRARY_BASE64: string;

const module = Uint8Array.from(atob(LIBRARY_BASE64), (byte) => byte.charCodeAt(0));

Library.load(module).then(
  (library) => render(<App library={library} module={module} />, document.body),
  () => document.body.append("This browser cannot run the page, which needs WebAssembly."),
);
