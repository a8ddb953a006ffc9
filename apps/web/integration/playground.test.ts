import { readFileSync } from "node:fs";
import { readPool } from "@stochmatch/io";
import { plan } from "@stochmatch/sparsifier";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { fromRoot } from "../../../checks/repository.ts";
import {
  choose,
  click,
  download,
  drop,
  openReport,
  read,
  screenshot,
  settle,
  textOf,
  visit,
  visitWith,
} from "./site.ts";

async function set(page, label, value) {
  await page.getByRole("spinbutton", { name: label, exact: true }).fill(String(value));
  await page.keyboard.press("Tab");
  await settle(page);
}

test("the first screen has the library's plan, and one value for it on the page and in the reports", async () => {
  const { graph } = await readPool({
    name: "",
    content: readFileSync(fromRoot("examples/kidney.csv")),
  });
  const { estimate, tests } = await plan(graph, { budget: 3 });
  const ratio = `${(100 * estimate.ratio).toFixed(1)}%`;
  const page = await visit();
  await textOf(page, "#summary").toContain(
    `${ratio} of the best possible weight expected 95% interval`,
  );
  expect(await read(page, "#summary")).toContain(
    `${estimate.matches.toPrecision(3)} matches expected`,
  );
  expect(await read(page, "#marked")).toBe(`0 of ${tests.length} tests marked.`);
  await page.getByRole("button", { name: "Download the report" }).waitFor();
  expect(await page.locator("#curve svg[aria-label]").getAttribute("aria-label")).toContain(
    `auto at 3: ${ratio}`,
  );
  await screenshot(page, "playground");

  const budgets = await openReport(
    page,
    "budgets",
    await download(page, () => click(page, "Download the report")),
  );
  const file = await download(page, () => choose(page, "Download the tests", "Worklist to print"));
  expect(file.name).toMatch(/^kidney-example-round-1-worklist-\d{4}-\d\d-\d\d\.html$/);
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

test("a new file is previewed with its guessed roles, which can be changed, and no flag is shown", async () => {
  const page = await visit();
  await page.locator("#budget").waitFor();
  await drop(page, {
    "mine.csv": "Who,Whom,Score,Age,p\n<b>Zoë</b>,Bo,2,31,45\nBo,Łucja,3,58,80\n",
  });
  await textOf(page, "[role=alert]").toMatch(
    /^mine.csv:2: the probability 45 .*“Chances: percentages”. mine.csv:3:/,
  );
  const roles = () =>
    page.locator("thead select").evaluateAll((all) => all.map(({ value }) => value));
  expect(await roles()).toEqual(["source", "target", "weight", "", "probability"]);
  await page.getByText("More ways to read it").click();
  expect(await read(page, "body")).not.toContain("--");
  await screenshot(page, "preview");
  await page.getByLabel("Chances", { exact: true }).selectOption("percentages");
  await page.getByLabel("Role of Age").selectOption("weight");
  await expect.poll(roles).toEqual(["source", "target", "", "weight", "probability"]);
  await click(page, "Start the project");
  await textOf(page, "#tests tbody").toContain("<b>Zoë</b> with Bo 31 45%");
  for (const [typed, found] of [
    ["ZOE", "Zoë"],
    ["lucja", "Łucja"],
  ]) {
    await page.getByLabel("Find a name").fill(typed);
    expect(await page.locator("#tests tbody tr").allInnerTexts()).toEqual([
      expect.stringContaining(found),
    ]);
  }
  await page.getByLabel("Find a name").fill("");

  await drop(page, {
    "mine.xlsx": await writeXlsx([
      ["from", "to", "p"],
      ["x", "y", 0.5],
    ]).toBuffer(),
  });
  await click(page, "Start the project");
  await textOf(page, "#tests tbody").toContain("x with y");
  await drop(page, {
    "pool.dat": "Pair,%Pra\n1,0.9\n2,0.05\n",
    "pool.wmd": "2,2\n1,Pair 1\n2,Pair 2\n0,1,1\n1,0,1\n",
  });
  await click(page, "Start the project");
  await textOf(page, "#tests tbody").toMatch(/1 with 2 .* 2 30\.24%/);
  expect(await read(page, "body")).not.toContain("--");
});

test("capacities, drop-outs, totals and targets give what the library gives", async () => {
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
      new RegExp(`${(100 * estimate.ratio).toFixed(1)}% .* ${edges.length} tests of`),
    );
  };
  await drop(page, { "firms.csv": "vertex,capacity,budget\nfirm 0,3,6\n" });
  await click(page, "Take the details");
  const participants = [{ vertex: "firm 0", capacity: 3, budget: 6 }];
  await expectPlan({ budget: 3, participants });
  await page.getByText("More options").click();
  await set(page, "Chance to stay, %", 80);
  await set(page, "Tests in all", 9);
  await expectPlan({ budget: 3, participants, availability: 0.8, total: 9 });
  await set(page, "Tests in all", "");
  await set(page, "Or aim for, %", 85);
  await expectPlan({ target: 0.85, participants, availability: 0.8 });
  await page.locator("#participants summary").click();
  await screenshot(page, "capacities");
});

