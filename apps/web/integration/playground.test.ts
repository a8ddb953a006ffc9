import { readPool } from "@stochmatch/io";
import { plan } from "@stochmatch/sparsifier";
import { loadMarket } from "@stochmatch/workflow";
import { expect, test } from "vitest";
import { example } from "./pools.ts";
import {
  choose,
  click,
  download,
  drop,
  go,
  inspect,
  marksOf,
  openReport,
  read,
  set,
  settle,
  textOf,
  visit,
  visitWith,
} from "./site.ts";

test("the first screen has the library's plan, and one value for it on the page and in the reports", async () => {
  const { graph } = await readPool({ name: "", content: example("interviews.csv") });
  const { estimate, tests } = await plan(graph, { budget: 3 });
  const ratio = `${(100 * estimate.ratio).toFixed(1)}%`;
  const page = await visit();
  await textOf(page, "#summary").toContain(
    `${ratio} of the best possible weight expected 95% interval`,
  );
  expect(await read(page, "#summary")).toMatch(
    new RegExp(`${Number(estimate.matches.toPrecision(3))} matches expected.*A cautious forecast`),
  );
  expect(await read(page, "#step-results")).toContain(`0 of ${tests.length}`);
  expect(await page.locator("#picture .scroll .cell.planned").count()).toBe(tests.length);
  await settle(page);
  await inspect(page, "playground");

  await click(page, "Compare budgets");
  const budgets = await openReport(
    page,
    "budgets",
    await download(page, () => click(page, "Download the report")),
  );
  expect(await page.locator("#curve svg[aria-label]").getAttribute("aria-label")).toContain(
    `auto at 3: ${ratio}`,
  );
  const file = await download(page, () => choose(page, "Download this round", "Worklist to print"));
  expect(file.name).toMatch(/^interviews-example-round-1-worklist-\d{4}-\d\d-\d\d\.html$/);
  const worklist = await openReport(page, "worklist", file);
  expect(await read(worklist, ".figures strong")).toContain(ratio);
  expect(await worklist.locator(".worklist .box").count()).toBe(2 * tests.length);
  expect(await read(worklist, ".worklist tbody tr:first-child")).toContain(
    `1 ${tests[0].source} ${tests[0].target}`,
  );
  const colour = (where, selector) =>
    where
      .locator(selector)
      .first()
      .evaluate((node) => getComputedStyle(node).fill);
  for (const report of [budgets, worklist]) {
    expect(await read(report, ".curve tbody tr:first-child td:nth-of-type(3)")).toContain(ratio);
    expect(await colour(report, "circle:last-child")).toBe(
      await colour(page, "#curve circle:last-child"),
    );
  }
});

test("capacities, drop-outs, aims, totals and targets give what the library gives", async () => {
  const content = ["source,target,weight,probability"];
  for (let firm = 0; firm < 4; firm++) {
    for (let one = 0; one < 9; one++)
      content.push(`firm ${firm},c${one},${1 + (((firm + 3) * (one + 2)) % 11)},0.5`);
  }
  const { graph } = await readPool({ name: "", content: content.join("\n") });
  const page = await visitWith("hiring.csv", content.join("\n"));
  const expectPlan = async (options) => {
    const { estimate, edges } = await plan(graph, options);
    await textOf(page, "#summary").toMatch(
      new RegExp(` ${edges.length} tests of .* ${(100 * estimate.ratio).toFixed(1)}% `),
    );
  };
  await drop(page, { "firms.csv": "vertex,capacity,budget,group\nfirm 0,3,6,large\n" });
  await click(page, "Take the details");
  const participants = [{ vertex: "firm 0", capacity: 3, budget: 6, group: "large" }];
  await expectPlan({ budget: 3, participants });
  expect(await read(page, "#summary")).toContain("Group large:");
  await go(page, "pool");
  await set(page, "Probability of staying, %", 80);
  await inspect(page, "pool");
  await go(page, "plan");
  await page.getByText("More options").click();
  await set(page, "Tests in all", 9);
  await expectPlan({ budget: 3, participants, availability: 0.8, total: 9 });
  expect(await read(page, "#summary")).toMatch(
    /matches expected, after drop-outs.*Drop-outs: 13 participants/,
  );
  await set(page, "Tests in all", "");
  await page.getByLabel("Aim", { exact: true }).selectOption("max-cardinality");
  await set(page, "Or aim for, %", 85);
  await expectPlan({ target: 0.85, participants, availability: 0.8, objective: "max-cardinality" });

  await go(page, "results");
  await page.locator("button.pass").first().click();
  await go(page, "matching");
  await textOf(page, "#matching").toContain(
    "A forecast allows for drop-outs, but this matching takes everyone to be there",
  );
});

