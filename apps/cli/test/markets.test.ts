import { expect, test } from "vitest";
import { fromRoot, json, scratch, stochmatch } from "./harness.js";

const INTERVIEWS = fromRoot("examples/interviews.csv");
const MARKET = ["--participants", fromRoot("examples/firms.csv"), "--availability", 0.9];
const POOL = "source,target,weight,probability\nfirm,ann,5,0.5\nfirm,bo,4,0.5\nfirm,cy,3,0.5\n";
const RESULTS = "source,target,result\nfirm,ann,pass\nfirm,bo,pass\nfirm,cy,pass\nfirm,di,pass\n";

test("a firm fills its positions, and match says who is left out", async () => {
  const file = scratch();
  const args = [
    "match",
    file("pool.csv", POOL),
    "--participants",
    file("p.csv", "vertex,capacity\nfirm,2\n"),
  ];
  expect(await json(...args)).toMatchObject({ weight: 9, unmatched: ["cy"] });
  expect((await stochmatch(args)).stderr).toMatch(
    /2 matches \(3 of 4 participants\).*\nLeft out: cy\./,
  );
  expect(await json("match", file("pool.csv"), "--capacity", 5)).toMatchObject({
    weight: 12,
    unmatched: [],
  });
});

test("someone who has left takes their results along, in the pool or not", async () => {
  const file = scratch();
  const results = ["--results", file("results.csv", RESULTS)];
  const [gone, listed] = [file("gone.csv", POOL), file("listed.csv", `${POOL}firm,di,9,0.5\n`)];
  expect(await stochmatch(["match", gone, ...results])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/results.csv:5: .*--without di/),
  });
  for (const pool of [gone, listed]) {
    for (const flags of [
      ["--without", "di"],
      ["--participants", file("p.csv", "vertex,availability\ndi,0\n")],
    ]) {
      expect(await json("match", pool, ...results, ...flags)).toMatchObject({
        weight: 5,
        unmatched: ["bo", "cy"],
      });
      expect(await json("plan", pool, "--budget", 1, ...results, ...flags)).toMatchObject({
        settled: true,
      });
      const { stderr } = await stochmatch(["match", pool, ...results, ...flags]);
      expect(stderr).toMatch(/^Withdrawn: di, with 1 row of the results\./);
    }
  }
});

test.each([
  ["Ann", /warning: the withdrawn "Ann" is not in the pool, but "ann" is, and stays in/],
  ["zed", /warning: the withdrawn "zed" is not in the pool or in any other file/],
])("withdrawing %s by a slip draws a warning", async (name, warning) => {
  expect((await stochmatch(["match", "-", "--without", name], { input: POOL })).stderr).toMatch(
    warning,
  );
});

test.each([
  [["plan", INTERVIEWS, "--budget", 2, "--samples", 300]],
  [["compare", INTERVIEWS, "--budget", 1, "--samples", 300]],
  [
    [
      "evaluate",
      INTERVIEWS,
      "--test-rounds",
      2,
      "--budget",
      1,
      "--strategy",
      "iterated",
      "--samples",
      8,
    ],
  ],
])("%j gives the same bytes on threads, and says what market it is", async (args) => {
  const [alone, threaded] = await Promise.all(
    [1, 2].map((threads) => stochmatch([...args, ...MARKET, "--json", "--threads", threads])),
  );
  expect(threaded).toEqual(alone);
  expect(alone.stdout).toContain('"matches"');
  expect(alone.stderr).toMatch(
    /^Capacities: 5 participants may have 2 to 4 matches each.\nDrop-outs: 80 /,
  );
});

test("the paper's theorem and its audit are not claimed for such a market", async () => {
  const planned = await stochmatch([
    "plan",
    INTERVIEWS,
    "--rounds",
    2,
    "--capacity",
    2,
    "--samples",
    0,
  ]);
  expect(planned.stderr).toMatch(/theorem does not cover/);
  expect(await stochmatch(["audit", INTERVIEWS, "--capacity", 2])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/about plain matchings/),
  });
});

test("a flag that is repeated adds up, or says what it replaces", async () => {
  const file = scratch();
  const pool = file("pool.csv", POOL);
  const twice = (flag, first, second) => [flag, file("1.csv", first), flag, file("2.csv", second)];
  const people = twice("--participants", "Firm,Capacity\nfirm,3\n", "Name,Availability\ncy,0\n");
  expect((await json("match", pool, ...people)).weight).toBe(9);
  const limits = twice("--limits", "vertex,budget\nann,0\n", "vertex,budget\nbo,0\n");
  expect((await json("plan", pool, ...limits)).tests).toMatchObject([{ target: "cy" }]);
  const plans = twice("--plan", "source,target\nfirm,ann\n", "source,target\nfirm,bo\n");
  expect((await json("evaluate", pool, ...plans)).planned).toBe(3.5);
  const lists = ["--budget", 1, "--budget", 2, "--strategy", "top-k", "--strategy", "random"];
  const compared = await stochmatch(["compare", pool, ...lists, "--seed", 1, "--seed", 1]);
  expect([compared.stdout.split("\n").length, compared.stderr]).toEqual([
    7,
    expect.not.stringContaining("warning"),
  ]);

  for (const [earlier, later] of [
    ["--capacity 2", "--capacity 3"],
    ["--header", "--no-header"],
    ["--columns weight=probability", "--columns weight=weight"],
  ]) {
    const { stderr } = await stochmatch(["match", pool, ...`${earlier} ${later}`.split(" ")]);
    expect(stderr).toContain(`warning: ${later} replaces ${earlier}.`);
  }
});

test("evaluate --test-rounds plays the strategy that it names", async () => {
  const args = ["evaluate", INTERVIEWS, "--test-rounds", 1, "--budget", 1, "--samples", 50];
  const [best, random] = await Promise.all(
    ["iterated", "random"].map((name) => json(...args, "--strategy", name)),
  );
  expect(random.high).toBeLessThan(best.low);
});
