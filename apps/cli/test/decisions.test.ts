import { describe, expect, test } from "vitest";
import { fromRoot, json, scratch, stochmatch } from "./harness.js";

const BIDS =
  "reviewer,paper,weight,probability\nann,p1,5,0.5\nann,p2,4,0.5\nbo,p1,3,0.5\nbo,p3,-2,0.5\ncy,p2,1,0.5\ndi,p1,1,0.5\n";
const namesOf = (pairs) =>
  pairs
    .map(({ source, target }) => `${source}-${target}`)
    .sort()
    .join(" ");

test.each([
  ["--forbid", "reviewer,paper\nann,p2\ncy,p3\n", "ann-p1 cy-p2"],
  ["--forbid", "p2,ann\n", "ann-p1 cy-p2"],
  ["--forbid", "reviewer,paper\n", "ann-p2 bo-p1"],
  ["--lock", "di,p1\nbo,p3\n", "ann-p2 bo-p3 di-p1"],
  ["--participants", "vertex,minimum\ncy,1\np3,1\n", "ann-p1 bo-p3 cy-p2"],
  ["--participants", "vertex,importance\ndi,10\n", "ann-p2 di-p1"],
])("%s with %j matches %s", async (flag, content, expected) => {
  const at = scratch();
  expect(
    namesOf((await json("match", at("pool.csv", BIDS), flag, at("file.csv", content))).pairs),
  ).toBe(expected);
});

test.each([
  ["--forbid", "anm,p1\n", /"anm"/],
  ["--forbid", "source,target\nzacharias,p1\n", /warning.*"zacharias".*Check the spelling/],
  ["--lock", "cy,p1\n", /file\.csv:1: the pool has no edge between "cy" and "p1"/],
  ["--lock", "ann,p1\nbo,p1\n", /"p1" has the capacity 1, but is locked with "ann", "bo"/],
])("%s with %j is reported", async (flag, content, message) => {
  const at = scratch();
  expect(
    (await stochmatch(["match", at("pool.csv", BIDS), flag, at("file.csv", content)])).stderr,
  ).toMatch(message);
});

describe.each(["csv", "json", "xlsx"])("a matching that was written as %s", (extension) => {
  test.each([
    ["interviews", ["--participants", fromRoot("examples/firms.csv")]],
    ["exchange", ["--max-cycle", 3, "--max-chain", 2]],
  ])("holds as a lock file for the %s", async (name, flags) => {
    const [pool, results] = ["", "-results-1"].map((end) => fromRoot(`examples/${name}${end}.csv`));
    const lock = scratch()(`matching.${extension}`);
    await stochmatch(["match", pool, ...flags, "--results", results, "--out", lock]);
    const [first, locked, free] = await Promise.all(
      [["--results", results], ["--lock", lock], []].map((more) =>
        json("match", pool, ...flags, ...more),
      ),
    );
    expect(locked.pairs).toEqual(expect.arrayContaining(first.pairs));
    expect(free.pairs).not.toEqual(expect.arrayContaining(first.pairs));
  });
});

test("one side gets its own capacity and minimum, and those who fall short are named", async () => {
  const args = [
    "match",
    scratch()("pool.csv", BIDS),
    "--side",
    "paper:capacity=2,minimum=2",
    "--side",
    "reviewer:capacity=2",
  ];
  expect(await json(...args)).toMatchObject({ weight: 11, short: ["p3"] });
  expect((await stochmatch(args)).stderr).toMatch(
    /warning: short of their minimum: p3 \(1 of 2\).*Unused capacity: 3 of 8 on the side "reviewer"/s,
  );
  expect((await stochmatch(["plan", ...args.slice(1), "--budget", 1])).stderr).toMatch(
    /Minimums affect only the final matching, not the plan.*importance/,
  );
});

test.each([
  ["di", "", { cost: 2, displaces: ["bo"] }, /other matches are worth more.*by 2\. bo would lose/],
  ["bo", "", { cost: 0, displaces: [] }, /bo is matched, with p1/],
  ["di", "ann,p1,pass", { cost: null, displaces: [] }, /no test of theirs was run/],
  ["di", "di,p1,fail", { cost: null, displaces: [] }, /they had 1 test, and none passed/],
])("%s is explained after the results %j", async (name, row, explanation, sentence) => {
  const at = scratch();
  const results = row ? ["--results", at("results.csv", `source,target,result\n${row}`)] : [];
  const args = ["match", at("pool.csv", BIDS), ...results, "--explain", name];
  expect((await json(...args)).explanation).toEqual(explanation);
  expect((await stochmatch(args)).stderr).toMatch(sentence);
});

describe("in an exchange", () => {
  const POOL = [
    "donor,patient,weight,probability,partner,PRA",
    ...["a,B,10,0.9,A,0.1", "b,A,10,0.9,B,0.1", "b,C,2,0.5,B,0.9", "c,D,2,0.9,C,0.1"],
    ...["d,B,2,0.9,D,0.1", "a,E,50,0.9,A,0.1"],
  ].join("\n");
  const CAPS = ["--max-cycle", 3, "--max-chain", 2];

  test("a patient is left out for a better cycle, or for lack of any", async () => {
    const explain = (name) =>
      stochmatch(["match", scratch()("pool.csv", POOL), ...CAPS, "--explain", name]);
    expect((await explain("C")).stderr).toMatch(/lower the total weight by 14\. A would lose/);
    expect((await explain("E")).stderr).toMatch(/lies on a cycle or a chain/);
  });

  test("a ranking gives its levels, with ages from a table, and says what it gave up", async () => {
    const at = scratch();
    const ages = at("ages.csv", "donor,partner,age\na,A,30\nb,B,60\nc,C,40\nd,D,40\nidle,,50\n");
    const args = ["match", at("pool.csv", POOL), ...CAPS, "--participants", ages, "--rank", "uk"];
    expect((await json(...args)).levels).toEqual({
      effective: 1,
      size: 3,
      threeway: 0,
      backarcs: 0,
      ukscore: 20.032,
    });
    expect((await stochmatch(args)).stderr).toMatch(
      /gave up 1 transplant: without the ranking, 3 would be possible/,
    );
  });

  test("a plan that neglects sensitized patients says so, and the remedy works", async () => {
    const args = ["plan", scratch()("pool.csv", POOL), ...CAPS, "--total", 3];
    expect((await stochmatch(args)).stderr).toMatch(
      /gives highly sensitized patients only 0% of the matches.*--sensitized-importance/,
    );
    const flags = ["--objective", "max-cardinality", "--sensitized-importance", 4];
    const { estimate } = await json(...args, ...flags);
    expect(estimate.groups).toMatchObject([
      { group: "highly sensitized", matches: expect.closeTo(0.405, 9) },
    ]);
    expect((await stochmatch([...args, ...flags])).stderr).toMatch(
      /best possible importance-adjusted number of transplants/,
    );
  });
});

test("clustered forecasts, groups and aims are the same on any number of threads", async () => {
  const people = scratch()("people.csv", "vertex,group,importance\ncandidate-01,first,2\n");
  const args = [
    "evaluate",
    fromRoot("examples/interviews.csv"),
    "--plan",
    fromRoot("examples/interviews-results-1.csv"),
  ];
  const flags = ["--participants", people, "--clustering", 0.7, "--samples", 900];
  const [one, two] = await Promise.all(
    [1, 2].map((threads) => json(...args, ...flags, "--threads", threads)),
  );
  expect(two).toEqual(one);
  expect(one.planned).toBeLessThan((await json(...args, "--samples", 900)).planned);
});
