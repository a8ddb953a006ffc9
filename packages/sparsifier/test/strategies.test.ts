import { Graph, randomGraph } from "@stochmatch/graph";
import { afterEach, describe, expect, test, vi } from "vitest";
import { compare, evaluatePolicy, plan } from "../src/index.js";
import { Market } from "../src/market/market.js";
import { racePlans } from "../src/planning/race-plans.js";
import { gain } from "../src/planning/strategies/gain.js";
import { optimistic } from "../src/planning/strategies/optimistic.js";
import { shuffled } from "../src/planning/strategies/random.js";
import { graphOf } from "./exact.js";

afterEach(() => vi.restoreAllMocks());

const testsOf = async (graph, options) =>
  (await plan(graph, { samples: 0, ...options })).edges.sort((a, b) => a - b);
const range = (length) => [...Array(length).keys()];
const pool = randomGraph({ vertices: 16, edges: 40 });

describe("auto", () => {
  test("takes a rival's plan where its favourite's is poor", async () => {
    vi.spyOn(gain, "choose").mockResolvedValue([0]);
    const { strategy, edges } = await plan(pool, { budget: 2, samples: 0 });
    expect(strategy).not.toBe("gain");
    expect(edges.length).toBeGreaterThan(8);
  });

  test("tries Blum et al.'s rule only once a test has passed", async () => {
    const asked = vi.spyOn(optimistic, "choose");
    await testsOf(pool, { budget: 2, results: { passed: [], failed: [0] } });
    expect(asked).not.toHaveBeenCalled();
    await testsOf(pool, { budget: 2, results: { passed: [0] } });
    expect(asked).toHaveBeenCalledOnce();
  });

  test("shares its plans with a comparison that also names them", async () => {
    const asked = vi.spyOn(gain, "choose");
    await compare(pool, { budgets: [2], strategies: ["auto", "gain"], samples: 10 });
    expect(asked).toHaveBeenCalledOnce();
  });

  test("races on the same trials however they are cut into ranges", () => {
    const { words } = new Market(pool).usefulEdges();
    const run = racePlans.prepare(pool, { seed: 1, plans: [words] });
    expect(racePlans.merge(run({ start: 0, end: 3 }), run({ start: 3, end: 8 }))).toEqual(
      run({ start: 0, end: 8 }),
    );
  });
});

test("gain prefers two tests that help only together to two that help a little alone", async () => {
  const graph = graphOf(
    ["b", "c", 10, 0.9],
    ["a", "b", 8, 0.9],
    ["c", "d", 8, 0.9],
    ["a", "x", 1, 0.9],
    ["d", "y", 1, 0.9],
  );
  // 0.81 × (16 − 10) against 1.8.
  expect(await testsOf(graph, { budget: 1, strategy: "gain", results: { passed: [0] } })).toEqual([
    1, 2,
  ]);
});

test.each(["gain", "iterated", "optimistic"])(
  "%s spends a budget of more than 40 layers on the best edges",
  async (strategy) => {
    const star = graphOf(...range(60).map((leaf) => ["hub", leaf, 1.5 ** -leaf, 0.01]));
    expect(await testsOf(star, { budget: 45, strategy })).toEqual(range(45));
  },
);

test.each([
  [7, []],
  [7.01, [2]],
])("between sure edges of 3 and 4, a test worth %d leaves %j", async (weight, tests) => {
  // The last edge keeps the market from being settled.
  const graph = graphOf(
    ["a", "x", 3, 0.5],
    ["b", "y", 4, 0.5],
    ["a", "b", weight, 0.5],
    ["u", "v", 1, 0.5],
  );
  const options = { budget: 1, strategy: "top-k", results: { passed: [0, 1] } };
  expect(await testsOf(graph, options)).toEqual([...tests, 3]);
});

test("top-k goes by weight times chance, and Blum et al.'s rule by weight alone", async () => {
  const star = graphOf(["hub", "a", 10, 0.1], ["hub", "b", 4, 0.5], ["hub", "c", 1.5, 0.9]);
  expect(await testsOf(star, { budget: 1, strategy: "top-k" })).toEqual([1]);
  expect(await testsOf(star, { budget: 1, strategy: "optimistic" })).toEqual([0]);
});

test("independent takes an edge the sooner, the likelier it is to be in the optimum", async () => {
  const star = graphOf(["hub", "a", 2, 0.8], ["hub", "b", 1, 0.999]);
  const plans = await Promise.all(
    range(100).map((seed) => testsOf(star, { budget: 1, strategy: "independent", seed })),
  );
  // With chances of 0.8 and 0.2, b comes first one time in eight. Outside these bounds once in 2,000.
  const rare = plans.filter(([edge]) => edge === 1).length;
  expect([rare > 2, rare < 26]).toEqual([true, true]);
});

test("a shuffle gives each order for exactly one of its equally likely draws", () => {
  const orders = [0.25, 0.75].flatMap((second) =>
    [0.1, 0.5, 0.9].map((third) => {
      const draws = [0.5, second, third];
      return shuffled([7, 8, 9], () => draws.shift()).join("");
    }),
  );
  expect(orders.sort()).toEqual(["789", "798", "879", "897", "978", "987"]);
});

test("a policy stops at 200 samples, and says if that is short of its precision", async () => {
  const options = { budget: 1, testRounds: 2, strategy: "top-k", precision: 1e-6 };
  expect(await evaluatePolicy(pool, options)).toMatchObject({ samples: 200, stoppedShort: true });
});

test("a pool with no edges has an empty plan, and no warning about its probabilities", async () => {
  expect(await plan(Graph.fromEdges([]), { budget: 1 })).toMatchObject({ edges: [], warnings: [] });
});
