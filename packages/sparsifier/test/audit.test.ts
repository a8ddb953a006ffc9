import { Graph, randomGraph } from "@stochmatch/graph";
import { greedy, macRuryMa } from "@stochmatch/rcrs";
import { expect, test } from "vitest";
import { ladder } from "../../../apps/bench/src/ladder.ts";
import { audit } from "../src/index.js";
import { usualSamples } from "../src/paper/audit.js";
import { graphOf } from "./exact.js";

const verdicts = ({ properties }) => properties.map(({ holds }) => holds);
const kite = graphOf(
  ["a", "b", 5, 0.5],
  ["b", "c", 5, 0.6],
  ["c", "a", 5, 0.8],
  ["c", "d", 1, 0.3],
  ["d", "e", 1, 0.1],
);

// Each property is wrongly refuted once in 1,000 audits.
test.each([
  ["exact", kite, null],
  ["estimated", randomGraph({ vertices: 24, edges: 70 }), 8000],
])(
  "the first three properties hold with %s match probabilities, and the fourth cannot fail",
  async (_, graph, matchProbabilitySamples) => {
    const result = await audit(graph, { samples: 400, threshold: 0.15 });
    expect(verdicts(result)).toEqual([true, true, true, null]);
    expect(result.matchProbabilitySamples).toBe(matchProbabilitySamples);
    expect(result.witnessRatio).toBeGreaterThan(0.3);
    expect(result.witnessRatio).toBeLessThanOrEqual(result.planRatio);
  },
);

test("every figure on a path is the one worked out by hand", async () => {
  // ab is crucial, at x = 0.9, and bc is not, at x = 0.1 × 0.8. With λ = 1/2, b is in A with chance 0.55.
  const path = graphOf(["a", "b", 3, 0.9], ["b", "c", 1, 0.8]);
  const { properties, sharperVariance, lemma11 } = await audit(path, {
    pruning: 0.5,
    gamma: 0.5,
    rounds: 400,
    samples: 20_000,
  });
  const [weight, vertex, pair, variance] = properties;
  const boost = 0.08 / 0.55;
  const near = (value, tolerance) => ({
    asymmetricMatch: (actual) => Math.abs(actual - value) < tolerance,
  });
  // Each tolerance is at least five standard errors: a false alarm once in 100,000 runs.
  expect(weight).toMatchObject({
    measured: near(-Math.expm1(-0.45) / 0.9, 0.02),
    bound: near(0.5 * (1 - 1 / Math.E), 1e-9),
  });
  expect(vertex).toMatchObject({
    measured: near(0.55, 0.02),
    computed: near(0.55, 1e-9),
    bound: near(0.1, 1e-9),
  });
  expect(pair).toMatchObject({ computed: near(0.55, 1e-9), bound: 0.25, vertices: [1, 2] });
  expect(variance).toMatchObject({
    measured: near(boost ** 2 * 0.55 * 0.45, 1e-4),
    bound: near(0.6 / 0.5 ** 4, 1e-9),
    vertices: [2],
  });
  expect(sharperVariance.bound).toBeCloseTo(5 * boost ** 2, 9);
  const sigma = 2.7 / 2.78;
  expect(lemma11).toMatchObject({
    crucialShare: near(sigma, 1e-9),
    combinedBound: near(1 - sigma / Math.E, 1e-9),
    bound: near(sigma, 1e-9),
    clearedShare: 0,
    combined: { planned: near(-3 * Math.expm1(-0.45) + 0.55 * 0.8, 0.05) },
    crucialOnly: { planned: near(2.7, 0.04) },
    combinedWins: near(20_000 * 0.08, 200),
  });
});

test("both variance bounds are judged where a vertex has enough small edges to break them", async () => {
  // The hub is nearly always matched, by one of many edges that are each too rare to be crucial.
  const leaves = [...Array(200).keys()];
  const fan = graphOf(
    ...leaves.map((leaf) => ["hub", leaf, 1, 0.01]),
    ...leaves.slice(0, 4).map((leaf) => [leaf, `own ${leaf}`, 2, 0.5]),
  );
  const { properties, sharperVariance } = await audit(fan, {
    threshold: 0.015,
    pruning: 0.98,
    samples: 400,
  });
  for (const variance of [properties[3], sharperVariance])
    expect(variance).toMatchObject({ holds: true, vertices: [0] });
});

