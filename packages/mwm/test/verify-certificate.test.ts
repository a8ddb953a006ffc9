import { EdgeSubset, randomGraph } from "@stochmatch/graph";
import { describe, expect, test } from "vitest";
import { maximumWeightMatching, verifyCertificate } from "../src/index.js";
import { fromTriples } from "./small-graphs.js";

// A triangle, which needs a blossom, with a path of two edges hanging from it.
const graph = fromTriples([
  [0, 1, 10],
  [1, 2, 10],
  [2, 0, 10],
  [2, 3, 1],
  [3, 4, 6],
]);
const proof = (change = {}, duals = {}) => ({
  edges: [0, 4],
  weight: 16,
  certificate: {
    objective: "max-weight",
    bonus: 0,
    vertexDuals: [0, 0, 0, 3, 3],
    blossoms: [{ dual: 10, vertices: [0, 1, 2], children: [] }],
    ...duals,
  },
  ...change,
});
const blossom = (vertices, dual = 10, children = []) => ({ dual, vertices, children });

test("accepts a certificate worked out by hand", () => {
  expect(() => verifyCertificate(graph, proof())).not.toThrow();
});

test.each([
  [/there is none/, proof({ certificate: undefined })],
  [/weigh 16, not 17/, proof({ weight: 17 })],
  [/weigh 16, not NaN/, proof({ weight: Number.NaN })],
  [/matched twice/, proof({ edges: [0, 1] })],
  [/vertex 3 is unmatched/, proof({ edges: [0], weight: 10 })],
  [/room for another/, proof({ edges: [4], weight: 6 })],
  [/one dual per vertex/, proof({}, { vertexDuals: [0] })],
  [/fall short of edge 3/, proof({}, { vertexDuals: [0, 0, 0, 0.5, 5.5] })],
  [/exceed matched edge 4/, proof({}, { vertexDuals: [0, 0, 0, 3, 3.5] })],
  [/vertex 4 has the dual -1/, proof({}, { vertexDuals: [0, 0, 0, 7, -1] })],
  [/vertex 4 has the dual NaN/, proof({}, { vertexDuals: [0, 0, 0, 3, Number.NaN] })],
  [/fall short of edge 0/, proof({}, { blossoms: [] })],
  [/even number/, proof({}, { blossoms: [blossom([0, 1, 2, 3])] })],
  [/listed twice/, proof({}, { blossoms: [blossom([0, 1, 2]), blossom([2, 3, 4], 0)] })],
  [/unknown/, proof({}, { blossoms: [blossom([0, 1, 9])] })],
  [/not later in the list/, proof({}, { blossoms: [blossom([0, 1, 2], 10, [0])] })],
  [
    /blossom 1 has the dual NaN/,
    proof({}, { blossoms: [blossom([], 10, [1]), blossom([0, 1, 2], Number.NaN)] }),
  ],
  [
    /blossom 1 has the dual -1/,
    proof({}, { blossoms: [blossom([], 11, [1]), blossom([0, 1, 2], -1)] }),
  ],
])("rejects with %s", (reason, spoiled) => {
  expect(() => verifyCertificate(graph, spoiled)).toThrow(reason);
});

test("rejects a matched edge outside the subset", () => {
  const among = EdgeSubset.of(graph, [1, 2, 3, 4]);
  expect(() => verifyCertificate(graph, proof(), { among })).toThrow(/not among those allowed/);
});

test("rejects the smallest change to any one dual, even beside huge weights", () => {
  const large = randomGraph({ vertices: 61, edges: 600, maxWeight: 2 ** 46 });
  const result = maximumWeightMatching(large, { certificate: true });
  const { vertexDuals, blossoms } = result.certificate;
  expect(blossoms.length).toBeGreaterThan(1);
  const places = [
    ...vertexDuals.map((_, vertex) => [vertexDuals, vertex]),
    ...blossoms.map((set) => [set, "dual"]),
  ];
  for (const [holder, key] of places) {
    for (const step of [0.5, -0.5]) {
      holder[key] += step;
      expect(() => verifyCertificate(large, result)).toThrow(/certificate is invalid/);
      holder[key] -= step;
    }
  }
  verifyCertificate(large, result);
});

