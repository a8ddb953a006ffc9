import { checkNumber } from "@stochmatch/graph";
import { type Estimate, type IntervalOptions, tailOf } from "./estimate.js";
import { type MeanTally, mergeMeans, tallyMean } from "./mean.js";
import { betaQuantile, normalCritical, studentCritical } from "./quantiles.js";

/**
 * A summary of trials that each gave a whole and a part of it, from 0 to the whole.
 *
 * @category Estimate with intervals
 */
export interface RatioTally {
  /** The parts. */
  readonly part: MeanTally;
  /** What each part falls short of its whole by. Kept apart, so a ratio near 1 loses no digits. */
  readonly rest: MeanTally;
  /** The sum of the products of the two's distances from their means. */
  readonly jointSpread: number;
}

/**
 * What {@link estimateRatio} needs to know beyond the sample.
 *
 * @category Estimate with intervals
 */
export interface RatioOptions extends IntervalOptions {
  /**
   * The most that one rare event, which the sample may have missed, adds to a trial's part or to
   * its rest. For matchings, that is the weight of the heaviest uncertain edge.
   */
  readonly surprise: number;
}

/**
 * Summarizes paired trials: `parts[i]` and `wholes[i]` come from the same one.
 *
 * @category Estimate with intervals
 */
export function tallyRatio(parts: ArrayLike<number>, wholes: ArrayLike<number>): RatioTally {
  checkNumber("The number of wholes", wholes.length, { min: parts.length, max: parts.length });
  const rests = Float64Array.from(wholes, (whole, trial) => Math.max(0, whole - parts[trial]));
  const part = tallyMean(parts);
  const rest = tallyMean(rests);
  const jointSpread = rests.reduce(
    (sum, value, trial) => sum + (value - rest.mean) * (parts[trial] - part.mean),
    0,
  );
  return { part, rest, jointSpread };
}

/**
 * The summary of two samples taken together.
 *
 * @category Estimate with intervals
 */
export function mergeRatios(first: RatioTally, second: RatioTally): RatioTally {
  if (second.part.count === 0) return first;
  const part = mergeMeans(first.part, second.part);
  const steps = (second.part.mean - first.part.mean) * (second.rest.mean - first.rest.mean);
  const between = (steps * first.part.count * second.part.count) / part.count;
  return {
    part,
    rest: mergeMeans(first.rest, second.rest),
    jointSpread: first.jointSpread + second.jointSpread + between,
  };
}

/**
 * E[part] / E[whole], with an interval that holds near 0 and 1 too. If all wholes are 0 the value
 * is 1: nothing was lost.
 *
 * The delta method alone gives an interval of no width when the sample happens to show no loss. So,
 * as Clopper and Pearson do for a proportion, each end first adds one imagined trial that pulls its
 * way, and then takes the quantile of a beta distribution with the resulting mean and variance.
 *
 * @category Estimate with intervals
 */
export function estimateRatio(tally: RatioTally, options: RatioOptions): Estimate {
  const surprise = checkNumber("surprise", options.surprise, { min: 0 });
  const tail = tailOf(options);
  const samples = tally.part.count;
  const whole = tally.part.mean + tally.rest.mean;
  const value = whole > 0 ? tally.part.mean / whole : 1;
  if (samples < 2) return { value, low: 0, high: 1, samples };

  // The variance is itself estimated, which Student's factor pays for.
  const inflation = (studentCritical(tail, samples - 1) / normalCritical(tail)) ** 2;
  const end = (imaginedPart: number, probability: number): number => {
    const { part, rest, jointSpread } = mergeRatios(tally, tallyRatio([imaginedPart], [surprise]));
    const total = part.mean + rest.mean;
    if (total === 0) return value;
    const kept = part.mean / total;
    const lost = rest.mean / total;
    const residual =
      lost * lost * part.spread - 2 * lost * kept * jointSpread + kept * kept * rest.spread;
    const variance = (inflation * residual) / (total * total * (samples + 1) * (samples - 1));
    if (!(variance > 0)) return kept;
    const concentration = (kept * lost) / variance - 1;
    if (concentration <= 0) return Math.round(probability);
    return betaQuantile(probability, kept * concentration, lost * concentration);
  };
  return {
    value,
    low: Math.min(value, end(0, tail)),
    high: Math.max(value, end(surprise, 1 - tail)),
    samples,
  };
}
