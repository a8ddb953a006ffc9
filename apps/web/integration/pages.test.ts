import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import { click, screenshot, site, textOf, visit } from "./site.ts";

test("the paper is stepped through from the pool to the witness", async () => {
  const page = await visit("#paper");
  await textOf(page, "#step-title").toBe("The pool");
  const chapters = new Set();
  await page.getByRole("button", { name: "Next" }).focus();
  for (let step = 0; step < 25; step++) {
    await page.keyboard.press("ArrowRight");
    chapters.add(await page.locator("#step-title").innerText());
  }
  expect([...chapters]).toEqual([
    "Sampled matchings",
    "The plan Q",
    "Crucial edges",
    "Arrivals",
    "The matching Mc",
    "The set A",
    "Fractions on A",
    "The witness",
  ]);
  await screenshot(page, "paper");
  await click(page, "Run with other coins");
  await textOf(page, ".tall").toContain("run 2");
});

test("the guide and the API reference are in the site, and no link of the guide is broken", async () => {
  const page = await visit("api/index.html");
  await textOf(page, "body").toContain("@stochmatch/sparsifier");
  const links = new Set();
  for (const name of readdirSync(fromRoot("dist-site/guide")).filter((file) =>
    file.endsWith(".html"),
  )) {
    await page.goto(`${site}guide/${name}`);
    for (const link of await page
      .locator(".prose a")
      .evaluateAll((all) => all.map(({ href }) => href)))
      links.add(link);
  }
  const own = [...links]
    .filter((link) => link.startsWith(site))
    .map((link) => link.slice(site.length).split("#"));
  const isBroken = ([path, anchor]) =>
    !existsSync(fromRoot(`dist-site/${path}`)) ||
    (anchor && !readFileSync(fromRoot(`dist-site/${path}`), "utf8").includes(`id="${anchor}"`));
  expect(own.length).toBeGreaterThan(10);
  expect(own.filter(isBroken)).toEqual([]);
});
