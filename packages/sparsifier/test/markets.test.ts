import { degrees, Graph, interviewMarket, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  audit,
  compare,
  estimateMatchProbabilities,
  estimateParticipantChances,
  evaluate,
  evaluatePolicy,
  matchResults,
  plan,
  sparsify,
} from "../src/index.js";
import { openMarket } from "../src/market/open-market.js";
import { withoutFutileTests } from "../src/planning/drafting/futile-tests.js";
import { graphOf } from "./exact.js";
import { allEdges, bestAmong, expected, smallMarkets, subsetsOf } from "./small-markets.js";
import { testsOf } from "./support.js";

const everyone = (graph, values) =>
  Array.from({ length: graph.vertexCount }, (_, vertex) => ({ vertex, ...values(vertex) }));

describe("against enumeration", () => {
  test("the final matching is valid and best, and names those left out", () => {
    fc.assert(
      fc.property(smallMarkets, (market) => {
        const { graph, participants } = market;
        const stays = (vertex) => participants[vertex].availability > 0;
        const { edges, weight, unmatched } = matchResults(
          graph,
          { passed: allEdges(graph) },
          market,
        );
        const open = allEdges(graph).filter(
          (e) => stays(graph.sources[e]) && stays(graph.targets[e]),
        );
        expect(weight).toBe(bestAmong(market, open).weight);
        const loads = degrees(graph, edges);
        expect(participants.every(({ capacity }, v) => loads[v] <= (stays(v) ? capacity : 0))).toBe(
          true,
        );
        expect(unmatched).toEqual([...loads.keys()].filter((v) => loads[v] === 0 && stays(v)));
      }),
    );
  });

  test("auto finds the best of all plans", async () => {
    await fc.assert(
      fc.asyncProperty(smallMarkets, fc.nat(3), fc.nat(7), async (market, budget, total) => {
        const { graph, participants } = market;
        const fits = (set) => set.length <= total && degrees(graph, set).every((d) => d <= budget);
        const best = Math.max(
          ...subsetsOf(allEdges(graph))
            .filter(fits)
            .map((set) => expected(market, set)),
        );
        const tests = await testsOf(graph, { participants, budget, total });
        expect(fits(tests)).toBe(true);
        expect(expected(market, tests)).toBeCloseTo(best, 9);
      }),
      { numRuns: 80 },
    );
  });

  test("leaving out futile tests never costs anything, and does leave some out", () => {
    let removed = 0;
    fc.assert(
      fc.property(smallMarkets, (small) => {
        const market = openMarket(small.graph, small);
        const tests = [...market.usefulEdges()];
        const kept = withoutFutileTests({ market, graph: small.graph, passed: [] }, tests);
        removed += tests.length - kept.length;
        expect(expected(small, kept)).toBeCloseTo(expected(small, allEdges(small.graph)), 9);
      }),
      { numRuns: 1500 },
    );
    expect(removed).toBeGreaterThan(100);
  });

  test("a market is settled exactly when no test can add anything", async () => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(smallMarkets, fc.nat(), async ({ graph: pool, participants }, mask) => {
        const passed = allEdges(pool).filter((edge) => edge % 2 || (mask >> edge) & 1);
        const probabilities = allEdges(pool).map((e) =>
          passed.includes(e) ? 1 : pool.probabilities[e],
        );
        const market = { graph: Graph.fromArrays({ ...pool, probabilities }), participants };
        const { settled } = await plan(pool, {
          participants,
          results: { passed },
          budget: 0,
          samples: 0,
        });
        expect(settled).toBe(expected(market, allEdges(pool)) < expected(market, passed) + 1e-9);
        seen.add(settled);
      }),
      { numRuns: 200 },
    );
    expect(seen.size).toBe(2);
  });

  // Powers of two, so that no optima tie.
  const base = randomGraph({ vertices: 6, edges: 9, seed: 3 });
  const graph = Graph.fromArrays({
    ...base,
    weights: allEdges(base).map((edge) => 100 + 2 ** edge / 16),
  });
  const participants = everyone(graph, (v) => ({
    capacity: 1 + (v % 2),
    availability: [0.6, 1, 0.9][v % 3],
  }));
  const market = { graph, participants };
  const tests = [0, 2, 3, 6, 8];
  const hub = graphOf(...[1, 2, 3].map((leaf) => [0, leaf, 30, 1]), [1, 2, 1, 0.5]);

  test.each([
    ["with capacities and drop-outs", market, tests],
    [
      "when a rare visitor brings most of the weight",
      {
        graph: hub,
        participants: everyone(hub, (v) => (v ? {} : { capacity: 3, availability: 0.01 })),
      },
      [3],
    ],
  ])("the interval covers the ratio %s", async (_, small, edges) => {
    const truth = expected(small, edges) / expected(small, allEdges(small.graph));
    let covered = 0;
    for (let seed = 0; seed < 600; seed++) {
      const { low, high } = await evaluate(small.graph, edges, { ...small, seed, samples: 50 });
      if (low <= truth && truth <= high) covered++;
    }
    // At a true rate of 95%, fewer than 549 of 600 cover once in 8,000 runs.
    expect(covered).toBeGreaterThanOrEqual(549);
  });

  test("the expected matches, and each participant's and edge's chance, are right", async () => {
    const { matches } = await evaluate(graph, tests, { participants, samples: 20_000 });
    // Matches lie in [0, 4], so by Hoeffding's bound a miss of 0.07 has a chance below 1e-5.
    expect(Math.abs(matches - expected(market, tests, ({ edges }) => edges.length))).toBeLessThan(
      0.07,
    );

    const exact = await estimateParticipantChances(graph, tests, { participants });
    const sampled = await estimateParticipantChances(graph, tests, {
      participants,
      samples: 5000,
      confidence: 1 - 1e-6,
    });
    for (const { vertex } of participants) {
      const truth = expected(market, tests, ({ edges }) => +(degrees(graph, edges)[vertex] > 0));
      expect(exact.get(vertex).value).toBeCloseTo(truth, 12);
      expect(sampled.get(vertex).low <= truth && truth <= sampled.get(vertex).high).toBe(true);
    }
    const { values } = await estimateMatchProbabilities(graph, { participants });
    expect(values[4]).toBeCloseTo(
      expected(market, allEdges(graph), ({ edges }) => +edges.includes(4)),
      12,
    );
  });
});

