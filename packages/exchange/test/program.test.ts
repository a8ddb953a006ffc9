import { exchangePool, Graph } from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";
import { beforeAll, expect, test } from "vitest";
import { exchangeRules, loadExchange, matchExchange } from "../src/index.js";
import { Branching } from "../src/program/branching.js";
import { createModel } from "../src/program/highs.js";
import { packExactly, packWell } from "../src/program/packing.js";
import { buildProgram, sumOf } from "../src/program/picef.js";
import { Program } from "../src/program/program.js";
import { Relaxation, relax } from "../src/program/relaxation.js";
import { errorBoundOf, scale } from "../src/program/scale.js";
import { runNow } from "../src/program/steps.js";
import { Arcs } from "../src/structure/arcs.js";
import { pairsOf } from "./small-exchanges.js";

beforeAll(loadExchange);

const ROWS = 13;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each set is a column with an edge for each of its rows. */
function programOf(sets) {
  const program = new Program();
  for (let row = 0; row < ROWS; row++) program.addRow(1);
  for (const { rows, cost } of sets) {
    for (const row of rows) program.addEntry(row);
    program.addColumn(cost, rows);
  }
  return program;
}

/** Costs nearly in proportion to size leave a gap to the relaxation. */
function randomSets(seed, count) {
  const random = new RandomStream(seed, "sets").sequence(0);
  return Array.from({ length: count }, () => {
    const rows = [...new Set(Array.from({ length: 5 }, () => Math.floor(ROWS * random())))];
    return { rows, cost: 30 * rows.length + Math.floor(25 * random()) };
  });
}

function bestPacking(sets) {
  const totals = new Map([[0, 0]]);
  for (const { rows, cost } of sets) {
    const mask = sum(rows.map((row) => 1 << row));
    for (const [taken, known] of [...totals])
      if (!(taken & mask))
        totals.set(taken | mask, Math.max(known + cost, totals.get(taken | mask) ?? 0));
  }
  return Math.max(...totals.values());
}

const CASES = [
  [1, 30],
  [2, 200],
  [3, 200],
  [4, 700],
  [5, 700],
];

test.each(CASES)("the relaxation's duals prove its value: seed %i, %i sets", (seed, count) => {
  const sets = randomSets(seed, count);
  const program = programOf(sets);
  const { value, duals, shares } = runNow(relax(program));
  const slacks = sets.map(({ rows, cost }) => cost - sum(rows.map((row) => duals[row])));
  expect(Math.max(...slacks)).toBeLessThan(1e-6);
  expect(sum(program.limits.map((limit, row) => limit * duals[row]))).toBeCloseTo(value, 6);
  expect(sum([...shares].map(([column, share]) => share * sets[column].cost))).toBeCloseTo(
    value,
    4,
  );
  const gains = new Float64Array(count);
  program.price(duals, gains, Int32Array.from(sets.keys()));
  expect([...gains]).toEqual(slacks.map((slack) => expect.closeTo(slack, 9)));
});

test.each(CASES)("the best packing is that of enumeration: seed %i, %i sets", (seed, count) => {
  const sets = randomSets(seed, count);
  const program = programOf(sets);
  const best = bestPacking(sets);
  const [exact, stepless] = [1, 0].map((step) => runNow(packExactly(program, step)).columns);
  const good = runNow(packWell(program));
  for (const columns of [exact, stepless, good]) {
    const rows = program.edgesOf(columns);
    expect(new Set(rows).size).toBe(rows.length);
  }
  expect([exact, stepless].map((columns) => program.packingOf(columns).value)).toEqual([
    best,
    best,
  ]);
  expect(program.packingOf(good).value).toBeGreaterThan(best / 2);
});

test.each([
  // The relaxation's 3 rounds down to the 2 that one pair gives, but only in steps of 2.
  [2, 2, 0, true],
  [2, 1, 0, false],
  [2, 0, 5, true],
  [0, 1, 0, true],
])(
  "on a triangle of cost %i, branching in steps of %i with %i backtracks is complete: %s",
  (cost, step, backtracks, isComplete) => {
    const program = programOf(
      [
        [0, 1],
        [1, 2],
        [2, 0],
      ].map((rows) => ({ rows, cost })),
    );
    const relaxation = new Relaxation(program);
    const branching = new Branching(program, relaxation, step, backtracks);
    runNow(branching.explore(runNow(relaxation.optimize())));
    relaxation.dispose();
    expect([branching.isComplete, branching.best.value, branching.best.columns.length]).toEqual([
      isComplete,
      cost,
      cost / 2,
    ]);
  },
);

test("branching steps back no more often than it may", () => {
  const sides = [0, 3, 6].flatMap((first) =>
    [0, 1, 2].map((corner) => [first + corner, first + ((corner + 1) % 3)]),
  );
  const isCompleteWith = (backtracks) => {
    const program = programOf(sides.map((rows) => ({ rows, cost: 2 })));
    const relaxation = new Relaxation(program);
    const branching = new Branching(program, relaxation, 0, backtracks);
    runNow(branching.explore(runNow(relaxation.optimize())));
    relaxation.dispose();
    return branching.isComplete;
  };
  // Three triangles make a tree of seven choices.
  expect([6, 7].map(isCompleteWith)).toEqual([false, true]);
});

