import type { EdgeSubset } from "@stochmatch/graph";
import type { Market } from "../market/market.js";
import { doubtfulEnds } from "../market/outcomes.js";

/** What the market says about outcomes that a sample may have missed. Weights are in `unit`. */
export interface Stakes {
  /** A power of two near the heaviest weight. */
  readonly unit: number;
  /** The most weight that rides on one coin: an edge's, or a participant's. */
  readonly heaviestUncertain: number;
  /** The expected weight that rides on the coins that take their less likely outcome. */
  readonly expectedUpset: number;
  /** Whether the plan holds every useful edge, so that its ratio is exactly 1. */
  readonly isComplete: boolean;
  /** Whether the omniscient weights are upper bounds. */
  readonly isBounded: boolean;
}

export function stakesOf(market: Market, plan: EdgeSubset): Stakes {
  const { graph, capacities, availability } = market;
  const useful = market.usefulEdges();
  let heaviest = Number.MIN_VALUE;
  for (const edge of useful) heaviest = Math.max(heaviest, graph.weights[edge]);
  const unit = 2 ** Math.floor(Math.log2(heaviest));
  const span = market.rulebook.span(market.terms.rules);
  const stakeOf = (edge: number): number =>
    Math.max(0, graph.weights[edge]) / unit + ((span - 1) * heaviest) / unit;

  let heaviestUncertain = 0;
  let expectedUpset = 0;
  const addCoin = (chance: number, stake: number): void => {
    const upset = Math.min(chance, 1 - chance);
    if (upset > 0) heaviestUncertain = Math.max(heaviestUncertain, stake);
    expectedUpset += upset * stake;
  };
  for (const edge of useful) addCoin(graph.probabilities[edge], stakeOf(edge));
  for (const vertex of doubtfulEnds(market, useful)) {
    const own = [...graph.incidentEdges(vertex)].filter((edge) => useful.has(edge)).map(stakeOf);
    const best = own.sort((a, b) => b - a).slice(0, capacities[vertex]);
    addCoin(
      availability[vertex],
      best.reduce((sum, stake) => sum + stake),
    );
  }
  const isComplete = useful.subtract(plan).size === 0;
  return {
    unit,
    heaviestUncertain,
    expectedUpset,
    isComplete,
    isBounded: market.solver.bound !== undefined,
  };
}
