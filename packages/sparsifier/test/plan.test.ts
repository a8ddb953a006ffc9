import { degrees, EdgeSubset, Graph, kidneyPool, maxDegree, randomGraph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { RandomStream, Realizations } from "@stochmatch/stochastic";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare, evaluate, evaluatePolicy, matchResults, plan, sparsify } from "../src/index.js";
import { Market } from "../src/market/market.js";
import { withoutFutileTests } from "../src/planning/drafting/futile-tests.js";
import { race } from "../src/planning/race.js";
import { constrainedSubgraph } from "../src/planning/strategies/edcs.js";
import { exactly, graphOf, smallGraphs } from "./exact.js";
import { allEdges, subsetsOf } from "./small-markets.js";
import { poolOf, testsOf } from "./support.js";

const graph = randomGraph({ vertices: 20, edges: 120 });
const kidney = kidneyPool({ pairs: 80 });

/** With some edges that are sure, impossible or worthless. */
const awkward = (base) =>
  Graph.fromArrays({
    ...base,
    weights: Array.from(base.weights, (weight, edge) => (edge % 11 === 10 ? -weight : weight)),
    probabilities: Array.from(base.probabilities, (p) => (p > 0.65 ? 1 : p < 0.15 ? 0 : p)),
  });

test.each([
  "auto",
  "gain",
  "iterated",
  "sampling",
  "independent",
  "edcs",
  "top-k",
  "random",
  "optimistic",
])("%s keeps any combination of budgets, and tests nothing twice or in vain", async (strategy) => {
  const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const settings = fc.record({
    seed: fc.nat(),
    budget: optional(fc.nat(4)),
    total: optional(fc.nat(20)),
    limits: fc.array(fc.tuple(fc.nat(11), fc.nat(6))).map((pairs) => new Map(pairs)),
  });
  await fc.assert(
    fc.asyncProperty(settings, fc.uniqueArray(fc.nat(39)), async (options, tested) => {
      const pool = awkward(randomGraph({ vertices: 12, edges: 40, seed: options.seed }));
      const results = {
        passed: tested.filter((e) => e % 2),
        failed: tested.filter((e) => !(e % 2)),
      };
      const edges = await testsOf(pool, { ...options, strategy, results });
      expect(new Set(edges).size).toBe(edges.length);
      expect(edges.length).toBeLessThanOrEqual(options.total ?? Infinity);
      degrees(pool, edges).forEach((degree, vertex) => {
        expect(degree).toBeLessThanOrEqual(
          options.limits.get(vertex) ?? options.budget ?? Infinity,
        );
      });
      const isUseful = (e) =>
        !tested.includes(e) && pool.weights[e] > 0 && pool.probabilities[e] > 0;
      expect(edges.every(isUseful)).toBe(true);
    }),
    { numRuns: 20 },
  );
});

describe("auto", () => {
  test("at budget 1 is the maximum matching on weight × probability", async () => {
    const weights = Array.from(
      kidney.weights,
      (weight, edge) => weight * kidney.probabilities[edge],
    );
    const edges = await testsOf(kidney, { budget: 1 });
    expect(edges.reduce((sum, edge) => sum + weights[edge], 0)).toBeCloseTo(
      maximumWeightMatching(Graph.fromArrays({ ...kidney, weights })).weight,
      8,
    );
    expect(edges).toEqual(edges.toSorted((a, b) => weights[b] - weights[a]));
  });

  test("on a small graph is the best of all plans", async () => {
    await fc.assert(
      fc.asyncProperty(
        smallGraphs.filter((small) => small.edgeCount < 8),
        fc.nat(5),
        async (small, total) => {
          const plans = subsetsOf(allEdges(small)).filter(
            (set) => set.length <= total && maxDegree(small, set) <= 2,
          );
          const best = Math.max(...plans.map((set) => exactly(small, set).weight));
          expect(exactly(small, await testsOf(small, { budget: 2, total })).weight).toBeCloseTo(
            best,
            9,
          );
        },
      ),
      { numRuns: 20 },
    );
  });

  test("is at least as good as every other strategy, on common realizations", async () => {
    const { plans, everything } = await compare(graph, { budgets: [3], samples: 4000 });
    const [auto, ...others] = plans;
    expect([auto.strategy, others.length]).toEqual(["auto", 7]);
    expect(new Set(plans.map(({ omniscient }) => omniscient.toFixed(6))).size).toBe(1);
    expect(auto.ratio).toBe(Math.max(...others.map(({ ratio }) => ratio)));
    expect(everything).toMatchObject({ ratio: 1, tests: 120 });
  });

  test("its race finds the better of two close plans, in either order", async () => {
    const pool = graphOf(["a", "b", 10, 0.5], ["c", "d", 10, 0.6]);
    expect(await race(new Market(pool), [[0], [1]], {})).toBe(1);
    expect(await race(new Market(pool), [[1], [0]], {})).toBe(0);
  });
});

