import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import {
  begin,
  pick,
  stored,
  usePage,
  addRule,
  bring,
  csv,
  downloaded,
  fill,
  invent,
  press,
  shown,
  solve,
  workbook,
} from "./tools";

const ROWS = invent(40);
const [A, B, C] = ROWS.slice(1).map((row) => row[0]);

const withFriend = (rows: string[][], groups: Map<string, string>) =>
  rows.slice(1).filter((row) => row.slice(3).some((it) => groups.get(it) === groups.get(row[0])))
    .length;

const sizes = (groups: Map<string, string>) =>
  Object.fromEntries(
    [...new Set(groups.values())].map((it) => [
      it,
      [...groups.values()].filter((own) => own === it).length,
    ]),
  );

usePage();

test("a workbook with a slip in it becomes a handout", async ({ page }) => {
  const typed = ROWS.with(1, ROWS[1].with(3, ROWS[1][3].replace("Pupil", "Pupli")));
  await bring(page, "Choose a sheet", "answers.xlsx", workbook(typed));
  await expect(page.getByRole("combobox", { name: "Friend 2" })).toHaveValue("wishes");
  await expect(page.getByRole("combobox", { name: "Mark" })).toHaveValue("attribute");
  await press(page, `It is ${ROWS[1][3]}`);
  await press(page, "Go on with 40 people");
  await addRule(page, "Spread evenly", ["Column", "Sex"]);
  await addRule(page, "Keep averages close", ["Column", "Mark"]);
  await addRule(page, "Keep apart", ["Add a person", A], ["Add a person", ROWS[1][3]]);
  await solve(page);
  const groups = await shown(page);
  expect(Object.values(sizes(groups))).toEqual([10, 10, 10, 10]);
  expect(groups.get(A)).not.toBe(groups.get(ROWS[1][3]));
  const girls = Object.values(
    sizes(
      new Map(ROWS.filter((row) => row[1] === "girl").map((row) => [row[0], groups.get(row[0])])),
    ),
  );
  expect(Math.max(...girls) - Math.min(...girls)).toBeLessThanOrEqual(1);
  await expect(page.getByRole("status")).toContainText(
    `${withFriend(ROWS, groups)} of 40 have a friend`,
  );
  await page.getByLabel("With Sex").check();
  const [header, ...lines] = (await downloaded(page, "Download the handout"))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  expect(header).toEqual(["group", "name", "Sex"]);
  expect(new Map(lines.map(([group, name]) => [name, `Group ${group}`]))).toEqual(groups);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".handout p")).toHaveCount(40);
  await expect(page.locator(".handout")).toBeVisible();
  await expect(page.getByRole("status")).toBeHidden();
});

test("a conflict names its people, and is relaxed on the spot", async ({ page }) => {
  await begin(page, ROWS);
  await addRule(
    page,
    "Keep together",
    ["Add a person", A],
    ["Add a person", B],
    ["Add a person", C],
  );
  await addRule(page, "Keep apart", ["Add a person", A], ["Add a person", C]);
  await solve(page);
  await expect(page.getByRole("alert")).toContainText("cannot all be kept");
  await page
    .getByRole("alert")
    .getByRole("listitem")
    .filter({ hasText: `Keep apart: ${A}, ${C}` })
    .getByRole("button")
    .click();
  const groups = await shown(page);
  expect(groups.get(A)).toBe(groups.get(C));
  await expect(page.getByRole("status")).toContainText(
    `A “should” is broken. Keep apart: ${A}, ${C}`,
  );
});

