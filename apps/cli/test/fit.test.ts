import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromRoot, json, scratch, stochmatch } from "./harness.js";

const [POOL, HISTORY] = ["applications", "past-interviews"].map((name) =>
  fromRoot(`examples/${name}.csv`),
);

test("a pool with no probabilities is offered both ways, and after fit it can be planned", async () => {
  const at = scratch();
  expect((await stochmatch(["plan", POOL, "--budget", 2])).stderr).toMatch(/--probability P.*fit/);
  const args = [
    "fit",
    POOL,
    "--history",
    HISTORY,
    "--out",
    at("pool.csv"),
    "--html",
    at("fit.html"),
  ];
  expect((await stochmatch(args)).stderr).toMatch(
    /900 past tests.*skills_matched.*AUC.*--clustering 0\.\d/s,
  );
  expect(readFileSync(at("fit.html"), "utf8")).toMatch(/Calibration.*<svg/s);
  const { tests } = await json("plan", at("pool.csv"), "--budget", 1, "--samples", 0);
  expect(tests[0].attributes).toHaveProperty("route");
  expect(new Set(tests.map(({ probability }) => probability)).size).toBeGreaterThan(5);
});

test("several files, in any locale and with our own plan's columns, teach what one file does", async () => {
  const at = scratch();
  const [header, ...rows] = readFileSync(HISTORY, "utf8").trim().split("\n");
  const asPlan = rows.slice(0, 400).map((row, index) => row.replace(/,(\w+)$/, `,${index + 1},$1`));
  const first = at(
    "plan.csv",
    [header.replace(",result", ",priority,result"), ...asPlan, "a,b,1,1,1,advert,1,401,"].join(
      "\n",
    ),
  );
  const german = rows
    .slice(400)
    .map((row) => row.replaceAll(",", ";").replace(/;(\d+);(pass|fail)/, ";$1,0;$2"));
  const second = at(
    "de.csv",
    [header.replaceAll(",", ";").replace("route", "Route"), ...german].join("\n"),
  );
  const [whole, parts] = await Promise.all(
    [[HISTORY], [first, second]].map((files) => stochmatch(["fit", POOL, "--history", ...files])),
  );
  expect(parts.stdout).toBe(whole.stdout);
  expect(parts.stderr).toMatch(/left out 1 row with no result/);
});

test("the crossmatches of an exchange are fitted one by one, and stay an exchange", async () => {
  const at = scratch();
  const pool = at(
    "pool.csv",
    "donor,patient,partner,score,PRA\nd1,B,A,5,0.95\nd2,A,B,4,0.05\nalt,A,,3,0.05\n",
  );
  const past = Array.from({ length: 300 }, (_, index) => {
    const isHard = index % 2 === 0;
    return `x${index % 47},y${index % 90},${isHard ? 0.95 : 0.05},${(index % 7 < 5) === isHard ? "fail" : "pass"}`;
  });
  const history = at("lab.csv", ["donor,patient,PRA,result", ...past].join("\n"));
  expect((await stochmatch(["fit", pool, "--history", history, "--out", at("out.csv")])).code).toBe(
    0,
  );
  const { tests } = await json("plan", at("out.csv"), "--max-chain", 2, "--budget", 2);
  const chances = Object.fromEntries(
    tests.map(({ source, probability }) => [source, probability > 0.5]),
  );
  expect(chances).toEqual({ d1: false, d2: true, alt: true });
});

test.each([
  [["--features", "skills_matched,hight"], /column "hight": it is not in the history.*--features/],
  [["--history", POOL], /no "result" column/],
])("fit with %j is refused", async (flags, message) => {
  const { code, stderr } = await stochmatch(["fit", POOL, "--history", HISTORY, ...flags]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});
