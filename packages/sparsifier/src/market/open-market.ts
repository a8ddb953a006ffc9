import { EdgeSubset, type Graph } from "@stochmatch/graph";
import { Market } from "./market.js";
import { type MarketOptions, resolveTerms } from "./participants.js";
import { type EdgeReference, resolveResults, type TestResults } from "./results.js";
import { steer } from "./steering.js";
import { crowdedOut, resolveDecisions, resolveGroups, resolveImportance } from "./wishes.js";

/**
 * A market as it stands at the start of a round.
 *
 * @category Describe a market
 */
export interface RoundOptions extends MarketOptions {
  /** The outcomes of earlier rounds. All figures are then conditional on these outcomes. */
  readonly results?: TestResults<EdgeReference>;
}

/**
 * Builds the market to plan and to sample. Results, locked edges and forbidden edges are expressed
 * in the graph's probabilities, and the objective is expressed in its weights.
 */
export function openMarket(graph: Graph, options: RoundOptions): Market {
  const terms = resolveTerms(graph, options);
  const groups = resolveGroups(graph, options);
  const untested = new Market(graph, groups.length > 0 ? { ...terms, groups } : terms);
  const results = options.results && resolveResults(graph, options.results, options);
  const { locked, forbidden } = resolveDecisions(untested, options, results?.failed);

  let known = untested;
  if (results || locked.length > 0 || forbidden.size > 0) {
    const closed = crowdedOut(untested, locked).unite(forbidden);
    known = withSureEnds(untested, locked).given({
      passed: EdgeSubset.of(graph, [...(results?.passed ?? []), ...locked]).subtract(closed),
      failed: [...(results?.failed ?? []), ...closed],
    });
  }
  const market = steer(known, {
    isByCount: options.objective === "max-cardinality",
    importance: resolveImportance(graph, options),
    locked,
  });
  market.observed = results && { pool: graph, ...results };
  // What the solver refuses is reported now, while the labels are at hand.
  void market.solver;
  market.rulebook.check?.(known.graph, terms.rules, market.usefulEdges(), locked);
  return market;
}

/** Gives both ends of each locked edge availability 1, since the edge is in every matching. */
function withSureEnds(market: Market, locked: readonly number[]): Market {
  const { graph, terms } = market;
  const availability = terms.availability?.slice();
  if (!availability) return market;
  for (const edge of locked)
    availability[graph.sources[edge]] = availability[graph.targets[edge]] = 1;
  return new Market(graph, { ...terms, availability });
}
