import { EdgeSubset, Graph, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { enumerateRealizations, RandomStream, Realizations } from "../src/index.js";
import { threefry } from "../src/threefry.js";

const pathWith = (probabilities) =>
  Graph.fromEdges(
    probabilities.map((probability, at) => ({ source: at, target: at + 1, probability })),
  );

test.each([
  [
    [0, 0, 0, 0],
    [0x6b200159, 0x99ba4efe],
  ],
  [
    [-1, -1, -1, -1],
    [0x1cb996fc, 0xbb002be7],
  ],
  [
    [0x13198a2e, 0x03707344, 0x243f6a88, 0x85a308d3 | 0],
    [0xc4923a9c, 0x483df7a0],
  ],
])("Threefry gives the published answer for %j", (input, answer) => {
  const output = new Uint32Array(2);
  threefry(...input, output);
  expect([...output]).toEqual(answer);
});

describe("RandomStream", () => {
  test("a sequence reads the same numbers as direct access", () => {
    const stream = new RandomStream(7, "a");
    const next = stream.sequence(2 ** 32 - 1);
    for (let index = 0; index < 9; index++) expect(next()).toBe(stream.uniform(2 ** 32 - 1, index));
  });

  test("seed, name, trial and index all matter", () => {
    const values = [1, 2, -1, 1 + 2 ** 32].flatMap((seed) =>
      ["", "a", "b", "ab", "ba", "a\0"].flatMap((name) => {
        const stream = new RandomStream(seed, name);
        return [
          [0, 0],
          [0, 1],
          [1, 0],
          [0, 2],
        ].map((place) => stream.uniform(...place));
      }),
    );
    expect(new Set(values).size).toBe(values.length);
  });

  test("refuses a seed or a trial that is no whole number in range", () => {
    expect(() => new RandomStream(0.5, "")).toThrow(/seed/);
    expect(() => new RandomStream(1, "").sequence(2 ** 32)).toThrow(/trial/);
  });
});

describe("Realizations", () => {
  test("a draw is the edges that exist one by one, under any restriction and holding", () => {
    const graph = pathWith(Array.from({ length: 71 }, (_, edge) => (edge % 5) / 4));
    const realizations = new Realizations(graph, new RandomStream(1, "test"));
    const subsets = fc.array(fc.nat(70), { maxLength: 120, size: "max" });
    const into = new EdgeSubset(graph);
    fc.assert(
      fc.property(fc.nat(), subsets, subsets, subsets, (trial, ...lists) => {
        const [among, edges, present] = lists.map((list) => EdgeSubset.of(graph, list));
        const exists = (edge) => realizations.has(trial, edge);
        expect(realizations.draw(trial)).toEqual(EdgeSubset.where(graph, exists));
        expect(realizations.draw(trial, { among, held: { edges, present }, into })).toEqual(
          EdgeSubset.where(
            graph,
            (e) => among.has(e) && (edges.has(e) ? present.has(e) : exists(e)),
          ),
        );
      }),
    );
  });

  test("whole realizations come up as often as enumeration says", () => {
    const graph = pathWith([0.2, 0.5, 1, 0.9, 0, 0.35]);
    const realizations = new Realizations(graph, new RandomStream(1, "test"));
    const trials = 50_000;
    const counts = new Map();
    for (let trial = 0; trial < trials; trial++) {
      const [key] = realizations.draw(trial).words;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    let chiSquare = 0;
    for (const { present, probability } of enumerateRealizations(graph)) {
      chiSquare +=
        (counts.get(present.words[0]) - trials * probability) ** 2 / (trials * probability);
    }
    // With 15 degrees of freedom this is exceeded once in 10,000 runs.
    expect(chiSquare).toBeLessThan(44.3);
  });
});

describe("enumerateRealizations", () => {
  test("branches only on uncertain edges that are not held", () => {
    const graph = pathWith([0.25, 1, 0, 0.5, 0.5]);
    const held = { edges: EdgeSubset.of(graph, [3, 4]), present: EdgeSubset.of(graph, [0, 3]) };
    const outcomes = [...enumerateRealizations(graph, { held })];
    expect(outcomes.map(({ present, probability }) => [[...present], probability])).toEqual([
      [[1, 3], 0.75],
      [[0, 1, 3], 0.25],
    ]);
  });

  test("refuses a large graph at once", () => {
    expect(() => enumerateRealizations(randomGraph({ vertices: 20, edges: 25 }))).toThrow(
      /at most 24/,
    );
    expect(() => enumerateRealizations(randomGraph({ vertices: 20, edges: 24 }))).not.toThrow();
  });
});
