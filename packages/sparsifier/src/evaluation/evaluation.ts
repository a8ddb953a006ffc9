import {
  estimateRatio,
  type IntervalOptions,
  mergeRatios,
  type RatioTally,
} from "@stochmatch/stochastic";
import type { Stakes } from "./stakes.js";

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
  /** The mean number of matches under the plan. Where optima tie, of the one that the solver picks. */
  readonly matches: number;
  /**
   * True if `omniscient` is an upper bound, as in a large exchange, so that the ratio may be
   * understated. A plan of every useful test is then given the bound's weight too.
   */
  readonly omniscientIsBound?: true;
}

/** What a job has seen of one plan. */
export interface PlanTally {
  /** Its weights, as parts of the omniscient ones. */
  readonly ratio: RatioTally;
  /** Its matches, over all trials. */
  readonly matches: number;
}

export function mergePlanTallies(earlier: PlanTally, later: PlanTally): PlanTally {
  return {
    ratio: mergeRatios(earlier.ratio, later.ratio),
    matches: earlier.matches + later.matches,
  };
}

export function summarize(
  { ratio: tally, matches }: PlanTally,
  stakes: Stakes,
  options: IntervalOptions,
): Evaluation {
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
    matches: matches / samples,
    ...(stakes.isBounded && { omniscientIsBound: true }),
  };
}
