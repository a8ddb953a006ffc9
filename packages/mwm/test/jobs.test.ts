import { randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import blossom from "../src/edmonds-blossom.js";
import { assign, matchPairs } from "../src/index.js";
import { allMatchings, bestOf, OBJECTIVES, triplesWith } from "./small-graphs.js";

describe("matchPairs", () => {
  const jobs = [
    ["acme", "ann", 5],
    ["acme", "bo", 4],
    ["acme", "cy", 3],
    [7, "cy", 1],
    [7, "bo", 2],
  ];

  test("answers in the caller's labels, from triples and objects alike", () => {
    const answer = { pairs: [["cy", 1]], unmatched: ["1"], weight: 4, edges: [1], errorBound: 0 };
    expect(
      matchPairs([
        ["1", 1, 3],
        ["cy", 1, 4],
      ]),
    ).toEqual(answer);
    const objects = new Set([
      { source: "1", target: 1 },
      { source: "cy", target: 1, weight: 4, probability: "n/a" },
    ]);
    expect(matchPairs(objects)).toEqual(answer);
    expect(matchPairs([]).pairs).toEqual([]);
  });

  test.each([
    [{ acme: 2 }, 10],
    [new Map([["acme", 3]]), 12],
    [{ acme: 0, 7: 2 }, 3],
    [2, 12],
  ])("takes the capacities %o", (capacities, weight) => {
    expect(matchPairs(jobs, { capacities }).weight).toBe(weight);
  });

  test("passes the objective on", () => {
    expect(matchPairs(jobs, { objective: "min-weight" })).toMatchObject({
      unmatched: expect.arrayContaining(["ann"]),
      weight: 5,
    });
  });

  test.each([
    [jobs, { acne: 2 }, /capacity for "acne"/],
    [jobs, new Map([["7", 2]]), /capacity for "7"/],
    [jobs, { acme: 1.5 }, /capacity of "acme" must be a whole number/],
    [jobs, [2, 1], /by label/],
    [[[1, 2, 3, 4]], 1, /Candidate 0 is neither.*use assign/],
    [[{ from: "a", to: "b" }], 1, /Candidate 0 is neither/],
    [[{ source: "a", target: "b", wieght: 3 }], 1, /Candidate 0 has no "weight", but has "wieght"/],
    [[["a", "b", "3"]], 1, /weight of edge 0 \("a", "b"\) is "3"/],
    [undefined, 1, /takes a list/],
  ])("refuses bad input, case %#", (candidates, capacities, message) => {
    expect(() => matchPairs(candidates, { capacities })).toThrow(message);
  });
});

describe("assign", () => {
  const asTriples = (matrix) =>
    matrix.flatMap((cells, row) =>
      cells.flatMap((cell, column) =>
        Number.isFinite(cell) ? [[row, matrix.length + column, cell]] : [],
      ),
    );

  test.each([false, true])("with maximize %s, equals enumeration", (maximize) => {
    const cell = fc.oneof(
      fc.integer({ min: -3, max: 3 }),
      fc.integer({ min: -90, max: 90 }),
      fc.constantFrom(null, Infinity),
    );
    const matrices = fc
      .nat(5)
      .chain((length) =>
        fc.array(fc.array(cell, { minLength: length, maxLength: length }), { maxLength: 5 }),
      );
    fc.assert(
      fc.property(matrices, (matrix) => {
        const best = bestOf(
          allMatchings(asTriples(matrix)),
          maximize ? "max-cardinality" : "min-weight",
          [],
        );
        const { pairs, weight, unmatchedRows, unmatchedColumns } = assign(matrix, { maximize });
        expect([pairs.length, weight + 0]).toEqual([best.size, best.weight]);
        expect(pairs.reduce((sum, [row, column]) => sum + matrix[row][column], 0)).toBe(
          best.weight,
        );
        expect([...pairs.map(([row]) => row), ...unmatchedRows].sort()).toEqual([...matrix.keys()]);
        expect([...pairs.map(([, column]) => column), ...unmatchedColumns].sort()).toEqual([
          ...(matrix[0] ?? []).keys(),
        ]);
      }),
      { numRuns: 600 },
    );
  });

  test.each([false, true])("with maximize %s, is exact on either side of 30 bits", (maximize) => {
    const cell = fc
      .tuple(
        fc.constantFrom(0, 2 ** 29, -(2 ** 29), 2 ** 29 - 3, 3 - 2 ** 29),
        fc.integer({ min: -2, max: 2 }),
      )
      .map(([base, step]) => base + step);
    const row = fc.array(cell, { minLength: 2, maxLength: 2 });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), (matrix) => {
        const objective = maximize ? "max-cardinality" : "min-weight";
        const best = bestOf(allMatchings(asTriples(matrix)), objective, []);
        const { pairs, weight } = assign(matrix, { maximize });
        expect([pairs.length, weight + 0]).toEqual([best.size, best.weight]);
      }),
      { numRuns: 600 },
    );
  });

  test.each([
    ["scattered costs", (row, column) => (row * 7919 + column * column * 104_729) % 1009],
    ["products", (row, column) => row * column],
    [
      "mostly forbidden cells",
      (row, column) => ((row * row + 3 * column) % 37 < 2 ? row + column : null),
    ],
  ])("equals the general solver on %s", (_, cost) => {
    for (const [rows, columns] of [
      [60, 60],
      [40, 70],
      [70, 40],
    ]) {
      const matrix = Array.from({ length: rows }, (_, row) =>
        Array.from({ length: columns }, (_, column) => cost(row, column)),
      );
      const general = matchPairs(asTriples(matrix), { objective: "min-weight" });
      const { pairs, weight } = assign(matrix);
      expect([pairs.length, weight]).toEqual([general.pairs.length, general.weight]);
    }
  });

  test.each([200, 230])(
    "finds the best of 200 × %d products, on which searches grow long",
    (length) => {
      const rows = Array.from({ length: 200 }, (_, row) =>
        Float64Array.from({ length }, (_, column) => (row + 1) * (column + 1)),
      );
      expect(assign(rows, { maximize: true }).pairs).toEqual(
        rows.map((_, row) => [row, row + length - 200]),
      );
    },
  );

  test.each([
    [[[1, 2], [3]], /Row 1 has 1 cells, but row 0 has 2/],
    [[[1, Number.NaN]], /row 0, column 1 is NaN/],
    [[[1], ["2"]], /row 1, column 0 is "2"/],
    [[[-Infinity]], /is -Infinity/],
    [[1, 2], /array of rows/],
    [[[1.5, 1e300, Math.PI * 1e299, Math.E * 1e299]], /beside 1e\+300 \(in row 0, column 1\)/],
  ])("refuses %j", (matrix, message) => {
    expect(() => assign(matrix)).toThrow(message);
  });
});

