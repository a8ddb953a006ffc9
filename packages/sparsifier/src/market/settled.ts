import { EdgeSubset } from "@stochmatch/graph";
import type { Market } from "./market.js";
import { attendances, canEnumerate, doubtfulEnds } from "./outcomes.js";

// Decides whether more tests could still help. It compares the best matching of the edges that have
// passed with the best matching if every remaining test passed too. If those weigh the same, there
// is nothing left to plan.

/**
 * The answer is cached, because it costs a solve of the whole pool and is needed for every budget
 * that is tried.
 */
const verdicts = new WeakMap<Market, boolean>();

/**
 * Whether no further test could improve on the edges that have passed, whoever drops out. If too
 * many participants may drop out to try every case, the answer is false unless nothing is left to
 * test.
 */
export function isSettled(market: Market): boolean {
  const verdict = verdicts.get(market) ?? decide(market);
  verdicts.set(market, verdict);
  return verdict;
}

function decide(market: Market): boolean {
  const { graph, solver } = market;
  const useful = market.usefulEdges();
  const passed = market.usable([]);
  if (new EdgeSubset(graph).copyFrom(useful).subtract(passed).size === 0) return true;
  if (market.passed.length === 0) {
    // Nothing has passed, so any positive weight is a gain. But if some weights are negative, they
    // may cancel the gain within a cycle or a chain, and only a solve can tell.
    const weights = Array.from(useful, (edge) => graph.weights[edge]);
    if (weights.every((weight) => weight >= 0)) return weights.every((weight) => weight === 0);
    return solver.solveInto(useful) === 0;
  }
  const doubtfulCount = doubtfulEnds(market, useful).length;
  if (doubtfulCount > 0 && !canEnumerate(market, doubtfulCount)) return false;
  for (const { present } of attendances(market, useful)) {
    if (solver.solveInto(present) > solver.solveInto(present.intersect(passed))) return false;
  }
  return true;
}