describe("with capacities", () => {
  // A triangle whose corner 0 has a second place. The set's 4 places and edge 3 allow two edges.
  const graph = fromTriples([
    [0, 1, 10],
    [1, 2, 10],
    [2, 0, 10],
    [0, 3, 12],
    [3, 4, 1],
  ]);
  const capacities = [2, 1, 1, 1, 1];
  const claim =
    (edges, vertexDuals, set, given = capacities) =>
    () => {
      const weight = edges.reduce((sum, edge) => sum + graph.weights[edge], 0);
      const blossoms = set ? [{ ...blossom([0, 1, 2]), ...set }] : [];
      const certificate = { objective: "max-weight", bonus: 0, vertexDuals, blossoms };
      verifyCertificate(graph, { edges, weight, certificate }, { capacities: given });
    };
  const duals = [0, 0, 0, 1, 0];

  test("accepts a certificate worked out by hand", () => {
    expect(claim([1, 3], duals, { exception: -1 })).not.toThrow();
  });

  test.each([
    [/Vertex 0 has 3 matched edges, but its capacity is 2/, claim([0, 2, 3], duals)],
    [/matched twice/, claim([3, 3], duals, undefined, 2)],
    [/vertex 0 is below its capacity/, claim([1, 3], [5, 5, 5, 1, 0])],
    [/fall short of edge 0/, claim([1, 3], duals)],
    [/room for another/, claim([3], duals, { exception: -1 })],
    [/room for another/, claim([1, 3], duals, { exception: 3 })],
    [/room for another/, claim([1, 3], duals, { exception: -1 }, [3, 1, 1, 1, 1])],
    [/exceed matched edge 3/, claim([1, 3], [0, 0, 0, 3, 0], { exception: -1 })],
    [/even number/, claim([1, 3], duals, {})],
    [/exception 5, which is no edge/, claim([1, 3], duals, { exception: 5 })],
  ])("rejects with %s", (reason, verify) => {
    expect(verify).toThrow(reason);
  });

  test("no duals of a small grid prove a matching that is not the best", () => {
    const proven = new Set();
    for (let code = 0; code < 32; code++) {
      const edges = [0, 1, 2, 3, 4].filter((edge) => (code >> edge) & 1);
      for (const exception of [-1, 0, 3, 4]) {
        for (const vertices of [[0, 1, 2], [0, 1, 2, 3], [0]]) {
          for (const [corner, dual] of [
            [0, 10],
            [0, 12],
            [5, 0],
            [10, 2],
          ]) {
            for (const tail of [0, 1, 2]) {
              try {
                claim(edges, [corner, corner, corner, tail, tail >> 1], {
                  vertices,
                  dual,
                  exception,
                })();
                proven.add(edges.reduce((sum, edge) => sum + graph.weights[edge], 0));
              } catch (error) {
                if (error.name !== "StochmatchError") throw error;
              }
            }
          }
        }
      }
    }
    expect([...proven]).toEqual([22]);
  });
});

test("at the largest exact weight, a matching that is one unit short is rejected", () => {
  const top = 2 ** 50;
  const path = fromTriples([
    [0, 1, top - 1],
    [1, 2, top],
  ]);
  const claim = (edge, dual) => () =>
    verifyCertificate(path, {
      edges: [edge],
      weight: path.weights[edge],
      certificate: { objective: "max-weight", bonus: 0, vertexDuals: [0, dual, 0], blossoms: [] },
    });
  expect(claim(1, top)).not.toThrow();
  expect(claim(0, top - 1)).toThrow(/edge/);
});

describe.each([
  ["inside", {}, [0, 1, 2]],
  ["leaving", { exception: -1 }, [0]],
])("the duals of 20,001 nested sets, for an edge %s them,", (_, kind, vertices) => {
  // Added one by one, these tenths come to 2000.1 less 7e-10.
  const blossoms = Array.from({ length: 20_001 }, (_, set) => ({
    ...(set < 20_000 ? blossom([], 0.1, [set + 1]) : blossom(vertices, 0.1)),
    ...kind,
  }));
  const verify = (weight) => () =>
    verifyCertificate(
      fromTriples([
        [0, 1, weight],
        [1, 2, 0],
      ]),
      proof({ edges: [0], weight }, { vertexDuals: [0, 0, 0], blossoms }),
    );

  test("add up with no drift, so that a small shortfall is still found", () => {
    expect(verify(2000.1)).not.toThrow();
    expect(verify(2000.1 + 1e-9)).toThrow(/fall short/);
  });
});
