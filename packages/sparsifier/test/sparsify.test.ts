import {
  maxDegree,
  randomGraph,
  validateFractionalMatching,
  validateMatching,
} from "@stochmatch/graph";
import { estimateProportion, RandomStream, Realizations } from "@stochmatch/stochastic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateMatchProbabilities, matchResults, sparsify } from "../src/index.js";
import { exactly, graphOf, smallGraphs } from "./exact.js";

/** No test below checks more than 1,000 intervals, so each raises a false alarm once in 10,000. */
const confidence = 1 - 1e-7;

/** For each edge, an interval for its chance of being in Q. */
async function inclusion(graph, rounds) {
  const runs = 400;
  const hits = Array(graph.edgeCount).fill(0);
  for (let seed = 0; seed < runs; seed++) {
    for (const edge of (await sparsify(graph, { rounds, seed })).edges) hits[edge]++;
  }
  return hits.map((count) => estimateProportion(count, runs, { confidence }));
}

test("the degree is at most the rounds, and more rounds only add edges", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 9 }), async (seed, rounds) => {
      const graph = randomGraph({ vertices: 16, edges: 90, seed });
      const fewer = await sparsify(graph, { rounds, seed });
      expect(fewer.maxDegree).toBe(maxDegree(graph, fewer.edges));
      expect(fewer.maxDegree).toBeLessThanOrEqual(rounds);
      const more = await sparsify(graph, { rounds: rounds + 1, seed });
      expect(more.edges).toEqual(expect.arrayContaining(fewer.edges));
    }),
  );
});

test("the final matching is the best one of realized, planned edges", async () => {
  await fc.assert(
    fc.asyncProperty(smallGraphs, fc.nat(), async (graph, seed) => {
      const { edges } = await sparsify(graph, { rounds: 3, seed });
      const truth = new Realizations(graph, new RandomStream(seed, "truth")).draw(0);
      const passed = edges.filter((edge) => truth.has(edge));
      const matching = matchResults(graph, { passed });
      validateMatching(graph, matching.edges);
      expect(passed).toEqual(expect.arrayContaining(matching.edges));
      const rows = passed.map((edge) => [
        graph.sources[edge],
        graph.targets[edge],
        graph.weights[edge],
        1,
      ]);
      expect(matching.weight).toBe(exactly(graphOf(...rows)).weight);
    }),
  );
});

test("an edge is in Q with probability 1 − (1 − x)^t, so Claim 9 holds", async () => {
  await fc.assert(
    fc.asyncProperty(smallGraphs, fc.integer({ min: 1, max: 6 }), async (graph, rounds) => {
      const { x } = exactly(graph);
      (await inclusion(graph, rounds)).forEach(({ low, high }, edge) => {
        expect(low).toBeLessThanOrEqual(1 - (1 - x[edge]) ** rounds);
        expect(high).toBeGreaterThanOrEqual(1 - (1 - x[edge]) ** rounds);
        expect(high).toBeGreaterThanOrEqual(Math.min(1 / 3, (rounds * x[edge]) / 3));
      });
    }),
    { numRuns: 15 },
  );
});

test("Claim 8: after 1 / (τε) rounds a crucial edge is in Q with probability 1 − ε", async () => {
  const [threshold, epsilon] = [0.2, 0.25];
  let crucialCount = 0;
  await fc.assert(
    fc.asyncProperty(smallGraphs, async (graph) => {
      const { x } = exactly(graph);
      const intervals = await inclusion(graph, Math.ceil(1 / (threshold * epsilon)));
      for (const { low } of intervals.filter((_, edge) => x[edge] >= threshold)) {
        crucialCount++;
        expect(low).toBeGreaterThanOrEqual(1 - epsilon);
      }
    }),
    { numRuns: 10 },
  );
  expect(crucialCount).toBeGreaterThan(10);
});

test("estimates of x are a fractional matching whose intervals hold the exact values", async () => {
  await fc.assert(
    fc.asyncProperty(smallGraphs, async (graph) => {
      const estimates = await estimateMatchProbabilities(graph, { samples: 10_000, confidence });
      validateFractionalMatching(graph, estimates.values);
      exactly(graph).x.forEach((x, edge) => {
        expect(estimates.low[edge]).toBeLessThanOrEqual(x);
        expect(estimates.high[edge]).toBeGreaterThanOrEqual(x);
        expect(estimates.high[edge] - estimates.low[edge]).toBeLessThan(0.06);
      });
    }),
    { numRuns: 15 },
  );
});

test("edges that cannot exist or are worth nothing are never chosen", async () => {
  const graph = graphOf(["a", "b", 5, 0], ["c", "d", 0, 1], ["e", "f", -1, 1], ["g", "h", 1, 1]);
  expect((await sparsify(graph, { rounds: 20 })).edges).toEqual([3]);
});

test.each([0, 1.5, Number.NaN, "3", undefined])("%s rounds are refused", async (rounds) => {
  await expect(sparsify(graphOf(), { rounds })).rejects.toThrow(/rounds must be a whole number/);
});