test("gain comes within 1% of the best plan on average, in exact expectation", async () => {
  let sum = 0;
  for (let seed = 0; seed < 30; seed++) {
    const small = randomGraph({ vertices: 6, edges: 10, seed });
    const value = async (strategy) =>
      exactly(small, await testsOf(small, { budget: 2, strategy })).weight;
    sum += (await value("gain")) / (await value("exhaustive"));
  }
  expect(sum / 30).toBeGreaterThan(0.99);
});

test("sampling is Algorithm 1 for as many rounds as fit", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 5 }), async (seed, budget) => {
      let rounds = 1;
      while ((await sparsify(graph, { rounds: rounds + 1, seed })).maxDegree <= budget) rounds++;
      const edges = await testsOf(graph, { budget, seed, strategy: "sampling" });
      expect(new Set(edges)).toEqual(new Set((await sparsify(graph, { rounds, seed })).edges));
    }),
    { numRuns: 20 },
  );
});

test("an EDCS meets both of its degree conditions", () => {
  const value = (edge) => graph.weights[edge] * graph.probabilities[edge];
  const chosen = constrainedSubgraph(new Market(graph), allEdges(graph), 6.5);
  const load = (v) =>
    chosen.reduce(
      (sum, e) => sum + ([graph.sources[e], graph.targets[e]].includes(v) ? value(e) : 0),
      0,
    );
  for (const edge of allEdges(graph)) {
    const degree = (load(graph.sources[edge]) + load(graph.targets[edge])) / value(edge);
    if (chosen.includes(edge)) expect(degree).toBeLessThanOrEqual(6.5 + 1e-9);
    else expect(degree).toBeGreaterThanOrEqual(4.5 - 1e-9);
  }
});

test("leaving out futile tests never costs anything, and does leave some out", () => {
  let removed = 0;
  fc.assert(
    fc.property(smallGraphs.map(awkward), (pool) => {
      const tests = allEdges(pool).filter((edge) => pool.weights[edge] > 0);
      const kept = withoutFutileTests({ market: new Market(pool), graph: pool, passed: [] }, tests);
      removed += tests.length - kept.length;
      expect(exactly(pool, kept).weight).toBeCloseTo(exactly(pool, tests).weight, 9);
    }),
    { numRuns: 400 },
  );
  expect(removed).toBeGreaterThan(100);
});

test("a strategy of one's own is held to the budget, and must name edges", async () => {
  const own = (edges) => ({ name: "own", choose: () => edges });
  const star = graphOf([0, 1, 1, 0.5], [0, 2, 2, 0.5], [0, 3, 3, 0.5]);
  expect(await plan(star, { budget: 2, strategy: own([0, 0, 1, 2]) })).toMatchObject({
    edges: [1, 0],
    strategy: "own",
  });
  await expect(plan(star, { budget: 2, strategy: own([7]) })).rejects.toThrow(/7 is not the index/);
});

test("a named limit replaces the budget, upwards too", async () => {
  const star = graphOf(...Array.from({ length: 70 }, (_, leaf) => ["firm", leaf, 1 + leaf, 0.01]));
  const edges = await testsOf(star, {
    budget: 1,
    limits: new Map([
      ["firm", 50],
      [69, 0],
    ]).entries(),
  });
  expect(new Set(edges)).toEqual(new Set(Array.from({ length: 50 }, (_, index) => 19 + index)));
});

test("the first third of a plan is worth more than the last", async () => {
  const edges = await testsOf(kidney, { budget: 3 });
  const third = Math.floor(edges.length / 3);
  const [first, last] = await Promise.all(
    [edges.slice(0, third), edges.slice(-third)].map((part) => evaluate(kidney, part)),
  );
  expect(first.low).toBeGreaterThan(last.high);
});

test("a fallback comes after a lighter first choice, unless there is a place for both", async () => {
  const pool = graphOf(["a", "b", 10, 0.9], ["a", "c", 9, 0.9], ["d", "e", 5, 0.9]);
  expect(await testsOf(pool, { budget: 2 })).toEqual([0, 2, 1]);
  expect(await testsOf(pool, { budget: 2, capacity: 2 })).toEqual([0, 1, 2]);
});

test("a target finds the least budget whose interval lies above it", async () => {
  const found = await plan(kidney, { target: 0.93, samples: 500 });
  expect(found.estimate.low).toBeGreaterThan(0.93);
  expect(found).toEqual(await plan(kidney, { budget: found.budget, samples: 500 }));
  expect(
    (await plan(kidney, { budget: found.budget - 1, samples: 500 })).estimate.low,
  ).toBeLessThanOrEqual(0.93);
  await expect(plan(graph, { target: 0.9, total: 2, samples: 50 })).rejects.toMatchObject({
    code: "TARGET_UNREACHABLE",
  });
});

