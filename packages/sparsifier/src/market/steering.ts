import type { EdgeSubset } from "@stochmatch/graph";
import { times, withValues } from "@stochmatch/graph/internal";
import { Market } from "./market.js";

// Every planner and every sampled solve maximizes the weights of its market's graph. So any other aim
// is put into those weights, once, and the market keeps the pool's own beside them for its reports.

/** When matches are counted, one is worth this many times the range of the weights, which then only break ties. */
const MATCH_OVER_WEIGHT = 2 ** 20;

export interface Aim {
  readonly isByCount: boolean;
  /** Per edge, where that is not 1 for all. */
  readonly importance: Float64Array | undefined;
  readonly locked: readonly number[];
}

/** The same market, with weights whose maximum is the aim. It is `market` itself if they already are. */
export function steer(market: Market, { isByCount, importance, locked }: Aim): Market {
  if (!isByCount && !importance && locked.length === 0) return market;
  const { graph, terms, passed, rulebook } = market;
  const weights = Float64Array.from(graph.weights);
  const weighted = weights.map((weight, edge) => times(weight, importance?.[edge] ?? 1));
  const worths = weighted.map((worth, edge) => (isByCount ? (importance?.[edge] ?? 1) : worth));
  const possible = market.possibleEdges();
  const perMatch = isByCount ? MATCH_OVER_WEIGHT * (magnitudeOf(weighted, possible) || 1) : 0;
  const steering = weighted.map(
    (weight, edge) => weight + perMatch * (isByCount ? worths[edge] : 0),
  );

  // Making room for a locked edge breaks up one match, cycle or chain at each end of its own.
  const span = rulebook.span(terms.rules);
  const bonus = (span + 1) * (span + 1) * (magnitudeOf(steering, possible) || 1);
  for (const edge of locked) {
    steering[edge] += bonus;
    // A share means nothing for a total that may be negative.
    worths[edge] = Math.max(0, worths[edge]);
  }
  return new Market(
    withValues(graph, { weights: steering }),
    { ...terms, weights, worths },
    passed,
  );
}

/** The least power of two that no value among `edges` exceeds in size, or 0. */
function magnitudeOf(values: Float64Array, edges: EdgeSubset): number {
  let largest = 0;
  for (const edge of edges) largest = Math.max(largest, Math.abs(values[edge]));
  return 2 ** Math.ceil(Math.log2(largest));
}
