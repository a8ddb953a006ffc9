import type { EdgeSubset } from "@stochmatch/graph";
import { estimateRatio, type IntervalOptions, type RatioTally } from "@stochmatch/stochastic";
import type { Market } from "../market/market.js";

/** How good a plan is. */
export interface Evaluation {
  /** `planned / omniscient`, or 1 if there is nothing to match. */
  readonly ratio: number;
  /** The lower end of the ratio's confidence interval. */
  readonly low: number;
  /** The upper end. */
  readonly high: number;
  /** How many realizations were solved. */
  readonly samples: number;
  /** The mean weight of the best matching among the planned edges that exist. */
  readonly planned: number;
  /** The mean weight of the best matching among all edges that exist. */
  readonly omniscient: number;
}

/** What the graph says about outcomes that a sample may have missed. Weights are in `unit`. */
export interface Stakes {
  /** A power of two near the heaviest weight. */
  readonly unit: number;
  readonly heaviestUncertain: number;
  /** The expected weight of the edges that take their less likely outcome. */
  readonly expectedUpset: number;
  /** Whether the plan holds every useful edge, so that its ratio is exactly 1. */
  readonly isComplete: boolean;
}

export function stakesOf(market: Market, plan: EdgeSubset): Stakes {
  const { weights, probabilities } = market.graph;
  const useful = market.usefulEdges();
  let heaviest = Number.MIN_VALUE;
  for (const edge of useful) heaviest = Math.max(heaviest, weights[edge]);
  const unit = 2 ** Math.floor(Math.log2(heaviest));
  let heaviestUncertain = 0;
  let expectedUpset = 0;
  for (const edge of useful) {
    const upset = Math.min(probabilities[edge], 1 - probabilities[edge]);
    if (upset > 0) heaviestUncertain = Math.max(heaviestUncertain, weights[edge] / unit);
    expectedUpset += (upset * weights[edge]) / unit;
  }
  return { unit, heaviestUncertain, expectedUpset, isComplete: useful.subtract(plan).size === 0 };
}

export function summarize(tally: RatioTally, stakes: Stakes, options: IntervalOptions): Evaluation {
  // An event too rare to be expected even once in the sample counts for its expectation only.
  const surprise = Math.min(stakes.heaviestUncertain, tally.part.count * stakes.expectedUpset);
  const { value, low, high, samples } = estimateRatio(tally, { ...options, surprise });
  return {
    ratio: value,
    low: stakes.isComplete ? 1 : low,
    high,
    samples,
    planned: tally.part.mean * stakes.unit,
    omniscient: (tally.part.mean + tally.rest.mean) * stakes.unit,
  };
}
