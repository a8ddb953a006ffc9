import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { json, scratch, stochmatch } from "./harness.js";

const CAPS = ["--max-cycle", 3, "--max-chain", 2];
const POOL = `donor,patient,weight,probability,partner
al,di,4,0.5,
ann's son,bo,5,0.5,ann
bo's wife,cy,5,0.5,bo
cy's aunt,ann,5,0.5,cy
di's twin,ed,2,0.5,di
ed's wife,flo,2,0.5,ed
`;
const generate = async (...sizes) => (await stochmatch(["generate", "kidney", ...sizes])).stdout;

test("match gives each cycle and chain in order, and says who is left out", async () => {
  const pool = scratch()("pool.csv", POOL);
  const { weight, pairs, exchanges, unmatched } = await json("match", pool, ...CAPS);
  expect([weight, unmatched]).toEqual([21, ["flo"]]);
  expect(
    exchanges.map(({ kind, transplants }) => [kind, ...transplants.map(({ target }) => target)]),
  ).toEqual([
    ["cycle", "bo", "cy", "ann"],
    ["chain", "di", "ed"],
  ]);
  expect(pairs).toEqual(exchanges.flatMap(({ transplants }) => transplants));
  const { stdout, stderr } = await stochmatch(["match", pool, ...CAPS]);
  expect(stdout).toContain("\nal,di,4,0.5,,chain 1,1\ndi's twin,ed,2,0.5,di,chain 1,2\n");
  expect(stderr).toContain(
    "Chain 1:\n  1. al, an altruist, gives to di\n  2. di's twin, for di, gives to ed\n",
  );
  expect((await json("match", pool, "--max-cycle", 3)).weight).toBe(15);
  expect((await json("match", pool, "--max-chain", 3)).weight).toBe(8);
});

test("a plan's results come back by donor and patient, through a withdrawal", async () => {
  const file = scratch();
  const pool = file("pool.csv", POOL);
  const { stdout, stderr } = await stochmatch([
    "plan",
    pool,
    ...CAPS,
    "--budget",
    1,
    "--samples",
    50,
  ]);
  expect(stdout).toMatch(/^donor,patient,weight,probability,partner,priority,result\n/);
  expect(stderr).toContain(
    "5 crossmatches of 6 possible, at most 1 for any one patient and 1 for any one donor.",
  );
  const results = ["--results", file("results.csv", stdout.replace(/,\n/g, ",pass\n"))];
  expect((await json("match", pool, ...CAPS, ...results, "--without", "bo")).weight).toBe(6);
  expect(await json("evaluate", pool, ...CAPS, "--plan", results[1], ...results)).toMatchObject({
    ratio: 1,
    matches: 5,
  });
});

test("--budget is for each patient and --donor-budget for each donor, and threads change no byte", async () => {
  const pool = scratch()("pool.csv", await generate("--pairs", 14, "--altruists", 2, "--seed", 4));
  const args = [
    "plan",
    pool,
    ...CAPS,
    "--budget",
    2,
    "--donor-budget",
    1,
    "--samples",
    40,
    "--json",
  ];
  const [alone, threaded] = await Promise.all(
    [1, 2].map((threads) => stochmatch([...args, "--threads", threads])),
  );
  expect(threaded).toEqual(alone);
  const donors = JSON.parse(alone.stdout).tests.map(({ source }) => source);
  expect(donors.length).toBeGreaterThan(3);
  expect(new Set(donors).size).toBe(donors.length);
});

test("a bound on the best possible weight is named where it is shown", async () => {
  const input = await generate("--pairs", 70, "--altruists", 2, "--seed", 2);
  for (const command of ["plan", "compare"]) {
    const { stderr } = await stochmatch(
      [command, "-", ...CAPS, "--budget", 1, "--strategy", "iterated", "--samples", 2],
      { input },
    );
    expect(stderr).toContain("is an upper bound");
  }
});

test("convert keeps an exchange whole", async () => {
  const { stdout } = await stochmatch(["convert", "-", ...CAPS, "--json"], { input: POOL });
  expect((await stochmatch(["convert", "-", ...CAPS], { input: stdout })).stdout).toBe(POOL);
});

test.each([
  [["plan", "-", "--donor-budget", 2], /Give --max-cycle or --max-chain too/],
  [["audit", "-", "--max-cycle", 3], /about plain matchings/],
  [["match", "-", ...CAPS, "--capacity", 2], /everyone has capacity 1/],
  [["match", "-", ...CAPS, "--objective", "min-weight-perfect"], /max-weight or max-cardinality/],
  [["convert", "-", ...CAPS, "--to", "dimacs"], /DIMACS cannot say/],
])("%j is refused", async (args, message) => {
  expect(await stochmatch(args, { input: POOL })).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("a report gives the budgets of patients and of donors apart", async () => {
  const page = scratch()("plan.html");
  const input = "donor,patient,weight,probability,partner\nal,A,3,0.5,\nal,B,2,0.5,\nal,C,1,0.5,\n";
  await stochmatch(["plan", "-", "--max-chain", 1, "--budget", 1, "--html", page], { input });
  expect(readFileSync(page, "utf8")).toContain(
    "at most 1 for any one patient and 3 for any one donor",
  );
});
