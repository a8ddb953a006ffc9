import { randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, plan, sparsify } from "../src/index.js";
import { graphOf } from "./exact.js";

const graph = randomGraph({ vertices: 20, edges: 120 });

test("a budget runs Algorithm 1 for as many rounds as fit", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 5 }), async (seed, budget) => {
      const { edges, rounds, maxDegree } = await plan(graph, { budget, seed, samples: 0 });
      expect(maxDegree).toBeLessThanOrEqual(budget);
      expect(new Set(edges)).toEqual(new Set((await sparsify(graph, { rounds, seed })).edges));
      expect((await sparsify(graph, { rounds: rounds + 1, seed })).maxDegree).toBeGreaterThan(
        budget,
      );
    }),
    { numRuns: 30 },
  );
});

test("a budget that nothing exceeds still ends", async () => {
  const path = graphOf(["a", "b", 1, 0.5], ["b", "c", 1, 1e-12]);
  expect((await plan(path, { budget: 1e9, samples: 0 })).edges).toEqual([0]);
});

test("rounds give sparsify's edges, and the estimate is evaluate's", async () => {
  const { edges, estimate } = await plan(graph, { rounds: 4, seed: 9, samples: 50 });
  expect(new Set(edges)).toEqual(new Set((await sparsify(graph, { rounds: 4, seed: 9 })).edges));
  expect(estimate).toEqual(await evaluate(graph, edges, { seed: 9, samples: 50 }));
});

test("the estimate does not reuse the realizations that made the plan", async () => {
  // On its own realization, a one-round plan would score exactly 1.
  expect((await plan(graph, { rounds: 1, samples: 1 })).estimate.ratio).toBeLessThan(1);
});

test("exactly one of budget and rounds is needed", async () => {
  await expect(plan(graph, {})).rejects.toThrow(/budget/);
  await expect(plan(graph, { budget: 1, rounds: 1 })).rejects.toThrow(/budget/);
});
