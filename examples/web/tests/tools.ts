import { readFileSync } from "node:fs";
import { Page, expect, test } from "@playwright/test";
import { strToU8, zipSync } from "fflate";

export const PAGE = new URL("../../../build-web/groups.html", import.meta.url).href;

/** Invented people, each with three wishes among their near neighbours on the list. */
export function invent(count: number): string[][] {
  let state = 7;
  const draw = (below: number) => (state = (state * 48271) % 2147483647) % below;
  const name = (i: number) =>
    `Pupil ${String.fromCharCode(65 + (i % 26), 97 + (Math.floor(i / 26) % 26))}${i >= 676 ? i : ""}x`;
  const rows = Array.from({ length: count }, (_, i) => [
    name(i),
    draw(2) ? "girl" : "boy",
    String(40 + draw(60)),
    ...[1, 5, 9].map((from) => name((i + from + draw(4)) % count)),
  ]);
  return [["Name", "Sex", "Mark", "Friend 1", "Friend 2", "Friend 3"], ...rows];
}

/** A cell such as ` t="e"><v>#N/A</v>` is its own XML. Style 1 pads to five digits. */
export function workbook(
  rows: string[][],
  others: Record<string, string[][]> = {},
  merged = "",
): Buffer {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (text: string, at: string) => {
    if (/^ [st]=/.test(text)) return `<c r="${at}"${text}</c>`;
    if (/^\d+$/.test(text)) return `<c r="${at}"><v>${text}</v></c>`;
    return `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  };
  const tab = (table: string[][]) => {
    const lines = table.map(
      (row, r) =>
        `<row r="${r + 1}">${row.map((it, c) => cell(it, "ABCDEFGH"[c] + (r + 1))).join("")}</row>`,
    );
    const merges =
      table === rows && merged ? `<mergeCells><mergeCell ref="${merged}"/></mergeCells>` : "";
    return `<worksheet ${main}><sheetData>${lines.join("")}</sheetData>${merges}</worksheet>`;
  };
  const tabs = Object.entries({ ...others, Answers: rows });
  const listed = tabs.map(
    ([name], i) =>
      `<sheet name="${name}" state="${name === "Hidden" ? "hidden" : "visible"}" r:id="t${i}"/>`,
  );
  const links = tabs.map((_, i) => `<Relationship Id="t${i}" Target="worksheets/${i}.xml"/>`);
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${kinds}"><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(tabs.map(([, table], i) => [`xl/worksheets/${i}.xml`, tab(table)])),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

export const csv = (rows: string[][]) => Buffer.from(rows.map((row) => row.join(",")).join("\n"));

export const press = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name }).first().click();

export const bring = (page: Page, label: string | RegExp, name: string, buffer: Buffer) =>
  page.getByLabel(label).setInputFiles({ name, buffer, mimeType: "application/octet-stream" });

export async function fill(page: Page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).last().fill(text);
  await page.keyboard.press("Tab");
}

export async function addRule(
  page: Page,
  kind: string,
  ...choices: [label: string, option: string][]
) {
  await page.getByRole("button", { name: `+ ${kind}`, exact: true }).click();
  for (const [label, option] of choices)
    if (label === "Add a person") await pick(page, label, option);
    else await page.getByLabel(label, { exact: true }).last().selectOption(option);
}

export async function pick(page: Page, label: string, name: string) {
  await page.getByRole("combobox", { name: label, exact: true }).last().fill(name);
  await page.keyboard.press("Enter");
}

export async function begin(page: Page, rows: string[][]) {
  await bring(page, "Choose a sheet", "class.csv", csv(rows));
  await press(page, "Go on with");
}

/** Opens the page for each test, which fails on any error or any use of the network. */
export function usePage() {
  let faults: string[];
  test.beforeEach(async ({ page }) => {
    faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (it) => /^(file|blob):/.test(it.url()) || faults.push(it.url()));
    await page.goto(PAGE);
  });
  test.afterEach(() => expect(faults).toEqual([]));
}

export const stored = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url));

export async function solve(page: Page, button: string | RegExp = "Form the groups") {
  await press(page, button);
  await page
    .getByRole("dialog")
    .waitFor({ timeout: 1000 })
    .catch(() => "it was over at once");
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function downloaded(page: Page, button: string): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await file.path(), "utf8");
}

/** Each person's group, as the page shows it. */
export async function shown(page: Page): Promise<Map<string, string>> {
  await expect(page.locator(".group").first()).toBeVisible();
  const read = (names: Element[]) =>
    names.map((it) => [it.textContent, it.closest(".group").ariaLabel]);
  return new Map((await page.locator(".group .name").evaluateAll(read)) as [string, string][]);
}
