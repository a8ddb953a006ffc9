import { EdgeSubset, Graph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assign, matchPairs } from "../src/index.js";
import { bestMatching } from "../src/internal.js";
import { OBJECTIVES, triplesWith } from "./small-graphs.js";

/** Every set of triples that keeps within the capacities, as positions. */
function* choices(triples, capacities, from = 0) {
  yield [];
  for (let edge = from; edge < triples.length; edge++) {
    const rooms = [...capacities];
    if (--rooms[triples[edge][0]] < 0 || --rooms[triples[edge][1]] < 0) continue;
    for (const rest of choices(triples, rooms, edge + 1)) yield [edge, ...rest];
  }
}

const sum = (values) => values.reduce((a, b) => a + b, 0);
const greatest = (ranks) =>
  ranks.reduce((best, rank) => {
    const level = rank.findIndex((value, at) => value !== best[at]);
    return rank[level] > best[level] ? rank : best;
  });
const loadOf = (triples, edges, vertex) =>
  edges.filter((edge) => triples[edge][0] === vertex || triples[edge][1] === vertex).length;
const perVertex = (arbitrary) => fc.array(arbitrary, { minLength: 10, maxLength: 10 });

function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 1 / 3) / 2 ** 32;
  };
}

test("locks, bans, minimums, importance and a cost limit agree with brute force in every combination", () => {
  const problems = fc.record({
    triples: triplesWith(fc.integer({ min: -6, max: 9 })).map((all) => all.slice(0, 11)),
    objective: fc.constantFrom(...OBJECTIVES.slice(0, 3)),
    capacities: perVertex(fc.constantFrom(1, 1, 2, 3, 0)),
    minimums: perVertex(fc.constantFrom(0, 0, 1, 2, 3)),
    importance: perVertex(fc.constantFrom(1, 1, 1.5, 2)),
    marks: fc.array(fc.constantFrom("", "", "", "", "lock", "forbid"), { minLength: 11 }),
    costLimit: fc.constantFrom(undefined, undefined, 3.5, 0, 1e9),
    uses: fc.subarray(["capacities", "minimums", "importance", "marks"]),
  });
  const check = ({ triples, objective, uses, ...drawn }) => {
    const use = (name, usual) => (uses.includes(name) ? drawn[name] : drawn[name].map(() => usual));
    const [capacities, minimums] = [use("capacities", 1), use("minimums", 0)];
    const [own, marks] = [use("importance", 1), use("marks", "")];
    const importance = triples.map(([u, v]) => own[u] * own[v]);
    const costLimit = objective === "min-weight" ? drawn.costLimit : undefined;
    const locked = [...triples.keys()].filter((edge) => marks[edge] === "lock");
    const worth = (edge) => triples[edge][2] * importance[edge];
    const isAllowed = (edge) =>
      marks[edge] === "lock" || (marks[edge] === "" && worth(edge) < (costLimit ?? Infinity));
    const rank = (edges) => [
      sum(minimums.map((least, vertex) => Math.min(least, loadOf(triples, edges, vertex)))),
      objective === "max-weight" || costLimit < 1e9 ? 0 : sum(edges.map((e) => importance[e])),
      (objective === "min-weight" ? -1 : 1) * sum(edges.map(worth)) +
        (costLimit < 1e9 ? costLimit * edges.length : 0) +
        0,
    ];
    const legal = [...choices(triples, capacities)].filter(
      (edges) => edges.every(isAllowed) && locked.every((edge) => edges.includes(edge)),
    );
    const graph = Graph.fromEdges(
      triples.map(([source, target, weight]) => ({ source, target, weight })),
      { vertices: capacities.keys() },
    );
    const solve = () =>
      bestMatching(graph, {
        objective,
        capacities,
        locked,
        costLimit,
        minimums: [minimums],
        among: EdgeSubset.where(graph, (edge) => marks[edge] === ""),
        importance: uses.includes("importance") ? importance : undefined,
      });
    if (legal.length === 0) return void expect(solve).toThrow(/is locked with/);
    const { edges, weight, errorBound } = solve();
    expect(legal).toContainEqual(edges);
    expect(rank(edges)).toEqual(greatest(legal.map(rank)));
    expect([weight + 0, errorBound]).toEqual([sum(edges.map((edge) => triples[edge][2])), 0]);
  };
  fc.assert(fc.property(problems, check), { numRuns: 1500 });
});