const interviews = interviewMarket({ firms: 6, candidates: 40, applications: 4 });
const firms = Array.from({ length: 6 }, (_, v) => ({
  vertex: interviews.label(v),
  capacity: 3,
  budget: 8,
}));

test("capacity 1 with availability 1 changes nothing", async () => {
  const participants = [{ vertex: "firm-1", capacity: 1, availability: 1 }];
  expect(
    await plan(interviews, { budget: 2, capacity: 1, availability: 1, participants, without: [] }),
  ).toEqual(await plan(interviews, { budget: 2 }));
});

test.each(["auto", "gain", "iterated", "sampling", "independent", "top-k", "random", "optimistic"])(
  "%s keeps the budgets in a later round, and tests nobody who has withdrawn",
  async (strategy) => {
    const results = { passed: [0, 5, 9, 14, 30], failed: [1, 2] };
    const options = {
      participants: firms,
      availability: 0.8,
      without: ["candidate-01"],
      budget: 2,
      total: 40,
    };
    const tests = await testsOf(interviews, { ...options, strategy, results });
    expect(tests.length).toBeGreaterThan(5);
    expect(tests.length).toBeLessThanOrEqual(40);
    expect(tests.filter((edge) => edge < 4 || results.passed.includes(edge))).toEqual([]);
    expect(
      degrees(interviews, tests).every((degree, vertex) => degree <= (vertex < 6 ? 8 : 2)),
    ).toBe(true);
  },
);

test("where the best candidates leave half of the time, gain is well ahead of its rivals", async () => {
  const meanWeight = (v) =>
    [...interviews.incidentEdges(v)].reduce((sum, e) => sum + interviews.weights[e], 0);
  const best = Array.from({ length: 40 }, (_, index) => 6 + index)
    .sort((a, b) => meanWeight(b) - meanWeight(a))
    .slice(0, 13);
  const participants = [
    ...firms,
    ...best.map((v) => ({ vertex: interviews.label(v), availability: 0.5 })),
  ];
  const strategies = ["gain", "iterated", "top-k"];
  const [gain, ...rivals] = (await compare(interviews, { participants, budgets: [3], strategies }))
    .plans;
  expect(gain.low).toBeGreaterThan(Math.max(...rivals.map(({ high }) => high)));
});

