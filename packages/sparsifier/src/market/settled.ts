import type { Market } from "./market.js";

/** Whether the edges that passed are already as good as anything that the rest could make. */
export function isSettled(market: Market): boolean {
  const useful = market.usefulEdges();
  if (market.passed.length === 0) return useful.size === 0;
  return market.solver.solveInto(useful) <= market.solver.solveInto(market.usable([]));
}