describe("matchPairs", () => {
  const offers = [
    ["acme", "ann", 5],
    ["acme", "bo", 4],
    ["zeta", "ann", 3],
    ["zeta", "cy", -1],
  ];

  test("holds a locked pair, given either way round", () => {
    const { pairs, weight } = matchPairs(offers, { lock: [["ann", "acme"]] });
    expect({ pairs, weight }).toEqual({ pairs: [["acme", "ann"]], weight: 5 });
  });

  test("passes over a ban on a pair that is no candidate", () => {
    const forbid = [
      ["bo", "acme"],
      ["bo", "cy"],
    ];
    expect(matchPairs(offers, { forbid }).pairs).toEqual([["acme", "ann"]]);
  });

  test("fills a minimum at a loss, and names who is short", () => {
    const { weight, short } = matchPairs(offers, { minimums: { cy: 2 } });
    expect({ weight, short }).toEqual({ weight: 4, short: ["cy"] });
  });

  test.each([
    [{ lock: offers.slice(0, 2) }, /"acme" has the capacity 1, but is locked with "ann", "bo"/],
    [{ lock: [["bo", "cy"]] }, /no candidate pair/],
    [{ forbid: [["acme", "anne"]] }, /"anne"/],
    [{ lock: [offers[0]], forbid: [offers[0]] }, /both locked and forbidden/],
    [{ minimums: { cy: -1 } }, /minimum of "cy"/],
    [{ minimum: 1 }, /Did you mean "minimums"/],
    [{ costLimit: 1 }, /min-weight/],
  ])("refuses %j", (options, message) => {
    expect(() => matchPairs(offers, options)).toThrow(message);
  });
});

describe("a cost limit", () => {
  test("leaves a row unassigned where that is cheaper", () => {
    const costs = [
      [0.1, 0.6],
      [0.6, 0.7],
    ];
    expect(assign(costs).pairs).toHaveLength(2);
    expect(assign(costs, { costLimit: 0.7 })).toMatchObject({
      pairs: [[0, 0]],
      weight: 0.1,
      unmatchedRows: [1],
      errorBound: 0,
    });
    expect(assign(costs, { costLimit: 1e300 }).weight).toBe(0.8);
  });

  test("is refused for scores", () => {
    expect(() => assign([[1]], { maximize: true, costLimit: 2 })).toThrow(/maximize/);
  });
});

describe("big numbers for what is forbidden", () => {
  const BIG = [1e3, 1e5, 1e9, 1e300, Number.MAX_VALUE];
  const asTriples = (rows) => rows.flatMap((row, i) => row.map((cost, j) => [i, `c${j}`, cost]));

  test.each(BIG)("%d is used only as often as it must be, and the rest is exact", (big) => {
    const random = seeded(7);
    for (const [size, open] of [
      [2, 0.5],
      [7, 0.2],
      [210, 0.01],
      [210, 0.3],
    ]) {
      const gated = Array.from({ length: size }, () =>
        Array.from({ length: size }, () => (random() < open ? random() : null)),
      );
      const right = assign(gated);
      const rows = gated.map((row) => row.map((cost) => cost ?? big));
      const negated = rows.map((row) => row.map((cost) => -cost));
      const byName = matchPairs(asTriples(rows), { objective: "min-weight" });
      for (const pairs of [
        assign(rows).pairs,
        assign(negated, { maximize: true }).pairs,
        byName.pairs.map(([row, column]) => [row, Number(column.slice(1))]),
      ]) {
        expect(pairs).toHaveLength(size);
        expect(pairs.filter(([row, column]) => gated[row][column] !== null)).toEqual(right.pairs);
      }
    }
  });

  test("two sizes of them, and costs added to them, keep their meaning", () => {
    const costs = [
      [1e9, 1e5 + Math.LN2, 1e9],
      [1e5 + Math.SQRT1_2, 1e5 + Math.LOG10E, 1e5 + Math.LN2],
      [1e-3 * Math.PI, 1e9, 1e-3 * Math.E],
    ];
    expect(assign(costs).pairs.map(([, column]) => column)).toEqual([1, 2, 0]);
  });

  test("one is taken where avoiding it would cost more", () => {
    // Avoiding the one cell of 100 moves every row to a cell of about 0.8.
    const size = 3000;
    const triples = Array.from({ length: size }, (_, row) => [
      [row, `c${row}`, row === 0 ? 100 : Math.PI / 1e3],
      [row, `c${(row + 1) % size}`, Math.PI / 4],
    ]).flat();
    const { weight } = matchPairs(triples, { objective: "min-weight" });
    expect(weight).toBeCloseTo(100 + ((size - 1) * Math.PI) / 1e3, 8);
  });
});
