import { EdgeSubset, Graph, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, plan } from "../src/index.js";
import { Market } from "../src/market/market.js";
import { race } from "../src/planning/race.js";
import { exactly, graphOf } from "./exact.js";
import { allEdges, expected, smallMarkets } from "./small-markets.js";
import { range } from "./support.js";

const star = (count, name, weight, probability) =>
  range(count).map((leaf) => ["hub", `${name}${leaf}`, weight, probability]);
const SEEDS = range(20);

test("auto keeps four lottery tickets worth 24 over four near-certainties worth 10", async () => {
  const pool = graphOf(...star(12, "safe", 10, 0.9), ...star(12, "ticket", 5000, 0.001));
  for (const seed of range(3)) {
    const { edges } = await plan(pool, { budget: 4, samples: 0, seed });
    expect(
      exactly(graphOf(...edges.map((edge) => Object.values(pool.edge(edge))))).weight,
    ).toBeGreaterThan(23.9);
  }
});

describe("the race, on stars too large to work out", () => {
  const winners = (pool, plans) =>
    Promise.all(SEEDS.map((seed) => race(new Market(pool), plans, { seed })));
  const [first, second] = [range(20), range(20).map((edge) => 20 + edge)];

  test("does not drop a favourite whose worth the sample has not seen", async () => {
    // 20 against 10, but the first 16 samples show a ticket one time in 30.
    const pool = graphOf(...star(20, "ticket", 10_000, 0.0001), ...star(20, "safe", 10, 0.5));
    expect(await winners(pool, [first, second])).toEqual(SEEDS.map(() => 0));
  });

  test("does not let noise pick among tiny probabilities", async () => {
    // The favourite is twice as good, and each shows up a few times in the whole race.
    const pool = graphOf(...star(20, "a", 1, 2e-5), ...star(20, "b", 1, 1e-5));
    expect(await winners(pool, [first, second])).toEqual(SEEDS.map(() => 0));
  });

  test("does not drop a rival before its rare edges have had their chance", async () => {
    // About 40 against 10, which 8,192 samples show at ten standard errors.
    const pool = graphOf(...star(20, "safe", 10, 0.5), ...star(20, "ticket", 2000, 0.001));
    expect(await winners(pool, [first, second])).toEqual(SEEDS.map(() => 1));
  });

  test.each([
    [10, 1],
    [25, 0],
  ])(
    "weighs a star worth 8.8 against half a chance of %i, which is worked out",
    async (weight, winner) => {
      const pool = graphOf(...star(20, "a", 10, 0.1), ["x", "y", weight, 0.5]);
      expect(await race(new Market(pool), [[20], first], {})).toBe(winner);
      expect(await race(new Market(pool), [first, [20]], {})).toBe(1 - winner);
    },
  );

  const rivalWins = async (weight, races) => {
    const pool = graphOf(...star(20, "a", 1, 0.03), ...star(20, "b", weight, 0.03));
    const results = range(races).map((seed) => race(new Market(pool), [first, second], { seed }));
    return (await Promise.all(results)).filter((winner) => winner === 1).length;
  };

  test("seldom takes a rival that is only as good, though it looks ten times", async () => {
    // At 3% a race, 10 or more of 100 happen once in 1,000.
    expect(await rivalWins(1, 100)).toBeLessThan(10);
  });

  test("mostly takes a rival that is ahead by 2.6 standard errors of its last look", async () => {
    // At 74% a race, fewer than 20 of 40 happen once in 3,000.
    expect(await rivalWins(1.0445, 40)).toBeGreaterThanOrEqual(20);
  });
});

test("in small components the race is decided by the smallest lead, and a tie goes to the favourite", async () => {
  const market = new Market(
    graphOf(["a", "b", 1, 1e-9], ["c", "d", 1, 1.001e-9], ["e", "f", 1, 1e-9]),
  );
  expect(await race(market, [[0], [2], [1]], {})).toBe(2);
  expect(await race(market, [[0], [2]], {})).toBe(0);
});

describe("small components are worked out", () => {
  test("as enumeration does, with capacities and drop-outs", async () => {
    await fc.assert(
      fc.asyncProperty(smallMarkets, fc.nat(127), async (market, mask) => {
        const everything = allEdges(market.graph);
        const tests = everything.filter((edge) => (mask >> edge) & 1);
        const { planned, omniscient, samples, low, high } = await evaluate(
          market.graph,
          tests,
          market,
        );
        expect([planned, omniscient, samples]).toEqual([
          expect.closeTo(expected(market, tests), 9),
          expect.closeTo(expected(market, everything), 9),
          0,
        ]);
        expect(high - low).toBeLessThan(1e-9);
      }),
      { numRuns: 60 },
    );
  });

  test("beside a large one that is sampled, however rare their edges", async () => {
    const pool = graphOf(...star(30, "leaf", 1, 0.5), ["x", "y", 1e9, 1e-9], ["y", "z", 2, 0.5]);
    const { ratio, low, high, samples, matches } = await evaluate(pool, [0, 1, 31]);
    const truth = (0.75 + 1) / (1 + 1 + 1);
    // The interval is at 95%, and twice its width is missed once in 10,000 runs.
    expect(Math.abs(ratio - truth)).toBeLessThan(high - low);
    expect([samples > 0, high - low <= 0.005, matches]).toEqual([
      true,
      true,
      expect.closeTo(1.25, 1),
    ]);
  });

  test("unless a number of samples is asked for", async () => {
    expect((await evaluate(graphOf(["a", "b", 1, 0.5]), [], { samples: 7 })).samples).toBe(7);
  });
});

test("an estimate says when sampling stopped short of its precision", async () => {
  const base = randomGraph({ vertices: 12, edges: 30 });
  const tests = EdgeSubset.where(base, (edge) => edge > 0);
  expect((await evaluate(base, tests)).stoppedShort).toBeUndefined();
  const pool = Graph.fromArrays({
    ...base,
    weights: [1e9, ...base.weights.slice(1)],
    probabilities: [1e-7, ...base.probabilities.slice(1)],
  });
  const { stoppedShort, low, high } = await evaluate(pool, tests);
  expect([stoppedShort, low < 0.75, high > 0.99]).toEqual([true, true, true]);
});

test("the race counts drop-outs", async () => {
  // Twenty heavy leaves who nearly all leave are worth 1.8, and twenty light ones who stay 6.
  const graph = Graph.fromEdges(
    range(40).map((leaf) => ({
      source: "hub",
      target: leaf,
      weight: leaf < 20 ? 10 : 6,
      probability: 0.5,
    })),
  );
  const availability = Float64Array.from({ length: 41 }, (_, vertex) =>
    graph.label(vertex) < 20 ? 0.02 : 1,
  );
  const plans = [range(20), range(40).slice(20)];
  expect(await race(new Market(graph), plans, {})).toBe(0);
  expect(
    await race(new Market(graph, { rules: { kind: "matching" }, availability }), plans, {}),
  ).toBe(1);
});
