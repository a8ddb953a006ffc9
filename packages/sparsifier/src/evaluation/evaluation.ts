import {
  estimateRatio,
  type IntervalOptions,
  mergeRatios,
  type RatioTally,
} from "@stochmatch/stochastic";
import { type Stakes, surpriseOf } from "./stakes.js";

/**
 * How good a plan is.
 *
 * @category Judge a plan
 */
export interface Evaluation {
  /** `planned / omniscient`, or 1 if there is nothing to match. */
  readonly ratio: number;
  /** The lower end of the ratio's confidence interval. */
  readonly low: number;
  /** The upper end. */
  readonly high: number;
  /** How many realizations were sampled. It is 0 if the pool is small enough for exact figures. */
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
  /** True if sampling reached its limit before its precision. Go by the interval then, and not by `ratio`. */
  readonly stoppedShort?: true;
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

/** What turns a tally into an {@link Evaluation}. */
export interface Basis {
  /** What the tally's weights are in. */
  readonly unit: number;
  readonly stakes: Stakes;
  /** Whether the plan holds every useful edge, so that its ratio is exactly 1. */
  readonly isComplete?: boolean;
  /** Whether the omniscient weights are upper bounds. */
  readonly isBounded?: boolean;
}

export function summarize(
  { ratio: tally, matches }: PlanTally,
  basis: Basis,
  options: IntervalOptions,
): Evaluation {
  const surprise = surpriseOf(basis.stakes, tally.part.count);
  const { value, low, high, samples } = estimateRatio(tally, { ...options, surprise });
  return {
    ratio: value,
    low: basis.isComplete ? 1 : low,
    high,
    samples,
    planned: tally.part.mean * basis.unit,
    omniscient: (tally.part.mean + tally.rest.mean) * basis.unit,
    matches: matches / samples,
    ...(basis.isBounded && { omniscientIsBound: true }),
  };
}