describe("several rounds", () => {
  test("go on until more tests cannot help, and then hold the omniscient optimum", async () => {
    for (let seed = 0; seed < 4; seed++) {
      const pool = randomGraph({ vertices: 14, edges: 45, maxWeight: 1 + 20 * (seed % 2), seed });
      const truth = new Realizations(pool, new RandomStream(seed, "truth")).draw(0);
      const results = { passed: [], failed: [] };
      for (;;) {
        const { edges, settled } = await plan(pool, { budget: 1, samples: 0, results });
        expect(edges.length === 0).toBe(settled);
        if (settled) break;
        for (const edge of edges) results[truth.has(edge) ? "passed" : "failed"].push(edge);
      }
      expect(matchResults(pool, results).weight).toBe(
        maximumWeightMatching(pool, { among: truth }).weight,
      );
      expect(results.passed.length + results.failed.length).toBeLessThan(45);
    }
  });

  test.each(["auto", "gain"])("%s finds two tests that help only together", async (strategy) => {
    const path = graphOf(["a", "b", 1, 0.5], ["b", "c", 1, 0.5], ["c", "d", 1, 0.5]);
    const { edges, estimate } = await plan(path, { budget: 1, strategy, results: { passed: [1] } });
    expect([edges.toSorted(), estimate.ratio]).toEqual([[0, 2], 1]);
  });

  test("a policy of one round is its plan, and more rounds do better", async () => {
    const options = { samples: 60, strategy: "iterated" };
    const once = await evaluatePolicy(kidney, { ...options, budget: 3, testRounds: 1 });
    const { edges, estimate } = await plan(kidney, { ...options, budget: 3 });
    expect([once.ratio, once.tests]).toEqual([expect.closeTo(estimate.ratio, 12), edges.length]);
    const thrice = await evaluatePolicy(kidney, { ...options, budget: 1, testRounds: 3 });
    expect(thrice.ratio).toBeGreaterThan(once.ratio);
  });

  test("Blum et al.'s rule has the value worked out by hand", async () => {
    // It tests ab first, and bc only if that fails, which is as good as testing both.
    const fork = graphOf(["a", "b", 3, 0.2], ["b", "c", 2, 0.9]);
    const { baseline } = await evaluatePolicy(fork, { budget: 1, testRounds: 2, samples: 1000 });
    expect(baseline.ratio).toBe(1);
    // Four standard errors: a false alarm once in 15,000 runs.
    expect(Math.abs(baseline.tests - 1.8)).toBeLessThan(0.051);
  });
});

test("rounds give sparsify's edges, and the estimate is evaluate's", async () => {
  const sure = awkward(graph);
  const { edges, estimate } = await plan(sure, { rounds: 4, seed: 9, samples: 50 });
  expect([...EdgeSubset.of(sure, edges)]).toEqual(
    (await sparsify(sure, { rounds: 4, seed: 9 })).edges,
  );
  expect(estimate).toEqual(await evaluate(sure, edges, { seed: 9, samples: 50 }));
});

test("rounds leave out what has been tested, and have no budget", async () => {
  const options = { rounds: 2, strategy: "sampling", results: { passed: [0] }, samples: 0 };
  expect(await plan(poolOf("ab1@0.5 cd1"), options)).toMatchObject({
    edges: [1],
    budget: null,
    estimate: null,
    strategy: "sampling",
  });
});

test("the estimate does not reuse the realizations that made the plan", async () => {
  // On its own realization, a one-round plan would score exactly 1.
  expect((await plan(graph, { rounds: 1, samples: 1 })).estimate.ratio).toBeLessThan(1);
});

test.each([
  [{}, /needs a budget/],
  [undefined, /needs a budget/],
  [{ target: 1 }, /below 1/],
  [{ target: -0.1 }, /target must be/],
  [{ target: 1.1 }, /target must be/],
  [{ rounds: 2, target: 0.5 }, /Algorithm 1 as it is/],
  [{ rounds: 2, strategy: "gain" }, /Algorithm 1 as it is/],
  [{ budget: 1, samples: -1 }, /samples must be/],
  [{ total: -1 }, /total must be/],
  [{ limits: null }, /must be a Map/],
  [{ limits: [[0, 0.5]] }, /The limit of 0 must/],
  [{ budget: 1, strategy: { name: "idle" } }, /needs a choose function/],
  [{ budget: 1, rounds: 1 }, /Algorithm 1 as it is/],
  [{ budget: 1.5 }, /budget must be a whole number/],
  [{ budget: 1, target: 0.5 }, /not both/],
  [{ target: 0.5, samples: 0 }, /needs an estimate/],
  [{ budget: 1, strategy: "magic" }, /one of auto, gain/],
  [{ budget: 1, strategy: "exhaustive" }, /at most 21 edges/],
  [{ limits: [["nobody", 1]] }, /"nobody", which is not in the graph/],
  [{ limits: { 0: 1 } }, /must be a Map/],
  [{ budget: 1, results: { passed: [3], failed: [3] } }, /both passed and failed/],
])("%j is refused", async (options, message) => {
  await expect(plan(graph, options)).rejects.toThrow(message);
});

test("a timer can abort planning, though each of its jobs is short", async () => {
  const options = { budget: 2, testRounds: 3, samples: 1e6, signal: AbortSignal.timeout(200) };
  await expect(evaluatePolicy(kidney, options)).rejects.toThrow(/timeout/);
});