test("a second round keeps pins, and moves few", async ({ page }) => {
  await begin(page, ROWS);
  await solve(page);
  const first = await shown(page);
  const other = [...first.values()].find((group) => group !== first.get(A));
  await page.getByRole("button", { name: A }).focus();
  await page.keyboard.press("Enter");
  await page.getByRole("complementary").getByRole("button", { name: other }).press("Enter");
  await expect(page.getByRole("status")).toContainText("A “must” is broken. Group sizes");
  await expect(page.getByRole("status")).toContainText(
    `${withFriend(ROWS, await shown(page))} of 40`,
  );
  await press(page, "Undo");
  expect(await shown(page)).toEqual(first);
  await page
    .getByRole("button", { name: A })
    .dragTo(page.getByRole("region", { name: other }).getByRole("heading"));
  await press(page, A);
  await page.getByLabel("Pin to this group").check();
  await page.locator(".group").getByRole("button", { name: B }).click();
  await press(page, "Remove from the list");
  await press(page, "Add a person");
  await fill(page, "Name", "<b>New</b>, Jo");
  await pick(page, "Wants to be with", C);
  await page.getByRole("button", { name: "Add", exact: true }).click();
  expect((await shown(page)).get("<b>New</b>, Jo")).toBe("No group yet");
  await solve(page, "Improve, moving few");
  const second = await shown(page);
  expect([second.get(A), second.has(B)]).toEqual([other, false]);
  expect(Object.values(sizes(second))).toEqual([10, 10, 10, 10]);
  expect(
    [...second].filter(([name, group]) => first.has(name) && first.get(name) !== group).length,
  ).toBeLessThanOrEqual(8);
  const now = [...ROWS.filter(([name]) => name !== B), ["<b>New</b>, Jo", "", "", C]];
  await expect(page.getByRole("status")).toContainText(`${withFriend(now, second)} of 40`);
});

test("named rooms keep their capacities, and do not mix", async ({ page }) => {
  await begin(page, ROWS);
  await page.getByLabel("Form", { exact: true }).selectOption("rooms");
  await fill(page, "At most", "30");
  await press(page, "Add a room");
  await fill(page, "Name", "Heron");
  await fill(page, "At most", "14");
  await addRule(page, "Do not mix", ["Column", "Sex"]);
  await addRule(page, "Put in a group", ["Add a person", A], ["Group", "Heron"]);
  await solve(page);
  const groups = await shown(page);
  expect(groups.get(A)).toBe("Heron");
  expect(sizes(groups).Heron).toBeLessThanOrEqual(14);
  expect(new Set(ROWS.slice(1).map((row) => groups.get(row[0]) + row[1])).size).toBe(
    new Set(groups.values()).size,
  );
});

test("a roll's columns are spread, as the command spreads them", async ({ page }) => {
  await bring(page, "Choose a sheet", "class.csv", csv(ROWS));
  const bus = (i: number): string => (i <= 20 ? "North" : "South");
  const roll = ROWS.map((row, i) => [row[0], i ? bus(i) : "Bus"]);
  await bring(page, "Choose a roll", "roll.csv", csv(roll));
  await press(page, "Go on with 40 people");
  await solve(page);
  const groups = await shown(page);
  const north = new Map(ROWS.slice(1, 21).map((row) => [row[0], groups.get(row[0]) ?? ""]));
  expect(Object.values(sizes(north))).toEqual([5, 5, 5, 5]);
});

test("a roll, pasted rows and a changed column are all heeded", async ({ page }) => {
  await press(page, "Paste rows");
  await page.getByLabel("Rows copied").fill(
    ROWS.slice(0, 35)
      .map((row) => row.join("\t"))
      .join("\n"),
  );
  await press(page, "Use as the sheet");
  await expect(page.getByText("matches nobody").first()).toBeVisible();
  await bring(
    page,
    "Choose a roll",
    "roll.csv",
    csv(ROWS.map((row, i) => [row[0], i ? String(1 + (i % 8 ? 0 : 1)) : "Seats"])),
  );
  await page.getByRole("combobox", { name: "Friend 3" }).selectOption("apart");
  await press(page, "Go on with 40 people");
  await page.getByLabel("Form", { exact: true }).selectOption("size");
  await page.getByLabel("Each person takes").selectOption("Seats");
  await solve(page);
  const groups = await shown(page);
  expect(ROWS.slice(1, 35).filter((row) => groups.get(row[0]) === groups.get(row[5]))).toEqual([]);
  const seats = sizes(
    new Map([
      ...groups,
      ...ROWS.filter((_, i) => i && i % 8 === 0).map((row) => [row[0] + 2, groups.get(row[0])]),
    ]),
  );
  expect(Object.values(seats).filter((it) => it < 4 || it > 6)).toEqual([]);
});

