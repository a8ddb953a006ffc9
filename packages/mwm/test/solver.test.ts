import {
  bipartiteGraph,
  completeGraph,
  EdgeSubset,
  Graph,
  geometricGraph,
  kidneyPool,
  randomGraph,
} from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MatchingSolver, maximumWeightMatching, verifyCertificate } from "../src/index.js";
import { bruteForce, fromTriples, triplesWith } from "./small-graphs.js";

function solveAndVerify(graph) {
  const result = maximumWeightMatching(graph, { certificate: true });
  verifyCertificate(graph, result);
  return result;
}

describe("equals brute force on small graphs with", () => {
  test.each([
    ["equal weights", fc.constant(1)],
    ["ties, zero and negative weights", fc.integer({ min: -2, max: 4 })],
    ["close weights", fc.integer({ min: 90, max: 110 })],
    ["weights near 2^50", fc.nat(9).map((less) => 2 ** 50 - less)],
  ])("%s", (_, weight) => {
    fc.assert(
      fc.property(triplesWith(weight), (triples) => {
        const result = solveAndVerify(fromTriples(triples));
        expect(result).toMatchObject({ weight: bruteForce(triples), errorBound: 0 });
        expect(result.edges.every((edge) => triples[edge][2] > 0)).toBe(true);
      }),
      { numRuns: 500 },
    );
  });

  test("decimals, exactly", () => {
    fc.assert(
      fc.property(triplesWith(fc.integer({ min: -50, max: 5000 })), (triples) => {
        const graph = fromTriples(triples.map(([u, v, weight]) => [u, v, weight / 1000]));
        const weight = bruteForce(triples) / 1000;
        expect(solveAndVerify(graph)).toMatchObject({ weight, errorBound: 0 });
      }),
    );
  });

  test.each([1e-300, 1, 1e300])("floats near %f, within the error bound", (scale) => {
    const float = fc.integer({ min: 1, max: 50 }).map((n) => scale * Math.sqrt(n));
    fc.assert(
      fc.property(triplesWith(float), (triples) => {
        const { weight, errorBound } = solveAndVerify(fromTriples(triples));
        const summingNoise = 8 * Number.EPSILON * weight;
        expect(Math.abs(weight - bruteForce(triples))).toBeLessThanOrEqual(
          errorBound + summingNoise,
        );
        expect(errorBound).toBeLessThan(scale * 1e-12);
      }),
    );
  });
});

test("medium graphs of every density have a valid certificate", () => {
  let blossoms = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const vertices = 20 + (seed % 101);
    const maxWeight = [1, 3, 20, 1e6][seed % 4];
    const graph =
      seed % 3 === 0
        ? geometricGraph({ vertices, radius: 0.3, maxWeight, seed })
        : randomGraph({ vertices, edges: vertices * (1 + (seed % 7)), maxWeight, seed });
    blossoms += solveAndVerify(graph).certificate.blossoms.length;
  }
  expect(blossoms).toBeGreaterThan(5000);
});

test.each([
  ["sparse", () => randomGraph({ vertices: 20_000, edges: 100_000, maxWeight: 1e6 })],
  ["tied", () => randomGraph({ vertices: 5001, edges: 25_000, maxWeight: 4 })],
  ["complete", () => completeGraph({ vertices: 301, maxWeight: 1e6 })],
  ["geometric", () => geometricGraph({ vertices: 5000, radius: 0.03, maxWeight: 1000 })],
  ["bipartite", () => bipartiteGraph({ left: 2000, right: 3000, edges: 30_000 })],
  ["kidney", () => kidneyPool({ pairs: 800 })],
])("a large %s graph has a valid certificate", (_, generate) => {
  expect(solveAndVerify(generate()).edges.length).toBeGreaterThan(100);
});

test("a graph with no edges has the empty matching", () => {
  expect(maximumWeightMatching(Graph.fromEdges([]))).toEqual({
    edges: [],
    weight: 0,
    errorBound: 0,
  });
});

test("weights that would vanish or overflow are refused with the cause", () => {
  expect(() =>
    solveAndVerify(
      fromTriples([
        [0, 1, 1e300],
        [2, 3, 1],
      ]),
    ),
  ).toThrow(/1 .* vanish beside 1e\+300/);
  expect(() =>
    solveAndVerify(
      fromTriples([
        [0, 1, 1e308],
        [2, 3, 1e308],
      ]),
    ),
  ).toThrow(/largest number/);
  expect(
    solveAndVerify(
      fromTriples([
        [0, 1, -1e300],
        [2, 3, 1],
      ]),
    ).weight,
  ).toBe(1);
});

describe("a reusable solver", () => {
  const graph = randomGraph({ vertices: 41, edges: 200, maxWeight: 6 });

  test("gives for any subset what a fresh one gives, whatever it solved before", () => {
    const solver = new MatchingSolver(graph);
    const matched = new EdgeSubset(graph);
    fc.assert(
      fc.property(fc.array(fc.nat(199), { maxLength: 300, size: "max" }), (edges) => {
        const among = EdgeSubset.of(graph, edges);
        const fresh = maximumWeightMatching(graph, { among, certificate: true });
        verifyCertificate(graph, fresh, { among });
        expect(solver.solveInto(among, matched)).toBe(fresh.weight);
        expect([...matched]).toEqual(fresh.edges);
        expect(solver.solve({ among, certificate: true })).toEqual(fresh);
      }),
      { numRuns: 300 },
    );
  });

  test("sets no array aside per solve", () => {
    const solver = new MatchingSolver(graph);
    const [among, matched] = [EdgeSubset.where(graph), new EdgeSubset(graph)];
    solver.solveInto(among, matched);
    const before = process.memoryUsage().arrayBuffers;
    for (let solve = 0; solve < 50; solve++) solver.solveInto(among, matched);
    expect(process.memoryUsage().arrayBuffers).toBeLessThanOrEqual(before);
  });

  test("refuses a subset of another graph", () => {
    const foreign = new EdgeSubset(completeGraph({ vertices: 3 }));
    expect(() => new MatchingSolver(graph).solveInto(foreign)).toThrow(/graph of 3 edges/);
  });
});
