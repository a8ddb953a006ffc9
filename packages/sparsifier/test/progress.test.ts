import { randomGraph } from "@stochmatch/graph";
import { expect, test } from "vitest";
import { audit, compare, evaluate, evaluatePolicy, plan } from "../src/index.js";

const graph = randomGraph({ vertices: 16, edges: 40 });

test.each([
  ["plan", (options) => plan(graph, { ...options, budget: 2, precision: 0.01 })],
  ["plan for a target", (options) => plan(graph, { ...options, target: 0.98, samples: 200 })],
  ["compare", (options) => compare(graph, { ...options, budgets: [2, 3], samples: 50 })],
  ["evaluate", (options) => evaluate(graph, [0, 1, 2, 3], { ...options, precision: 0.004 })],
  [
    "evaluatePolicy",
    (options) => evaluatePolicy(graph, { ...options, budget: 1, testRounds: 1, samples: 30 }),
  ],
  ["audit", (options) => audit(graph, { ...options, samples: 10 })],
])("%s reports one rising share for all its jobs", async (_, call) => {
  const shares = [];
  await call({ onProgress: ({ overall }) => shares.push(overall) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.filter((share) => !(share > 0))).toEqual([]);
  expect(shares.at(-1)).toBeGreaterThan(0.5);
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});

test.each([
  ["a plan", (options) => plan(graph, { ...options, budget: 2 }), 0.54, 0.9],
  ["a comparison", (options) => compare(graph, { ...options, budgets: [2, 3] }), 0.6, 1],
  [
    "a policy",
    (options) => evaluatePolicy(graph, { ...options, budget: 2, testRounds: 1 }),
    0.05,
    1,
  ],
])(
  "%s leaves room for measuring, once its choosing has used most of its own",
  async (_, call, from, to) => {
    const reports = [];
    await call({ samples: 777, onProgress: (progress) => reports.push(progress) });
    const measuring = reports.filter(({ total }) => total === 777);
    const before = reports[reports.indexOf(measuring[0]) - 1].overall;
    expect([before > 0.8 * from, before <= from, measuring[0].overall > from]).toEqual([
      true,
      true,
      true,
    ]);
    // The cautious forecast ends the measuring, with trials of its own.
    const last = reports.findLast(({ task }) => task === measuring[0].task);
    expect(last.overall).toBeCloseTo(to, 9);
  },
);
