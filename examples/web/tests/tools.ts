import { readFileSync } from "node:fs";
import { Page, expect } from "@playwright/test";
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

export function workbook(rows: string[][]): Buffer {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (text: string, at: string) =>
    /^\d+$/.test(text)
      ? `<c r="${at}"><v>${text}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const cells = rows.map(
    (row, r) =>
      `<row r="${r + 1}">${row.map((it, c) => cell(it, "ABCDEFGH"[c] + (r + 1))).join("")}</row>`,
  );
  return Buffer.from(
    zipSync({
      "xl/workbook.xml": strToU8(
        `<workbook ${main} xmlns:r="${kinds}"><sheets><sheet name="Answers" sheetId="1" r:id="a"/></sheets></workbook>`,
      ),
      "xl/_rels/workbook.xml.rels": strToU8(
        `<Relationships><Relationship Id="a" Type="${kinds}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
      ),
      "xl/worksheets/sheet1.xml": strToU8(
        `<worksheet ${main}><sheetData>${cells.join("")}</sheetData></worksheet>`,
      ),
    }),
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
    await page.getByLabel(label, { exact: true }).last().selectOption(option);
}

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
