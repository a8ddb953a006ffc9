import { checkNumber } from "@stochmatch/graph";
import { type Estimate, type IntervalOptions, tailOf } from "./estimate.js";
import { betaQuantile } from "./quantiles.js";

/**
 * A probability from `hits` in `samples` independent trials, with the Clopper–Pearson interval,
 * which covers at its stated rate or better whatever the probability. With no trials the value is
 * NaN and the interval is from 0 to 1.
 *
 * @category Estimate with intervals
 */
export function estimateProportion(
  hits: number,
  samples: number,
  options: IntervalOptions = {},
): Estimate {
  checkNumber("samples", samples, { min: 0, integer: true });
  checkNumber("hits", hits, { min: 0, max: samples, integer: true });
  const tail = tailOf(options);
  return {
    value: hits / samples,
    low: betaQuantile(tail, hits, samples - hits + 1),
    high: betaQuantile(1 - tail, hits + 1, samples - hits),
    samples,
  };
}
