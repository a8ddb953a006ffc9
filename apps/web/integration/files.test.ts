import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { example, HEADER, ROWS, table } from "./pools.ts";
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

test("a new file is previewed with its guessed roles, which can be changed, and no flag is shown", async () => {
  const page = await visit();
  await page.locator("#budget").waitFor();
  await drop(page, {
    "mine.csv": "Who,Whom,Score,Age,p\n<b>Zoë</b>,Bo,2,31,45\nBo,Łucja,3,58,80\n",
  });
  await textOf(page, "[role=alert]").toMatch(
    /^mine.csv:2: the probability 45 .*“Probabilities: percentages”. mine.csv:3:/,
  );
  const roles = () =>
    page.locator("thead select").evaluateAll((all) => all.map(({ value }) => value));
  expect(await roles()).toEqual(["source", "target", "weight", "", "probability"]);
  await page.getByText("More ways to read it").click();
  expect(await read(page, "body")).not.toContain("--");
  await inspect(page, "preview");
  await click(page, "Probabilities: percentages");
  await page.getByLabel("Role of Age").selectOption("weight");
  await expect.poll(roles).toEqual(["source", "target", "", "weight", "probability"]);
  await click(page, "Start the project");
  await go(page, "results");
  await textOf(page, "#tests .table").toContain("<b>Zoë</b> with Bo 31 45%");
  for (const [typed, found] of [
    ["ZOE", "Zoë"],
    ["lucja", "Łucja"],
  ]) {
    await page.getByLabel("Find a name").fill(typed);
    expect(await page.locator("#tests [data-line]").allInnerTexts()).toEqual([
      expect.stringContaining(found),
    ]);
  }

  await drop(page, {
    "pool.dat": "Pair,%Pra\n1,0.9\n2,0.05\n",
    "pool.wmd": "2,2\n1,Pair 1\n2,Pair 2\n0,1,1\n1,0,1\n",
  });
  await click(page, "Start the project");
  await go(page, "results");
  await textOf(page, "#tests .table").toMatch(/1 with 2 2 30\.24%/);
  expect(await read(page, "body")).not.toContain("--");
});

test("one drop of a workbook makes a new project from both of its sheets", async () => {
  const page = await visit();
  await page.locator("#budget").waitFor();
  const applications = ["Ann", "Bo", "Cy"].flatMap((name, at) => [
    ["Acme", name, 9 - at, 0.5],
    ["Hive", name, 3 + at, 0.5],
  ]);
  const workbook = await writeXlsx([
    {
      sheet: "Applications",
      data: [["Firm", "Candidate", "Fit score", "Chance"], ...applications],
    },
    {
      sheet: "Firms",
      data: [
        ["Firm", "Positions", "Interviews"],
        ["Acme", 2, 3],
        ["Hive", 1, 1],
      ],
    },
  ]).toBuffer();
  await drop(page, { "hiring.xlsx": workbook });
  await textOf(page, "#effects").toContain('The sheet "Firms" gives details of 2 participants.');
  await click(page, "Start the project");
  await textOf(page, "#summary").toMatch(
    /4 tests of 6 possible.*Capacities: 1 participant may have 2/,
  );
  expect(await read(page, "#step-pool")).not.toContain("warning");
});

test("probabilities are learnt from a history, for a pool that has none and for one in use", async () => {
  const page = await visit();
  await page.locator("#budget").waitFor();
  const history = {
    name: "past.csv",
    mimeType: "text/csv",
    buffer: example("past-interviews.csv"),
  };
  const giveHistory = () =>
    page.getByLabel("Learn probabilities from past results").setInputFiles(history);
  await drop(page, { "applications.csv": example("applications.csv") });
  await giveHistory();
  await textOf(page, "#effects").toMatch(/past tests.*skills_matched/);
  await click(page, "Start the project");
  await textOf(page, "#summary").toContain("matches expected");
  await go(page, "pool");
  await giveHistory();
  await click(page, "Use these probabilities");
  await textOf(page, "#notice").toMatch(/past tests.*skills_matched/);
  await textOf(page, "#overview").toContain("applications-fitted.csv");
});

test("a lab's own words are mapped with a button, and downloads follow the filter and lose nothing", async () => {
  const page = await visitWith("spring.csv", table(ROWS));
  await set(page, "Tests each", 1);
  await drop(page, { "lab.csv": "source,target,result\nZoë,Bo,Negative\nCy,Di,POSITIVE\n" });
  await click(page, "negative means pass, and positive means fail");
  await textOf(page, "#effects").toContain("1 test passed and 1 failed");
  await click(page, "Enter the results");
  await marksOf(page).toEqual(["Fail: Cy with Di", "Pass: Zoë with Bo"]);
  expect(await read(page, "#notice")).toMatch(/New results: 2/);
  expect(await read(page, "#notice")).not.toContain("would");

  // Di leaves the pool, and a second round is planned while Ed and Flo are still at the lab.
  const rest = [...ROWS.filter((row) => !row.includes("Di")), "Cy,Gus,4,0.5"];
  await drop(page, { "week2.csv": table(rest) });
  await click(page, "Update the pool");
  await choose(page, "More", "Plan the next round");
  await textOf(page, "#summary").toContain("Round 2");
  await settle(page);
  await go(page, "results");
  const csv = async () =>
    (await download(page, () => choose(page, "Download the tests", "CSV"))).content.toString();
  const all = await csv();
  expect(all.trim().split("\n")).toEqual([
    `${HEADER},round,set_aside,priority,result`,
    "Cy,Gus,4,0.5,2,,1,",
    "Zoë,Bo,9,0.5,1,,1,pass",
    "Cy,Di,8,0.5,1,not in the pool,2,fail",
    "Ed,Flo,7,0.5,1,,3,",
  ]);
  await page.getByLabel("Tests shown").selectOption("Without a result");
  expect((await csv()).trim().split("\n").slice(1)).toEqual([
    "Cy,Gus,4,0.5,2,1,",
    "Ed,Flo,7,0.5,1,3,",
  ]);
  await drop(page, { "again.csv": all });
  await textOf(page, "#effects").toContain("New results: 0");
  await click(page, "Leave this file");

  await go(page, "matching");
  const report = await openReport(
    page,
    "final",
    await download(page, () => choose(page, "Download the matching", "Report")),
  );
  expect(await read(report, "body")).toMatch(
    /Made on \d+ \w+ \d{4}.*Still without a result: 2 tests.*Ed Flo/,
  );
});
