// Bringing a sheet, answering its doubts, and bringing a newer one.
import { Page, expect, test } from "@playwright/test";
import {
  addRule,
  begin,
  bring,
  csv,
  fill,
  invent,
  press,
  shown,
  solve,
  stored,
  usePage,
  workbook,
} from "./tools";

const ROWS = invent(20);
const [A, B, C] = ROWS.slice(1).map((row) => row[0]);
const put = (rows: string[][], row: number, column: number, text: string) =>
  rows.with(row, rows[row].with(column, text));
const line = (page: Page, number: number) =>
  page.getByRole("listitem", { name: `Line ${number} of the sheet` });
const role = (page: Page, name: string) => page.getByRole("combobox", { name, exact: true });
const goOn = (page: Page, count: number) =>
  page.getByRole("button", { name: `Go on with ${count} people` });

usePage();

for (const [file, people] of [
  ["examples/data/class.csv", 24],
  ["tests/released/1.3.0/sheet.csv", 24],
] as const)
  test(`${file} opens as it is`, async ({ page }) => {
    await bring(page, "Choose a sheet", "sheet.csv", stored(file));
    await expect(goOn(page, people)).toBeEnabled();
  });

test("the camp is asked about its columns, and gets its cabins", async ({ page }) => {
  await bring(page, "Choose a sheet", "camp.csv", stored("examples/data/camp.csv"));
  await expect(role(page, "Keep apart from")).toHaveValue("");
  await role(page, "Keep apart from").selectOption("apart");
  await goOn(page, 15).click();
  await page.getByLabel("Form", { exact: true }).selectOption("rooms");
  await bring(page, "Load rooms", "cabins.csv", stored("examples/data/camp-cabins.csv"));
  await solve(page);
  const groups = await shown(page);
  expect(groups.get("Wren Birch")).not.toBe(groups.get("Merle Elm"));
  expect(stored("examples/data/camp-cabins.csv").toString()).toContain(groups.get("Wren Birch"));
});

test("an answer is for its cell alone, and can be taken back", async ({ page }) => {
  await bring(page, "Choose a sheet", "c.csv", csv(put(put(ROWS, 1, 3, "Quince"), 2, 3, "Quince")));
  await line(page, 2).getByRole("button", { name: "Leave out", exact: true }).click();
  await expect(line(page, 2)).toBeHidden();
  await line(page, 3).getByRole("combobox").fill(C.slice(0, -1));
  await page.keyboard.press("Enter");
  await expect(goOn(page, 20)).toBeEnabled();
  const answers = page.getByRole("region", { name: "Your answers" }).getByRole("listitem");
  await expect(answers).toHaveText([/Line 2.*is left out/, new RegExp(`Line 3.*read as “${C}”`)]);
  await answers.first().getByRole("button").click();
  await expect(line(page, 2)).toContainText("matches nobody");
});

test("an own misspelt name, a namesake and a blank name are mended", async ({ page }) => {
  const slip = A.replace("Pupil", "Pupli");
  await bring(
    page,
    "Choose a sheet",
    "c.csv",
    csv([...put(ROWS, 1, 0, slip), ROWS[2].with(2, "1"), ROWS[3].with(0, "")]),
  );
  await press(page, `“${slip}” is the misspelt one`);
  for (const [number, name] of [
    [22, "Second Bee"],
    [23, "Found Name"],
  ] as const) {
    await line(page, number).getByLabel("Name", { exact: true }).fill(name);
    await page.keyboard.press("Tab");
  }
  await expect(goOn(page, 22)).toBeEnabled();
});

test("a workbook is read as it looks", async ({ page }) => {
  const codes = ROWS.map((row, i) => [...row, i ? ` s="1"><v>${i % 2}</v>` : "Code"]);
  const rows = put(put(codes, 2, 1, ""), 5, 2, ' t="e"><v>#N/A</v>');
  await bring(
    page,
    "Choose a sheet",
    "c.xlsx",
    workbook(rows, { Notes: [["Read me"]], Hidden: ROWS, Old: invent(12) }, "B2:B3"),
  );
  await expect(page.getByRole("dialog").getByRole("button")).toHaveText([
    "Old",
    "Answers",
    "Cancel",
  ]);
  await page.getByRole("button", { name: "Answers", exact: true }).click();
  await line(page, 6).getByRole("button", { name: "Leave it blank" }).click();
  await goOn(page, 20).click();
  await solve(page);
  await press(page, B);
  await expect(page.getByRole("complementary")).toContainText(
    `${ROWS[1][1]} · ${ROWS[2][2]} · 00000`,
  );
});

test("text that is not UTF-8 is asked about", async ({ page }) => {
  await bring(
    page,
    "Choose a sheet",
    "c.csv",
    Buffer.from(csv(ROWS).toString().replaceAll(A, "\xa3ucja"), "latin1"),
  );
  await press(page, "central European");
  await goOn(page, 20).click();
  await solve(page);
  expect((await shown(page)).has("Łucja")).toBe(true);
});

test("a newer sheet keeps roles, groups and rules, and says who has changed", async ({ page }) => {
  await bring(page, "Choose a sheet", "c.csv", csv(ROWS));
  await role(page, "Friend 3").selectOption("avoid");
  await press(page, "Go on with");
  await addRule(page, "Keep apart", ["Add a person", A], ["Add a person", B]);
  await solve(page);
  const first = await shown(page);
  const newer = csv(ROWS).toString().replaceAll(A, "Puppil Aax").replaceAll(C, "Quite New");
  await press(page, "1. People");
  await bring(page, "Choose another sheet", "d.csv", Buffer.from(newer));
  await press(page, "This class again");
  await expect(role(page, "Friend 3")).toHaveValue("avoid");
  await press(page, "It is Puppil Aax");
  await expect(page.getByRole("region", { name: "Who has changed" })).toContainText(
    `Left: ${C}.Joined: Quite New.`,
  );
  await press(page, "2. Rules");
  await expect(page.getByRole("button", { name: "Take out Puppil Aax" })).toBeVisible();
  await press(page, "3. Groups");
  expect((await shown(page)).get("Puppil Aax")).toBe(first.get(A));
  await solve(page, "Improve, moving few");
  await expect(page.getByRole("region", { name: "This round" })).toContainText(
    "Quite New joined Group",
  );
});

test("joiners and leavers belong to their sheet", async ({ page }) => {
  await begin(page, ROWS);
  await solve(page);
  await press(page, B);
  await press(page, "Remove from the list");
  await press(page, "Add a person");
  await fill(page, "Name", "Late Comer");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await press(page, "1. People");
  await bring(page, "Choose another sheet", "d.csv", csv(invent(24)));
  await press(page, "Another class");
  await goOn(page, 24).click();
  await solve(page);
  const groups = await shown(page);
  expect([groups.has(B), groups.has("Late Comer")]).toEqual([true, false]);
});
