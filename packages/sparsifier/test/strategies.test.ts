import { Graph, maxDegree, randomGraph } from "@stochmatch/graph";
import { describe, expect, test, vi } from "vitest";
import { compare, evaluate, plan } from "../src/index.js";
import { byScore, expectedWeights } from "../src/planning/drafting/problem.js";
import { constrainedSubgraph, edcs } from "../src/planning/strategies/edcs.js";
import { exhaustive } from "../src/planning/strategies/exhaustive.js";
import { gain } from "../src/planning/strategies/gain.js";
import { optimistic } from "../src/planning/strategies/optimistic.js";
import { shuffled } from "../src/planning/strategies/random.js";
import { graphOf } from "./exact.js";
import { ascending, poolOf, problemOf, range, testsOf } from "./support.js";

const chosen = async (graph, options) => ascending(await testsOf(graph, options));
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
});

test.each(["gain", "iterated", "optimistic"])(
  "%s spends a budget of more than 40 layers on the best edges",
  async (strategy) => {
    const star = graphOf(...range(60).map((leaf) => ["hub", leaf, 1.5 ** -leaf, 0.01]));
    expect(await chosen(star, { budget: 45, strategy })).toEqual(range(45));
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
  expect(await chosen(graph, options)).toEqual([...tests, 3]);
});

test("top-k goes by weight times chance, and Blum et al.'s rule by weight alone", async () => {
  const star = graphOf(["hub", "a", 10, 0.1], ["hub", "b", 4, 0.5], ["hub", "c", 1.5, 0.9]);
  expect(await chosen(star, { budget: 1, strategy: "top-k" })).toEqual([1]);
  expect(await chosen(star, { budget: 1, strategy: "optimistic" })).toEqual([0]);
});

test("independent takes an edge the sooner, the likelier it is to be in the optimum", async () => {
  const star = graphOf(["hub", "a", 2, 0.8], ["hub", "b", 1, 0.999]);
  const plans = await Promise.all(
    range(100).map((seed) => chosen(star, { budget: 1, strategy: "independent", seed })),
  );
  // With chances of 0.8 and 0.2, b comes first one time in eight. Outside these bounds once in 2,000.
  const rare = plans.filter(([edge]) => edge === 1).length;
  expect([rare > 2, rare < 26]).toEqual([true, true]);
});

test("gain spends a total on a good fallback before a poor first choice", async () => {
  const pairs = range(4).map((pair) => [`u${pair}`, `v${pair}`, 1, 0.1]);
  const graph = graphOf(["hub", "a", 10, 0.1], ["hub", "b", 10, 0.1], ...pairs);
  expect(await chosen(graph, { budget: 2, total: 2, strategy: "gain" })).toEqual([0, 1]);
});

test("gain spends a large budget by gain, where weight would choose otherwise", async () => {
  const star = graphOf(...range(60).map((leaf) => ["hub", leaf, 1.1 ** leaf, 0.01 / 1.3 ** leaf]));
  expect(await chosen(star, { budget: 45, strategy: "gain" })).toEqual(range(45));
});

test.each(["gain", "iterated"])(
  "%s gives a tie to the participant with fewer prospects",
  async (strategy) => {
    const edges = ["hb1@0.5", "hc1@0.5", "cx1@0.5", "xy9@0.5"];
    expect(await chosen(poolOf(edges.join(" ")), { budget: 1, strategy })).toEqual([0, 3]);
    expect(await chosen(poolOf(edges.reverse().join(" ")), { budget: 1, strategy })).toEqual([
      0, 3,
    ]);
  },
);

test.each([
  [0.9, [1, 2]],
  [0.3, [3, 4]],
])(
  "beside a passed edge, gain goes by the chance of %d that two tests help together",
  async (chance, tests) => {
    // 6 × 0.81 or 6 × 0.09, against 1.8.
    const graph = poolOf(`bc10@0.9 ab8@${chance} cd8@${chance} ax1@0.9 dy1@0.9`);
    expect(await chosen(graph, { budget: 1, strategy: "gain", results: { passed: [0] } })).toEqual(
      tests,
    );
  },
);

