import { type Estimate, type IntervalOptions, tailOf } from "./estimate.js";
import { studentCritical } from "./quantiles.js";

/**
 * A summary of a sample of numbers. It is plain data, so it can cross between machines.
 *
 * @category Estimate with intervals
 */
export interface MeanTally {
  /** How many numbers. */
  readonly count: number;
  /** Their mean. */
  readonly mean: number;
  /** The sum of their squared distances from the mean. */
  readonly spread: number;
}

/**
 * Summarizes a sample.
 *
 * @category Estimate with intervals
 */
export function tallyMean(values: ArrayLike<number>): MeanTally {
  let mean = 0;
  let spread = 0;
  for (let index = 0; index < values.length; index++) {
    const step = values[index] - mean;
    mean += step / (index + 1);
    spread += step * (values[index] - mean);
  }
  return { count: values.length, mean, spread };
}

/**
 * The summary of two samples taken together.
 *
 * @category Estimate with intervals
 */
export function mergeMeans(first: MeanTally, second: MeanTally): MeanTally {
  if (second.count === 0) return first;
  const count = first.count + second.count;
  const step = second.mean - first.mean;
  const share = second.count / count;
  return {
    count,
    mean: first.mean + step * share,
    spread: first.spread + second.spread + step * step * first.count * share,
  };
}

/**
 * The mean with Student's interval. That is too narrow when rare values dominate the sample: if the
 * values have a known ceiling, {@link estimateRatio} against that ceiling allows for them.
 *
 * @category Estimate with intervals
 */
export function estimateMean(tally: MeanTally, options: IntervalOptions = {}): Estimate {
  const { count, mean, spread } = tally;
  const tail = tailOf(options);
  const margin =
    count < 2
      ? Infinity
      : studentCritical(tail, count - 1) * Math.sqrt(spread / (count - 1) / count);
  return { value: mean, low: mean - margin, high: mean + margin, samples: count };
}
