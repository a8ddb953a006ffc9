import { EdgeSubset, kidneyExchange } from "@stochmatch/graph";
import { evaluate, plan } from "@stochmatch/sparsifier";
import { RandomStream, Realizations } from "@stochmatch/stochastic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exchangeRules, matchExchange } from "../src/index.js";
import { buildProgram, sumOf } from "../src/program/picef.js";
import { relax } from "../src/program/relaxation.js";
import { runNow } from "../src/program/steps.js";
import { SmallPacker } from "../src/sampling/small-packer.js";
import { ExchangeSolver } from "../src/sampling/solver.js";
import { Arcs } from "../src/structure/arcs.js";
import { allEdges, bruteForce, pairsOf, randomExchange, structuresOf } from "./small-exchanges.js";

const sum = (values) => [...values].reduce((total, value) => total + value, 0);

test.each([
  ["equal", () => 1],
  ["zero and negative", (u) => Math.floor(6 * u) - 2],
  ["float", (u) => Math.exp(u)],
  ["decimal", (u) => Math.floor(20 * u) / 4 + 0.1],
  ["even", (u) => 6 * Math.floor(1 + 4 * u)],
  ["nearly equal", (u) => 2 ** 27 + Math.floor(100 * u)],
])(
  "a sampled solve is that of brute force, and its prices prove its bound: %s weights",
  async (_, weigh) => {
    const sizes = fc.record({
      seed: fc.nat(),
      maxCycle: fc.noBias(fc.nat(4)),
      maxChain: fc.noBias(fc.nat(4)),
    });
    await fc.assert(
      fc.asyncProperty(sizes, async ({ seed, ...caps }) => {
        const pool = randomExchange({ seed, patients: 7, altruists: 2, density: 0.4, weigh });
        const { graph, partners } = pool;
        const solver = new ExchangeSolver(graph, await exchangeRules(pool, caps));
        for (const skipped of [3, 4]) {
          const among = EdgeSubset.where(graph, (edge) => edge % skipped > 0);
          const best = bruteForce(pool, caps, [...among]);
          expect(solver.solveInto(among)).toBeCloseTo(best, 6);

          const { weight, prices, usage } = solver.relax(among);
          const slack = 1e-9 * Math.abs(weigh(1));
          const used = sum([...usage].map(([edge, share]) => share * graph.weights[edge]));
          expect(Math.max(Math.abs(sum(prices) - weight), Math.abs(used - weight))).toBeLessThan(
            slack,
          );
          const gains = structuresOf(pool, caps, [...among]).map((edges) => {
            const first = graph.sources[edges[0]];
            const net = sum(edges.map((edge) => graph.weights[edge] - prices[graph.targets[edge]]));
            return partners[first] === -1 ? net - prices[first] : net;
          });
          expect(Math.max(0, ...gains, ...prices.map((price) => -price))).toBeLessThan(slack);
        }
      }),
      { numRuns: 40 },
    );
  },
);

test("on realizations of a real plan, our own search and HiGHS agree", async () => {
  const pool = kidneyExchange({ pairs: 90, altruists: 4, seed: 3 });
  const { graph } = pool;
  const rules = await exchangeRules(pool, { maxCycle: 3, maxChain: 3 });
  const { edges } = await plan(graph, { rules, budget: 4, strategy: "iterated", samples: 0 });
  const packer = new SmallPacker(graph, rules, 0);
  const draws = new Realizations(graph, new RandomStream(1, "test"));
  let fractional = 0;
  for (let trial = 0; trial < 30; trial++) {
    const passed = draws.draw(trial, { among: EdgeSubset.of(graph, edges) });
    const { weight } = await matchExchange(graph, { rules, results: { passed } });
    expect(sum(packer.pack(passed).map((edge) => graph.weights[edge]))).toBeCloseTo(weight, 7);
    fractional += +(packer.relax(passed).weight > weight + 1e-6);
  }
  expect(fractional).toBeGreaterThan(0);
});

test("on a dense pool our own simplex reaches the bound that HiGHS finds", async () => {
  const pool = kidneyExchange({ pairs: 60, seed: 2 });
  const rules = await exchangeRules(pool, { maxCycle: 3 });
  const packer = new SmallPacker(pool.graph, rules, 0);
  const draws = new Realizations(pool.graph, new RandomStream(1, "test"));
  for (let trial = 0; trial < 5; trial++) {
    const passed = draws.draw(trial);
    const program = buildProgram(
      new Arcs(pool.graph, rules, passed),
      sumOf((edge) => pool.graph.weights[edge]),
    );
    expect(program.columnCount).toBeGreaterThan(200);
    expect(packer.relax(passed).weight).toBeCloseTo(runNow(relax(program)).value, 6);
  }
});

test.each([
  [
    "too many chains",
    () => randomExchange({ seed: 1, patients: 12, altruists: 2, density: 1 }),
    { maxChain: 7 },
  ],
  [
    "too many branches",
    () =>
      pairsOf(
        ...Array.from({ length: 42 }, (_, pair) => {
          const next = pair - (pair % 3) + ((pair + 1) % 3);
          return [
            [pair, next, 20 + ((pair * pair) % 7), 1],
            [next, pair, 0, 1],
          ];
        }).flat(),
      ),
    {},
  ],
])("a realization with %s is left to HiGHS", async (_, poolOf, caps) => {
  const pool = poolOf();
  const rules = await exchangeRules(pool, caps);
  const all = EdgeSubset.where(pool.graph);
  expect(new SmallPacker(pool.graph, rules, 1).pack(all)).toBeUndefined();
  expect(new ExchangeSolver(pool.graph, rules).solveInto(all)).toBe(
    (await matchExchange(pool.graph, { rules })).weight,
  );
});

test("where the plan alone is sampled further, the interval still covers the ratio", async () => {
  const weigh = (u) => 1 + Math.floor(20 * u);
  const pool = randomExchange({ seed: 2, patients: 9, altruists: 1, density: 0.5, weigh });
  const rules = await exchangeRules(pool, { maxCycle: 3, maxChain: 1 });
  const edges = allEdges(pool.graph).filter((edge) => edge % 3 > 0);
  const truth = await evaluate(pool.graph, edges, { rules, samples: 30_000, seed: 999 });
  const runs = [];
  for (let seed = 0; seed < 100; seed++)
    runs.push(await evaluate(pool.graph, edges, { rules, seed, precision: 1 }));
  const paired = await evaluate(pool.graph, edges, { rules, samples: 48 });
  const meanOf = (figure) => sum(runs.map(figure)) / runs.length;
  expect(meanOf(({ high, low }) => high - low)).toBeLessThan(0.9 * (paired.high - paired.low));
  // At a true rate of 95%, fewer than 86 of 100 cover once in 7,000 runs.
  const covering = runs.filter(({ low, high }) => low <= truth.ratio && truth.ratio <= high);
  expect(covering.length).toBeGreaterThanOrEqual(86);
  // 2% is over five standard errors of each mean: a false alarm once in a million.
  for (const key of ["planned", "omniscient", "matches"])
    expect(Math.abs(meanOf((run) => run[key]) / truth[key] - 1)).toBeLessThan(0.02);
});
