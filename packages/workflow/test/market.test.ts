import { readFileSync } from "node:fs";
import { exchangeRules } from "@stochmatch/exchange";
import { Graph, kidneyPool } from "@stochmatch/graph";
import { readPool } from "@stochmatch/io";
import { evaluatePolicy, matchResults, plan, sparsify } from "@stochmatch/sparsifier";
import { describe, expect, test } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import { loadMarket } from "../src/index.js";

const file = (name, content = readFileSync(fromRoot(name))) => ({ name, content });
const names = (tests) => tests.map(({ source, target }) => `${source}-${target}`).sort();
const ROWS = [
  { source: "firm", target: "ann", weight: 5, probability: 0.5 },
  { source: "firm", target: "bo", weight: 4, probability: 0.5 },
  { source: "firm", target: "cy", weight: 3, probability: 0.5 },
];
const TABLE = "source,target,weight,probability\nfirm,ann,5,0.5\nfirm,bo,4,0.5\nfirm,cy,3,0.5\n";
const HUB = file(
  "hub.csv",
  "donor,patient,weight,probability,partner\nal,A,3,0.5,\nal,B,2,0.5,\nal,C,1,0.5,\n",
);

describe.each([
  ["a file", file("pool.csv", TABLE)],
  ["rows", ROWS],
  ["lists", ROWS.map(Object.values)],
  ["a graph", Graph.fromEdges(ROWS)],
  ["a pool", { graph: Graph.fromEdges(ROWS) }],
])("from %s", (_, pool) => {
  test.each(
    [
      file("results.csv", "source,target,result\nann,firm,fail\nfirm,bo,pass\n"),
      [
        { source: "firm", target: "ann", result: false },
        { source: "bo", target: "firm", result: "pass" },
        { source: "cy", target: "firm" },
      ],
      { passed: [["bo", "firm"]], failed: [0] },
    ].map((results) => [results]),
  )("results go by name, as %j", async (results) => {
    const market = await loadMarket({
      pool,
      results,
      participants: { vertex: "firm", capacity: 2 },
    });
    expect(await market.match()).toMatchObject({ weight: 4, unmatched: ["ann", "cy"] });
    expect(names((await market.plan({ budget: 3 })).tests)).toEqual(["firm-cy"]);
    expect((await market.evaluate([["cy", "firm"]])).planned).toBe(5.5);
    expect(market.findings).toEqual([]);
  });
});

test("a plan is the sparsifier's own", async () => {
  const graph = kidneyPool({ pairs: 40 });
  const options = { budget: 2, seed: 3, samples: 50, availability: 0.9 };
  const market = await loadMarket({ pool: graph });
  expect(await market.plan(options)).toMatchObject(await plan(graph, options));
});

test("what a method is given adds to the market, for that call alone", async () => {
  const market = await loadMarket({ pool: ROWS, without: ["ann"], target: 0.9 });
  expect((await market.match({ without: ["bo"] })).weight).toBe(3);
  expect((await market.match({ results: { passed: [["firm", "cy"]] } })).weight).toBe(3);
  expect((await market.match({ capacity: 3 })).weight).toBe(7);
  expect((await market.match()).weight).toBe(4);
  expect((await market.match({ without: ["Bo"] })).findings).toMatchObject([
    { code: "UNKNOWN_NAME" },
  ]);
  expect([(await market.plan()).budget, (await market.plan({ budget: 1 })).budget]).toEqual([2, 1]);
});

test("lists may be iterators, which can be read only once", async () => {
  const market = await loadMarket({ pool: ROWS, results: { passed: [1].values() } });
  expect((await market.evaluate([0].values())).planned).toBe(4.5);
});

test("no results at all is not the same as none yet", async () => {
  expect((await (await loadMarket({ pool: ROWS })).match()).weight).toBe(5);
  expect((await (await loadMarket({ pool: ROWS, results: [] })).match()).weight).toBe(0);
});

test("tests that are planned are not repeated, do not use the budget, and count in the estimate", async () => {
  const market = await loadMarket({ pool: ROWS, planned: [["firm", "ann"]] });
  const { tests, estimate } = await market.plan({ budget: 1 });
  expect([names(tests), estimate.planned]).toEqual([["firm-bo"], 3.5]);
  expect((await market.evaluate()).planned).toBe(2.5);
});

