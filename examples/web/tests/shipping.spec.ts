// What is sent on: the notices, the page in Firefox, and the npm package outside the checkout.
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { launch } from "puppeteer-core";
import { PAGE, csv, invent, stored } from "./tools";

const BUILD = resolve("../../build-web");
let folder: string;

const run = (program: string, ...words: string[]) =>
  execFileSync(program, words, { cwd: folder, encoding: "utf8" });
const node = (script: string) => run("node", "--input-type=module", "--eval", script);

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "softmhv-"));
  const packed = readdirSync(BUILD)
    .filter((name) => /^softmhv-.*\.tgz$/.test(name))
    .sort();
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  writeFileSync(join(folder, "class.csv"), csv(invent(24)));
  run("npm", "install", "--offline", "--no-audit", join(BUILD, packed.at(-1)));
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test("the page has a notice for itself and for each part", async ({ page }) => {
  await page.goto(PAGE);
  await page.getByText("Licences").click();
  for (const words of [
    "libsoftmhv authors",
    "musl",
    "Emscripten",
    "Jason Miller",
    "Arjun Barrett",
    "Apache License",
  ])
    await expect(page.locator("footer pre")).toContainText(words);
});

test("a sheet becomes groups in Firefox", async () => {
  const executablePath = execSync("command -v firefox-esr").toString().trim();
  const browser = await launch({ browser: "firefox", executablePath });
  try {
    const page = await browser.newPage();
    await page.goto(PAGE);
    await (
      await page.waitForSelector(".drop input[type=file]")
    ).uploadFile(join(folder, "class.csv"));
    await (await page.waitForSelector("main > button.main:enabled")).click();
    await (await page.waitForSelector("main > .row > button.main")).click();
    await page.waitForSelector(".group");
    expect(await page.$$eval(".group ul", (all) => all.map((it) => it.children.length))).toEqual([
      6, 6, 6, 6,
    ]);
  } finally {
    await browser.close();
  }
});

const example = () =>
  /```js\n([^]*?)```/.exec(readFileSync(join(folder, "node_modules/softmhv/README.md"), "utf8"))[1];

test("the package runs its example under Node, has types, and has the whole header", () => {
  expect(node(example())).toMatch(/Ash and Elm[^]*Fir and Oak|Fir and Oak[^]*Ash and Elm/);
  writeFileSync(
    join(folder, "typed.ts"),
    'import { load } from "softmhv";\nexport const n: number = (await load()).call("softmhv_version");\n',
  );
  run(
    resolve("node_modules/.bin/tsc"),
    "typed.ts",
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  );
  const module = new WebAssembly.Module(
    readFileSync(join(folder, "node_modules/softmhv/softmhv.wasm")),
  );
  const declared = stored("include/softmhv.h")
    .toString()
    .matchAll(/^SOFTMHV_API[^(]*?(softmhv_\w+)\(/gm);
  expect(WebAssembly.Module.exports(module).map((it) => it.name)).toEqual(
    expect.arrayContaining([...declared].map((it) => it[1])),
  );
});

test("the package runs its example in a browser", async ({ page }) => {
  mkdirSync(join(folder, "site"), { recursive: true });
  writeFileSync(
    join(folder, "site/index.html"),
    `<script type="module">${example().replace('"softmhv"', '"/node_modules/softmhv/index.js"')}</script>`,
  );
  await page.route("**/*", (route) =>
    route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }),
  );
  const said = page.waitForEvent("console");
  await page.goto("http://softmhv.test/site/index.html");
  expect((await said).text()).toContain("Ash and Elm");
});

test("a random request gives the command's problem and its groups", () => {
  const entries = [
    ["sizes", "5..7"],
    ["balance", "Mark=9"],
    ["not-alone", "Sex=girl"],
    ["cost", "sizes=2"],
    ["need", "2"],
    ["together-by", "Sex"],
  ];
  for (let draw = 1; draw < 64; draw += 7) {
    const chosen = entries.filter((_, i) => (draw >> i) & 1);
    const flags = chosen.flatMap(([kind, argument]) => [`--${kind}`, argument]);
    const command = (verb: string, ...more: string[]) =>
      run(
        resolve("../../build/examples/cli/softmhv"),
        verb,
        "class.csv",
        "--groups",
        "4",
        ...flags,
        ...more,
      );
    // The binding has one thread, and lacks the solver that `cores` needs.
    const report = command(
      "groups",
      "--threads",
      "1",
      "--seed",
      "1",
      "--set",
      "auto.without=cores",
      "--best-effort",
      "--json",
    );
    const expected = {
      model: command("export", "--format", "lp"),
      groups: JSON.parse(report).groups,
    };
    const found = node(`
      import { readFileSync } from "node:fs";
      import { Context, load, slot } from "softmhv";
      const context = new Context(await load());
      const request = context.newRequest();
      context.set({ colours: "4" });
      for (const [kind, argument] of ${JSON.stringify(chosen.toReversed())}) context.add(request, kind, argument);
      context.run("softmhv_request_add_file", request, "wishes", context.give("class.csv", readFileSync("class.csv")));
      const handles = context.apply(request);
      context.run("softmhv_write_lp", context.give("model", ""), ...handles);
      context.set({ "best-effort": "yes" });
      context.run("softmhv_context_set_seed", 1n);
      context.run("softmhv_auto", ...handles);
      const text = slot();
      context.run("softmhv_request_report", request, "json", 1, ...handles, text);
      const { groups } = JSON.parse(context.library.text(text[0]));
      console.log(JSON.stringify({ model: context.take("model"), groups }));`);
    expect(expected.groups).toHaveLength(4);
    expect(JSON.parse(found)).toEqual(expected);
  }
});
