import { degrees, exchangePool, Graph, kidneyExchange } from "@stochmatch/graph";
import {
  compare,
  estimateParticipantChances,
  evaluate,
  evaluatePolicy,
  plan,
} from "@stochmatch/sparsifier";
import { expect, test } from "vitest";
import { exchangeRules } from "../src/index.js";
import {
  allEdges,
  expectedOptimum,
  pairsOf,
  randomExchange,
  structuresOf,
} from "./small-exchanges.js";

const CAPS = { maxCycle: 3, maxChain: 2 };
const weigh = (u) => 1 + Math.floor(20 * u);
const testsOf = async (pool, options, caps = CAPS) =>
  (await plan(pool.graph, { rules: await exchangeRules(pool, caps), samples: 0, ...options }))
    .edges;

test.each(["priced", "iterated", "sampling", "top-k", "optimistic"])(
  "%s keeps every budget, and each test lies on a cycle or a chain of the plan",
  async (strategy) => {
    const pool = randomExchange({ seed: 5, patients: 9, altruists: 2, density: 0.45, weigh });
    const { graph, partners } = pool;
    const donors = [...partners.keys()].filter((vertex) => partners[vertex] !== vertex);
    const results = { passed: [3, 12, 20], failed: [0, 7] };
    const options = {
      budget: 2,
      total: 12,
      limits: donors.map((vertex) => [graph.label(vertex), 3]),
      without: [4],
      availability: 0.9,
    };
    const tests = await testsOf(pool, { ...options, strategy, results });
    expect(tests.length).toBeGreaterThan(0);
    expect(tests.length).toBeLessThanOrEqual(12);
    expect(
      degrees(graph, tests).every((degree, vertex) => degree <= (donors.includes(vertex) ? 3 : 2)),
    ).toBe(true);
    expect(
      tests.filter((edge) => [3, 12, 20, 0, 7].includes(edge) || graph.targets[edge] === 4),
    ).toEqual([]);
    const usable = [...tests, ...results.passed].filter((edge) => graph.targets[edge] !== 4);
    expect(structuresOf(pool, CAPS, usable).flat()).toEqual(expect.arrayContaining(tests));
  },
);

test("priced improves on iterated, in exact expectation", async () => {
  const totals = { priced: 0, iterated: 0 };
  for (const seed of [1, 2, 3]) {
    const pool = randomExchange({ seed, patients: 5, altruists: 1, density: 0.6, weigh });
    for (const strategy of Object.keys(totals)) {
      totals[strategy] += expectedOptimum(pool, CAPS, await testsOf(pool, { strategy, budget: 2 }));
    }
  }
  expect(totals.priced).toBeGreaterThan(1.01 * totals.iterated);
});

test("on 70 pairs, priced gains over 1% on iterated, and its progress moves in small steps", async () => {
  const pool = kidneyExchange({ pairs: 70, altruists: 3, seed: 5 });
  const rules = await exchangeRules(pool, CAPS);
  const shown = [0];
  const onProgress = ({ overall }) => shown.push(overall);
  const weigh = async (strategy, options) => {
    const edges = await testsOf(pool, { budget: 2, strategy, ...options });
    return (await evaluate(pool.graph, edges, { rules, samples: 300 })).planned;
  };
  // Both plans are weighed on the same samples, so little of this lead is noise.
  expect(await weigh("priced", { onProgress })).toBeGreaterThan(1.01 * (await weigh("iterated")));
  expect(new Set(shown).size).toBeGreaterThan(30);
});

test("a patient's second donor is planned like any other", async () => {
  const donors = [
    ["first", "A"],
    ["second", "A"],
    ["b", "B"],
  ].map(([donor, partner]) => ({ donor, partner }));
  const rows = [
    ["first", "B", 9],
    ["second", "B", 8],
    ["b", "A", 5],
  ];
  const pool = exchangePool(
    rows.map(([donor, patient, weight]) => ({ donor, patient, weight, probability: 0.5 })),
    { donors },
  );
  expect((await testsOf(pool, { budget: 1 })).toSorted()).toEqual([0, 2]);
  expect(await testsOf(pool, { budget: 1, results: { passed: [2], failed: [0] } })).toEqual([1]);
});

