import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readPool, readResults } from "@stochmatch/io";
import { matchResults, plan } from "@stochmatch/sparsifier";
import { preview } from "vite";
import { afterAll, expect, onTestFinished, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { launchBrowser } from "./browser.ts";

const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

const server = await preview({
  root: fromRoot("apps/web"),
  preview: { port: 0 },
  logLevel: "silent",
});
const [site] = server.resolvedUrls.local;
const browser = await launchBrowser();
afterAll(() => Promise.all([browser.close(), server.close()]));

/** A new visitor. The test fails if the page logs an error or asks another host for anything. */
async function visit(path = "", viewport = { width: 1280, height: 800 }) {
  const context = await browser.newContext({ viewport });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => {
    const isOwn =
      request
        .url()
        .replace(/^blob:/, "")
        .startsWith(site) || request.url().startsWith("data:");
    if (!isOwn || request.method() !== "GET") faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(site + path);
  return page;
}

const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const textOf = (page, selector) =>
  expect.poll(async () =>
    (await page.locator(selector).allInnerTexts()).join().replace(/\s+/g, " "),
  );
const upload = (page, name, content) =>
  page.setInputFiles("input[type=file]", { name, mimeType: "", buffer: Buffer.from(content) });
const screenshot = (page, name) =>
  process.env.SCREENSHOTS &&
  page.screenshot({
    path: join(process.env.SCREENSHOTS, `${name}.png`),
    fullPage: name !== "playground",
  });

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return readFileSync(await file.path(), "utf8");
}

test("from an example through two rounds to a matching, with marks that survive a reload", async () => {
  const { graph } = await readPool({
    name: "",
    content: readFileSync(fromRoot("examples/kidney.csv")),
  });
  const { estimate, edges } = await plan(graph, { budget: 3 });
  const page = await visit();
  await textOf(page, "#summary").toContain(
    `${(100 * estimate.ratio).toFixed(1)}% of the best possible weight expected 95% interval`,
  );
  await expect.poll(() => page.locator("#curve circle").count()).toBe(35);
  await screenshot(page, "playground");

  await page.locator("button.pass").first().click();
  await page.locator("button.fail").nth(1).click();
  await textOf(page, "#matching").toContain(
    `1 pair, with a total weight of ${graph.weights[edges[0]]}`,
  );
  await page.reload();
  await textOf(page, "#tests [aria-pressed=true]").toBe("Pass,Fail");
  // Saved marks are found by the pool's fingerprint, so that must stay what it is.
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([
    "stochmatch:session:967a178-38e7f2c9",
  ]);

  for (const round of [2, 3]) {
    await click(page, "Simulate the outcomes");
    await expect
      .poll(() => page.locator("#tests tbody tr:not(:has([aria-pressed=true]))").count())
      .toBe(0);
    if (round === 3) break;
    await click(page, "Plan the next round");
    await textOf(page, "#summary").toContain("Round 2");
  }
  await screenshot(page, "results");
  const content = await download(page, "Download the plan");
  const results = await readResults(graph, [{ name: "plan.csv", content }]);
  expect(results.untested).toEqual([]);
  expect(results.passed.length + results.failed.length).toBe(content.trim().split("\n").length - 1);
  const matching = await readPool({
    name: "",
    content: await download(page, "Download the matching"),
  });
  expect([...matching.graph.weights].reduce((a, b) => a + b)).toBe(
    matchResults(graph, results).weight,
  );

  await click(page, "Interviews");
  await textOf(page, "#overview").toContain("480 possible matches");
  await click(page, "Kidney");
  await textOf(page, "#summary").toContain("Round 2");
});

test("a file's faults are shown with their lines, and an option settles them", async () => {
  const page = await visit();
  await upload(page, "mine.csv", "source,target,weight,p\n<b>Zoë</b>,Bo,2,45\nBo,Cy,3,80\n");
  await textOf(page, "[role=alert]").toMatch(
    /^mine.csv:2: the probability 45 .*--percent. mine.csv:3:/,
  );
  expect((await page.getByRole("alert").boundingBox()).y).toBeLessThan(200);
  await screenshot(page, "error");
  await page.getByLabel("--percent").selectOption("yes");
  await click(page, "Read the file again");
  await textOf(page, "#tests tbody").toContain("<b>Zoë</b> with Bo 2 45%");

  await upload(
    page,
    "mine.xlsx",
    await writeXlsx([
      ["from", "to", "p"],
      ["x", "y", 0.5],
    ]).toBuffer(),
  );
  await textOf(page, "#tests tbody").toContain("x with y");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Pair,%Pra\n1,0.9\n2,0.05\n"], "pool.dat"));
    transfer.items.add(new File(["2,2\n1,Pair 1\n2,Pair 2\n0,1,1\n1,0,1\n"], "pool.wmd"));
    return transfer;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await textOf(page, "#tests tbody").toContain("1 with 2 2 30%");
});

test("a large pool shows progress, can be cancelled, and is then planned", async () => {
  const page = await visit();
  await textOf(page, "#summary").toContain("Round 1");
  // A budget that takes long enough to be cancelled on any machine.
  await page.getByLabel("Tests each").fill("35");
  await page.keyboard.press("Tab");
  await click(page, "Large");
  await textOf(page, "#overview").toMatch(/large-kidney.*3\d,\d{3} possible/);
  await page.locator(".busy progress[value]").waitFor();
  await click(page, "Cancel");
  await page.locator(".busy").waitFor({ state: "detached" });
  expect(await page.locator("#summary").count()).toBe(0);
  await page.getByLabel("Tests each").fill("3");
  await click(page, "Plan round 1");
  await textOf(page, "#graph").toMatch(/Drawn: [1-9]\d+ tests/);
  await click(page, "Next tests");
  await textOf(page, "#tests").toContain("11 to 20 of");
  await screenshot(page, "large");
});

test("it works by keyboard alone, on a narrow screen", async () => {
  const page = await visit("", { width: 360, height: 740 });
  await textOf(page, "#summary").toContain("3 at most");
  const tabTo = async (selector) => {
    for (
      let presses = 0;
      !(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector));
      presses++
    ) {
      expect(presses).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("[name=budget]");
  await page.keyboard.press("ArrowDown");
  await textOf(page, "#summary").toContain("2 at most");
  await tabTo("button.pass");
  await page.keyboard.press("Space");
  await textOf(page, "#matching").toContain("1 pair");
  expect(await page.evaluate(() => document.activeElement.ariaPressed)).toBe("true");
  await page.locator("#curve circle").first().waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await screenshot(page, "narrow");
});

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
