import { exchangePool } from "@stochmatch/graph";
import { evaluate, plan } from "@stochmatch/sparsifier";
import { RandomStream } from "@stochmatch/stochastic";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exchangeRules, matchExchange } from "../src/index.js";
import {
  allEdges,
  expectedOptimum,
  pairsOf,
  randomExchange,
  structuresOf,
} from "./small-exchanges.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const UK = ["effective", "size", "threeway", "backarcs", "ukscore"];

/** Every set of cycles and chains that share nobody. */
function packingsOf(pool, caps, edges) {
  const { sources, targets } = pool.graph;
  const isFirstOfCycle = (path) =>
    pool.partners[sources[path[0]]] === -1 || path[0] === Math.min(...path);
  let packings = [{ people: 0, paths: [] }];
  for (const path of structuresOf(pool, caps, edges).filter(isFirstOfCycle)) {
    const own = path.reduce((mask, edge) => mask | (1 << sources[edge]) | (1 << targets[edge]), 0);
    const larger = packings
      .filter(({ people }) => (people & own) === 0)
      .map(({ people, paths }) => ({ people: people | own, paths: [...paths, path] }));
    packings = packings.concat(larger);
  }
  return packings.map(({ paths }) => paths);
}

/** A level's value, from the table of definitions in the manual. */
function levelOf(level, paths, { pool, edges, ages, bonus, importance }) {
  const { graph, partners } = pool;
  const { sources, targets, weights } = graph;
  const nodeOf = (donor) => (partners[donor] === -1 ? donor : partners[donor]);
  const suits = (node, patient) =>
    +edges.some((edge) => nodeOf(sources[edge]) === node && targets[edge] === patient);
  const isChain = (path) => partners[sources[path[0]]] === -1;
  const isThreeWay = (path) => path.length + isChain(path) === 3;
  const backArc = (edge) => suits(targets[edge], nodeOf(sources[edge]));
  const backArcs = (path) => {
    if (!isThreeWay(path)) return 0;
    if (!isChain(path)) return sum(path.map(backArc));
    return 1 + suits(sources[path[0]], targets[path[1]]) + backArc(path[1]);
  };
  const ageTerm = (path, step) => {
    const patient = targets[path[step]];
    const next = path[step + 1] ?? (isChain(path) ? undefined : path[0]);
    const others = next === undefined ? ages.ofAllDonors(patient) : [ages.of(sources[next])];
    const gaps = others.map((age) => Math.abs(age - ages.of(sources[path[step]])));
    return Math.max(...gaps.map((gap) => (gap <= 20 ? 3 : 0) + (70 - gap) ** 2 / 1e5));
  };
  const weight = (path) => sum(path.map((edge) => weights[edge] * importance(edge)));
  const idle =
    [...partners].filter((partner) => partner === -1).length - paths.filter(isChain).length;
  const [ofPath, ofIdle = 0] = {
    effective: [(path) => +(isChain(path) || path.length === 2 || backArcs(path) > 0)],
    size: [(path) => sum(path.map(importance)) + isChain(path), 1],
    threeway: [(path) => +isThreeWay(path)],
    backarcs: [backArcs],
    exchanges: [() => 1, 1],
    weight: [weight],
    ukscore: [(path) => weight(path) + sum(path.map((_, step) => ageTerm(path, step)))],
    "sum:bonus": [(path) => sum(path.map((edge) => bonus[edge]))],
  }[level];
  return sum(paths.map(ofPath)) + idle * ofIdle;
}

const compareLists = (a, b) =>
  a.map((value, at) => value - b[at]).find((gap) => Math.abs(gap) > 1e-8) ?? 0;

const LEVELS = [...UK, "exchanges", "weight", "sum:bonus"];
const cases = fc.record({
  seed: fc.nat(),
  maxCycle: fc.constantFrom(2, 3, 3, 4),
  maxChain: fc.constantFrom(0, 1, 2, 2, 4),
  order: fc.oneof(fc.constant(UK), fc.shuffledSubarray(LEVELS, { minLength: 1, maxLength: 4 })),
  objective: fc.constantFrom("rank", "rank", "rank", "max-weight", "max-cardinality"),
  wishes: fc.noBias(fc.subarray(["importance", "minimum", "lock", "forbid"])),
});

