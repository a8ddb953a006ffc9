import fc from "fast-check";
import { expect, test } from "vitest";
import {
  bipartition,
  connectedComponents,
  EdgeSubset,
  Graph,
  randomGraph,
  validateFractionalMatching,
  validateMatching,
} from "../src/index.js";
import { amount, counted } from "../src/phrases.js";

const graphOf = (text) =>
  Graph.fromEdges(text.split(" ").map(([source, target]) => ({ source, target })));

test("a matching is accepted, and a shared vertex is named", () => {
  const path = graphOf("ab bc cd de");
  expect([...validateMatching(path, [2, 0])]).toEqual([0, 0, 2, 2, -1]);
  expect(() => validateMatching(path, [0, 1])).toThrow(/Vertex "b" is matched twice/);
  expect(() => validateMatching(path, [0, 0])).toThrow(/matched twice/);
  expect(() => validateMatching(path, [4])).toThrow(/not the index/);
});

test("a fractional matching is accepted, and an overloaded vertex or a bad value is named", () => {
  const triangle = graphOf("ab bc ca");
  expect([...validateFractionalMatching(triangle, [0.5, 0.5, 0.25])]).toEqual([0.75, 1, 0.75]);
  expect(() => validateFractionalMatching(triangle, [0.5, 0.51, 0])).toThrow(/vertex "b"/);
  expect(() => validateFractionalMatching(triangle, [0, -0.1, 0])).toThrow(/edge 1/);
  expect(() => validateFractionalMatching(triangle, [0, 0, Number.NaN])).toThrow(/edge 2/);
  expect(() => validateFractionalMatching(triangle, [0])).toThrow(/one entry per edge/);
  const star = graphOf("ab ac ad ae af ag ah ai aj");
  expect(validateFractionalMatching(star, Array(9).fill(1 / 9))[0]).toBeGreaterThan(1);
});

test("components follow the given edges", () => {
  const graph = graphOf("ab cd bc ef");
  expect([...connectedComponents(graph).componentOf]).toEqual([0, 0, 0, 0, 1, 1]);
  const { count, componentOf } = connectedComponents(graph, EdgeSubset.of(graph, [0, 1]));
  expect([count, ...componentOf]).toEqual([4, 0, 0, 1, 1, 2, 3]);
});

test("bipartition proves its answer either way", () => {
  const answers = new Set();
  fc.assert(
    fc.property(fc.nat(), fc.nat(30), (seed, edges) => {
      const graph = randomGraph({ vertices: 14, edges, seed });
      const among = EdgeSubset.where(graph, (edge) => edge % 4 !== 0);
      const answer = bipartition(graph, among);
      answers.add(answer.bipartite);
      if (answer.bipartite) {
        for (const edge of among) {
          expect(answer.sides[graph.sources[edge]] + answer.sides[graph.targets[edge]]).toBe(1);
        }
        return;
      }
      const cycle = answer.oddCycle;
      expect(cycle.length % 2).toBe(1);
      expect(new Set(cycle).size).toBe(cycle.length);
      cycle.forEach((vertex, index) => {
        expect(among.has(graph.edgeBetween(vertex, cycle.at(index - 1)))).toBe(true);
      });
    }),
  );
  expect(answers.size).toBe(2);
});

test("an amount is written as the English locale writes it", () => {
  const values = [0, 1.005, 999.9996, 0.000001234, -1234567.891, 2.5, 1e15 + 2, 0.1 + 0.2, 99_950];
  for (const value of values) {
    for (const digits of [1, 3, 12]) {
      const maximumSignificantDigits = Math.max(digits, String(Math.round(Math.abs(value))).length);
      expect(amount(value, digits)).toBe(
        value.toLocaleString("en-US", { maximumSignificantDigits }),
      );
    }
  }
});

test("a noun agrees with the amount as it is shown", () => {
  expect([1.0004, 1.2].map((count) => counted(count, "match", 3))).toEqual([
    "1 match",
    "1.2 matches",
  ]);
});
