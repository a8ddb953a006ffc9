import {
  estimateRatio,
  type IntervalOptions,
  mergeRatios,
  type RatioTally,
  tallyRatio,
} from "@stochmatch/stochastic";
import type { GroupMatches } from "../market/match-results.js";
import type { Terms } from "../market/terms.js";
import { addCounts, FIRST_GROUP, MATCHES, WEIGHT, type Worth } from "./ledger.js";
import { type Stakes, surpriseOf } from "./stakes.js";

/**
 * How good a plan is.
 *
 * @category Judge a plan
 */
export interface Evaluation {
  /**
   * The share of the best possible that the plan keeps, or 1 if there is nothing to match. It is
   * `planned / omniscient`, but a share of the matches for `max-cardinality`, and counts any importance.
   */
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
  /** With groups, importance, locks or `max-cardinality`: the mean number of matches among all edges that exist. */
  readonly omniscientMatches?: number;
  /** If there are groups: what each gets under the plan, and would get if everything were tested. */
  readonly groups?: readonly Required<GroupMatches>[];
  /**
   * What to expect if failures cluster by participant, and the whole pool may pass less or more often
   * than its probabilities say. Real outcomes have been nearer to this. The audit's figures have none.
   */
  readonly cautious?: Pick<Evaluation, "planned" | "matches">;
}

/** What a job has seen of one plan. */
export interface PlanTally {
  /** Its worths, as parts of the omniscient ones. */
  readonly ratio: RatioTally;
  /** Its counts, and the omniscient ones, summed over all trials. */
  readonly own: Float64Array;
  readonly best: Float64Array;
  /** The plan alone, on further realizations. */
  readonly extra?: PlanTally;
}

/** @param unit - Worths are tallied in this, so that their squares cannot overflow. */
export function tallyPlan(own: readonly Worth[], best: readonly Worth[], unit: number): PlanTally {
  const inUnits = (worths: readonly Worth[]): number[] => worths.map(({ worth }) => worth / unit);
  const sumOf = (worths: readonly Worth[]): Float64Array =>
    worths.map(({ counts }) => counts).reduce((sum, counts) => addCounts(sum, counts));
  return { ratio: tallyRatio(inUnits(own), inUnits(best)), own: sumOf(own), best: sumOf(best) };
}

export function mergePlanTallies(earlier: PlanTally, later: PlanTally): PlanTally {
  return {
    ratio: mergeRatios(earlier.ratio, later.ratio),
    own: addCounts(earlier.own, later.own),
    best: addCounts(earlier.best, later.best),
    ...(earlier.extra && later.extra && { extra: mergePlanTallies(earlier.extra, later.extra) }),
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
  /** A plain matching's, if left out. */
  readonly terms?: Terms;
}

export function summarize(
  { ratio: tally, own, best }: PlanTally,
  basis: Basis,
  options: IntervalOptions,
): Evaluation {
  const surprise = surpriseOf(basis.stakes, tally.part.count);
  const { value, low, high, samples } = estimateRatio(tally, { ...options, surprise });
  const meanOf = (worth: number, sums: Float64Array): Worth => ({
    worth: worth * basis.unit,
    counts: sums.map((sum) => sum / samples),
  });
  return {
    ratio: value,
    low: basis.isComplete ? 1 : low,
    high,
    samples,
    ...figuresOf(
      meanOf(tally.part.mean, own),
      meanOf(tally.part.mean + tally.rest.mean, best),
      basis.terms,
    ),
    ...(basis.isBounded && { omniscientIsBound: true }),
  };
}

/** The figures of an evaluation besides its ratio, from the means of a plan and of testing everything. */
export function figuresOf(
  own: Worth,
  best: Worth,
  { worths, groups }: Partial<Terms> = {},
): Omit<Evaluation, "ratio" | "low" | "high" | "samples"> {
  return {
    planned: worths ? own.counts[WEIGHT] : own.worth,
    omniscient: worths ? best.counts[WEIGHT] : best.worth,
    matches: own.counts[MATCHES],
    ...((worths || groups) && { omniscientMatches: best.counts[MATCHES] }),
    ...(groups && {
      groups: groups.map(({ name }, index) => ({
        group: name,
        matches: own.counts[FIRST_GROUP + index],
        omniscient: best.counts[FIRST_GROUP + index],
      })),
    }),
  };
}

/** The mean weight and matches in a tally, with no ratio. */
export function forecastOf(
  { ratio: { part }, own }: PlanTally,
  unit: number,
  terms: Terms,
): NonNullable<Evaluation["cautious"]> {
  const mean = { worth: part.mean * unit, counts: own.map((sum) => sum / part.count) };
  const { planned, matches } = figuresOf(mean, mean, terms);
  return { planned, matches };
}
