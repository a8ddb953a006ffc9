import { degrees, Graph, randomGraph } from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compare, evaluate, evaluatePolicy, matchResults, plan } from "../src/index.js";
import { poolOf } from "./support.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const subsetsOf = (items) =>
  items.reduce((all, item) => all.concat(all.map((own) => [...own, item])), [[]]);
const compareLists = (a, b) =>
  a.map((value, at) => value - b[at]).find((gap) => Math.abs(gap) > 1e-9) ?? 0;

/** Five participants and seven edges, with the wishes that are named. */
function marketOf({ seed, objective, wishes }) {
  const random = new RandomStream(seed, "market").sequence(0);
  const { sources, targets } = randomGraph({ vertices: 5, edges: 7, seed });
  const edges = [...Array(7).keys()];
  const graph = Graph.fromArrays({
    vertexCount: 5,
    sources,
    targets,
    weights: edges.map(() => Math.floor(12 * random()) - 2),
    probabilities: edges.map(() => 0.2 + 0.7 * random()),
  });
  const pick = (wish, usual, values) =>
    wishes.includes(wish) ? values[Math.floor(values.length * random())] : usual;
  const participants = [0, 1, 2, 3, 4].map((vertex) => ({
    vertex: graph.label(vertex),
    capacity: pick("capacity", 1, [1, 2]),
    importance: pick("importance", 1, [1, 1, 0.5, 3]),
    minimum: pick("minimum", 0, [0, 0, 1, 2]),
    group: vertex < 2 ? "first two" : undefined,
  }));
  const [lock, forbid] = [pick("lock", [], [[0], [3]]), pick("forbid", [], [[1], [2, 6]])];
  const importanceOf = (edge) =>
    participants[sources[edge]].importance * participants[targets[edge]].importance;
  const aimOf = (chosen) => {
    const weight = sum(chosen.map((edge) => graph.weights[edge] * importanceOf(edge)));
    const count = sum(chosen.map(importanceOf));
    return {
      "max-weight": [weight],
      "max-cardinality": [count, weight],
      "min-weight": [count, -weight],
    }[objective];
  };
  const best = (passed, scoreOf = aimOf) =>
    subsetsOf(passed.filter((edge) => !lock.includes(edge) && !forbid.includes(edge)))
      .map((free) => [...lock, ...free])
      .filter((chosen) =>
        degrees(graph, chosen).every((load, at) => load <= participants[at].capacity),
      )
      .reduce((a, b) => (compareLists(scoreOf(a), scoreOf(b)) < 0 ? b : a));
  const expected = ([edge, ...rest], figure, passed = []) =>
    edge === undefined
      ? figure(best(passed))
      : graph.probabilities[edge] * expected(rest, figure, [...passed, edge]) +
        (1 - graph.probabilities[edge]) * expected(rest, figure, passed);
  return {
    graph,
    edges,
    options: { objective, participants, lock, forbid },
    aimOf,
    best,
    expected,
  };
}

const markets = (...objectives) =>
  fc
    .record({
      seed: fc.nat(),
      objective: fc.constantFrom(...objectives),
      wishes: fc.noBias(fc.subarray(["capacity", "importance", "minimum", "lock", "forbid"])),
    })
    .map(marketOf);

test("the final matching is that of brute force, for every combination of wishes", () => {
  fc.assert(
    fc.property(markets("max-weight", "max-cardinality", "min-weight"), (market) => {
      const { graph, options, aimOf, best } = market;
      const filled = (chosen) =>
        sum(
          [...degrees(graph, chosen)].map((load, at) =>
            Math.min(load, options.participants[at].minimum),
          ),
        );
      const scoreOf = (chosen) => [filled(chosen), ...aimOf(chosen)];
      const passed = [1, 2, 3, 4, 5];
      const found = matchResults(graph, { passed }, options);
      const loads = degrees(graph, found.edges);
      expect(compareLists(scoreOf(found.edges), scoreOf(best(passed, scoreOf)))).toBe(0);
      expect(found.edges).toEqual(expect.arrayContaining(options.lock));
      expect(found.weight).toBe(sum(found.edges.map((edge) => graph.weights[edge])));
      expect(found.short ?? []).toEqual(
        options.participants
          .filter(({ minimum }, at) => loads[at] < minimum)
          .map(({ vertex }) => vertex),
      );
      expect(found.groups).toEqual([{ group: "first two", matches: loads[0] + loads[1] }]);
    }),
    { numRuns: 400 },
  );
});

