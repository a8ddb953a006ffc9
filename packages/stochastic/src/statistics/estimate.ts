import { checkNumber } from "@stochmatch/graph";

/**
 * A figure found by sampling, with its confidence interval.
 *
 * @category Estimate with intervals
 */
export interface Estimate {
  /** The figure in the sample. */
  readonly value: number;
  /** The interval's lower end. */
  readonly low: number;
  /** The interval's upper end. */
  readonly high: number;
  /** The size of the sample. */
  readonly samples: number;
}

/**
 * How sure an interval must be.
 *
 * @category Estimate with intervals
 */
export interface IntervalOptions {
  /**
   * The chance that the interval holds the true value, from 0.5 to 1 - 1e-12.
   * @defaultValue 0.95
   */
  readonly confidence?: number;
}

/** The chance of missing on one side. */
export function tailOf({ confidence = 0.95 }: IntervalOptions): number {
  return (1 - checkNumber("confidence", confidence, { min: 0.5, max: 1 - 1e-12 })) / 2;
}
