import type { Graph } from "@stochmatch/graph";
import { Market } from "./market.js";
import { type MarketOptions, resolveTerms } from "./participants.js";
import { type EdgeReference, resolveResults, type TestResults } from "./results.js";

/**
 * A market as it stands at the start of a round.
 *
 * @category Describe a market
 */
export interface RoundOptions extends MarketOptions {
  /** The outcomes of earlier rounds. All figures are then given these. */
  readonly results?: TestResults<EdgeReference>;
}

export function openMarket(graph: Graph, options: RoundOptions): Market {
  const untested = new Market(graph, resolveTerms(graph, options));
  const market = options.results
    ? untested.given(resolveResults(graph, options.results, options))
    : untested;
  // Weights that the solver refuses are reported now, while the labels are at hand.
  void market.solver;
  market.rulebook.checkSize?.(graph, market.terms.rules, market.usefulEdges());
  return market;
}
