// Times a solve and a move, and takes the README's picture.
import { test } from "@playwright/test";
import { PAGE, addRule, bring, csv, fill, invent, press, solve } from "./tools";

test("300 people", async ({ page }) => {
  await page.goto(PAGE);
  await bring(page, "Choose a sheet", "year.csv", csv(invent(300)));
  await press(page, "Go on with");
  await fill(page, "How many", "12");
  await addRule(page, "Spread evenly", ["Column", "Sex"]);
  await addRule(page, "Keep averages close", ["Column", "Mark"]);
  const [solving, ...moves] = await page.evaluate(async () => {
    const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const time = async (pressed: string, awaited: string) => {
      const started = performance.now();
      document.querySelector<HTMLElement>(pressed).click();
      do await painted();
      while (!document.querySelector(awaited));
      return performance.now() - started;
    };
    const times = [await time("button.main", ".group")];
    for (let i = 0; i < 21; i++) {
      await time(`#person-${i}`, ".moves");
      times.push(await time(".moves button", ".board:not(:has(.moves))"));
    }
    return times;
  });
  moves.sort((a, b) => a - b);
  console.log(await page.getByRole("status").locator("p").first().textContent());
  console.log(
    `groups after ${solving.toFixed(0)} ms; a move shows after ${moves[10].toFixed(0)} ms, at most ${moves[20].toFixed(0)}`,
  );
});

test("a picture", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(PAGE);
  await press(page, "Try an invented example");
  await press(page, "Go on with");
  await addRule(page, "Spread evenly", ["Column", "sex"]);
  await solve(page);
  await press(page, "Alder");
  await page.screenshot({ path: "../../build-web/page.png" });
});
