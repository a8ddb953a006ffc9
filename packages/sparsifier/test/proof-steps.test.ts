import { EdgeSubset } from "@stochmatch/graph";
import { expect, test } from "vitest";
import {
  buildWitness,
  NonCrucialMatcher,
  paperParameters,
  VarianceBoundingMatcher,
} from "../src/index.js";
import { watchPairs, watchVertices } from "../src/paper/watched.js";
import { graphOf } from "./exact.js";

const pathOf = (length) =>
  graphOf(...Array.from({ length }, (_, edge) => [edge, edge + 1, 1, 0.5]));
const matcherOf = (graph, matchProbabilities, options) =>
  new VarianceBoundingMatcher(graph, {
    matchProbabilities,
    threshold: 0.1,
    pruning: 0,
    scheme: "macrury-ma",
    ...options,
  });

test("the chance of being in A is exact on few vertices, and else has the interval of a mean", () => {
  // Vertex 1 is last of three one time in three, and then its two edges share a batch.
  const chance = (1 - 0.8) / 3 + (2 * 0.6 ** 2) / 3;
  const [few, many] = [6, 7].map((length) =>
    matcherOf(pathOf(length), Array(length).fill(0.4)).availability([1]),
  );
  const exactly = expect.closeTo(chance, 12);
  expect(few).toEqual({ value: exactly, low: exactly, high: exactly, samples: 5040 });

  const { value, low, high, samples } = many;
  const last = (0.36 - value) / 0.16;
  const margin = 1.96 * 0.16 * Math.sqrt((last * (1 - last)) / samples);
  expect([(value - low) / margin, (high - value) / margin]).toEqual([
    expect.closeTo(1, 1),
    expect.closeTo(1, 1),
  ]);
  // Five standard errors: a false alarm once in a million.
  expect(Math.abs(value - chance)).toBeLessThan(2.6 * margin);
});

test("Table 1 has the paper's values, for ε and p up to 1", () => {
  const near = (value) => expect.closeTo(value, 12);
  expect(paperParameters(0.25, 0.5)).toMatchObject({
    delta: 0.5,
    eta: near(0.025),
    beta: near(0.000625),
    c: 40,
    rounds: 1639,
  });
  for (const wrong of [0, 1.5]) {
    expect(() => paperParameters(wrong, 0.5)).toThrow(/epsilon/);
    expect(() => paperParameters(0.5, wrong)).toThrow(/probability/);
  }
});

test("Algorithm 2 uses edges within A alone, and clears a vertex whose load is above 1", () => {
  // With one round and nothing crucial, an edge's share is 1 / p.
  const graph = graphOf(
    ["a", "b", 1, 0.5],
    ["b", "c", 1, 0.5],
    ["d", "b", 1, 0.5],
    ["e", "f", 1, 0.5],
    ["f", "g", 1, 0.5],
  );
  const matcher = new NonCrucialMatcher(
    matcherOf(graph, [0.25, 0.25, 0.25, 0.25, 0], { threshold: 1 }),
    { rounds: 1, gamma: 0.2 },
  );
  const fractionsOf = (passed, absent) =>
    [
      ...matcher.run(
        EdgeSubset.of(graph, passed),
        Array.from("abcdefg", (name) => +(name !== absent)),
      ).fractions,
    ].map((fraction) => Number(fraction.toFixed(9)));
  expect(fractionsOf([0, 1, 3, 4])).toEqual([0.4, 0.4, 0, 0.4, 0]);
  expect(fractionsOf([0, 1, 2, 3])).toEqual([0, 0, 0, 0.4, 0]);
  expect(fractionsOf([0, 1, 2], "d")).toEqual([0.4, 0.4, 0, 0, 0]);
  expect(fractionsOf([0, 1, 2], "c")).toEqual([0.4, 0, 0.4, 0, 0]);
});

test("the witness lists its edges in ascending order, whichever algorithm chose them", () => {
  const graph = graphOf(...Array.from({ length: 12 }, (_, edge) => [`u${edge}`, `v${edge}`, 1, 1]));
  const x = Array.from(graph.weights, (_, edge) => (edge % 2 ? 1 : 0.05));
  const matcher = new NonCrucialMatcher(matcherOf(graph, x, { scheme: "greedy" }), {
    rounds: 999,
    gamma: 1,
  });
  const all = EdgeSubset.where(graph);
  expect(buildWitness(matcher, all, all, 0).edges).toEqual([...all]);
});

test("the audit watches the ends of crucial edges, and the pairs that no crucial edge joins", () => {
  const matcher = matcherOf(pathOf(5), [0.5, 0.25, 0.05, 0.05, 0]);
  const singles = watchVertices(matcher);
  expect(singles.map(({ vertices, bound }) => [...vertices, bound])).toEqual([
    [0, 0.5],
    [1, 0.25],
    [2, 0.75],
  ]);
  const pairs = watchPairs(matcher, singles, 0.04).map(({ vertices }) =>
    vertices.toSorted().join(""),
  );
  expect(pairs.sort()).toEqual(["02", "23", "34"]);
  expect(watchPairs(matcher, [], 0.04)).toEqual([]);
});

test("of many vertices, the pairs among the least available are watched", () => {
  const graph = graphOf(...Array.from({ length: 20 }, (_, edge) => [`u${edge}`, `v${edge}`, 1, 1]));
  const matcher = matcherOf(
    graph,
    Array.from(graph.weights, (_, edge) => (edge % 5 ? 0.9 : 0.2)),
  );
  const watched = watchPairs(matcher, watchVertices(matcher), 0.04);
  expect(watched).toHaveLength((32 * 31) / 2 - 16);
  expect(watched.map(({ predicted }) => predicted.value.toFixed(6))).toEqual(
    watched.map(() => "0.010000"),
  );
});

test.each([
  "macrury-ma",
  "macrury-ma-bipartite",
  "gamlath-kale-svensson",
  "gamlath-kale-svensson-price",
  "fu-tang-wu-wu-zhang",
  "ezra-feldman-gravin-tang",
  "greedy",
])("the name %s gives that scheme", (scheme) =>
  expect(matcherOf(pathOf(2), [0.4, 0.4], { scheme }).scheme.name).toBe(scheme),
);

test.each([
  [{ scheme: "toString" }, /must be one of auto, macrury-ma/],
  [{ pruning: 1.5 }, /pruning/],
  [{ threshold: 0 }, /threshold/],
])("Algorithm 3 refuses %o", (options, message) => {
  expect(() => matcherOf(pathOf(2), [0.4, 0.4], options)).toThrow(message);
});
