import { EdgeSubset, exchangePool, Graph, kidneyExchange, randomGraph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { matchResults, plan } from "@stochmatch/sparsifier";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exchangeRules, matchExchange } from "../src/index.js";
import { createModel } from "../src/program/highs.js";
import { buildProgram, sumOf } from "../src/program/picef.js";
import { ExchangeSolver } from "../src/sampling/solver.js";
import { Arcs } from "../src/structure/arcs.js";
import { estimateCycleCount } from "../src/structure/cycles.js";
import { traceExchanges } from "../src/structure/trace.js";
import { keepUseful } from "../src/structure/useful-arcs.js";
import { allEdges, bruteForce, pairsOf, randomExchange, structuresOf } from "./small-exchanges.js";

const WEIGHTS = {
  equal: () => 1,
  whole: (u) => Math.floor(100 * u),
  "zero and negative": (u) => Math.floor(6 * u) - 2,
  decimal: (u) => Math.round(1e4 * u) / 1e3,
  float: (u) => 1e-9 * Math.exp(u),
};
const caps = fc.record({ maxCycle: fc.noBias(fc.nat(5)), maxChain: fc.noBias(fc.nat(6)) });
const small = (weigh) =>
  fc
    .record({
      seed: fc.nat(),
      patients: fc.constantFrom(3, 5, 6),
      altruists: fc.nat(2),
      density: fc.constantFrom(0.25, 0.45),
    })
    .map((sizes) => randomExchange({ ...sizes, weigh }));
const solve = async (pool, limits, options) =>
  matchExchange(pool.graph, { rules: await exchangeRules(pool, limits), ...options });

describe.each(Object.entries(WEIGHTS))("with %s weights", (_, weigh) => {
  test("both objectives agree with brute force, among the crossmatches that passed", async () => {
    await fc.assert(
      fc.asyncProperty(small(weigh), caps, async (pool, limits) => {
        const passed = allEdges(pool.graph).filter((edge) => edge % 7 !== 3);
        const unit = Math.abs(weigh(1));
        const best = await solve(pool, limits, { results: { passed } });
        expect(best.weight / unit).toBeCloseTo(bruteForce(pool, limits, passed) / unit, 7);
        const legal = structuresOf(pool, limits, passed).map(String);
        for (const { transplants } of best.exchanges) expect(legal).toContain(String(transplants));

        const most = await solve(pool, limits, {
          results: { passed },
          objective: "max-cardinality",
        });
        const worth = (edge) => 100 + pool.graph.weights[edge] / unit;
        expect(100 * most.edges.length + most.weight / unit).toBeCloseTo(
          bruteForce(pool, limits, passed, worth),
          6,
        );
      }),
      { numRuns: 50 },
    );
  });
});

test("a crossmatch is useful exactly if it lies on a cycle or a chain", async () => {
  await fc.assert(
    fc.asyncProperty(small(), caps, async (pool, limits) => {
      const useful = keepUseful(
        pool.graph,
        await exchangeRules(pool, limits),
        EdgeSubset.where(pool.graph),
      );
      expect(new Set(useful)).toEqual(
        new Set(structuresOf(pool, limits, allEdges(pool.graph)).flat()),
      );
    }),
    { numRuns: 200 },
  );
});

const asSwaps = (graph) =>
  pairsOf(
    ...allEdges(graph).flatMap((edge) => {
      const { source, target, weight } = graph.edge(edge);
      return [
        [source, target, weight, 1],
        [target, source, 0, 1],
      ];
    }),
  );

test.each([1, 3, 100])(
  "at caps 2 and 0 it equals the blossom solver, with weights up to %i",
  async (maxWeight) => {
    for (let seed = 0; seed < 5; seed++) {
      const graph = randomGraph({ vertices: 61, edges: 200, maxWeight, seed });
      expect(await solve(asSwaps(graph), {})).toMatchObject({
        weight: maximumWeightMatching(graph).weight,
        errorBound: 0,
      });
    }
  },
);

/** Each triangle leaves a gap to the relaxation, and together they are too many for plain branching. */
const triangles = asSwaps(
  Graph.fromEdges(
    Array.from({ length: 36 }, (_, v) => ({
      source: v,
      target: v - (v % 3) + ((v + 1) % 3),
      weight: 20 + ((v * v) % 7),
    })),
  ),
);