describe("float noise", () => {
  test.each(OBJECTIVES)("is rounded and counted with %s", (objective) => {
    const square = [
      [0, 1, 1e-16],
      [1, 2, 0.5],
      [2, 3, 0.25],
      [3, 0, 1e-300],
    ];
    const { weight, errorBound } = matchPairs(square, { objective });
    expect(weight).toBeCloseTo(objective.startsWith("min") ? 0.25 : 0.5, 14);
    expect(errorBound).toBeGreaterThanOrEqual(1e-16);
    expect(errorBound).toBeLessThan(1e-13);
  });

  test.each([
    [1, 0],
    [1, 1e-16],
    [1e9, 0],
    [1e9, 1e-7],
  ])("may be all that a matching weighs, beside %f", (scale, noise) => {
    const points = Array.from({ length: 30 }, (_, index) => scale * Math.sqrt(index));
    const { pairs } = assign(points.map((a) => points.map((b) => Math.abs(a - b) + noise)));
    expect(pairs).toEqual(points.map((_, index) => [index, index]));
  });

  test("costs no digits for the size of a matrix that forbids nothing", () => {
    const rows = Array.from({ length: 300 }, (_, row) =>
      Array.from({ length: 300 }, (_, column) =>
        (row + column) % 3 ? 1 + Math.sin(row * column) / 2 : 1e6,
      ),
    );
    expect(assign(rows).errorBound).toBeLessThan(1e-5);
  });

  test("is not mistaken for costs that a large penalty blurs", () => {
    const costs = [
      [Math.SQRT2, 1.4, 1e13],
      [Math.E, 1e13, Math.LN2],
    ];
    expect(assign(costs).weight).toBe(1.4 + Math.LN2);
  });
});

