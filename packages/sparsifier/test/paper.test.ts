import {
  completeGraph,
  EdgeSubset,
  randomGraph,
  validateFractionalMatching,
  validateMatching,
} from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { simulate } from "@stochmatch/rcrs";
import {
  estimateMean,
  estimateProportion,
  RandomStream,
  Realizations,
  tallyMean,
} from "@stochmatch/stochastic";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  buildWitness,
  estimateMatchProbabilities,
  NonCrucialMatcher,
  paperParameters,
  sparsify,
  splitCrucial,
  VarianceBoundingMatcher,
} from "../src/index.js";
import { exactly, graphOf, smallGraphs } from "./exact.js";

/** No test here checks more than 1,000 intervals, so each raises a false alarm once in 10,000. */
const confidence = 1 - 1e-7;
const [threshold, pruning, rounds, gamma] = [0.2, 0.3, 6, 0.8];
const TRIALS = 4000;

const chance = (runs, event) =>
  estimateProportion(runs.filter(event).length, runs.length, { confidence });
const mean = (runs, value) => estimateMean(tallyMean(runs.map(value)), { confidence });
const weightOf = (graph, edges) => edges.reduce((sum, edge) => sum + graph.weights[edge], 0);
const verticesOf = (graph) => [...Array(graph.vertexCount).keys()];
const pairsOf = (graph) =>
  verticesOf(graph).flatMap((u) =>
    verticesOf(graph)
      .slice(0, u)
      .map((v) => [u, v]),
  );

function expectWithin({ low, high }, value) {
  expect(value).toBeGreaterThanOrEqual(low - 1e-9);
  expect(value).toBeLessThanOrEqual(high + 1e-9);
}

/** The whole proof on `TRIALS` independent plans and realizations, with exact x. */
async function experiment(graph, options = {}) {
  const { x } = exactly(graph);
  const matcher = new VarianceBoundingMatcher(graph, {
    matchProbabilities: x,
    threshold,
    pruning,
    ...options,
  });
  const algorithm2 = new NonCrucialMatcher(matcher, { rounds, gamma });
  const realizations = new Realizations(graph, new RandomStream(1, "truth"));
  const runs = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    const planned = EdgeSubset.of(graph, (await sparsify(graph, { rounds, seed: trial })).edges);
    const present = realizations.draw(trial);
    const witness = buildWitness(algorithm2, planned, present, trial);
    const passed = EdgeSubset.of(graph, planned).intersect(present);
    runs.push({ ...witness.crucial, ...witness.nonCrucial, witness, present, planned, passed });
  }
  return { graph, x, matcher, algorithm2, runs };
}

const graphs = [
  ...fc.sample(
    smallGraphs.filter((graph) => graph.edgeCount > 4),
    5,
  ),
  randomGraph({ vertices: 5, edges: 10, maxWeight: 3, probability: 0.4 }),
  graphOf(
    ["a", "b", 5, 0.5],
    ["b", "c", 5, 0.6],
    ["c", "a", 5, 0.8],
    ["c", "d", 1, 0.3],
    ["d", "e", 1, 0.1],
  ),
];
const experiments = [];
for (const graph of graphs) experiments.push(await experiment(graph));
experiments.push(await experiment(graphs[0], { scheme: "ezra-feldman-gravin-tang" }));

function checkProductFormula({ graph, matcher }, runs) {
  for (const set of [...verticesOf(graph).map((v) => [v]), ...pairsOf(graph)]) {
    const hits = chance(runs, ({ available }) => set.every((v) => available[v]));
    expectWithin(hits, matcher.availability(set).value);
  }
}

test("the experiments cover both kinds of scheme and both kinds of edge", () => {
  const schemes = experiments.map(({ matcher }) => matcher.scheme.name);
  expect(schemes).toEqual(expect.arrayContaining(["macrury-ma", "gamlath-kale-svensson"]));
  expect(
    experiments.filter(({ runs }) => runs.some((run) => run.fractions.some(Boolean))).length,
  ).toBeGreaterThan(4);
});

