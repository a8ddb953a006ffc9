import type { Graph } from "@stochmatch/graph";
import { Market } from "./market.js";
import type { TestResults } from "./match-results.js";

export function openMarket(graph: Graph, { results }: { readonly results?: TestResults }): Market {
  const market = results ? new Market(graph).given(results) : new Market(graph);
  // Weights that the solver refuses are reported now, while the labels are at hand.
  void market.solver;
  return market;
}