test("participants are merged, and a conflict names both places", async () => {
  const firms = file("firms.csv", "Firm,Capacity\nfirm,3\n");
  const gone = file("gone.csv", "Name,Availability\nbo,0\n");
  const market = await loadMarket({ pool: ROWS, participants: [firms, gone, firms] });
  expect((await market.match()).weight).toBe(8);
  await expect(market.match({ participants: { vertex: "firm", capacity: 2 } })).rejects.toThrow(
    '"firm" has the capacity 3 in firms.csv, and 2 in the participants.',
  );
});

test("a donor's own budget comes before the usual one, wherever it is given", async () => {
  const market = await loadMarket({ pool: HUB, maxChain: 1, donorBudget: 1 });
  const sizeOf = async (options) =>
    (await market.plan({ budget: 1, samples: 0, ...options })).edges.length;
  expect(await sizeOf({})).toBe(1);
  expect(await sizeOf({ limits: new Map([["al", 2]]) })).toBe(2);
  expect(await sizeOf({ limits: file("limits.csv", "vertex,budget\nal,3\n") })).toBe(3);
  expect(await sizeOf({ participants: [{ vertex: "al", budget: 0 }] })).toBe(0);
});

test("simulated rounds follow the strategy", async () => {
  const graph = kidneyPool({ pairs: 30 });
  const options = { testRounds: 2, budget: 1, samples: 8 };
  const market = await loadMarket({ pool: graph, strategy: "random" });
  const [random, auto] = await Promise.all(
    ["random", "auto"].map((strategy) => evaluatePolicy(graph, { ...options, strategy })),
  );
  expect(random.planned).not.toBe(auto.planned);
  expect(await market.evaluatePolicy(options)).toMatchObject(random);
});

describe("an exchange cannot lose its rules", async () => {
  const source = file("examples/exchange.csv");
  const pool = await readPool(source, { exchange: true });
  const everything = { passed: [...new Array(pool.graph.edgeCount).keys()] };

  test.each([
    ["plan", () => plan(pool.graph, { budget: 1 })],
    ["sparsify", () => sparsify(pool.graph, { rounds: 1 })],
    ["matchResults", async () => matchResults(pool.graph, everything)],
  ])("%s names the remedy", async (_, call) => {
    await expect(call()).rejects.toMatchObject({
      message: expect.stringContaining("exchangeRules(pool)"),
      findings: [{ remedies: [{ option: "rules" }] }],
    });
  });

  test("and a market has them, whatever it was made from", async () => {
    const caps = { maxCycle: 3, maxChain: 2 };
    const { weight } = matchResults(pool.graph, everything, {
      rules: await exchangeRules(pool, caps),
    });
    for (const given of [source, pool, pool.graph]) {
      expect((await (await loadMarket({ pool: given, ...caps })).match()).weight).toBe(weight);
    }
  });
});

test("an error is data: a code, a place, and remedies that settle it", async () => {
  const pool = file("bids.csv", "reviewer,paper,score\n1,2,5\n2,1,4\n");
  const { findings } = await loadMarket({ pool }).catch((error) => error);
  expect(findings).toMatchObject([
    { severity: "error", code: "AMBIGUOUS_READING", file: "bids.csv", line: 2 },
  ]);
  const [{ option, value }] = findings[0].remedies;
  const market = await loadMarket({ pool, [option]: value });
  expect((await market.match()).weight).toBe(9);
  expect(market.findings).toMatchObject([{ severity: "note", code: "GUESSED_COLUMNS" }]);
});

test.each([
  [{ pool: "pool.csv" }, {}, /pool must be a file/],
  [{ pool: ROWS, results: "results.csv" }, {}, /Tests are given as files/],
  [{ pool: ROWS, participants: ["firms.csv"] }, {}, /participants takes files/],
  [{ pool: ROWS, participants: [{ vertex: "zed", capacity: 2 }] }, {}, /"zed", which is not in/],
  [{ pool: ROWS, results: { passed: [0], failed: [0] } }, {}, /the same test passed/],
  [{ pool: ROWS, maxcycle: 3 }, {}, /Did you mean "maxCycle"/],
  [{ pool: ROWS }, { budgte: 1, total: 1 }, /Did you mean "budget"/],
  [{ pool: ROWS }, { donorBudget: 1 }, /is for an exchange/],
  [{ pool: ROWS }, { budget: undefined }, /say how many tests/],
  [{ pool: Graph.fromEdges(ROWS), maxCycle: 3 }, {}, /no exchange/],
  [{ pool: [["a", "b", 1]] }, {}, /lacks probabilities/],
])("%j and then %j is refused", async (input, options, message) => {
  const planning = loadMarket(input).then((market) =>
    market.plan(options.budgte ? options : { budget: 1, ...options }),
  );
  await expect(planning).rejects.toThrow(message);
});
