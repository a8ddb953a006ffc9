import type { EdgeSubset } from "@stochmatch/graph";
import type { Market } from "../market/market.js";
import { doubtfulEnds } from "../market/outcomes.js";

// Measures how much weight a sample could have missed. Say an edge worth 1,000 passes one time in
// 10,000. A hundred samples will probably never see it, and an interval made from their spread
// alone would be too narrow. The stakes tell the interval how much to allow for such rare outcomes.
//
// A coin here is one uncertain event: a test that may fail, or a participant who may leave.

/** What the market says about outcomes that a sample may have missed. Weights are in a unit. */
export interface Stakes {
  /** The most weight that rides on one coin: an edge's, or a participant's. */
  readonly heaviestUncertain: number;
  /** The expected weight that rides on the coins that take their less likely outcome. */
  readonly expectedUpset: number;
}

/** A power of two near the heaviest useful weight. Tallies are in it, so that squares cannot overflow. */
export function unitOf(market: Market): number {
  return 2 ** Math.floor(Math.log2(heaviestOf(market, market.usefulEdges())));
}

/** The stakes of the coins of some useful edges. A cycle or a chain may draw on any others `among`. */
export function stakesOf(market: Market, edges: EdgeSubset, unit: number, among = edges): Stakes {
  const { graph, capacities, availability } = market;
  const others =
    ((market.rulebook.span(market.terms.rules) - 1) * heaviestOf(market, among)) / unit;
  const stakeOf = (edge: number): number => Math.max(0, market.worths[edge]) / unit + others;

  const stakes = { heaviestUncertain: 0, expectedUpset: 0 };
  const addCoin = (chance: number, stake: number): void => {
    const upset = Math.min(chance, 1 - chance);
    if (upset > 0) stakes.heaviestUncertain = Math.max(stakes.heaviestUncertain, stake);
    stakes.expectedUpset += upset * stake;
  };
  for (const edge of edges) addCoin(graph.probabilities[edge], stakeOf(edge));
  for (const vertex of doubtfulEnds(market, edges)) {
    const own = [...graph.incidentEdges(vertex)].filter((edge) => edges.has(edge)).map(stakeOf);
    const best = own.sort((a, b) => b - a).slice(0, capacities[vertex]);
    addCoin(
      availability[vertex],
      best.reduce((sum, stake) => sum + stake),
    );
  }
  return stakes;
}

/**
 * The weight to allow for an outcome that the samples may have missed. It is the largest stake of
 * one coin, unless all the unlikely outcomes together are expected to bring less than that over
 * this many samples. Then it is that expected total.
 */
export function surpriseOf({ heaviestUncertain, expectedUpset }: Stakes, samples: number): number {
  return Math.min(heaviestUncertain, samples * expectedUpset);
}

function heaviestOf({ worths }: Market, edges: EdgeSubset): number {
  let heaviest = Number.MIN_VALUE;
  for (const edge of edges) heaviest = Math.max(heaviest, worths[edge]);
  return heaviest;
}
