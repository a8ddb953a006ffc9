import { createRequire } from "node:module";
import { completeGraph, EdgeSubset, Graph, kidneyPool, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isDense, Pricing } from "../src/dense/pricing.js";
import { EdgeList } from "../src/edge-list.js";
import blossom from "../src/edmonds-blossom.js";
import {
  MatchingSolver,
  maximumCardinalityThenWeightMatching,
  maximumWeightMatching,
  minimumWeightPerfectMatching,
  verifyCertificate,
} from "../src/index.js";
import { Optimizer } from "../src/optimizer.js";
import { allMatchings, fromTriples, triplesWith } from "./small-graphs.js";

const SOLVERS = [
  maximumWeightMatching,
  maximumCardinalityThenWeightMatching,
  minimumWeightPerfectMatching,
];

function verified(solve, graph, among) {
  const result = solve(graph, { among, certificate: true });
  verifyCertificate(graph, result, { among });
  return result;
}

const reweighted = (graph, weigh) =>
  Graph.fromArrays({
    ...graph,
    weights: Array.from(graph.weights, (w, edge) =>
      weigh(w, graph.sources[edge], graph.targets[edge]),
    ),
  });

describe.each([
  ["small integers", fc.integer({ min: -3, max: 3 }), 1],
  ["decimals", fc.integer({ min: -999, max: 999 }), 100],
  [
    "integers at the stated bound",
    fc.constantFrom(-(2 ** 45), 1 - 2 ** 45, 0, 2 ** 45 - 1, 2 ** 45),
    1,
  ],
])("with %s, brute force agrees on", (_, weight, divisor) => {
  const graphOf = (triples) => fromTriples(triples.map(([u, v, w]) => [u, v, w / divisor]));

  test("maximum cardinality, then weight", () => {
    fc.assert(
      fc.property(triplesWith(weight), (triples) => {
        const [best] = allMatchings(triples).sort((a, b) => b.size - a.size || b.weight - a.weight);
        const { edges, weight, errorBound } = verified(
          maximumCardinalityThenWeightMatching,
          graphOf(triples),
        );
        expect([edges.length, weight, errorBound]).toEqual([best.size, best.weight / divisor, 0]);
      }),
      { numRuns: 300 },
    );
  });

  test("the lightest perfect matching, or that there is none", () => {
    const seen = new Set();
    fc.assert(
      fc.property(triplesWith(weight), (triples) => {
        const graph = graphOf(triples);
        const perfect = allMatchings(triples).filter(({ size }) => 2 * size === graph.vertexCount);
        const solve = () => verified(minimumWeightPerfectMatching, graph).weight;
        seen.add(perfect.length > 0);
        if (perfect.length > 0)
          expect(solve()).toBe(Math.min(...perfect.map((m) => m.weight)) / divisor);
        else expect(solve).toThrow(expect.objectContaining({ code: "NO_PERFECT_MATCHING" }));
      }),
      { numRuns: 300 },
    );
    expect(seen.size).toBe(2);
  });
});

test("the verifier rejects a heavy small matching passed off as the largest", () => {
  const path = fromTriples([
    [0, 1, 1],
    [1, 2, 5],
    [2, 3, 1],
  ]);
  const result = maximumWeightMatching(path, { certificate: true });
  const claim = (change) => () =>
    verifyCertificate(path, { ...result, certificate: { ...result.certificate, ...change } });
  expect(claim({ objective: "max-cardinality" })).toThrow(/bonus is too small/);
  expect(claim({ objective: "min-weight-perfect" })).toThrow(/not perfect/);
  expect(claim({ bonus: 1 })).toThrow(/bonus is 1/);
  expect(claim({ objective: undefined })).toThrow(/objective must be/);
});

