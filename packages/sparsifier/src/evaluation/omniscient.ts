import { type EdgeFilter, EdgeSubset } from "@stochmatch/graph";
import type { Market } from "../market/market.js";
import type { Worth } from "../market/rules.js";

/** The best choice in a whole realization, or a bound on it, which can only understate a ratio. */
export function omniscientOf({ graph, solver }: Market, present: EdgeFilter): Worth {
  if (solver.bound) return solver.bound(present);
  const matched = new EdgeSubset(graph);
  return { weight: solver.solveInto(present, matched), matches: matched.size };
}
