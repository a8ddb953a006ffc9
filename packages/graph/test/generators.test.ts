import { expect, test } from "vitest";
import { Dice } from "../src/generators/dice.js";
import {
  bipartiteGraph,
  completeGraph,
  geometricGraph,
  interviewMarket,
  kidneyPool,
  randomGraph,
} from "../src/index.js";

const edgesOf = (graph) => Array.from(graph.weights, (_, edge) => graph.edge(edge));

test.each([
  ["random", (seed) => randomGraph({ vertices: 50, edges: 100, seed })],
  ["complete", (seed) => completeGraph({ vertices: 9, seed })],
  ["bipartite", (seed) => bipartiteGraph({ left: 5, right: 9, edges: 20, seed })],
  ["geometric", (seed) => geometricGraph({ vertices: 50, radius: 0.2, seed })],
  ["kidney", (seed) => kidneyPool({ pairs: 50, seed })],
  ["interviews", (seed) => interviewMarket({ firms: 9, candidates: 9, seed })],
])("the %s generator depends on its seed alone", (_, generate) => {
  expect(edgesOf(generate(1))).toEqual(edgesOf(generate(1)));
  expect(edgesOf(generate(1))).not.toEqual(edgesOf(generate(2)));
  expect(edgesOf(generate(1))).not.toEqual(edgesOf(generate(1 + 2 ** 32)));
  for (const { weight, probability } of edgesOf(generate(3))) {
    expect(weight).toBeGreaterThan(0);
    expect(probability * (1 - probability)).toBeGreaterThan(0);
  }
});

test("sizes and values are as asked", () => {
  expect([0, 1, 2, 7].map((vertices) => completeGraph({ vertices }).edgeCount)).toEqual([
    0, 0, 1, 21,
  ]);
  const graph = bipartiteGraph({ left: 6, right: 9, maxWeight: 3, probability: 0.3 });
  expect(graph.edgeCount).toBe(54);
  expect(edgesOf(graph).every(({ source, target }) => source < 6 && target >= 6)).toBe(true);
  expect(new Set(graph.weights)).toEqual(new Set([1, 2, 3]));
  expect(new Set(graph.probabilities)).toEqual(new Set([0.3]));
  expect(() => randomGraph({ vertices: 3, edges: 4 })).toThrow(/edges must be .* 0 to 3/);
  expect(() => completeGraph({ vertices: 100_000 })).toThrow(/at most 20000000/);
});

test.each([3, 14])("each pair is equally likely to be among %i random edges", (edges) => {
  const runs = 4000;
  const counts = new Map();
  for (let seed = 0; seed < runs; seed++) {
    for (const { source, target } of edgesOf(randomGraph({ vertices: 8, edges, seed }))) {
      counts.set(8 * source + target, (counts.get(8 * source + target) ?? 0) + 1);
    }
  }
  expect(counts.size).toBe(28);
  // Five standard errors on each of 28 counts: a false alarm once in 50,000 runs.
  const share = edges / 28;
  for (const count of counts.values()) {
    expect(Math.abs(count - runs * share)).toBeLessThan(5 * Math.sqrt(runs * share * (1 - share)));
  }
});

test.each([0, 0.07, 0.3, 2])("a geometric graph of radius %f misses no close pair", (radius) => {
  const dice = new Dice({});
  const xs = Float64Array.from({ length: 150 }, () => dice.uniform()).sort();
  const ys = xs.map(() => dice.uniform());
  const graph = geometricGraph({ vertices: 150, radius });
  for (let u = 0; u < 150; u++) {
    const close = [...xs.keys()].filter(
      (v) => v !== u && Math.hypot(xs[u] - xs[v], ys[u] - ys[v]) < radius,
    );
    expect([...graph.incidentEdges(u)].map((edge) => graph.opposite(edge, u))).toEqual(close);
  }
});

test("every kidney swap is compatible by blood type both ways", () => {
  const gives = (donor, patient) => donor === "O" || patient.includes(donor);
  const edges = edgesOf(kidneyPool({ pairs: 600 }));
  for (const { source, target } of edges) {
    const [first, second] = [source, target].map((label) => label.split("-").slice(2));
    expect(gives(first[1], second[0]) && gives(second[1], first[0])).toBe(true);
  }
  const probabilities = new Set(edges.map(({ probability }) => probability));
  expect(probabilities).toEqual(new Set([0.5184, 0.3024, 0.1764]));
});

test("each candidate applies to as many firms as asked", () => {
  const graph = interviewMarket({ firms: 12, candidates: 30, applications: 4 });
  expect(graph.edgeCount).toBe(120);
  expect(graph.degree(graph.vertexOf("candidate-07"))).toBe(4);
  expect(edgesOf(graph).every(({ source }) => source.startsWith("firm-"))).toBe(true);
});
