import { degrees, EdgeSubset, Graph, randomGraph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plan } from "../src/index.js";
import { exactly, graphOf } from "./exact.js";
import { allEdges, expected, smallMarkets, subsetsOf } from "./small-markets.js";
import { costsOf, testsOf } from "./support.js";

const expectedWeight = (graph, edges) =>
  edges.reduce((sum, e) => sum + graph.weights[e] * graph.probabilities[e], 0);

/** The greatest expected weight of at most `total` edges, with at most `places` at each vertex. */
function bestSum(graph, places, total, from = 0) {
  let best = 0;
  for (let edge = from; total > 0 && edge < graph.edgeCount; edge++) {
    const ends = [graph.sources[edge], graph.targets[edge]];
    if (ends.some((end) => places[end] === 0)) continue;
    const left = places.map((count, vertex) => count - +ends.includes(vertex));
    best = Math.max(
      best,
      expectedWeight(graph, [edge]) + bestSum(graph, left, total - 1, edge + 1),
    );
  }
  return best;
}

describe("with no more tests than places, and a total that binds,", () => {
  test.each(["auto", "gain"])(
    "%s gives ten paths four outer pairs and six middles",
    async (strategy) => {
      const paths = graphOf(
        ...[...Array(10).keys()].flatMap((path) =>
          [2, 3, 2].map((weight, step) => [4 * path + step, 4 * path + step + 1, weight, 0.95]),
        ),
      );
      const tests = await testsOf(paths, { budget: 1, total: 14, strategy });
      expect([tests.length, expectedWeight(paths, tests)]).toEqual([14, expect.closeTo(32.3, 9)]);
    },
  );

  test.each([1, 2])("auto is the best of all plans at capacity %i", async (capacity) => {
    const pools = fc.record({
      seed: fc.nat(),
      maxWeight: fc.constantFrom(2, 4, 100),
      probability: fc.constantFrom(0.5, undefined),
    });
    await fc.assert(
      fc.asyncProperty(pools, fc.constantFrom(2, 3, 4), async (values, total) => {
        const graph = randomGraph({ vertices: capacity === 1 ? 10 : 8, edges: 23, ...values });
        const { edges: tests, strategy } = await plan(graph, {
          budget: capacity,
          capacity,
          total,
          samples: 0,
        });
        // Nothing is left to sampling.
        expect(strategy).toBe("iterated");
        expect(tests.length).toBeLessThanOrEqual(total);
        expect(expectedWeight(graph, tests)).toBeCloseTo(
          bestSum(graph, Array(graph.vertexCount).fill(capacity), total),
          8,
        );
      }),
      { numRuns: 40 },
    );
  });
});

test("where everyone has a place for each of their edges, the total takes the best ones", async () => {
  const graph = randomGraph({ vertices: 8, edges: 23 });
  const { edges, strategy } = await plan(graph, { capacity: 7, total: 5, samples: 0 });
  const best = allEdges(graph).sort(
    (a, b) => expectedWeight(graph, [b]) - expectedWeight(graph, [a]),
  );
  expect([strategy, edges]).toEqual(["iterated", best.slice(0, 5)]);
});

test("in a later round on a small pool, auto is the best plan for that round", async () => {
  await fc.assert(
    fc.asyncProperty(
      smallMarkets,
      fc.constantFrom(1, 2),
      fc.constantFrom(1, 2, 9),
      async ({ graph: pool, participants }, budget, total) => {
        const results = { passed: [0, 2], failed: [1] };
        const probabilities = [1, 0, 1, ...pool.probabilities.slice(3)];
        const market = { graph: Graph.fromArrays({ ...pool, probabilities }), participants };
        const worth = (tests) => expected(market, [...results.passed, ...tests]);
        const plans = subsetsOf(allEdges(pool).slice(3)).filter(
          (set) => set.length <= total && degrees(pool, set).every((d) => d <= budget),
        );
        expect(worth(await testsOf(pool, { participants, results, budget, total }))).toBeCloseTo(
          Math.max(...plans.map(worth)),
          9,
        );
      },
    ),
    { numRuns: 60 },
  );
});

describe("gain", () => {
  const trees = fc
    .array(
      fc.record({
        parent: fc.nat(),
        weight: fc.integer({ min: 1, max: 30 }),
        capacity: fc.constantFrom(1, 1, 2),
      }),
      { minLength: 3, maxLength: 8, size: "max" },
    )
    .map((nodes) => ({
      graph: Graph.fromArrays({
        vertexCount: nodes.length + 1,
        sources: nodes.map(({ parent }, index) => parent % (index + 1)),
        targets: nodes.map((_, index) => index + 1),
        // No two matchings tie.
        weights: nodes.map(({ weight }, index) => weight + 2 ** index / 1024),
      }),
      capacities: [1, ...nodes.map(({ capacity }) => capacity)],
    }));

  test("prices a last place at what the optimum would lose without it, exactly on a tree", () => {
    fc.assert(
      fc.property(trees, ({ graph, capacities }) => {
        const participants = capacities.map((capacity, vertex) => ({ vertex, capacity }));
        const removal = costsOf(graph, allEdges(graph), { participants });
        const present = EdgeSubset.where(graph);
        const optimum = new MatchingSolver(graph, { capacities }).solveInto(present);
        const losses = capacities.map((_, vertex) => {
          const fewer = capacities.map((places, other) => places - +(other === vertex));
          return optimum - new MatchingSolver(graph, { capacities: fewer }).solveInto(present);
        });
        expect([...removal.costs]).toEqual(losses.map((loss) => expect.closeTo(loss, 9)));
      }),
      { numRuns: 200 },
    );
  });

  test("revises a first choice that later tests make poor", async () => {
    // Alone, the likely edge is the hub's best. Beside one long shot it is worth less than another.
    const pool = graphOf(
      ["hub", "a", 10, 0.9],
      ["hub", "b", 80, 0.1],
      ["hub", "c", 79, 0.1],
      ["a", "d", 9.9, 0.9],
      ["d", "e", 9, 0.9],
    );
    const worth = async (strategy) =>
      exactly(pool, await testsOf(pool, { budget: 2, strategy })).weight;
    expect(await worth("gain")).toBeCloseTo(await worth("exhaustive"), 9);
  });
});
