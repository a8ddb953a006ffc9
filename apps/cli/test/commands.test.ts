import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { commandLine } from "../src/provenance.js";
import { fromRoot, json, KIDNEY, scratch, stochmatch } from "./harness.js";

const PATH = "source,target,weight,probability\na,b,2,0.5\nb,c,3,0.5\nc,d,2,0.5\n";

test.each(["kidney", "interviews"])("the %s example goes from plan to matching", async (name) => {
  const at = scratch();
  const pool = fromRoot(`examples/${name}.csv`);
  const planned = await stochmatch(["plan", pool, "--budget", 3, "--out", at("plan.csv")]);
  expect(planned).toMatchObject({ code: 0, stdout: "" });
  expect(planned.stderr).toMatch(/\d+ tests of \d+ possible, at most 3 for any one participant/);
  expect(planned.stderr).toMatch(/Expect [\d.]+% of the best possible weight \(95% interval/);

  const [header, ...rows] = readFileSync(at("plan.csv"), "utf8").trim().split("\n");
  const filled = rows.map((row, index) => row + (index % 2 ? "pass" : "fail"));
  const results = at("results.csv", [header, ...filled].join("\n"));
  const { pairs, weight } = await json("match", pool, "--results", results);
  expect(pairs.length).toBeGreaterThan(5);
  expect(weight).toBe(pairs.reduce((sum, pair) => sum + pair.weight, 0));
  expect(new Set(pairs.flatMap(({ source, target }) => [source, target])).size).toBe(
    2 * pairs.length,
  );
  for (const { source, target } of pairs) {
    expect(filled.find((row) => row.startsWith(`${source},${target},`))).toMatch(/pass$/);
  }
});

test("plan and evaluate have their fixed JSON keys, and agree", async () => {
  const plan = await json("plan", KIDNEY, "--rounds", 4, "--samples", 100, "--seed", 5);
  const number = expect.any(Number);
  const text = expect.any(String);
  expect(plan).toMatchObject({ strategy: "sampling", seed: 5, maxDegree: number });
  expect(plan.tests[0]).toEqual({
    source: text,
    target: text,
    weight: number,
    probability: number,
  });
  const saved = scratch()("plan.json", JSON.stringify(plan));
  const estimate = await json("evaluate", KIDNEY, "--plan", saved, "--samples", 100, "--seed", 5);
  expect(estimate).toEqual(plan.estimate);
  expect(Object.keys(estimate)).toEqual([
    "ratio",
    "low",
    "high",
    "samples",
    "planned",
    "omniscient",
    "matches",
    "cautious",
  ]);
});

test("--samples 0 skips the estimate", async () => {
  expect((await json("plan", KIDNEY, "--budget", 1, "--samples", 0)).estimate).toBeNull();
});

test("match takes every edge without --results, and reads standard input", async () => {
  const { stdout, stderr } = await stochmatch(["match", "-"], { input: PATH });
  expect(stdout).toBe("source,target,weight,probability\na,b,2,0.5\nc,d,2,0.5\n");
  expect(stderr).toContain("total weight of 4");
});

test("a .wmd finds the .dat beside it, and the summary names the failure model", async () => {
  const at = scratch();
  at("pool.dat", "Pair,%Pra\n1,0.9\n2,0.05\n");
  const pool = at("pool.wmd", "2,2\n1,Pair 1\n2,Pair 2\n0,1,1\n1,0,1\n");
  const { stdout, stderr } = await stochmatch(["plan", pool, "--budget", 1]);
  expect(stdout).toContain("\n1,2,2,0.3024,");
  expect(stderr).toContain("Failure model apd");
});

test("the same seed gives the same bytes at any thread count", async () => {
  const plan = (...flags) => stochmatch(["plan", KIDNEY, "--budget", 3, "--json", ...flags]);
  const alone = await plan("--threads", 1);
  expect(await plan("--threads", 3)).toEqual(alone);
  expect(await plan()).toEqual(alone);
  expect((await plan("--seed", 2)).stdout).not.toBe(alone.stdout);
});

describe("generate", () => {
  test.each([
    ["kidney", ["--pairs", 120]],
    ["interviews", []],
  ])("made the %s example", async (kind, flags) => {
    const { stdout } = await stochmatch(["generate", kind, ...flags]);
    expect(stdout).toBe(readFileSync(fromRoot(`examples/${kind}.csv`), "utf8"));
  });

  test.each(["random", "complete", "bipartite", "geometric"])("%s makes a pool", async (kind) => {
    const { stdout: input } = await stochmatch(["generate", kind]);
    const { code, stdout } = await stochmatch(["plan", "-", "--budget", 1, "--samples", 0], {
      input,
    });
    expect(code).toBe(0);
    expect(stdout.split("\n").length).toBeGreaterThan(30);
  });
});

test.each([[[]], [["plan"]], [["match"]], [["evaluate"]], [["generate"]]])(
  "%j --help has examples",
  async (command) => {
    const { code, stdout } = await stochmatch([...command, "--help"]);
    expect([code, stdout]).toEqual([0, expect.stringContaining("Examples:\n  stochmatch ")]);
  },
);

test.each([
  [[], "", /Usage/],
  [["frobnicate"], "", /unknown command/],
  [["generate", "unicorns"], "", /unknown command/],
  [["generate", "random", "--vertices", 3, "--edges", 9], "", /edges must be/],
  [["plan", "-"], PATH, /--budget K/],
  [["plan", "-", "--budget", "2.5"], PATH, /whole number/],
  [["plan", "-", "--budget", 1, "--rounds", 1], PATH, /cannot be used with/],
  [["plan", "-", "--budget", 1, "--probability", 2], PATH, /from 0 to 1/],
  [["plan", "-", "--budget", 1], "source,target\na,b", /no probabilities.*--probability/],
  [["match", "-"], `${PATH}d,e,heavy,1`, /^error: standard input:5: the weight "heavy"/],
  [["match", "-", "--results", "-"], PATH, /only one file/],
  [["match", "-", "--format", "morse"], PATH, /format must be one of/],
  [["match", "-", "--columns", "height=x"], PATH, /ROLE=HEADING/],
  [["match", "no-such-file.csv"], "", /cannot read no-such-file.csv: there is no such file/],
  [["match", "."], "", /it is a folder/],
  [["match", KIDNEY, "--results", "-"], "source,target,result\na,b,pass", /input:2: "a" is not in/],
  [["evaluate", KIDNEY], "", /--plan/],
])("%j exits with 2 and says why", async (args, input, message) => {
  const { code, stdout, stderr } = await stochmatch(args, { input });
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("audit has its fixed JSON keys, the same on threads, and says what it could not test", async () => {
  const result = await json("audit", KIDNEY, "--samples", 40, "--threads", 1);
  expect(result).toEqual(await json("audit", KIDNEY, "--samples", 40, "--threads", 2));
  const number = expect.any(Number);
  const property = { name: expect.any(String), measured: number, bound: number };
  expect(result).toMatchObject({
    // So few samples cannot refute the third, and nothing can refute the fourth.
    properties: [true, true, null, null].map((holds) => ({ ...property, holds })),
    witnessRatio: number,
    planRatio: number,
  });
  const { stderr } = await stochmatch(["audit", "-", "--threshold", 1], { input: PATH });
  expect(stderr.match(/is not tested: nothing to measure/g)).toHaveLength(4);
});

test("plan takes limits, a total and earlier results, and says when to stop", async () => {
  const at = scratch();
  const pool = at("pool.csv", PATH);
  const pairs = async (...flags) =>
    (await json("plan", pool, ...flags)).tests.map(({ source, target }) => source + target).sort();
  expect(await pairs("--total", 1)).toEqual(["bc"]);
  expect(
    await pairs("--budget", 1, "--limits", at("limits.csv", "vertex,budget\nb,2\nd,0")),
  ).toEqual(["ab", "bc"]);
  const first = at("round1.csv", "source,target,result\na,b,pass\nc,d,fail");
  expect(await pairs("--budget", 1, "--results", first)).toEqual(["bc"]);
  const second = at("round2.csv", "source,target,result\nb,c,fail");
  const done = await stochmatch([
    "plan",
    pool,
    "--budget",
    1,
    "--results",
    first,
    "--results",
    second,
  ]);
  expect(done.stderr).toContain("More tests can no longer help");
  expect(done.stdout).toBe("source,target,weight,probability,priority,result\n");
  expect((await stochmatch(["plan", pool, "--target", 0.95])).stderr).toContain(
    "meets the target 0.95 is 2",
  );
});

test("compare prints each strategy at each budget, beside testing everything", async () => {
  const args = ["compare", "-", "--budget", "1,2", "--strategy", "auto,top-k", "--samples", 50];
  const { stdout, stderr } = await stochmatch(args, { input: PATH });
  expect(stdout.split("\n").map((line) => line.split(",", 3).join())).toEqual([
    "strategy,budget,tests",
    "auto,1,2",
    "top-k,1,1",
    "auto,2,3",
    "top-k,2,3",
    "everything,,3",
    "",
  ]);
  expect(stderr).toMatch(/top-k +[\d.]+% \(1\) +100.0% \(3\)/);
});

test("evaluate simulates several rounds beside a baseline, the same on threads", async () => {
  const args = ["evaluate", KIDNEY, "--test-rounds", 2, "--budget", 1, "--samples", 12];
  const result = await json(...args, "--threads", 2);
  expect(result).toEqual(await json(...args, "--threads", 1));
  expect(result.baseline.omniscient).toBeCloseTo(result.omniscient, 6);
});

test("match takes each objective, also among the tests that passed", async () => {
  const at = scratch();
  const pool = at("pool.csv", "source,target,weight\na,b,1\nb,c,9\nc,d,2\nd,a,-7\n");
  const weigh = async (objective, ...flags) =>
    (await json("match", pool, "--objective", objective, ...flags)).weight;
  expect([
    await weigh("max-weight"),
    await weigh("max-cardinality"),
    await weigh("min-weight-perfect"),
  ]).toEqual([9, 3, 2]);
  const results = at("results.csv", "source,target,result\na,b,pass\n");
  await expect(weigh("min-weight-perfect", "--results", results)).rejects.toThrow(
    /no perfect matching/,
  );
});

test("convert goes by --to or by the file's name, and says what a format cannot hold", async () => {
  const at = scratch();
  await stochmatch(["convert", at("pool.csv", PATH), "--out", at("pool.json")]);
  expect(JSON.parse(readFileSync(at("pool.json"), "utf8")).edges).toHaveLength(3);
  expect((await stochmatch(["convert", at("pool.json")])).stdout).toBe(PATH);
  const { stdout, stderr } = await stochmatch(["convert", at("pool.json"), "--to", "dimacs"]);
  expect(stdout).toMatch(/^p edge 4 3\nc vertex 1 is "a"\n.*\ne 3 4 2\n$/s);
  expect(stderr).toContain("probabilities and other columns are left out");
  expect((await stochmatch(["convert", at("pool.csv"), "--out", at("pool.xls")])).code).toBe(2);
});

test.each([
  ["plan", 2],
  ["compare", "1,2"],
])("%s --html adds a report and changes nothing else", async (command, budget) => {
  const at = scratch();
  const args = [command, at("my pool.csv", PATH), "--budget", budget];
  expect((await stochmatch([...args, "--html", at("page.html")])).stdout).toBe(
    (await stochmatch(args)).stdout,
  );
  const page = readFileSync(at("page.html"), "utf8");
  expect(page).toMatch(
    new RegExp(`<svg.*stochmatch ${command} &#39;my pool.csv&#39; --budget.*[0-9a-f]{64}`, "s"),
  );
  expect((await stochmatch([...args, "--html", at("page.html")])).code).toBe(0);
  expect((await stochmatch([...args, "--html", at("my pool.csv")])).code).toBe(2);
  expect((await stochmatch([...args, "--html", at("same"), "--out", at("same")])).code).toBe(2);
});

test("the command in a report leaves out the Redis URL", () => {
  const args = [
    "plan",
    "--redis",
    "redis://:secret@host",
    "--redis=redis://:secret@host",
    "--redis",
    "--budget",
    "1",
  ];
  expect(commandLine(args)).toBe("stochmatch plan --budget 1");
});