test("locks, bans, minimums and notes hold in the matching, in a participant's view and for the command", async () => {
  const page = await visitWith(
    "team.csv",
    "source,target,weight,probability\nAnn,X,9,0.5\nBo,X,5,0.5\nBo,Y,3,0.5\nCy,Y,2,0.5\nCy,Z,1,0.01",
  );
  await set(page, "Tests each", 2);
  await go(page, "results");
  for (const pair of ["Ann with X", "Bo with X", "Bo with Y", "Cy with Y"])
    await click(page, `Pass: ${pair}`);
  await click(page, "Details of Cy with Z");
  await click(page, "Cancel this test");
  await click(page, "Details of Bo with X");
  await page.getByLabel("Note", { exact: true }).fill("Offer accepted");
  await click(page, "Lock: Bo with X");
  await settle(page);
  await inspect(page, "test-dialog");
  await page.keyboard.press("Escape");
  await textOf(page, "#tests").toMatch(
    /Bo with X 5 50% matched locked Offer accepted.*4 of 4 tests marked/,
  );
  await go(page, "matching");
  await textOf(page, "#matching").toContain("2 matches 7 total weight");
  await settle(page);
  await inspect(page, "matching");

  await page.locator("#left-out").getByText("Z", { exact: true }).click();
  await textOf(page, ".verdict").toMatch(
    /Z cannot be matched: no test of theirs was run.*about 0%/,
  );
  await click(page, "Add test: Cy with Z");
  await click(page, "Pass: Cy with Z");
  await textOf(page, ".verdict").toMatch(/Z is left out because .* lower the total weight by 1/);
  await set(page, "Minimum for Z", 1);
  await textOf(page, ".verdict").toContain("Z is matched, with Cy");
  await inspect(page, "participant-dialog");
  await page.keyboard.press("Escape");
  await click(page, "Forbid: Cy with Z");
  await textOf(page, "#matching").toMatch(/2 matches 7 total weight.*short of their minimum: Z/);
  await page.keyboard.press("Control+z");
  await textOf(page, "#matching").toContain("2 matches 6 total weight");

  const saved = await download(page, () => choose(page, "Project", "Save to a file"));
  expect((await (await loadMarket({ pool: saved })).match()).weight).toBe(6);
  expect(saved.content.toString()).toContain("Offer accepted");
});

const WARD =
  "donor,patient,weight,probability,partner\nd1,p2,5,0.7,p1\nd2,p3,4,0.7,p2\nd3,p1,3,0.7,p3\nal,p4,2,0.7,\nd4,p5,6,0.7,p4\nd5,p6,1,0.7,p5";

test("an exchange survives a failed download of its solver, is ranked, and has its cycles and chains drawn", async () => {
  const page = await visit("", { expectedFault: /wasm|ERR_FAILED|ArrayBuffer|Aborted/ });
  await page.context().route("**/*.wasm", (route) => route.abort());
  await page.locator("#budget").waitFor();
  await drop(page, { "ward.csv": WARD });
  await click(page, "Start the project");
  await textOf(page, "[role=alert]").toContain("could not load highs.wasm");
  await settle(page);
  await page.context().unroute("**/*.wasm");
  await click(page, "Try again");
  await textOf(page, "#summary").toMatch(/5 crossmatches of 6 .* transplants expected/);

  await go(page, "results");
  await settle(page);
  for (const pass of await page.locator("button.pass").all()) await pass.click();
  await go(page, "matching");
  await textOf(page, "#matching").toContain("5 transplants in 1 cycle and 1 chain 20 total weight");
  const chain = "Chain 1 altruist al weight 2 patient p4 donor d4 weight 6 patient p5";
  expect(await read(page, "#matching .chain")).toBe(chain);
  expect(await page.locator("#matching .cycle .party").count()).toBe(3);
  expect(await read(page, "#left-out")).toMatch(/^Left out: 1 patient\..* p6$/);
  await page.getByLabel("What is best").selectOption("own");
  await textOf(page, "#matching").toContain("size 6, weight 20");
  await settle(page);
  await inspect(page, "exchange");
  const report = await openReport(
    page,
    "exchange",
    await download(page, () => choose(page, "Download the matching", "Report")),
  );
  expect(await read(report, ".chain")).toBe(chain);
});

test("on a phone in the dark every step fits, and a result can be entered by keyboard alone", async () => {
  const page = await visit("", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  await textOf(page, "#summary").toContain("at most 3");
  await settle(page);
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe(
    "rgb(17, 22, 29)",
  );
  const tabTo = async (selector, key) => {
    const isThere = () =>
      page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
    for (let presses = 0; !(await isThere()); presses++) {
      expect(presses).toBeLessThan(30);
      await page.keyboard.press(key);
    }
  };
  await tabTo("#budget input", "Tab");
  await page.keyboard.press("ArrowDown");
  await textOf(page, "#summary").toContain("at most 2");
  await settle(page);
  await tabTo("#step-results", "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo("button.pass", "Tab");
  expect((await page.locator("button.pass").first().boundingBox()).y).toBeLessThan(600);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Space");
  await textOf(page, "#step-matching").toContain("1 match");
  await marksOf(page).toEqual([
    await page.locator("button.pass").nth(1).getAttribute("aria-label"),
  ]);
  for (const step of ["results", "matching", "plan", "pool"]) {
    await go(page, step);
    await settle(page);
    await inspect(page, `phone-${step}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});
