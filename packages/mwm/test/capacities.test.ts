import { bipartiteGraph, EdgeSubset, Graph, geometricGraph, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Layout } from "../src/capacity/layout.js";
import { ShortestPaths } from "../src/flow/shortest-paths.js";
import { Simplex } from "../src/flow/simplex.js";
import { MatchingSolver, maximumWeightMatching, verifyCertificate } from "../src/index.js";
import {
  allMatchingsWithin,
  bestOf,
  fromTriples,
  OBJECTIVES,
  STRUCTURED_WEIGHTS,
  triplesWith,
  withLevels,
} from "./small-graphs.js";

function verified(graph, { among, ...options }) {
  const result = new MatchingSolver(graph, options).solve({ among, certificate: true });
  verifyCertificate(graph, result, { among, capacities: options.capacities });
  return result;
}

describe.each([
  ["general", () => true],
  ["bipartite", ([u, v]) => (u + v) % 2 === 1],
])("on small %s graphs, enumeration agrees on", (_, keeps) => {
  test.each(OBJECTIVES)("%s", (objective) => {
    const weights = fc.oneof(fc.integer({ min: -2, max: 9 }), fc.constant(8));
    const capacityLists = fc.array(fc.constantFrom(0, 1, 1, 2, 2, 2, 3, 9), {
      minLength: 10,
      maxLength: 10,
    });
    let solved = 0;
    fc.assert(
      fc.property(triplesWith(weights), capacityLists, fc.nat(4095), (all, listed, planted) => {
        const graph = fromTriples(all.filter(keeps).slice(0, 12));
        const capacities = listed.slice(0, graph.vertexCount);
        if (objective === "min-weight-perfect" && planted % 4 > 0) {
          // The loads of some set of edges, so that a perfect matching exists.
          capacities.forEach((_, vertex) => {
            capacities[vertex] = [...graph.incidentEdges(vertex)].filter(
              (e) => (planted >> e) & 1,
            ).length;
          });
        }
        const best = bestOf(allMatchingsWithin(graph, capacities), objective, capacities);
        const solve = () => verified(graph, { objective, capacities });
        if (!best) return void expect(solve).toThrow(/no perfect matching.*objective min-weight /);
        const { edges, weight, errorBound } = solve();
        expect([weight + 0, errorBound]).toEqual([best.weight, 0]);
        if (objective !== "max-weight") expect(edges.length).toBe(best.size);
        solved++;
      }),
      { numRuns: 250 },
    );
    expect(solved).toBeGreaterThan(100);
  });
});

test("medium graphs with small and large capacities have a valid certificate", () => {
  let exceptions = 0;
  for (let seed = 0; seed < 600; seed++) {
    const vertices = 30 + (seed % 41);
    const maxWeight = [1, 3, 20, 1e6][seed % 4];
    const graph =
      seed % 3 === 0
        ? geometricGraph({ vertices, radius: 0.25, maxWeight, seed })
        : randomGraph({ vertices, edges: vertices * (2 + (seed % 11)), maxWeight, seed });
    const most = [2, 3, 4, 12, 20][seed % 5];
    const capacities = Array.from({ length: vertices }, (_, v) => 1 + ((v * v + seed) % most));
    const among = seed % 7 === 0 ? EdgeSubset.where(graph, (edge) => edge % 3 > 0) : undefined;
    for (const objective of ["max-weight", "min-weight"]) {
      const { blossoms } = verified(graph, { objective, capacities, among }).certificate;
      exceptions += blossoms.filter(({ exception }) => exception >= 0).length;
    }
  }
  expect(exceptions).toBeGreaterThan(500);
});

test("capacities of 1 give the very result of none", () => {
  const graph = randomGraph({ vertices: 51, edges: 300, maxWeight: 5 });
  const plain = maximumWeightMatching(graph, { certificate: true });
  for (const capacities of [1, new Uint8Array(51).fill(1)]) {
    expect(maximumWeightMatching(graph, { capacities, certificate: true })).toEqual(plain);
  }
});

test.each([
  ["general", randomGraph({ vertices: 41, edges: 200, maxWeight: 4 })],
  ["bipartite", bipartiteGraph({ left: 15, right: 26, edges: 200, maxWeight: 4 })],
])("on a %s graph, a result depends on the subset alone", (_, graph) => {
  const capacities = Array.from({ length: 41 }, (_, vertex) => vertex % 4);
  const solver = new MatchingSolver(graph, { capacities });
  const matched = new EdgeSubset(graph);
  fc.assert(
    fc.property(fc.array(fc.nat(199), { maxLength: 400, size: "max" }), (edges) => {
      const among = EdgeSubset.of(graph, edges);
      const fresh = verified(graph, { capacities, among });
      expect(solver.solveInto(among, matched)).toBe(fresh.weight);
      expect([...matched]).toEqual(fresh.edges);
      expect(solver.solve({ among, certificate: true })).toEqual(fresh);
    }),
    { numRuns: 200 },
  );
});

