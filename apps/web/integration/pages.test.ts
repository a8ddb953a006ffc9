import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import { click, inspect, site, textOf, visit } from "./site.ts";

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
  await inspect(page, "paper");
  await click(page, "Run with other coins");
  await textOf(page, "#story").toContain("run 2");
});

test("the guide and the API reference link to each other, and no such link is broken", async () => {
  const page = await visit("api/index.html");
  const links = new Set();
  const collect = async (selector) => {
    for (const link of await page
      .locator(selector)
      .evaluateAll((all) => all.map(({ href }) => href)))
      links.add(link);
  };
  await collect(".col-content a");
  await page.locator(".col-content").getByRole("link", { name: "sparsifier", exact: true }).click();
  await textOf(page, ".col-content").toMatch(/Guide · Planning .*Plan tests plan .*Run the paper/s);
  await collect(".guide-links a");
  expect(links).toContain(`${site}guide/planning.html`);
  for (const name of readdirSync(fromRoot("dist-site/guide")).filter((file) =>
    file.endsWith(".html"),
  )) {
    await page.goto(`${site}guide/${name}`);
    await collect(".prose a, .sidebar a");
  }
  expect(links).toContain(`${site}api/modules/_stochmatch_sparsifier.html`);
  const own = [...links]
    .filter((link) => link.startsWith(site))
    .map((link) => link.slice(site.length).split("#"));
  const isBroken = ([path, anchor]) =>
    !existsSync(fromRoot(`dist-site/${path}`)) ||
    (anchor && !readFileSync(fromRoot(`dist-site/${path}`), "utf8").includes(`id="${anchor}"`));
  expect(own.length).toBeGreaterThan(10);
  expect(own.filter(isBroken)).toEqual([]);
});

test("every export of a main entry point is in a group", () => {
  const folder = fromRoot("dist-site/api/modules");
  const ungrouped = readdirSync(folder)
    .filter((name) => /^_stochmatch_[a-z]+\.html$/.test(name))
    .map(
      (name) =>
        /Other entry points<a.*?<\/dl>/s.exec(readFileSync(`${folder}/${name}`, "utf8"))?.[0] ?? "",
    )
    .flatMap((section) =>
      Array.from(section.matchAll(/<dt.*?<a href="[^"]*">(.*?)<\/a>/gs), ([, name]) => name),
    );
  expect(ungrouped).toEqual(["edmonds-blossom", "tasks"]);
});

test("the guide has a sidebar of all its pages, and a search that leads to a section", async () => {
  const page = await visit("guide/index.html");
  const pages = readdirSync(fromRoot("docs")).filter((name) => name.endsWith(".md"));
  expect(await page.locator("#contents > li").count()).toBe(pages.length + 3);
  await page.getByLabel("Search the guide").fill("seed");
  await page.locator("#found a[href='estimates.html#seeds']").click();
  await textOf(page, "#seeds").toBe("Seeds");
  await inspect(page, "guide");
});