test("what plain branching cannot settle is still solved exactly", async () => {
  let heaviest = 0;
  for (let v = 0; v < 36; v += 3)
    heaviest += 20 + Math.max(...[v, v + 1, v + 2].map((u) => (u * u) % 7));
  expect((await solve(triangles, {})).weight).toBe(heaviest);
});

test.each([
  [
    { seed: 1, density: 0.1, weigh: WEIGHTS.equal },
    { maxCycle: 4, maxChain: 0 },
  ],
  [
    { seed: 2, density: 0.2, weigh: WEIGHTS.whole },
    { maxCycle: 3, maxChain: 2 },
  ],
  [
    { seed: 3, density: 0.12, weigh: WEIGHTS.decimal },
    { maxCycle: 4, maxChain: 4 },
  ],
])("on 36 patients it agrees with HiGHS on the whole program: %j %j", async (sizes, limits) => {
  const pool = randomExchange({ ...sizes, patients: 36, altruists: 2 });
  const rules = await exchangeRules(pool, limits);
  const program = buildProgram(
    new Arcs(pool.graph, rules, allEdges(pool.graph)),
    sumOf((edge) => pool.graph.weights[edge]),
  );
  const values = [true, false].map((isInteger) => {
    const model = createModel(program, [...program.costs.keys()], { isInteger });
    model.run();
    const value = model.getObjectiveValue();
    model.dispose();
    return value;
  });
  expect((await solve(pool, limits)).weight).toBeCloseTo(values[0], 6);
  expect(
    new ExchangeSolver(pool.graph, rules).relax(EdgeSubset.where(pool.graph)).weight,
  ).toBeCloseTo(values[1], 6);
});

describe("the check of an answer", async () => {
  const donors = [
    ["alt", null],
    ["a1", "A"],
    ["a2", "A"],
    ["b", "B"],
    ["c", "C"],
  ].map(([donor, partner]) => ({ donor, partner }));
  const rows = ["alt A", "a1 B", "b C", "c A", "b A", "a2 C"].map((row) => row.split(" "));
  const pool = exchangePool(
    rows.map(([donor, patient]) => ({ donor, patient })),
    { donors },
  );
  const rules = await exchangeRules(pool, { maxCycle: 2, maxChain: 2 });
  const trace = (edges) =>
    traceExchanges(pool.graph, rules, edges, { has: (edge) => edge !== 5 || edges.length > 1 });

  test("puts transplants in the order of giving", () => {
    expect(trace([1, 0])).toEqual([{ kind: "chain", transplants: [0, 1] }]);
    expect(trace([4, 1])).toEqual([{ kind: "cycle", transplants: [4, 1] }]);
  });

  test.each([
    [[0, 1, 2], /"alt" is in a chain of 3/],
    [[1, 2, 3], /"A" is in a cycle of 3/],
    [[0, 1, 4], /"A" receives twice/],
    [[0, 1, 5], /"A" is the cause of two gifts/],
    [[1], /"A" has a donor who gives for nothing/],
    [[5], /did not pass/],
  ])("rejects %j", (edges, message) => {
    expect(() => trace(edges)).toThrow(message);
  });

  test("rejects a gift to the donor's own partner", () => {
    const graph = Graph.fromArrays({ vertexCount: 2, sources: [0], targets: [1] });
    const own = { ...rules, partners: Int32Array.of(1, 1) };
    expect(() => traceExchanges(graph, own, [0], { has: () => true })).toThrow(/cycle of 1/);
  });

  test("a withdrawal takes a pair out, and only patients are left out", async () => {
    const options = { rules, without: ["B"] };
    const expected = { weight: 2, unmatched: [] };
    expect(await matchExchange(pool.graph, options)).toMatchObject(expected);
    expect(matchResults(pool.graph, { passed: [0, 1, 5] }, options)).toMatchObject(expected);
    expect((await matchExchange(pool.graph, { rules, without: ["alt", "a1"] })).unmatched).toEqual([
      "B",
    ]);
  });
});