test.each([
  [-1, /capacities must be a whole number of at least 0, not -1/],
  ["2", /not "2"/],
  [[1, 1.5], /capacity of "b" must be a whole number of at least 0, not 1.5/],
  [[Number.NaN, 1], /capacity of "a"/],
  [[1], /2 in all, but has 1/],
  [new Map([["a", 2]]), /matchPairs takes capacities by label/],
])("the capacities %o are refused", (capacities, message) => {
  const graph = Graph.fromEdges([{ source: "a", target: "b" }]);
  expect(() => new MatchingSolver(graph, { capacities })).toThrow(message);
});

describe("the network simplex", () => {
  test.each(Object.entries(STRUCTURED_WEIGHTS))(
    "has a valid certificate on small graphs with %s",
    (_, weigh) => {
      const solve = ShortestPaths.prototype.solve;
      vi.spyOn(ShortestPaths.prototype, "solve").mockImplementation(function (mayGiveUp) {
        return !mayGiveUp && solve.call(this, false);
      });
      for (let seed = 0; seed < 40; seed++) {
        const size = { left: 5 + seed, right: 9, vertices: 14 + seed, edges: 20 + 4 * seed, seed };
        const graph = withLevels(seed % 2 ? randomGraph(size) : bipartiteGraph(size), weigh);
        const capacities = Array.from(
          { length: graph.vertexCount },
          (_, v) => (v + seed) % (3 + (seed % 7)),
        );
        verified(graph, { capacities });
      }
    },
  );

  test("takes over where paths grow long, and hands back if its potentials grow too large", () => {
    const graph = withLevels(
      bipartiteGraph({ left: 600, right: 20, edges: 6000 }),
      STRUCTURED_WEIGHTS.products,
    );
    const capacities = Array.from({ length: 620 }, (_, vertex) => (vertex < 600 ? 1 : 25));
    const { solve } = Simplex.prototype;
    const simplex = vi.spyOn(Simplex.prototype, "solve");
    const { weight } = verified(graph, { capacities });
    expect(simplex).toHaveReturnedWith(true);
    simplex.mockImplementation(function () {
      return solve.call(this) && false;
    });
    expect(verified(graph, { capacities }).weight).toBe(weight);
  });
});

/** Heavy triangles, each with a corner joined to one hub. Each is an odd cycle left to round. */
function windmill(blades) {
  const triples = [];
  for (let a = 1; a < 3 * blades; a += 3) {
    triples.push([0, a, 1 + ((a * a) % 40)], [a, a + 1, 100], [a + 1, a + 2, 100], [a, a + 2, 100]);
    triples.push([0, -a, 1 + (a % 30)]);
  }
  return fromTriples(triples);
}

test("a hub that many odd cycles need opens more seats", () => {
  const graph = windmill(120);
  const capacities = Array.from({ length: graph.vertexCount }, (_, vertex) =>
    vertex === 0 ? 70 : 1,
  );
  const openMore = vi.spyOn(Layout.prototype, "openMore");
  verified(graph, { capacities });
  expect(openMore).toHaveBeenCalled();
});

test.each([
  ["bipartite", []],
  [
    "general",
    [
      [1, 2, 5000],
      [2, 3, 5000],
      [1, 3, 5000],
    ],
  ],
])("in a %s graph, memory grows neither with a capacity nor with the solves", (_, triangle) => {
  const spokes = Array.from({ length: 6000 }, (_, index) => [0, index + 1, 1 + (index % 997)]);
  const graph = fromTriples([...spokes, ...triangle]);
  const capacities = Array.from({ length: graph.vertexCount }, (_, vertex) =>
    vertex === 0 ? 3000 : 1,
  );
  const all = EdgeSubset.where(graph);
  const before = process.memoryUsage().arrayBuffers;
  const solver = new MatchingSolver(graph, { capacities });
  verifyCertificate(graph, solver.solve({ certificate: true }), { capacities });
  const after = process.memoryUsage().arrayBuffers;
  // A seat for each place and spoke would be 18 million links.
  expect(after - before).toBeLessThan(30e6);
  for (let solve = 0; solve < 3; solve++) solver.solveInto(all);
  expect(process.memoryUsage().arrayBuffers).toBeLessThanOrEqual(after);
});