test("a passed test is no longer sure, so a second round tests a stand-in", async () => {
  const fork = graphOf(["firm", "star", 10, 0.5], ["firm", "stand-in", 6, 0.5]);
  const options = { budget: 1, results: { passed: [0] } };
  expect(await plan(fork, options)).toMatchObject({ settled: true, edges: [] });
  const participants = [{ vertex: "star", availability: 0.9 }];
  expect(await plan(fork, { ...options, participants })).toMatchObject({
    settled: false,
    edges: [1],
  });
  for (const gone of [
    { without: ["star", "nobody"] },
    { participants: [{ vertex: "star", availability: 0 }] },
  ]) {
    const { edges, estimate } = await plan(fork, { ...options, ...gone, samples: 4000 });
    // Each sample is 0 or 6. Five standard errors: a false alarm once in a million runs.
    expect([edges, Math.abs(estimate.planned - 3) < 0.24]).toEqual([[1], true]);
  }
});

test("in simulated rounds, a test does not reveal who will leave", async () => {
  // The star passes, and Blum et al.'s rule stops there. Half of the time nobody is then matched.
  const fork = graphOf(["firm", "star", 10, 1], ["firm", "stand-in", 6, 1]);
  const participants = [{ vertex: "star", availability: 0.5 }];
  const { ratio, matches, baseline } = await evaluatePolicy(fork, {
    participants,
    budget: 1,
    testRounds: 2,
    samples: 400,
    confidence: 1 - 1e-6,
  });
  expect([ratio, matches, baseline.tests]).toEqual([1, 1, 1]);
  expect(baseline.low < 5 / 8 && 5 / 8 < baseline.high).toBe(true);
});

test("a round of Algorithm 1 fills the places, and a target is met with them", async () => {
  const sure = Graph.fromArrays({ ...interviews, probabilities: undefined });
  expect((await sparsify(sure, { rounds: 1, capacity: 3 })).edges).toHaveLength(18);
  const found = await plan(interviews, { capacity: 2, target: 0.8, samples: 300 });
  expect(found.estimate.low).toBeGreaterThan(0.8);
  expect(found.estimate.matches).toBeGreaterThan(6);
});

test("a perfect matching does not wait for those who have withdrawn", () => {
  const triangle = graphOf(["a", "b", 3, 1], ["b", "c", 1, 1], ["c", "a", 1, 1]);
  expect(
    matchResults(
      triangle,
      { passed: [0, 1, 2] },
      { objective: "min-weight-perfect", without: ["c"] },
    ),
  ).toMatchObject({ edges: [0], unmatched: [] });
});

test.each([
  [{ capacity: 1.5 }, /capacity must be a whole number/],
  [{ availability: 2 }, /availability must be a finite number from 0 to 1/],
  [{ participants: [{ vertex: "firm-1", capacity: -1 }] }, /The capacity of "firm-1" must/],
  [
    { participants: [{ vertex: "nobody", budget: 1 }] },
    /"nobody", which is not in the graph.*without/,
  ],
  [{ participants: [{ vertex: "firm-1" }, { vertex: "firm-1" }] }, /"firm-1" twice/],
  [
    { participants: firms, limits: [["firm-1", 2]] },
    /budget 8 among the participants, and 2 in the limits/,
  ],
  [{ without: "firm-1" }, /without must be an array/],
  [
    { capacity: 2, strategy: "edcs" },
    /with capacities, the strategy must be one of auto, gain, iterated, sampling, independent, top-k/,
  ],
  [{ capacity: 2, strategy: { name: "own", serves: ["matching"], choose: () => [] } }, /not "own"/],
])("%j is refused", async (options, message) => {
  await expect(plan(interviews, { budget: 1, ...options })).rejects.toThrow(message);
});

test("audit says that it is about plain matchings", async () => {
  await expect(audit(interviews, { availability: 0.9 })).rejects.toThrow(/about plain matchings/);
});