test.each([
  ["one unlikely edge", graphOf(["a", "b", 1, 0.1]), { samples: 30 }],
  [
    "a rare, heavy edge",
    graphOf(["a", "b", 1e6, 1e-3], ["c", "d", 1, 0.9]),
    { samples: 200, threshold: 1e-5 },
  ],
])("a correct algorithm is not failed on %s", async (_, graph, options) => {
  let failures = 0;
  for (let seed = 0; seed < 100; seed++)
    failures += +verdicts(await audit(graph, { ...options, seed })).includes(false);
  // At 3 false alarms in 1,000 audits, more than 3 in 100 happen once in 4,000 runs.
  expect(failures).toBeLessThanOrEqual(3);
});

test("on the ladder the combined matching wins, and nears Lemma 11's bound as the parameters near the paper's", async () => {
  const run = async (rungs, options) =>
    (await audit(ladder(rungs), { threshold: 0.2, samples: 60, ...options })).lemma11;
  const far = await run(16, { pruning: 0.6, gamma: 0.3, rounds: 2 });
  const near = await run(24, { pruning: 0.1, gamma: 0.5, rounds: 64 });
  expect(far.combined.high).toBeLessThan(far.combinedBound - 0.1);
  // Five standard errors.
  expect(Math.abs(near.combined.ratio - near.combinedBound)).toBeLessThan(0.06);
  expect(near.combined.low).toBeGreaterThan(near.crucialOnly.high);
});

test("fractions that overload their vertices are reported as cleared", async () => {
  const { lemma11 } = await audit(ladder(8), { threshold: 0.2, gamma: 1, rounds: 1, samples: 30 });
  expect(lemma11.clearedShare).toBe(1);
});

test("does not pass a property that it could not measure", async () => {
  const none = await audit(
    randomGraph({ vertices: 5, edges: 10, maxWeight: 3, probability: 0.4 }),
    { samples: 50, threshold: 1 },
  );
  expect(verdicts(none)).toEqual([null, null, null, null]);
  expect(none.properties[0]).toMatchObject({
    measured: null,
    note: expect.stringContaining("nothing to measure"),
  });
  expect(verdicts(await audit(graphOf(["a", "b", 1, 0.5]), { samples: 200 }))).toEqual([
    true,
    true,
    null,
    null,
  ]);
  expect(verdicts(await audit(graphOf(), { samples: 2 }))).toEqual([null, null, null, null]);
});

test("refutes a scheme that promises more than it keeps", async () => {
  const scheme = (graph, z) => Object.assign(macRuryMa(graph, z), { approximation: 0.9 });
  expect(verdicts(await audit(kite, { samples: 1000, scheme }))[0]).toBe(false);
});

test("says when the crucial graph does not suit the scheme", async () => {
  await expect(audit(kite, { scheme: "gamlath-kale-svensson", threshold: 0.001 })).rejects.toThrow(
    /odd cycle/,
  );
  expect((await audit(kite, { samples: 20, scheme: greedy })).scheme).toBe("greedy");
});

test("the default samples are twice what Property 3 needs, where that can be afforded", () => {
  const samplesFor = (vertexCount, edgeCount) => usualSamples({ vertexCount, edgeCount }, 0.04);
  // 0.96^n falls below 1 in 1,000, shared among 5,000 edges and 512 more pairs, at n = 380.3.
  expect(samplesFor(500, 5000)).toBe(760);
  expect(samplesFor(2000, 10_000)).toBe(Math.floor(2 ** 32 / 2000 / 12_000));
  expect(samplesFor(200, 1000)).toBe(Math.floor(2 ** 29 / 200 / 1200));
  expect([samplesFor(5, 5), samplesFor(1e5, 1e6)]).toEqual([10_000, 30]);
});

test("it says what each property is about, and why one has nothing to measure", async () => {
  const notesAt = async (threshold) =>
    (await audit(graphOf(["a", "b", 1, 0.5]), { samples: 50, threshold })).properties.map(
      ({ note }) => note,
    );
  expect((await notesAt(0.1)).slice(1, 3)).toEqual([
    expect.stringMatching(/a vertex is in A/),
    expect.stringMatching(/join every pair/),
  ]);
  expect((await notesAt(0.9))[2]).toMatch(/no edge is crucial/);
});

test("a pair's availability is counted for the pair, and not for one of its vertices", async () => {
  const edges = ["ab", "cd", "ef"].map(([source, target]) => ({
    source,
    target,
    probability: 0.9,
  }));
  const { properties } = await audit(Graph.fromEdges(edges), { samples: 2000 });
  const [single, pair] = properties.slice(1, 3);
  // The edges are independent. Five standard errors give a false alarm once in a million runs.
  expect(pair.computed).toBeCloseTo(single.computed ** 2, 9);
  const error = Math.sqrt((pair.computed * (1 - pair.computed)) / 2000);
  expect(Math.abs(pair.measured - pair.computed)).toBeLessThan(5 * error);
});