// Without its revisions, gain loses 0.88% and 0.32% here.
test.each([
  [1, 0.004],
  [2, 0.002],
])(
  "at capacity %i, gain loses under %d of the best plan on small graphs",
  async (capacity, most) => {
    let loss = 0;
    for (let seed = 1; seed <= 25; seed++) {
      const graph = randomGraph({ vertices: 7, edges: 12, seed });
      const weigh = async (strategy) => {
        const tests = await testsOf(graph, { budget: capacity + 1, capacity, strategy });
        return (await evaluate(graph, tests, { capacity, precision: 1 })).planned;
      };
      loss += (1 - (await weigh("gain")) / (await weigh("exhaustive"))) / 25;
    }
    expect(loss).toBeLessThan(most);
  },
);

describe("edcs", () => {
  test.each([
    [2, {}],
    [3, {}],
    [5, {}],
    [3, { passed: [0, 1, 2] }],
  ])(
    "at budget %i with results %j fits, and would not with a larger β",
    async (budget, results) => {
      const graph = randomGraph({ vertices: 20, edges: 150, maxWeight: 3, probability: 0.5 });
      const problem = problemOf(graph, { budget, results });
      const { market, candidates, passed } = problem;
      const edges = candidates.concat(passed);
      const ranked = byScore(edges, expectedWeights(market, edges));
      const subgraphs = range(budget + 1).map((step) =>
        constrainedSubgraph(market, ranked, budget + 1.5 + step).filter((e) => !passed.includes(e)),
      );
      const firstTooLarge = subgraphs.findIndex((tests) => maxDegree(graph, tests) > budget);
      expect(await edcs.choose(problem, {})).toEqual(subgraphs[firstTooLarge - 1]);
    },
  );

  test("takes everything when the budget is loose", async () => {
    const square = poolOf("ab1@0.5 bc1@0.5 cd1@0.5 da1@0.5");
    expect((await chosen(square, { budget: 9, strategy: "edcs" })).length).toBe(4);
  });
});

describe("exhaustive", () => {
  const options = { budget: 1, strategy: "exhaustive", results: { passed: [0] } };
  const star = (size) => graphOf(...range(size).map((leaf) => ["hub", leaf, 1 + leaf, 0.5]));

  test("takes 21 edges, counting those that have passed", async () => {
    expect(await chosen(star(21), options)).toEqual([20]);
    await expect(chosen(star(22), options)).rejects.toThrow(/this pool has 22/);
  });

  test("keeps no test that adds nothing", () => {
    const graph = poolOf("ab0.3@0.5 bc0.1@0.7 ad0.2@0.7 uv1@0.5");
    expect(exhaustive.choose(problemOf(graph, options))).toEqual([3]);
  });
});

describe("sampling", () => {
  const star = graphOf(...range(30).map((leaf) => ["hub", leaf, 1 + leaf, 0.1]));
  const sample = (graph, options) => chosen(graph, { ...options, strategy: "sampling" });

  test("passes over an edge at a smaller limit, and goes on", async () => {
    const limits = range(5).map((rank) => [29 - rank, 0]);
    const tests = await sample(star, { budget: 20, limits });
    expect([tests.length, tests.at(-1)]).toEqual([20, 24]);
  });

  test("does not stop at a passed edge whose end is full", async () => {
    const graph = poolOf("ab5@0.5 ac9@0.6 uv1@0.02");
    expect(await sample(graph, { budget: 1, results: { passed: [0] } })).toEqual([1, 2]);
  });

  test("gives the end of a total to a round's best edges", async () => {
    expect(await sample(poolOf("ab1 cd3 ef2"), { total: 2 })).toEqual([1, 2]);
  });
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

test("a pool with no edges has an empty plan, and no warning about its probabilities", async () => {
  expect(await plan(Graph.fromEdges([]), { budget: 1 })).toMatchObject({ edges: [], warnings: [] });
});