describe("a dense graph, solved on a core,", () => {
  test.each([
    ["random weights", (w) => w],
    ["equal weights", () => 1],
    ["few weights, some negative", (w) => (w % 5) - 1],
    ["products, which the first core gets wrong", (_, u, v) => u * v],
    ["distances", (w, u, v) => 100 * Math.abs(u - v) + (w % 50)],
    ["clusters of odd size", (w, u, v) => (u % 6 === v % 6 ? 5000 : 0) + (w % 900)],
    ["sums with noise", (w, u, v) => ((u * u) % 97) + ((v * v) % 97) + (w % 30)],
  ])("has a valid certificate with %s", (_, weigh) => {
    for (let seed = 0; seed < 6; seed++) {
      const graph = reweighted(
        completeGraph({ vertices: 125 + seed, maxWeight: 1e6, seed }),
        weigh,
      );
      const among = seed > 3 ? EdgeSubset.where(graph, (edge) => edge % 7 > 0) : undefined;
      expect(isDense(graph, among)).toBe(true);
      for (const solve of SOLVERS.slice(0, seed % 2 ? 3 : 2)) verified(solve, graph, among);
    }
  });

  test("asks about few edges, and gives what the listed subset gives, whatever came before", () => {
    const graph = completeGraph({ vertices: 400, maxWeight: 1e6 });
    const exists = (edge) => graph.probabilities[edge] > 0.5;
    const asked = new Set();
    const solver = new MatchingSolver(graph);
    solver.solve();
    const lazily = solver.solve({ among: { has: (edge) => asked.add(edge) && exists(edge) } });
    expect(lazily).toEqual(
      maximumWeightMatching(graph, { among: EdgeSubset.where(graph, exists) }),
    );
    expect(asked.size).toBeLessThan(graph.edgeCount / 5);
  });
});