describe.each(experiments.map((setup, index) => [index, setup]))("on graph %i", (_, setup) => {
  const { graph, x, matcher, algorithm2, runs } = setup;
  const { crucial, nonCrucial } = matcher;
  const ends = (edge) => [graph.sources[edge], graph.targets[edge]];

  test("M_c is a matching of realized, active, crucial edges, and A avoids it", () => {
    const isSound = ({ matched, active, present, available }) =>
      validateMatching(graph, matched).every((edge, v) => edge === -1 || !available[v]) &&
      matched.every((edge) => active.includes(edge)) &&
      active.every((edge) => present.has(edge) && crucial.includes(edge));
    expect(runs.every(isSound)).toBe(true);
  });

  test("Claim 24: an edge is active with probability (1 − λ) x, whichever end comes first", () => {
    for (const edge of crucial) {
      const [u, v] = ends(edge);
      for (const uFirst of [true, false]) {
        const given = runs.filter(({ order }) => order.indexOf(u) < order.indexOf(v) === uFirst);
        expectWithin(
          chance(given, ({ active }) => active.includes(edge)),
          (1 - pruning) * x[edge],
        );
      }
    }
  });

  test("the product formula gives the chance of being in A", () => {
    checkProductFormula(setup, runs);
  });

  test("Property 1: M_c keeps (1 − λ) α of the crucial optimum", () => {
    const optimum = crucial.reduce((sum, edge) => sum + x[edge] * graph.weights[edge], 0);
    const { high } = mean(runs, ({ matched }) => weightOf(graph, matched));
    expect(high).toBeGreaterThanOrEqual((1 - pruning) * matcher.scheme.selectability * optimum);
  });

  test("Properties 2 and 3: vertices and pairs are available often enough", () => {
    for (const v of verticesOf(graph)) {
      const load = crucial.reduce((sum, edge) => sum + (ends(edge).includes(v) ? x[edge] : 0), 0);
      expect(matcher.availability([v]).value).toBeGreaterThanOrEqual(1 - load - 1e-12);
    }
    for (const pair of pairsOf(graph).filter(
      (pair) => !crucial.includes(graph.edgeBetween(...pair)),
    )) {
      expect(matcher.availability(pair).value).toBeGreaterThanOrEqual(pruning ** 2);
    }
  });

  test("Property 4: Var(Z_v) is below 6τ / δ², and below 5 Σ (x / P)²", () => {
    for (const v of verticesOf(graph)) {
      const terms = nonCrucial
        .filter((edge) => ends(edge).includes(v))
        .map((edge) => [graph.opposite(edge, v), x[edge] / matcher.availability(ends(edge)).value]);
      const deviation = ({ available }) =>
        terms.reduce(
          (sum, [u, size]) => sum + size * (available[u] - matcher.availability([u]).value),
          0,
        );
      const memo = new Map();
      const { high } = mean(runs, (run) => {
        const key = run.available.join("");
        return memo.get(key) ?? memo.set(key, deviation(run) ** 2).get(key);
      });
      expect(high).toBeLessThanOrEqual((6 * threshold) / pruning ** 4);
      expect(high).toBeLessThanOrEqual(5 * terms.reduce((sum, [, size]) => sum + size ** 2, 0));
    }
  });

  test("Claim 13: M_c and A do not depend on the non-crucial edges", () => {
    runs.slice(0, 50).forEach(({ present, witness }, trial) => {
      const crucialOnly = EdgeSubset.of(graph, crucial).intersect(present);
      expect(matcher.run(crucialOnly, trial)).toEqual(witness.crucial);
    });
  });

  test("Algorithm 2 gives a fractional matching, and E[f] = γ x before clearing", () => {
    for (const { fractions } of runs) validateFractionalMatching(graph, fractions);
    for (const edge of nonCrucial.filter((edge) => x[edge] > 0)) {
      // The fraction is either 0 or one value, so its mean has an exact interval.
      const size = gamma * algorithm2.shares[edge];
      expect(runs.every(({ tentative }) => [0, size].includes(tentative[edge]))).toBe(true);
      expectWithin(
        chance(runs, ({ tentative }) => tentative[edge] > 0),
        (gamma * x[edge]) / size,
      );
    }
  });

  test("Lemma 15: rounding loses at most the largest fraction's share", () => {
    for (const { fractions } of runs.slice(0, 500)) {
      const value = fractions.reduce((sum, f, edge) => sum + f * graph.weights[edge], 0);
      const share = Math.max(2 / 3, 1 - Math.max(...fractions));
      expect(algorithm2.round(fractions).weight).toBeGreaterThanOrEqual(share * value - 1e-9);
    }
  });

  test("Lemmas 19 and 25: edges at one vertex are not positively correlated in Q", () => {
    const inQ = (edge) => 1 - (1 - x[edge]) ** rounds;
    const atVertex = [...graph.incidentEdges(graph.sources[0])];
    for (const other of atVertex.filter((edge) => edge !== 0)) {
      const { low } = chance(runs, ({ planned }) => planned.has(0) && planned.has(other));
      expect(low).toBeLessThanOrEqual(inQ(0) * inQ(other));
    }
  });

  test("the witness is a matching of realized, planned edges, and never beats the plan", () => {
    for (const { witness, passed } of runs.slice(0, 500)) {
      validateMatching(graph, witness.combined.edges);
      expect(witness.edges.every((edge) => passed.has(edge))).toBe(true);
      expect(witness.weight).toBe(weightOf(graph, witness.edges));
      const supported = EdgeSubset.where(graph, (edge) => witness.nonCrucial.fractions[edge] > 0);
      expect(witness.combined.weight).toBe(
        weightOf(
          graph,
          witness.crucial.matched.filter((edge) => passed.has(edge)),
        ) + maximumWeightMatching(graph, { among: supported }).weight,
      );
      expect(witness.weight).toBe(Math.max(witness.combined.weight, witness.crucialOnly.weight));
      expect(witness.weight).toBeLessThanOrEqual(
        maximumWeightMatching(graph, { among: passed }).weight,
      );
    }
  });
});

