import { Graph, randomGraph } from "@stochmatch/graph";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { evaluate } from "../src/index.js";
import { Market } from "../src/market/market.js";
import { exactly, graphOf } from "./exact.js";

const mixed = randomGraph({ vertices: 7, edges: 11, seed: 4 });
/** The same, with edges that hardly count but leave too many coins to work out. */
const blurred = Graph.fromEdges([
  ...Array.from({ length: 11 }, (_, edge) => mixed.edge(edge)),
  ...Array.from({ length: 6 }, (_, leaf) => ({
    source: mixed.sources[0],
    target: `leaf ${leaf}`,
    weight: 1,
    probability: 1e-15,
  })),
]);
const star = graphOf(...[1, 2, 3, 4, 5].map((leaf) => [0, leaf, 1, 0.8]));
const jackpot = graphOf(["a", "b", 1, 0.9], ["b", "c", 1, 0.5], ["x", "y", 200, 0.002]);

/** The cautious forecast takes most of the time of an evaluation, and is made after the interval. */
function shortenCautiousForecast() {
  const { affordableSolves } = Market.prototype;
  const spy = vi.spyOn(Market.prototype, "affordableSolves");
  spy.mockImplementation(function (work, min, max) {
    const isForForecast = max === 8000;
    return isForForecast ? min : affordableSolves.call(this, work, min, max);
  });
  onTestFinished(() => spy.mockRestore());
}

describe("the interval covers the enumerated ratio", () => {
  test.each([
    ["in the middle", mixed, [0, 3, 5, 9], { samples: 50 }],
    ["near 1", star, [0, 1, 2], { samples: 100 }],
    ["so near 1 that most samples show no loss", star, [0, 1, 2, 3], { samples: 100 }],
    ["when a rare heavy edge is left out", jackpot, [0, 1], { samples: 100 }],
    ["when a rare heavy edge is planned", jackpot, [1, 2], { samples: 100 }],
    ["when the samples adapt", blurred, [0, 3, 5, 9], { precision: 0.02 }],
  ])("%s", async (_, graph, edges, options) => {
    const known = graph === blurred ? mixed : graph;
    const truth = exactly(known, edges).weight / exactly(known).weight;
    const { cautious: _forecast, ...unshortened } = await evaluate(graph, edges, options);
    shortenCautiousForecast();
    expect(await evaluate(graph, edges, options)).toMatchObject(unshortened);
    let covered = 0;
    for (let seed = 0; seed < 600; seed++) {
      const { low, high } = await evaluate(graph, edges, { ...options, seed });
      if (low <= truth && truth <= high) covered++;
    }
    // At a true rate of 95%, fewer than 549 of 600 cover once in 8,000 runs.
    expect(covered).toBeGreaterThanOrEqual(549);
  });
});

test("both expected weights approach the enumerated ones", async () => {
  const edges = [0, 3, 5, 9];
  const { planned, omniscient, ratio, samples } = await evaluate(mixed, edges, { samples: 40_000 });
  // Weights lie in [0, 300], so by Hoeffding's bound a miss of 3.5 has a chance below 1e-4.
  expect(Math.abs(planned - exactly(mixed, edges).weight)).toBeLessThan(3.5);
  expect(Math.abs(omniscient - exactly(mixed).weight)).toBeLessThan(3.5);
  expect([ratio, samples]).toEqual([expect.closeTo(planned / omniscient, 12), 40_000]);
});

test("sampling goes on until the precision is reached", async () => {
  const { low, high, samples } = await evaluate(blurred, [0, 3], { precision: 0.01 });
  expect(high - low).toBeLessThanOrEqual(0.02);
  expect(samples).toBeGreaterThan(400);
  expect(samples).toBeLessThan(10_000);
});

test("testing everything scores exactly 1, and so does a pool with nothing to match", async () => {
  expect(await evaluate(star, [0, 1, 2, 3, 4])).toMatchObject({ ratio: 1, low: 1, high: 1 });
  expect(await evaluate(graphOf(), [])).toMatchObject({ ratio: 1, omniscient: 0 });
  expect(await evaluate(star, [])).toMatchObject({ ratio: 0, low: 0, planned: 0 });
});

test.each([2 ** -900, 2 ** 900])("scaling the weights by %f changes no ratio", async (scale) => {
  const path = (unit) => graphOf(["a", "b", 2 * unit, 0.5], ["b", "c", 3 * unit, 0.5]);
  const { ratio, low, high } = await evaluate(path(1), [0], { samples: 200 });
  expect(await evaluate(path(scale), [0], { samples: 200 })).toMatchObject({ ratio, low, high });
});

test("bad arguments are refused", async () => {
  await expect(evaluate(star, [5])).rejects.toThrow(/5 is not the index/);
  await expect(evaluate(star, { edges: [0] })).rejects.toThrow(/a plan's \.edges/);
  await expect(evaluate(star, [0], { samples: 0 })).rejects.toThrow(/samples/);
});
