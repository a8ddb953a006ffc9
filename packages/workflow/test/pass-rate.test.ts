import { bipartiteGraph } from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";
import { normalFrom, offsetOf } from "@stochmatch/stochastic/internal";
import { expect, test } from "vitest";
import { loadMarket } from "../src/index.js";
import { comparePassRate } from "../src/pass-rate.js";

/** The share of 2,000 rounds that draw the warning, where the true probability is `factor` times the stated one. */
function alarmRate({ left, right, probability }, spread, factor = 1) {
  const graph = bipartiteGraph({ left, right, edges: left * right, probability });
  const offset = offsetOf(factor * probability, 2, { participant: spread, pool: 0 });
  const stream = new RandomStream(1, "alarms");
  let alarms = 0;
  for (let round = 0; round < 2000; round++) {
    const random = stream.sequence(round);
    const normal = () => normalFrom(random(), random());
    const effects = Array.from({ length: graph.vertexCount }, () => spread * normal());
    const results = { passed: [], failed: [] };
    graph.sources.forEach((source, edge) => {
      const passes = offset + effects[source] + effects[graph.targets[edge]] + normal() > 0;
      results[passes ? "passed" : "failed"].push(edge);
    });
    alarms += +comparePassRate({ graph, hasProbabilities: true }, results).isSurprising;
  }
  return alarms / 2000;
}

test.each([
  { left: 1, right: 40, probability: 0.3 },
  { left: 3, right: 3, probability: 0.5 },
  { left: 12, right: 12, probability: 0.16 },
  { left: 4, right: 20, probability: 0.9 },
])("right probabilities are seldom doubted, also if failures cluster: %j", (pool) => {
  // At a true rate of 1%, more than 2% of 2,000 happen once in 20,000.
  for (const spread of [0, 0.5]) expect(alarmRate(pool, spread)).toBeLessThanOrEqual(0.02);
});

test("probabilities that are far too high are nearly always doubted", () => {
  expect(alarmRate({ left: 20, right: 20, probability: 0.6 }, 0, 0.5)).toBeGreaterThan(0.95);
});

test("the market says how many passed and how many were predicted, and warns of a wide gap", async () => {
  const pool = Array.from({ length: 60 }, (_, at) => ({
    source: `a${at}`,
    target: `b${at}`,
    probability: 0.7,
  }));
  const after = (passCount) =>
    loadMarket({
      pool,
      results: pool.map(({ source, target }, at) => ({ source, target, result: at < passCount })),
    });
  const codesOf = ({ findings }) => findings.map(({ code }) => code);
  const [usual, poor] = await Promise.all([39, 20].map(after));
  expect(usual.summary[0].message).toMatch(
    /39 tests passed and 21 failed.*predicted that 42 would/,
  );
  expect([usual, poor].map((market) => codesOf(market).includes("SURPRISING_RESULTS"))).toEqual([
    false,
    true,
  ]);
});