describe("the replacement for edmonds-blossom", () => {
  /** Size and weight of an answer, and of the best matching, in exact arithmetic. */
  function compare(triples, maxCardinality) {
    const rank = (list) => [
      maxCardinality ? list.length : 0,
      list.reduce((sum, [, , w]) => sum + BigInt(w), 0n),
    ];
    const best = (from, used, list) => {
      let found = rank(list);
      for (let edge = from; edge < triples.length; edge++) {
        const ends = (1 << triples[edge][0]) | (1 << triples[edge][1]);
        if (used & ends || triples[edge][2] === -Infinity) continue;
        const other = best(edge + 1, used | ends, [...list, triples[edge]]);
        if (other[0] > found[0] || (other[0] === found[0] && other[1] > found[1])) found = other;
      }
      return found;
    };
    const mates = blossom(triples, maxCardinality);
    return [rank(triples.filter(([u, v]) => mates[u] === v)), best(0, 0, [])];
  }
  const small = fc.integer({ min: -3, max: 9 });

  test.each([
    ["-Infinity", fc.constant(-Infinity)],
    ["a huge penalty", fc.constant(-1e18)],
    ["the largest penalty", fc.constant(-Number.MAX_VALUE)],
    ["a huge bonus", small.map((more) => 5e14 + more)],
    ["a bonus near 2^53", small.map((less) => 9e15 - less)],
  ])("is exact with %s", (_, extreme) => {
    fc.assert(
      fc.property(triplesWith(fc.oneof(small, extreme)), fc.boolean(), (triples, flag) => {
        const [found, best] = compare(triples.slice(0, 16), flag);
        expect(found).toEqual(best);
      }),
      { numRuns: 200 },
    );
  });

  test("is exact or refuses with any mix of huge weights, and does both", () => {
    const mixed = fc
      .tuple(fc.constantFrom(0, 2e15, 4e15, 6e15, -4e15, 3141592653589793), small)
      .map(([a, b]) => a + b);
    const outcomes = new Set();
    fc.assert(
      fc.property(triplesWith(mixed), fc.boolean(), (triples, flag) => {
        try {
          const [found, best] = compare(triples.slice(0, 16), flag);
          expect(found).toEqual(best);
          outcomes.add("exact");
        } catch (error) {
          if (error.code !== "WEIGHT_RANGE") throw error;
          outcomes.add("refused");
        }
      }),
      { numRuns: 400 },
    );
    expect(outcomes.size).toBe(2);
  });

  test("does not lose 2 beside 1e15", () => {
    const B = 5e14;
    expect(
      blossom(
        [
          [0, 1, B],
          [2, 3, B],
          [0, 2, B + 1],
          [1, 3, B + 1],
          [0, 3, 0],
        ],
        true,
      ),
    ).toEqual([2, 3, 0, 1]);
  });

  test.each([1, 1e9, 1e18])("takes ordinary floats of about %f", (scale) => {
    const graph = randomGraph({ vertices: 200, edges: 900, maxWeight: 1e6 });
    const triples = Array.from(graph.weights, (w, edge) => [
      graph.sources[edge],
      graph.targets[edge],
      w,
    ]);
    const scaled = triples.map(([u, v, w]) => [u, v, (scale * w) / (1e6 * Math.PI)]);
    for (const flag of [false, true]) expect(blossom(scaled, flag)).toEqual(blossom(triples, flag));
  });
});

describe("an option that the call does not have", () => {
  const costs = [
    [1, 9],
    [9, 1],
  ];
  const edges = [
    ["a", "b", 1],
    ["b", "c", 2],
  ];

  test.each([
    [assign, costs, { maximise: true }],
    [assign, costs, { Maximize: true }],
    [assign, costs, { minimize: false }],
    [assign, costs, { objective: "max-weight" }],
    [matchPairs, edges, { maximize: false }],
    [matchPairs, edges, { minimise: true }],
    [matchPairs, edges, { maxcardinality: true }],
    [matchPairs, edges, { objectve: "min-weight" }],
    [matchPairs, edges, { capacity: 2 }],
  ])("is refused if ignoring it would answer another question: %#", (call, input, options) => {
    expect(() => call(input, options)).toThrow(`"${Object.keys(options)[0]}"`);
  });

  test("is harmless otherwise", () => {
    expect(assign(costs, { maximise: false, objective: "min-weight", maximum: 3 }).weight).toBe(2);
    expect(assign(costs, { maximise: true, maximize: true }).weight).toBe(18);
    expect(matchPairs(edges, { maximize: true, title: "Spring" }).weight).toBe(2);
    expect(matchPairs(edges, { maximize: false, objective: "min-weight" }).weight).toBe(1);
  });
});
