import { exchangePool } from "@stochmatch/graph";
import { Market, resolveTerms } from "@stochmatch/sparsifier/internal";
import { RandomStream } from "@stochmatch/stochastic";
import { expect, test } from "vitest";
import { exchangeRules } from "../src/index.js";
import { findAdditions } from "../src/planning/additions.js";
import { chainGains } from "../src/planning/chain-gains.js";
import { PRICE_STREAM } from "../src/planning/sample-prices.js";
import { rulesOf } from "../src/rules.js";
import { Arcs } from "../src/structure/arcs.js";
import { allEdges, randomExchange, structuresOf } from "./small-exchanges.js";

const marketOf = async (pool, caps) =>
  new Market(pool.graph, resolveTerms(pool.graph, { rules: await exchangeRules(pool, caps) }));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The weight of a cycle or chain, less the prices of its patients and its altruist. */
function reducedCost({ graph, partners }, prices, edges) {
  const first = graph.sources[edges[0]];
  const net = sum(edges.map((edge) => graph.weights[edge] - prices[graph.targets[edge]]));
  return partners[first] === -1 ? net - prices[first] : net;
}

test.each([1, 2, 3, 4])(
  "the gains of additions are those of enumeration, seed %i",
  async (seed) => {
    const weigh = (u) => 1 + 20 * u;
    const pool = randomExchange({ seed, patients: 7, altruists: 2, density: 0.5, weigh });
    const { graph, partners } = pool;
    const caps = { maxCycle: 4, maxChain: seed % 2 ? 2 : 0 };
    const market = await marketOf(pool, caps);
    const random = new RandomStream(seed, "test prices").sequence(0);
    const candidates = allEdges(graph).filter(
      (edge) => partners[graph.sources[edge]] !== graph.targets[edge],
    );
    const usable = market.usable(candidates.filter(() => random() < 0.4));
    // More than one word of trials, and not from the first.
    const trials = { start: 7, end: 47 };
    const prices = Array.from({ length: 40 }, () =>
      Float64Array.from(partners, () => 16 * random()),
    );
    const draws = market.realizations(seed, PRICE_STREAM).tests;
    const passing = prices.map((_, index) => draws.draw(trials.start + index, { among: usable }));

    const lacking = (edges) => edges.filter((edge) => !usable.has(edge));
    const gainIn = (trial, edges) =>
      edges.every((edge) => !usable.has(edge) || passing[trial].has(edge))
        ? Math.max(0, reducedCost(pool, prices[trial], edges))
        : 0;
    const perTest = (tests, rivals) => {
      const gains = prices.map((_, trial) => Math.max(0, ...rivals.map((r) => gainIn(trial, r))));
      const chance = tests.reduce((product, edge) => product * graph.probabilities[edge], 1);
      return (chance * sum(gains)) / prices.length / tests.length;
    };
    const structures = structuresOf(pool, caps, candidates);
    const expected = new Map();
    for (const edge of lacking(candidates)) {
      const through = structures.filter((edges) => edges.includes(edge));
      const completed = through.filter((edges) => lacking(edges).length === 1);
      expected.set(`${edge}`, perTest([edge], completed));
      const [best] = through
        .filter((edges) => partners[graph.sources[edges[0]]] !== -1)
        .filter((edges) => [2, 3].includes(lacking(edges).length))
        .map((edges) => [lacking(edges).sort().join(), perTest(lacking(edges), [edges])])
        .sort((a, b) => b[1] - a[1]);
      if (best) expected.set(best[0], Math.max(best[1], expected.get(best[0]) ?? 0));
    }

    const found = findAdditions({ market, graph, candidates }, { trials, usable, prices }, seed);
    const ranked = [...expected].filter(([, gain]) => gain > 0).sort((a, b) => b[1] - a[1]);
    expect(ranked.length).toBeGreaterThan(3);
    expect(found.map(({ tests, gainPerTest }) => [tests.toSorted().join(), gainPerTest])).toEqual(
      ranked.map(([tests, gain]) => [tests, expect.closeTo(gain, 9)]),
    );
  },
);

test.each([
  [2, [], -Infinity],
  [3, [], 10 + 20 + 30 - 4],
  [4, [], 10 + 20 + 30 + 40 - 5],
  [5, [], 10 + 20 + 30 + 40 + 50 - 6],
  [5, [3], 10 + 20 + 30 - 4],
  [5, [1], -Infinity],
])("a third link, in chains of %i where %j fail, gains %d", async (maxChain, failed, gain) => {
  const path = ["altruist", "a", "b", "c", "d", "e"];
  const pool = exchangePool(
    path.slice(1).map((patient, at) => ({ donor: path[at], patient, weight: 10 * (at + 1) })),
    { donors: path.map((donor, at) => ({ donor, partner: at === 0 ? null : donor })) },
  );
  const market = await marketOf(pool, { maxCycle: 2, maxChain });
  const planned = new Arcs(pool.graph, rulesOf(market), market.usable([0, 1, 3, 4]));
  const netOf = (edge) =>
    Float64Array.of(failed.includes(edge) ? -Infinity : pool.graph.weights[edge] - 1);
  const gains = Float64Array.of(-Infinity);
  chainGains(pool.graph, planned, () => Float64Array.of(1), netOf)(2, gains);
  expect(gains[0]).toBe(gain);
});