test("a plan is the best for its aim, and its estimate is that of enumeration", async () => {
  await fc.assert(
    fc.asyncProperty(markets("max-weight", "max-cardinality"), async (market) => {
      const { graph, edges, options, aimOf, expected } = market;
      const worth = (tests) => expected(tests, (chosen) => aimOf(chosen)[0]);
      const found = await plan(graph, { ...options, total: 2 });
      const rivals = subsetsOf(edges).filter(({ length }) => length === 2);
      expect(worth(found.edges)).toBeCloseTo(Math.max(...rivals.map(worth)), 5);
      expect(
        found.edges.filter((edge) => [...options.lock, ...options.forbid].includes(edge)),
      ).toEqual([]);
      if (options.lock.every((edge) => graph.weights[edge] >= 0) && worth(edges) > 0)
        expect(found.estimate.ratio).toBeCloseTo(worth(found.edges) / worth(edges), 9);
    }),
    { numRuns: 60 },
  );
});

const pool = poolOf("ab1@0.5 bc9@0.5 cd2@0.5");
const everything = [0, 1, 2];

test.each([
  // b–c alone if it passes, and else whichever of the others do.
  [{}, 5.25, 1, 0.25],
  // Both ends if both pass, and else b–c, and else the one that passed.
  [{ objective: "max-cardinality" }, 4.5, 1.125, 0.375],
  [{ importance: 10 }, 3.5, 1.125, 0.5],
])(
  "with %j the figures are the pool's own weight and matches",
  async (given, planned, matches, ofGroup) => {
    const { importance, objective } = given;
    const options = { objective, participants: [{ vertex: "a", importance, group: "g" }] };
    const near = (value, digits) => expect.closeTo(value, digits);
    const figures = (digits) => ({
      planned: near(planned, digits - 1),
      matches: near(matches, digits),
      groups: [{ group: "g", matches: near(ofGroup, digits), omniscient: near(ofGroup, digits) }],
    });
    expect(await evaluate(pool, everything, options)).toMatchObject(figures(9));
    // The tolerances are six standard errors or more: a false alarm once in a hundred million.
    const sampled = { ...options, samples: 6000 };
    expect(await evaluate(pool, everything, sampled)).toMatchObject(figures(1));
    expect(
      (await compare(pool, { ...sampled, budgets: [2], strategies: ["top-k"] })).plans[0],
    ).toMatchObject(figures(1));
    expect(await evaluatePolicy(pool, { ...sampled, budget: 2, testRounds: 1 })).toMatchObject(
      figures(1),
    );
  },
);

test("a group changes no decision", async () => {
  const graph = randomGraph({ vertices: 30, edges: 90 });
  const participants = [0, 1, 2].map((vertex) => ({ vertex: graph.label(vertex), group: "g" }));
  const [plain, grouped] = await Promise.all(
    [{}, { participants }].map((options) => plan(graph, { ...options, budget: 2, samples: 50 })),
  );
  expect(grouped.edges).toEqual(plain.edges);
  expect(grouped.estimate.ratio).toBeCloseTo(plain.estimate.ratio, 12);
});

test.each([
  [{ lock: [0, 1] }, /"b"/],
  [{ lock: [0], forbid: [["b", "a"]] }, /"a" and "b" is also forbidden/],
  [{ lock: [0], results: { passed: [], failed: [0] } }, /"a" and "b" has failed/],
  [{ lock: [0], without: ["a"] }, /needs "a", who has withdrawn/],
  [{ lock: [["a", "d"]] }, /no edge between them/],
  [{ forbid: [["a", "z"]] }, /forbid names "z"/],
  [{ participants: [{ vertex: "a", importance: -1 }] }, /importance of "a"/],
])("%j is refused with the names", async (options, message) => {
  expect(() => matchResults(pool, options.results ?? { passed: [] }, options)).toThrow(message);
  await expect(plan(pool, { ...options, budget: 1 })).rejects.toThrow(message);
});

test("a ban on a pair that the pool lacks is harmless", () => {
  expect(matchResults(pool, { passed: everything }, { forbid: [["a", "d"]] }).weight).toBe(9);
});