test("every ranking and objective is that of brute force, with locks, bans, minimums and importance", async () => {
  let refusals = 0;
  await fc.assert(
    fc.asyncProperty(cases, async ({ seed, order, objective, wishes, ...caps }) => {
      const weigh = (u) => Math.floor(9 * u) - 1;
      const pool = randomExchange({ seed, patients: 6, altruists: 2, density: 0.33, weigh });
      const { graph, partners } = pool;
      const random = new RandomStream(seed, "wishes").sequence(0);
      const some = (wish, items, chance) =>
        wishes.includes(wish) ? items.filter(() => random() < chance) : [];
      const vertices = [...partners.keys()];
      const patients = vertices.filter((vertex) => partners[vertex] === vertex);
      const [favoured, needy] = [some("importance", patients, 0.4), some("minimum", patients, 0.4)];
      const forbid = some("forbid", allEdges(graph), 0.15);
      const edges = allEdges(graph).filter((edge) => !forbid.includes(edge));
      const lock = some("lock", edges, 0.08);

      // Each patient also has a donor who suits nobody, and can only end a chain.
      const years = vertices.map(() => 20 + Math.floor(50 * random()));
      const ages = {
        of: (donor) => years[donor],
        ofAllDonors: (patient) =>
          vertices.filter((own) => partners[own] === patient).map((own) => years[own]),
      };
      const participants = vertices.flatMap((vertex) =>
        patients.includes(vertex)
          ? [
              {
                vertex: graph.label(vertex),
                importance: favoured.includes(vertex) ? 2.5 : 1,
                minimum: +needy.includes(vertex),
              },
              { vertex: `idle ${vertex}`, partner: graph.label(vertex), age: years[vertex] },
            ]
          : { vertex: graph.label(vertex), age: years[vertex] },
      );
      const bonus = allEdges(graph).map(() => Math.floor(30 * random()) / 10 - 1);
      const isShort = caps.maxCycle <= 3 && caps.maxChain <= 2;
      const defined = order.filter((level) => isShort || !/effective|backarcs/.test(level));
      const levels =
        { "max-weight": ["weight"], "max-cardinality": ["size", "weight"] }[objective] ??
        (defined.length > 0 ? defined : ["size"]);

      const facts = { pool, edges, ages, bonus };
      const importance = (edge) => (favoured.includes(graph.targets[edge]) ? 2.5 : 1);
      const scoreOf = (paths) => [
        paths.flat().filter((edge) => needy.includes(graph.targets[edge])).length,
        ...levels.map(
          (level) =>
            (level === "threeway" ? -1 : 1) * levelOf(level, paths, { ...facts, importance }),
        ),
      ];
      const legal = packingsOf(pool, caps, edges).filter((paths) =>
        lock.every((edge) => paths.flat().includes(edge)),
      );
      const solving = matchExchange(graph, {
        rules: await exchangeRules(pool, caps),
        ...(objective === "rank" ? { rank: levels, columns: { bonus } } : { objective }),
        participants,
        lock,
        forbid,
      });
      if (legal.length === 0) {
        refusals++;
        await expect(solving).rejects.toThrow(/lock/);
        return;
      }

      const found = await solving;
      const paths = found.exchanges.map(({ transplants }) => transplants);
      const best = legal.map(scoreOf).reduce((a, b) => (compareLists(a, b) < 0 ? b : a));
      expect(scoreOf(paths)).toEqual(best.map((value) => expect.closeTo(value, 7)));
      expect(found.edges).toEqual(expect.arrayContaining(lock));
      expect(found.short?.length ?? 0).toBe(needy.length - best[0]);
      if (objective !== "rank") return;
      for (const level of levels)
        expect(found.levels[level]).toBeCloseTo(
          levelOf(level, paths, { ...facts, importance: () => 1 }),
          9,
        );
      const filling = legal.filter((each) => scoreOf(each)[0] === best[0]);
      expect(found.mostTransplants).toBe(Math.max(...filling.map((each) => each.flat().length)));
    }),
    { numRuns: 300 },
  );
  expect(refusals).toBeGreaterThan(5);
});

describe("a ranking is refused", async () => {
  const pool = exchangePool(
    [
      { donor: "x", patient: "A" },
      { donor: "a", patient: "B" },
      { donor: "b", patient: "A" },
    ],
    {
      donors: [
        ["x", null],
        ["a", "A"],
        ["b", "B"],
      ].map(([donor, partner]) => ({ donor, partner })),
    },
  );
  const aged = (...names) => names.map((vertex) => ({ vertex, age: 40 }));

  test.each([
    [{ rank: "size,efective" }, {}, /"efective" is no level\. Did you mean effective\?/],
    [{ rank: [] }, {}, /at least one level/],
    [
      { rank: "uk" },
      { maxCycle: 2, maxChain: 2, long: true },
      /defined only for cycles of up to 3/,
    ],
    [{ rank: "sum:blood" }, {}, /needs a column "blood"/],
    [{ rank: "sum:c", columns: { c: [1, Number.NaN, 1] } }, {}, /"a" with "B" has none/],
    [{ rank: "uk", participants: aged("a", "b") }, { maxChain: 1 }, /has none for "x"/],
    [{ rank: "uk", participants: [{ vertex: "a", age: 151 }] }, {}, /age of "a"/],
    // This donor suits nobody, but would give to the waiting list if a chain ended at A.
    [
      { rank: "uk", participants: [...aged("a", "b", "x"), { vertex: "y", partner: "A" }] },
      { maxChain: 1 },
      /has none for "y"/,
    ],
  ])("for %j at %j", async (options, { long, ...caps }, message) => {
    const own = long ? pairsOf([1, 2, 1, 1], [2, 3, 1, 1], [3, 4, 1, 1], [4, 1, 1, 1]) : pool;
    const rules = await exchangeRules(own, long ? { maxCycle: 4 } : caps);
    await expect(matchExchange(own.graph, { rules, ...options })).rejects.toThrow(message);
  });
});

