import type { EdgeSubset } from "@stochmatch/graph";
import { times, withValues } from "@stochmatch/graph/internal";
import { Market } from "./market.js";

// Every planner and every sampled solve maximizes the weights of its market's graph. So any other
// aim is expressed once, by changing those weights: importance multiplies them, counting matches
// adds a large constant to each, and a locked edge gets a large bonus. The market keeps the pool's
// original weights for its reports.

/**
 * When the aim is the number of matches, each match is worth this many times the largest weight, so
 * that the weights only break ties.
 */
const MATCH_OVER_WEIGHT = 2 ** 20;

export interface Aim {
  readonly isByCount: boolean;
  /** Per edge: how many times it counts. Undefined if that is 1 for all. */
  readonly importance: Float64Array | undefined;
  readonly locked: readonly number[];
}

/** Returns the market with weights that express the aim, or `market` itself if its weights do. */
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

  // The bonus must exceed what a locked edge can displace. Making room for it breaks up at most
  // `span` + 1 other matches, cycles or chains, each of up to `span` edges.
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

/** The smallest power of two that bounds the absolute values on `edges`, or 0 if all are 0. */
function magnitudeOf(values: Float64Array, edges: EdgeSubset): number {
  let largest = 0;
  for (const edge of edges) largest = Math.max(largest, Math.abs(values[edge]));
  return 2 ** Math.ceil(Math.log2(largest));
}