test("a later round closes a cycle on what has passed, and then the exchange is settled", async () => {
  const pool = pairsOf(
    ["a", "b", 5, 0.5],
    ["b", "c", 5, 0.5],
    ["c", "a", 5, 0.5],
    ["d", "a", 6, 0.5],
    ["a", "d", 6, 0.5],
  );
  const rules = await exchangeRules(pool, CAPS);
  const tests = await testsOf(pool, { budget: 1, results: { passed: [0, 1] } });
  expect(tests).toEqual([2]);
  expect(
    await plan(pool.graph, { rules, budget: 1, results: { passed: [0, 1, 2] } }),
  ).toMatchObject({ settled: true, edges: [], estimate: { ratio: 1, matches: 3 } });
});

test("the interval covers the enumerated ratio", async () => {
  const pool = pairsOf(
    [1, 2, 4, 0.6],
    [2, 1, 3, 0.6],
    [2, 3, 5, 0.7],
    [3, 1, 1, 0.8],
    [3, 4, 90, 0.1],
    [4, 3, 0, 0.1],
  );
  const rules = await exchangeRules(pool, CAPS);
  const truth =
    expectedOptimum(pool, CAPS, [0, 1]) / expectedOptimum(pool, CAPS, allEdges(pool.graph));
  let covered = 0;
  for (let seed = 0; seed < 100; seed++) {
    const { low, high } = await evaluate(pool.graph, [0, 1], { rules, seed, samples: 24 });
    if (low <= truth && truth <= high) covered++;
  }
  // At a true rate of 95%, fewer than 86 of 100 cover once in 7,000 runs.
  expect(covered).toBeGreaterThanOrEqual(86);
});

test("each donor and each patient may leave", async () => {
  const pool = pairsOf(["a", "b", 1, 0.5], ["b", "a", 1, 1]);
  const chances = await estimateParticipantChances(pool.graph, [0, 1], {
    rules: await exchangeRules(pool),
    availability: 0.9,
  });
  expect(chances.get("a").value).toBeCloseTo(0.5 * 0.9 ** 4, 12);
});

test("on a large pool the omniscient side is a bound, says so, and is never below an exact solve", async () => {
  const pool = kidneyExchange({ pairs: 70, altruists: 2, seed: 2 });
  const rules = await exchangeRules(pool, CAPS);
  const { plans, everything } = await compare(pool.graph, {
    rules,
    budgets: [1],
    strategies: ["iterated"],
    samples: 6,
  });
  expect([plans[0].omniscientIsBound, everything.ratio]).toEqual([true, 1]);
  const nearly = await evaluate(pool.graph, everything.edges.slice(1), { rules, samples: 6 });
  expect(nearly.planned).toBeLessThanOrEqual(everything.omniscient + 1e-6);
  expect(nearly.ratio).toBeGreaterThan(0.98);
});

test("targets and simulated rounds work on an exchange", async () => {
  const pool = randomExchange({ seed: 5, patients: 9, altruists: 2, density: 0.45, weigh });
  const options = { rules: await exchangeRules(pool, CAPS), strategy: "iterated", samples: 60 };
  const found = await plan(pool.graph, { ...options, target: 0.7 });
  expect(found.estimate.low).toBeGreaterThan(0.7);
  expect(found.budget).toBeGreaterThan(1);
  const [once, thrice] = await Promise.all(
    [1, 3].map((testRounds) => evaluatePolicy(pool.graph, { ...options, budget: 1, testRounds })),
  );
  expect(thrice.low).toBeGreaterThan(once.high);
});

test("a strategy that does not serve the rules is refused with those that do", async () => {
  const pool = pairsOf([1, 2, 1, 0.5], [2, 1, 1, 0.5]);
  await expect(testsOf(pool, { budget: 1, strategy: "gain" })).rejects.toThrow(
    /kidney exchange.*one of auto, priced, iterated, sampling, top-k, optimistic, exhaustive, not "gain"/,
  );
  await expect(plan(Graph.fromEdges([]), { budget: 1, strategy: "priced" })).rejects.toThrow(
    /plain matching/,
  );
});