describe("the product formula's test catches", () => {
  const setup = experiments[6];
  const { graph, matcher, runs } = setup;
  const untouchedBy = (edges) =>
    verticesOf(graph).map(
      (v) => !edges.some((e) => graph.sources[e] === v || graph.targets[e] === v),
    );

  test("A taken as all unmatched vertices", () => {
    const wrong = runs.map(({ matched }) => ({ available: untouchedBy(matched) }));
    expect(() => checkProductFormula(setup, wrong)).toThrow(/expected/);
  });

  test("activations that all come from one optimum, and so are correlated across batches", () => {
    const stream = new RandomStream(1, "mutant");
    const wrong = runs.map(({ present }, trial) => {
      const { edges } = maximumWeightMatching(graph, { among: present });
      const random = stream.sequence(trial);
      const { active } = simulate(matcher.scheme, random, (_, batch) =>
        random() < pruning
          ? -1
          : (batch.find((edge) => edges.includes(matcher.crucial[edge])) ?? -1),
      );
      return { available: untouchedBy(active.map((edge) => matcher.crucial[edge])) };
    });
    expect(() => checkProductFormula(setup, wrong)).toThrow(/expected/);
  });
});

test("Property 3 is tight at λ² on two sure edges, so pruning by 6δ does not give δ", () => {
  const graph = graphOf(["a", "b", 1, 1], ["c", "d", 1, 1]);
  const delta = 0.01;
  const matcher = new VarianceBoundingMatcher(graph, {
    matchProbabilities: [1, 1],
    threshold,
    pruning: 6 * delta,
  });
  expect(matcher.availability([0, 2]).value).toBeCloseTo(36 * delta ** 2, 12);
});

test("Lemmas 16, 17 and 20: with many small edges at a vertex, few are cleared", async () => {
  const graph = completeGraph({ vertices: 120, maxWeight: 1e6, probability: 0.04 });
  const { values } = await estimateMatchProbabilities(graph, { samples: 2000 });
  const matcher = new VarianceBoundingMatcher(graph, {
    matchProbabilities: values,
    threshold: 1,
    pruning,
  });
  const present = new Realizations(graph, new RandomStream(1, "truth")).draw(0);
  const keptShare = async (rounds) => {
    const passed = EdgeSubset.of(graph, (await sparsify(graph, { rounds })).edges).intersect(
      present,
    );
    const algorithm2 = new NonCrucialMatcher(matcher, { rounds, gamma: 0.4 });
    const { tentative, fractions } = algorithm2.run(passed, matcher.run(present, 0).available);
    return fractions.reduce((a, b) => a + b) / tentative.reduce((a, b) => a + b);
  };
  // With 10 rounds a single edge overloads its ends; with 500 a load of 1 is far in the tail.
  expect(await keptShare(10)).toBe(0);
  expect(await keptShare(500)).toBeGreaterThan(0.8);
});

describe("Table 1", () => {
  test("asks for a million rounds at ε = 0.1, and reaches 0.68 only near 7.5e-13", () => {
    expect(paperParameters(0.1, 0.5)).toMatchObject({
      rounds: 1_000_000,
      threshold: expect.closeTo(1e-5, 15),
      gamma: expect.closeTo(0.99 / 1.03, 12),
    });
    expect(paperParameters(7e-13, 0.5).generalRatio).toBeGreaterThan(0.68);
    expect(paperParameters(8e-13, 0.5).generalRatio).toBeLessThan(0.68);
    expect(paperParameters(1e-20, 0.5).bipartiteRatio).toBeGreaterThan(0.73);
  });

  test("Claim 14: its values keep g at most ε³", () => {
    const table = paperParameters(0.1, 0.5);
    const graph = graphOf(["a", "b", 1, 0.5], ["b", "c", 1, 0.5]);
    const matchProbabilities = [0.5, 0.99 * table.threshold];
    const matcher = new VarianceBoundingMatcher(graph, {
      matchProbabilities,
      threshold: table.threshold,
      pruning,
    });
    const share = new NonCrucialMatcher(matcher, table).shares[1];
    expect(share).toBeGreaterThan(0);
    expect(share).toBeLessThanOrEqual(0.1 ** 3);
  });
});

test("a small graph has exact match probabilities, and an edge at the threshold is crucial", async () => {
  const graph = graphOf(["a", "b", 2, 0.3], ["b", "c", 1, 0.1]);
  const { values, exact } = await estimateMatchProbabilities(graph);
  expect([exact, ...values]).toEqual([true, expect.closeTo(0.3, 15), expect.closeTo(0.07, 15)]);
  expect(splitCrucial(graph, values, 0.07)).toEqual({ crucial: [0, 1], nonCrucial: [] });
  expect(splitCrucial(graph, values, 0.08)).toEqual({ crucial: [0], nonCrucial: [1] });
});