describe("what goes wrong in other matchers:", () => {
  test.each([Number.NaN, Infinity, undefined, "1"])("the weight %s is refused", (weight) => {
    expect(() =>
      blossom([
        [0, 1, 1],
        [1, 2, weight],
      ]),
    ).toThrow(/Edge 1 has the weight/);
  });

  test("floats that tie only on paper end, within the error bound", () => {
    for (let seed = 0; seed < 40; seed++) {
      const whole = randomGraph({ vertices: 60, edges: 500, maxWeight: 6, seed });
      for (const solve of SOLVERS) {
        const { weight, errorBound } = verified(
          solve,
          reweighted(whole, (w) => w * 0.1 + w / 3),
        );
        expect(Math.abs(weight - solve(whole).weight * (0.1 + 1 / 3))).toBeLessThan(
          errorBound + 1e-12,
        );
        expect(errorBound).toBeLessThan(1e-9);
      }
    }
  });

  test.each([7, 0, -0.5, Math.PI])(
    "with all weights %f, the size is still the largest",
    (weight) => {
      const graph = kidneyPool({ pairs: 150 });
      const { edges } = verified(
        maximumCardinalityThenWeightMatching,
        reweighted(graph, () => weight),
      );
      expect(edges.length).toBe(
        verified(
          maximumWeightMatching,
          reweighted(graph, () => 1),
        ).weight,
      );
    },
  );

  test("the optimum does not change with the order of the edges, nor the answer from run to run", () => {
    const graph = randomGraph({ vertices: 30, edges: 200, maxWeight: 9 });
    const edges = Array.from(graph.weights, (weight, edge) => ({
      ...graph.edge(edge),
      weight: weight / 10,
    }));
    fc.assert(
      fc.property(
        fc.shuffledSubarray(edges, { minLength: 200 }),
        fc.constantFrom(...SOLVERS),
        (order, solve) => {
          expect(solve(Graph.fromEdges(order)).weight).toBe(solve(Graph.fromEdges(edges)).weight);
          expect(solve(Graph.fromEdges(order))).toEqual(solve(Graph.fromEdges(order)));
        },
      ),
    );
  });

  test("self-loops, repeats and gaps in the ids do no harm", () => {
    expect(
      blossom([
        [1, 1, 99],
        [1, 4, 1],
        [4, 5, 2],
        [4, 1, 3],
      ]),
    ).toEqual([-1, 4, -1, -1, 1, -1]);
    expect(maximumWeightMatching(fromTriples([[0, 1e9, 2]])).edges).toEqual([0]);
    expect(() => blossom([[0, 1e9, 2]])).toThrow(/1000000000.*maximumWeightMatching takes any ids/);
  });

  test("blossoms nested 20,000 deep overflow no stack", () => {
    // Each new pair hangs from the two vertices before it by lighter edges, and so wraps all of them.
    const depth = 20_000;
    const triples = [
      [0, 1, 4 * depth],
      [0, 2, 4 * depth],
      [1, 2, 4 * depth],
    ];
    for (let level = 1; level < depth; level++) {
      const [a, weight] = [2 * level + 1, 4 * depth - level];
      triples.push([a, a + 1, weight], [a - 2, a, weight], [a - 1, a + 1, weight]);
    }
    const { blossoms } = verified(maximumWeightMatching, fromTriples(triples)).certificate;
    const depths = blossoms.map(() => 1);
    blossoms.forEach(({ children }, set) => {
      for (const child of children) depths[child] = depths[set] + 1;
    });
    expect(depths.reduce((a, b) => Math.max(a, b))).toBe(depth);
  });

  const square = (forbidden) =>
    fromTriples([
      [0, 1, 1],
      [1, 2, 2],
      [2, 3, forbidden],
      [3, 0, 3],
    ]);

  test.each([1e4, 2 ** 31, 1e12, 1e14])("a cost of %f is just a cost", (large) => {
    expect(verified(minimumWeightPerfectMatching, square(large))).toMatchObject({
      weight: 5,
      errorBound: 0,
    });
    expect(verified(maximumWeightMatching, square(large)).weight).toBe(large + 1);
  });

  test.each([1e16, 1e300, Number.MAX_VALUE])(
    "%f for forbidden is refused, with the remedy",
    (huge) => {
      for (const solve of SOLVERS) expect(() => solve(square(huge))).toThrow(/leave that edge out/);
    },
  );

  test("a huge cost that would blur the answer without erasing it is refused too", () => {
    const graph = fromTriples([
      [0, 1, 101],
      [1, 2, 102],
      [2, 3, 1e16],
      [3, 0, 103],
    ]);
    expect(() => minimumWeightPerfectMatching(graph)).toThrow(/blurred beside 10000000000000000/);
  });

  test("no perfect matching is an error that says how far off it is, and the solver lives on", () => {
    const star = fromTriples([
      ["hub", "a", 1],
      ["hub", "b", 1],
      ["hub", "c", 1],
      ["b", "c", 4],
    ]);
    const solver = new MatchingSolver(star, { objective: "min-weight-perfect" });
    expect(() => solver.solve({ among: EdgeSubset.of(star, [0, 1, 2]) })).toThrow(
      /leaves 2 of 4 vertices/,
    );
    expect(solver.solve().weight).toBe(5);
  });
});

test("the replacement for edmonds-blossom has its interface, also through require", () => {
  const path = [
    [1, 2, 5],
    [2, 3, 11],
    [3, 4, 5],
  ];
  expect([blossom([]), blossom(path), blossom(path, true)]).toEqual([
    [],
    [-1, -1, 3, 2, -1],
    [-1, 2, 1, 4, 3],
  ]);
  expect(createRequire(import.meta.url)("@stochmatch/mwm/edmonds-blossom")(path)).toEqual(
    blossom(path),
  );
});

test("pricing that gives up does not pass its core off as solved", () => {
  const size = 200;
  const graph = reweighted(completeGraph({ vertices: size }), (_, u, v) => (1 + u) * (1 + v));
  const optimizer = new Optimizer(size, graph.edgeCount);
  const listed = new EdgeList(graph.edgeCount);
  const pricing = new Pricing(graph, Float64Array.from(graph.weights), optimizer, listed);
  expect(pricing.solve(undefined, 0)).toBe(false);
  // With products of rising values, the best matching pairs each vertex with the next.
  let best = 0;
  for (let value = 1; value < size; value += 2) best += value * (value + 1);
  expect(verified(maximumWeightMatching, graph).weight).toBe(best);
});
