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
 * Whether the edges that passed are already as good as anything that the rest could make, whoever
 * leaves. Where too many may leave to try every case, only a market with nothing to test is settled.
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
    // With nothing in hand any weight is a gain, unless its cycle or chain also holds a loss.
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
