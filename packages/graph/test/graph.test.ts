import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkNumber, EdgeSubset, Graph, maxDegree, randomGraph } from "../src/index.js";

const failure = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

describe("Graph", () => {
  test("keeps the order of edges, numbers vertices as they appear, and defaults to 1", () => {
    const graph = Graph.fromEdges(
      [
        { source: "b", target: 1e9, weight: -2, probability: 0.5 },
        { source: "__proto__", target: "b" },
      ],
      { vertices: ["alone"] },
    );
    expect([0, 1, 2, 3].map((vertex) => graph.label(vertex))).toEqual([
      "alone",
      "b",
      1e9,
      "__proto__",
    ]);
    expect(graph.edge(0)).toEqual({ source: "b", target: 1e9, weight: -2, probability: 0.5 });
    expect(graph.edge(1)).toEqual({ source: "__proto__", target: "b", weight: 1, probability: 1 });
    expect(graph.vertexOf("1000000000")).toBe(-1);
  });

  test("does not change with the arrays that it was built from", () => {
    const weights = Float64Array.of(5);
    const graph = Graph.fromArrays({ vertexCount: 2, sources: [0], targets: [1], weights });
    weights[0] = 6;
    expect(graph.weights[0]).toBe(5);
    expect(() => Object.assign(graph, { edgeCount: 0 })).toThrow(TypeError);
  });

  test.each([
    [{ source: "a", target: "a" }, "SELF_LOOP", 'edge 1 ("a", "a")'],
    [{ source: "y", target: "x" }, "DUPLICATE_EDGE", 'edge 0 ("x", "y") and edge 1 ("y", "x")'],
    [{ source: "a", target: "b", weight: Number.NaN }, "INVALID_WEIGHT", "NaN"],
    [{ source: "a", target: "b", weight: -Infinity }, "INVALID_WEIGHT", "-Infinity"],
    [{ source: "a", target: "b", weight: null }, "INVALID_WEIGHT", "null"],
    [{ source: "a", target: "b", weight: "3" }, "INVALID_WEIGHT", '"3"'],
    [{ source: "a", target: "b", probability: 45 }, "INVALID_PROBABILITY", "45"],
    [{ source: "a" }, "INVALID_LABEL", "target of edge 1"],
    [null, "INVALID_LABEL", "source of edge 1"],
  ])("refuses %j", (edge, code, text) => {
    expect(() => Graph.fromEdges([{ source: "x", target: "y" }, edge])).toThrow(
      failure(code, text),
    );
  });

  test.each([
    [{ targets: [2] }, "UNKNOWN_VERTEX", "Edge 0"],
    [{ targets: [0.5] }, "UNKNOWN_VERTEX", "0.5"],
    [{ weights: [1, 2] }, "INVALID_ARGUMENT", "weights"],
    [{ labels: ["a", "a"] }, "INVALID_LABEL", '"a"'],
  ])("refuses arrays with %j", (change, code, text) => {
    const arrays = { vertexCount: 2, sources: [0], targets: [1], ...change };
    expect(() => Graph.fromArrays(arrays)).toThrow(failure(code, text));
  });

  test("finds the edges at a vertex and between two, as a scan of the list does", () => {
    const pairs = fc.uniqueArray(
      fc.tuple(fc.nat(7), fc.nat(7)).filter(([u, v]) => u !== v),
      { selector: (pair) => pair.toSorted().join() },
    );
    fc.assert(
      fc.property(pairs, fc.nat(7), fc.nat(7), (list, u, v) => {
        const edges = list.map(([source, target]) => ({ source, target }));
        const graph = Graph.fromEdges(edges, { vertices: [0, 1, 2, 3, 4, 5, 6, 7] });
        const atU = [...list.keys()].filter((edge) => list[edge].includes(u));
        expect(new Set(graph.incidentEdges(u))).toEqual(new Set(atU));
        expect(graph.degree(u)).toBe(atU.length);
        const between = atU.find((edge) => u !== v && list[edge].includes(v));
        expect(graph.edgeBetween(u, v)).toBe(between ?? -1);
      }),
    );
  });
});

describe("EdgeSubset", () => {
  const graph = randomGraph({ vertices: 20, edges: 96 });
  const members = fc.array(fc.nat(95), { size: "large", maxLength: 150 });

  test("agrees with a filtered list", () => {
    fc.assert(
      fc.property(members, members, (left, right) => {
        const where = (keep) => [...Array(96).keys()].filter(keep);
        const subset = () => EdgeSubset.of(graph, left);
        const other = EdgeSubset.of(graph, right);
        expect(subset().size).toBe(new Set(left).size);
        expect([...subset()]).toEqual(where((e) => left.includes(e)));
        expect([...subset().delete(31)]).toEqual(where((e) => left.includes(e) && e !== 31));
        expect([...subset().unite(other)]).toEqual(where((e) => left.includes(e) || other.has(e)));
        expect([...subset().intersect(other)]).toEqual(
          where((e) => left.includes(e) && other.has(e)),
        );
        expect([...subset().subtract(other)]).toEqual(
          where((e) => left.includes(e) && !other.has(e)),
        );
      }),
    );
  });

  test("refuses edges and subsets of other graphs", () => {
    for (const edge of [96, -1, 0.5, "1"]) {
      expect(() => EdgeSubset.of(graph, [edge])).toThrow(failure("UNKNOWN_EDGE", String(edge)));
    }
    const foreign = new EdgeSubset(randomGraph({ vertices: 20, edges: 95 }));
    expect(() => new EdgeSubset(graph).unite(foreign)).toThrow(failure("INVALID_ARGUMENT", "95"));
  });
});

test("maxDegree counts only the given edges", () => {
  const star = Graph.fromEdges([1, 2, 3].map((target) => ({ source: 0, target })));
  expect([[], [0], [0, 2]].map((edges) => maxDegree(star, edges))).toEqual([0, 1, 2]);
});

test("checkNumber names the argument, the rule and the value", () => {
  expect(checkNumber("x", 3, { min: 3, max: 3, integer: true })).toBe(3);
  expect(() => checkNumber("rounds", 1.5, { min: 1, integer: true })).toThrow(
    "rounds must be a whole number of at least 1, not 1.5.",
  );
});