test("an exchange is planned, and its cycles and chains are drawn", async () => {
  const rows = [
    "d1,p2,5,0.7,p1",
    "d2,p3,4,0.7,p2",
    "d3,p1,3,0.7,p3",
    "al,p4,2,0.7,",
    "d4,p5,6,0.7,p4",
    "d5,p6,1,0.7,p5",
  ];
  const page = await visitWith(
    "ward.csv",
    ["donor,patient,weight,probability,partner", ...rows].join("\n"),
  );
  await textOf(page, "#marked").toBe("0 of 5 tests marked.");
  expect(await read(page, "#summary")).toContain("transplants expected");
  for (const pass of await page.locator("button.pass").all()) await pass.click();
  await textOf(page, "#matching").toContain("5 transplants, with a total weight of 20");
  const chain = "Chain 1 altruist al weight 2 patient p4 donor d4 weight 6 patient p5";
  expect(await read(page, "#matching .chain")).toBe(chain);
  expect(await page.locator("#matching .cycle .party").count()).toBe(3);
  expect(await read(page, "#left-out")).toBe("Left out: 1 patient p6");
  await screenshot(page, "exchange");
  const report = await openReport(
    page,
    "exchange",
    await download(page, () => choose(page, "Download the matching", "Report")),
  );
  expect(await read(report, ".chain")).toBe(chain);
});

test("a large pool shows progress, can be cancelled, and is then planned", async () => {
  const page = await visit();
  await page.locator("#summary").waitFor();
  await click(page, "Large");
  await page.locator(".busy progress[value]").waitFor();
  await click(page, "Cancel");
  await textOf(page, "#overview").toMatch(/large.csv.*3\d,\d{3} possible/);
  expect(await page.locator("#summary, .busy").count()).toBe(0);
  await set(page, "Tests each", 1);
  await textOf(page, "#graph").toMatch(/Drawn: [1-9]\d+ tests/);
  await click(page, "Next tests");
  await textOf(page, "#tests").toContain("11 to 20 of");
});

test("on a phone the tests come first, and it works by keyboard alone", async () => {
  const page = await visit("", { width: 360, height: 740 });
  await textOf(page, "#summary").toContain("at most 3");
  expect((await page.locator("button.pass").first().boundingBox()).y).toBeLessThan(600);
  const tabTo = async (selector, key) => {
    for (
      let presses = 0;
      !(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector));
      presses++
    ) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press(key);
    }
  };
  await tabTo("#budget input", "Tab");
  await page.keyboard.press("ArrowDown");
  await textOf(page, "#summary").toContain("at most 2");
  await tabTo("button.pass", "Shift+Tab");
  await page.keyboard.press("Space");
  await textOf(page, "#matching").toContain("1 match");
  expect(await page.evaluate(() => document.activeElement.ariaPressed)).toBe("true");
  await page.locator("#participants summary").click();
  await page.locator("#curve circle").first().waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await screenshot(page, "narrow");
});
