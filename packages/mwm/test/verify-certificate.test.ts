import { EdgeSubset, randomGraph } from "@stochmatch/graph";
import { expect, test } from "vitest";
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