test("stopping keeps the best so far", async ({ page }) => {
  await begin(page, invent(600));
  await fill(page, "How many", "200");
  await press(page, "Search for 30 seconds");
  await expect(page.getByRole("dialog")).toContainText("So far");
  await press(page, "Stop");
  expect(new Set(Object.values(sizes(await shown(page))))).toEqual(new Set([3]));
});

test("work is saved, reopened, and not left by accident", async ({ page }) => {
  await press(page, "Try an invented example");
  await press(page, "Go on with");
  await solve(page);
  const groups = await shown(page);
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => setTimeout(() => location.reload(), 200));
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save", exact: true }).click(),
  ]);
  const saved = readFileSync(await file.path());
  await page.reload();
  await bring(page, "Open saved work", "groups.json", saved);
  expect(await shown(page)).toEqual(groups);
});

for (const version of ["1.3.0", "1.4.0"])
  test(`what ${version} saved still opens`, async ({ page }) => {
    const saved = stored(`tests/released/${version}/groups.json`);
    await bring(page, "Open saved work", "groups.json", saved);
    const { placement, rules } = JSON.parse(saved.toString()).work;
    expect(await shown(page)).toEqual(new Map(placement));
    await press(page, "2. Rules");
    await expect(page.getByRole("listitem")).toHaveCount(rules.length);
  });

test("the answers in 1.3.0's work are carried over", async ({ page }) => {
  const { work, ...file } = JSON.parse(stored("tests/released/1.3.0/groups.json").toString());
  const text =
    work.sheet.text.replace("58,Pupil Dax,Pupil Gax", "58,Kept Kim,Gone Jo") +
    "\nPupil Bax,boy,66,Pupil Aax,,";
  const placement = [...work.placement, ["Kept Kim", "Heron"]];
  const roles = ["person", "attribute", "attribute", "wish", "wish", "avoid"];
  const answers = {
    roles,
    lastRowCounts: true,
    settled: ["Kept Kim", "Gone Jo"],
    removed: ["Gone Jo"],
  };
  const saved = { ...file, work: { ...work, ...answers, placement, sheet: { name: "old", text } } };
  await bring(page, "Open saved work", "groups.json", Buffer.from(JSON.stringify(saved)));
  expect(await shown(page)).toEqual(new Map(placement));
  await expect(page.getByRole("status")).toContainText("of 38 wishes");
});

test("a bad file gets a plain message, and costs nothing", async ({ page }) => {
  await bring(page, "Choose a sheet", "class.csv", csv(ROWS));
  for (const [label, bytes, message] of [
    ["Choose another sheet", Buffer.from([137, 80, 0, 0]), "It is not a table"],
    ["Choose another sheet", workbook(ROWS).subarray(0, 300), "is not an xlsx workbook"],
    ["Choose another sheet", Buffer.alloc(0), "could not be read"],
    ["Choose another sheet", Buffer.alloc(5_000_001, "a"), "larger than 5 MB"],
    ["Choose another sheet", csv(invent(2001)), "takes up to 2000"],
    ["Open saved work", Buffer.from('{"format":"softmhv-groups","version":3}'), "newer version"],
    [
      "Open saved work",
      Buffer.from('{"format":"softmhv-groups","version":1,"work":{}}'),
      "damaged",
    ],
  ] as const) {
    await bring(page, label, "bad", bytes);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page.getByRole("button", { name: "Go on with 40 people" })).toBeEnabled();
  }
});

test("the page may not use the network", async ({ page }) => {
  const policy = await page
    .locator("meta[http-equiv=Content-Security-Policy]")
    .getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'; /);
  expect(policy).not.toMatch(/connect-src|http|\*/);
  expect(
    await page.evaluate(() =>
      fetch("data:,").then(
        () => "allowed",
        () => "refused",
      ),
    ),
  ).toBe("refused");
});
