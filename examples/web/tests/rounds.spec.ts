// Rules, rooms, and working on the groups by hand.
import { expect, test } from "@playwright/test";
import {
  addRule,
  begin,
  bring,
  csv,
  fill,
  invent,
  pick,
  press,
  shown,
  solve,
  usePage,
} from "./tools";

const ROWS = invent(20);
const [A, B, C, D] = ROWS.slice(1).map((row) => row[0]);

usePage();

test("relaxing one pair leaves the others as musts", async ({ page }) => {
  const foes = ["Foe", B, "", D];
  await bring(page, "Choose a sheet", "c.csv", csv(ROWS.map((row, i) => [...row, foes[i] ?? ""])));
  await page.getByRole("combobox", { name: "Foe" }).selectOption("apart");
  await press(page, "Go on with");
  await addRule(page, "Keep together", ["Add a person", A], ["Add a person", B]);
  await solve(page);
  await page
    .getByRole("listitem")
    .filter({ hasText: `Keep apart: ${A}, ${B}` })
    .getByRole("button")
    .click();
  const groups = await shown(page);
  expect([groups.get(A) === groups.get(B), groups.get(C) === groups.get(D)]).toEqual([true, false]);
  await press(page, "2. Rules");
  await expect(page.getByLabel("How firmly: The sheet’s people to keep apart")).toHaveValue("must");
});

test("rooms are pasted, keep their people when renamed, and never share a name", async ({
  page,
}) => {
  await begin(page, ROWS);
  await page.getByLabel("Form", { exact: true }).selectOption("rooms");
  await press(page, "Paste rooms");
  await page.getByLabel("Rows copied").fill("Room\tBeds\nHeron\t12\nRoom 3\t9");
  await press(page, "Use as the rooms");
  await solve(page);
  const first = await shown(page);
  await press(page, "2. Rules");
  await fill(page, "Name", "heron");
  await expect(page.getByRole("alert")).toContainText("already");
  await press(page, "Add a room");
  await expect(page.getByLabel("Name", { exact: true }).last()).toHaveValue("Room 4");
  await page.getByLabel("Name", { exact: true }).first().fill("Egret");
  await page.keyboard.press("Tab");
  await press(page, "3. Groups");
  expect(await shown(page)).toEqual(
    new Map([...first].map(([name, room]) => [name, room.replace("Heron", "Egret")])),
  );
});

test("a rule that cannot be made says why, in the page's words", async ({ page }) => {
  await begin(page, ROWS.with(2, ROWS[2].with(1, "")));
  await addRule(page, "Keep averages close", ["Column", "Sex"]);
  await expect(
    page.getByText(`${A} has “${ROWS[1][1]}” for Sex, which is not a number.`),
  ).toBeVisible();
  await press(page, "Remove the rule");
  await addRule(page, "Do not mix", ["Column", "Sex"]);
  await expect(page.getByText(`${B} has no Sex.`)).toBeVisible();
  await press(page, "They may go in any group");
  await expect(page.getByRole("button", { name: "Form the groups" })).toBeEnabled();
});

test("a long search goes on from the groups, and stopping it loses nothing", async ({ page }) => {
  await begin(page, invent(300));
  await fill(page, "How many", "100");
  await solve(page);
  const happy = async () =>
    parseInt(await page.getByRole("status").locator("b").first().innerText());
  const before = await happy();
  await press(page, "Search for 30 seconds");
  await press(page, "Stop");
  await expect(page.getByRole("button", { name: "Search for 30 seconds" })).toBeFocused();
  expect(await happy()).toBeGreaterThanOrEqual(before);
  await page.mouse.wheel(0, 3000);
  await expect(page.locator(".group").first()).not.toBeInViewport();
  await expect(page.getByRole("status")).toBeInViewport();
  await expect(page.getByRole("button", { name: "Undo" })).toBeInViewport();
});

test("a move names who gains and who loses, and a double click makes none", async ({ page }) => {
  await begin(page, ROWS);
  await solve(page);
  const first = await shown(page);
  const last = page.locator(".group").last().locator(".person").nth(3);
  await last.dblclick({ delay: 100 });
  expect(await shown(page)).toEqual(first);
  const sad = () => page.locator(".sad .name").allTextContents();
  const [before, move] = [await sad(), page.locator(".moves button").first()];
  const told = await move.innerText();
  await move.click();
  const touched = (await sad()).filter((name) => !before.includes(name));
  expect(told.match(/Pupil \w+/g)?.sort() ?? []).toEqual(touched.sort());
});

test("a pinned person is not dragged away unasked", async ({ page }) => {
  await begin(page, ROWS);
  await solve(page);
  const first = await shown(page);
  await press(page, A);
  await page.getByLabel("Pin to this group").check();
  await press(page, "Close");
  const other = [...first.values()].find((group) => group !== first.get(A));
  await page
    .getByRole("button", { name: A })
    .dragTo(page.getByRole("region", { name: other }).getByRole("heading"));
  await expect(page.getByRole("dialog")).toContainText("is pinned");
  await page.keyboard.press("Escape");
  expect(await shown(page)).toEqual(first);
});

test("typing picks nobody until Enter", async ({ page }) => {
  await begin(page, ROWS);
  await addRule(page, "Keep apart");
  await page.getByRole("combobox", { name: "Add a person" }).pressSequentially("pupil da");
  await expect(page.getByRole("button", { name: "Take out" })).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Take out" })).toHaveText([`${D} ×`]);
});

test("a joiner is checked, edited, and printed even with no group", async ({ page }) => {
  await begin(page, ROWS);
  await addRule(page, "Keep averages close", ["Column", "Mark"]);
  await solve(page);
  await press(page, "Add a person");
  await expect(page.getByLabel("Name", { exact: true })).toBeFocused();
  await fill(page, "Name", "Late Comer");
  await fill(page, "Mark", "good");
  await pick(page, "Wants to be with", C);
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await expect(page.getByRole("alert")).toContainText("Mark must be a number");
  await fill(page, "Mark", "70");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await expect(page.getByRole("button", { name: "Add a person" })).toBeFocused();
  await press(page, "Late Comer");
  await press(page, "Edit their details");
  await fill(page, "Sex", "GIRL");
  await press(page, "Keep the changes");
  await expect(page.getByRole("complementary")).toContainText("girl · 70");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".handout section").last()).toHaveText("No group yetLate Comer");
});
