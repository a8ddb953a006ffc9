import { type Estimate, estimateProportion, type IntervalOptions } from "@stochmatch/stochastic";

/** Returns what gives the interval for a count of hits. Each is worked out once, as that is slow. */
export function proportionsOf(
  samples: number,
  options: IntervalOptions,
): (hits: number) => Estimate {
  const known = new Map([[0, estimateProportion(0, samples, options)]]);
  return (hits) => {
    const estimate = known.get(hits) ?? estimateProportion(hits, samples, options);
    known.set(hits, estimate);
    return estimate;
  };
}