test("a chain has a row only where it can go on, and a link only where it can gain", async () => {
  const donors = [
    { donor: "al", partner: null },
    ...["a", "b", "c"].map((partner) => ({ donor: `${partner}'s`, partner })),
  ];
  const rows = [
    ["al", "a", -1],
    ["a's", "b", 3],
    ["b's", "c", 9],
    ["al", "c", -1],
  ];
  const pool = exchangePool(
    rows.map(([donor, patient, weight]) => ({ donor, patient, weight })),
    { donors },
  );
  const arcs = new Arcs(pool.graph, await exchangeRules(pool, { maxChain: 2 }), [0, 1, 2, 3]);
  const program = buildProgram(
    arcs,
    sumOf((edge) => pool.graph.weights[edge]),
  );
  expect([program.costs, program.limits]).toEqual([
    [-1, 3],
    [1, 1, 0, 1],
  ]);
});

test("HiGHS is quiet, and may leave no gap in an integer program", () => {
  const program = programOf(
    [
      [0, 1],
      [1, 2],
      [2, 0],
    ].map((rows) => ({ rows, cost: 2 })),
  );
  const [relaxed, whole] = [false, true].map((isInteger) =>
    createModel(program, [0, 1, 2], { isInteger }),
  );
  for (const model of [relaxed, whole]) model.run();
  expect([relaxed, whole].map((model) => model.getObjectiveValue())).toEqual([3, 2]);
  // Its default of 0.01% would show only on a pool that is too large for a test.
  expect(
    ["output_flag", "mip_rel_gap", "mip_abs_gap"].map((name) => whole.options.get(name)),
  ).toEqual([false, 0, 0]);
  for (const model of [relaxed, whole]) model.dispose();
});

test("HiGHS's own search reports what it finds, and stops when it is told to", () => {
  const sets = randomSets(3, 200);
  const isInSearch = () => new Error().stack.includes("wasm");
  const reports = [];
  const { value } = runNow(
    packExactly(programOf(sets), 0, {
      watcher: (found, bound) => {
        if (isInSearch()) reports.push([found, bound]);
        return !isInSearch();
      },
    }),
  );
  expect(reports.length).toBeGreaterThan(0);
  for (const [found, bound] of reports) expect(found).toBeLessThanOrEqual(Math.min(value, bound));
});

test("decimals become whole costs, floats have a small bound, and extreme values are refused", () => {
  expect(scale([0.1, 0.2, -0.6], 10)).toEqual({ costs: [1, 2, -6], step: 1, unit: 0.1 });
  expect(scale([15, 35, 0], 1)).toEqual({ costs: [3, 7, 0], step: 1, unit: 5 });
  expect(errorBoundOf(scale([0.1, 0.2], 10), 5)).toBe(0);
  const floats = scale([Math.PI, Math.E], Infinity);
  expect(floats.costs.map((cost) => cost * floats.unit)).toEqual([Math.PI, Math.E]);
  expect(errorBoundOf(floats, 5)).toBeGreaterThan(0);
  expect(errorBoundOf(floats, 50)).toBeGreaterThan(errorBoundOf(floats, 5));
  expect(errorBoundOf(floats, 50)).toBeLessThan(1e-7);
  expect(() => scale([Infinity], Infinity)).toThrow(/too extreme/);
});

test("chains that need too many variables are refused with their count", async () => {
  const patients = [...Array(180).keys()];
  const donors = [
    ...patients.map((partner) => ({ donor: `d${partner}`, partner })),
    ...patients.map((id) => ({ donor: `a${id}`, partner: null })),
  ];
  const crossmatches = donors.flatMap(({ donor, partner }) =>
    patients.filter((patient) => patient !== partner).map((patient) => ({ donor, patient })),
  );
  const pool = exchangePool(crossmatches, { donors });
  const rules = await exchangeRules(pool, { maxCycle: 0, maxChain: 170 });
  // 180 × 180 first links, and 180 × 179 at each of 169 later positions.
  await expect(matchExchange(pool.graph, { rules })).rejects.toThrow(
    /about 5,480,000 variables.*cap on chains/,
  );
});

test.each([
  ["an edge from a patient", [0, 1, 0]],
  ["an edge to a donor", [2, -1, 2]],
  ["a partner who is no patient", [2, 1, -1]],
  ["too few partners", [-1, 1]],
])("a pool with %s has no rules", async (_, partners) => {
  const graph = Graph.fromArrays({ vertexCount: 3, sources: [0], targets: [1] });
  await expect(exchangeRules({ graph, partners })).rejects.toThrow(/Expected an exchange/);
  await exchangeRules({ graph, partners: [2, 1, 2] });
});

test("by default an exchange has two-way cycles alone", async () => {
  const pool = pairsOf([1, 2, 5, 1], [2, 3, 5, 1], [3, 1, 5, 1], [2, 1, 1, 1]);
  expect((await matchExchange(pool.graph, { rules: await exchangeRules(pool) })).weight).toBe(6);
});