test("caps that need too many variables are refused with their count", async () => {
  const ids = [...Array(60).keys()];
  const complete = pairsOf(
    ...ids.flatMap((from) => ids.filter((to) => to !== from).map((to) => [from, to, 1, 0.5])),
  );
  const rules = await exchangeRules(complete, { maxCycle: 6 });
  let [cycles, paths] = [0, 60];
  for (let length = 2; length <= 6; length++) {
    paths *= 61 - length;
    cycles += paths / length;
  }
  // Over 6,000 probes the estimate's standard error is 0.5%, so this is ten of them.
  expect(
    Math.abs(
      estimateCycleCount(new Arcs(complete.graph, rules, allEdges(complete.graph))) / cycles - 1,
    ),
  ).toBeLessThan(0.05);
  const refusal = {
    code: "TOO_LARGE",
    message: expect.stringMatching(/about [56],\d\d0,000,000 variables.*cap on cycles/),
  };
  await expect(matchExchange(complete.graph, { rules })).rejects.toMatchObject(refusal);
  await expect(plan(complete.graph, { rules, budget: 2, strategy: "top-k" })).rejects.toMatchObject(
    refusal,
  );
  expect(
    (await matchExchange(complete.graph, { rules, results: { passed: [0, 59] } })).weight,
  ).toBe(2);
});

test.each([
  [1e6, true],
  [1e8, true],
  [1e10, false],
])("whole weights near %d that differ by 1 are solved exactly: %s", async (size, isExact) => {
  const pool = pairsOf(
    [1, 2, size / 2, 1],
    [2, 1, size / 2, 1],
    [2, 3, size / 2, 1],
    [3, 2, size / 2 + 1, 1],
  );
  const { weight, errorBound } = await solve(pool, {});
  expect(errorBound === 0).toBe(isExact);
  expect(weight + errorBound).toBeGreaterThanOrEqual(size + 1);
});

test("a solve reports progress, and can be cancelled at any report or by a timer", async () => {
  const reports = [];
  await solve(triangles, {}, { onProgress: (progress) => reports.push(progress) });
  expect(reports.at(-1).done).toBeGreaterThan(reports[0].done);
  for (const last of [1, reports.length >> 1, reports.length]) {
    const controller = new AbortController();
    let count = 0;
    const onProgress = () => ++count === last && controller.abort(new Error("enough"));
    await expect(solve(triangles, {}, { onProgress, signal: controller.signal })).rejects.toThrow(
      "enough",
    );
  }
  const large = kidneyExchange({ pairs: 300, altruists: 10 });
  await expect(
    solve(large, { maxCycle: 3, maxChain: 4 }, { signal: AbortSignal.timeout(1) }),
  ).rejects.toThrow(/timeout/);
});

test("bad arguments are refused", async () => {
  const pool = pairsOf([1, 2, 1, 1], [2, 1, 1, 1]);
  const rules = await exchangeRules(pool);
  await expect(exchangeRules(pool.graph)).rejects.toThrow(/exchangePool/);
  await expect(exchangeRules(pool, { maxChain: -1 })).rejects.toThrow(
    /maxChain must be a whole number/,
  );
  await expect(matchExchange(pool.graph, {})).rejects.toThrow(/needs the rules/);
  await expect(matchExchange(triangles.graph, { rules })).rejects.toThrow(/another graph/);
  await expect(matchExchange(pool.graph, { rules, objective: "min-weight" })).rejects.toThrow(
    /max-weight or max-cardinality/,
  );
  await expect(matchExchange(pool.graph, { rules, capacity: 2 })).rejects.toThrow(
    /everyone has capacity 1/,
  );
  expect(() => exchangePool([], { donors: [{ donor: "d" }] })).toThrow(
    /needs a partner, or null for an altruist/,
  );
  expect(() => exchangePool([{ donor: "d", patient: "p" }], { donors: [] })).toThrow(
    /not among the donors/,
  );
});

test("a crossmatch that passed gives no transplant to a patient who has since withdrawn", async () => {
  const pool = exchangePool([
    { donor: "a", patient: "b" },
    { donor: "b", patient: "a" },
  ]);
  const options = { rules: await exchangeRules(pool), results: { passed: [0, 1] } };
  expect((await matchExchange(pool.graph, options)).edges).toEqual([0, 1]);
  expect((await matchExchange(pool.graph, { ...options, without: ["b"] })).edges).toEqual([]);
});
