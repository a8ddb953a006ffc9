import { expect, test } from "vitest";
import { table } from "./pools.ts";
import {
  choose,
  click,
  download,
  drop,
  go,
  inspect,
  marks,
  read,
  settle,
  textOf,
  visit,
  visitWith,
} from "./site.ts";

const pairs = (length) => Array.from({ length }, (_, at) => `a${at},b${at},${length - at},0.5`);

test("a double click is one mark, and nothing moves under the pointer", async () => {
  const page = await visitWith("few.csv", table(pairs(5)));
  await drop(page, { "lab.csv": "source,target,result\na4,b4,pass" });
  await click(page, "Enter the results");
  await page.getByLabel("Tests shown").selectOption("Without a result");
  await settle(page);
  const places = () =>
    page
      .locator("button.pass")
      .evaluateAll((all) => all.map((each) => [each.ariaLabel, each.getBoundingClientRect().y]));
  const before = await places();
  expect(before).toHaveLength(4);
  await page.getByRole("button", { name: "Pass: a0 with b0" }).dblclick({ delay: 60 });
  await settle(page);
  expect(await marks(page)).toEqual(["Pass: a0 with b0"]);
  expect(await read(page, "#marked")).toContain("2 of 5");
  expect(await places()).toEqual(before);
  await inspect(page, "results");
});

test("10,000 tests can be scrolled, sorted and grouped, with few of them on the page", async () => {
  const page = await visitWith("many.csv", table(pairs(10_000)));
  expect(await page.locator("#picture .vertex").count()).toBe(2);
  await go(page, "results");
  const lines = page.locator("#tests [data-line]");
  await page.locator("button.fail").first().focus();
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect.poll(() => marks(page)).toEqual(["Fail: a9998 with b9998"]);
  expect(await lines.count()).toBeLessThan(40);
  await page.locator("#tests .table").hover();
  await page.mouse.wheel(0, -44 * 5000);
  await textOf(page, "#tests .table").toContain("a4995 with b4995");

  await click(page, "Weight");
  await expect.poll(() => lines.first().innerText()).toContain("a9999");
  await page.getByLabel("Grouping").selectOption("Grouped by target");
  await textOf(page, "#tests .table").toMatch(/Result b0 1 1 a0 with b0 .* b1 1 2 a1 with b1/);
});

test("a long plan shows a quick one first, and a download waits for the plan of the new budget", async () => {
  const page = await visit();
  await go(page, "pool");
  await click(page, "Large");
  await click(page, "Use the quick plan");
  await textOf(page, "#summary").toMatch(/tests of 3\d,\d{3} possible at most 3/);
  expect(await read(page, "#summary")).toContain("iterated strategy");

  await page.getByLabel("Tests each").fill("1");
  await page.keyboard.press("Tab");
  const { content } = await download(page, () => choose(page, "Download this round", "CSV"));
  const names = content
    .toString()
    .trim()
    .split("\n")
    .slice(1)
    .flatMap((row) => row.split(",", 2));
  expect(names.length).toBeGreaterThan(200);
  expect(new Set(names).size).toBe(names.length);
  await textOf(page, "#summary").toMatch(
    new RegExp(`Round 1.*This round is kept.* ${names.length / 2} tests of`),
  );
  await settle(page);
  await inspect(page, "large");
});