test.each([
  [{ vertex: "idle", partner: null }, [], 3],
  [{ vertex: "idle", partner: null, availability: 0 }, [], 2],
  [{ vertex: "idle", partner: null }, ["idle"], 2],
  [{ vertex: "idle", partner: 1 }, [], 2],
  [{ vertex: "idle", partner: "a stranger" }, [], 2],
])(
  "beside a swap, the donor %j who suits nobody, without %j, makes the size %i",
  async (donor, without, size) => {
    const pool = pairsOf([1, 2, 1, 1], [2, 1, 1, 1]);
    const options = {
      rules: await exchangeRules(pool),
      rank: "size",
      participants: [donor],
      without,
    };
    expect((await matchExchange(pool.graph, options)).levels).toEqual({ size });
  },
);

describe("weights of very different sizes", () => {
  const pool = pairsOf([1, 2, 3, 0.5], [2, 1, 7, 0.5], [3, 4, 1e15, 0.5], [4, 3, 1e15, 0.5]);

  test("do no harm if the huge ones have failed", async () => {
    const options = { rules: await exchangeRules(pool), results: { passed: [0, 1], failed: [2] } };
    expect(await matchExchange(pool.graph, options)).toMatchObject({ weight: 10, errorBound: 0 });
  });

  test("are refused if both can be used, and the small one would vanish", async () => {
    const rules = await exchangeRules(pool);
    const refusal = {
      code: "WEIGHT_RANGE",
      message: expect.stringMatching(/weight 3 .* would vanish/),
    };
    await expect(matchExchange(pool.graph, { rules })).rejects.toMatchObject(refusal);
    await expect(plan(pool.graph, { rules, budget: 1 })).rejects.toMatchObject(refusal);
  });
});

test("a tiny exchange gets the best plan there is, by weight or by count", async () => {
  const caps = { maxCycle: 3, maxChain: 2 };
  for (let seed = 0; seed < 8; seed++) {
    const weigh = (u) => 1 + Math.floor(9 * u);
    const sizes = { seed, patients: 4, altruists: 1, density: 0.45 };
    const [weighted, counted] = [randomExchange({ ...sizes, weigh }), randomExchange(sizes)];
    const rules = await exchangeRules(weighted, caps);
    const edges = allEdges(weighted.graph);
    const plans = edges.reduce(
      (all, edge) =>
        all.concat(all.filter(({ length }) => length < 3).map((own) => [...own, edge])),
      [[]],
    );
    for (const [objective, judge] of [
      ["max-weight", weighted],
      ["max-cardinality", counted],
    ]) {
      const found = await plan(weighted.graph, { rules, total: 3, objective, samples: 0 });
      const best = Math.max(...plans.map((tests) => expectedOptimum(judge, caps, tests)));
      expect(expectedOptimum(judge, caps, found.edges)).toBeCloseTo(best, 9);
    }
  }
});

test("an exchange in which nothing can gain is settled", async () => {
  for (const weights of [
    [0, 0],
    [3, -5],
  ]) {
    const pool = pairsOf([1, 2, weights[0], 0.5], [2, 1, weights[1], 0.5]);
    const found = await plan(pool.graph, { rules: await exchangeRules(pool), budget: 2 });
    expect(found).toMatchObject({ settled: true, edges: [] });
  }
});

test("a plan completes the cycle of a locked transplant, and spends nothing on its rivals", async () => {
  const pool = pairsOf(
    ["a", "b", 1, 0.5],
    ["b", "a", 1, 0.5],
    ["a", "c", 9, 0.9],
    ["c", "a", 9, 0.9],
  );
  const options = { rules: await exchangeRules(pool), lock: [0] };
  expect((await plan(pool.graph, { ...options, budget: 2 })).edges).toEqual([1]);
  expect(await evaluate(pool.graph, [1], options)).toMatchObject({
    planned: 1,
    matches: 1,
    ratio: 1,
  });
});
