import { normalBelow, normalHazard, normalQuantile } from "./statistics/normal.js";

// Real tests do not fail independently: some participants fail more of theirs than their probabilities
// say, and so may a whole pool. In this model each participant has a hidden, normal effect, and the pool
// has one. A test passes if its own offset, the three effects and a standard normal noise add up to more
// than 0. The offset is chosen so that each test still passes with exactly its given probability.

/** The standard deviations of the effects. With both 0, tests are independent. */
export interface Spreads {
  /** Of each participant's. */
  readonly participant: number;
  /** Of the pool's. */
  readonly pool: number;
}

/** A test with a result. An end that has no effect, as a donor has none, is -1. */
export interface Observed {
  readonly ends: readonly [number, number];
  readonly probability: number;
  readonly passed: boolean;
}

/** What is believed of the effects: one normal distribution for each participant, and last the pool's. */
export interface Effects {
  readonly spreads: Spreads;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** About the logarithm of the probability of the results that this was learnt from. */
  readonly logLikelihood: number;
}

/** The offset of a test whose probability is strictly between 0 and 1, and of whose ends so many have an effect. */
export function offsetOf(probability: number, endCount: number, spreads: Spreads): number {
  const variance = 1 + endCount * spreads.participant ** 2 + spreads.pool ** 2;
  return normalQuantile(probability) * Math.sqrt(variance);
}

/**
 * Learns the effects in one pass over some results. After each, the three effects that took part get
 * the mean and the variance that they truly have given that result, and are taken to be normal again.
 */
export function learnEffects(
  participantCount: number,
  results: Iterable<Observed>,
  spreads: Spreads,
): Effects {
  const means = new Float64Array(participantCount + 1);
  const variances = means.map(
    (_, at) => spreads[at < participantCount ? "participant" : "pool"] ** 2,
  );
  let logLikelihood = 0;
  for (const { ends, probability, passed } of results) {
    if (probability <= 0 || probability >= 1) continue;
    const parties = [...ends.filter((end) => end !== -1), participantCount];
    let [mean, variance] = [offsetOf(probability, parties.length - 1, spreads), 1];
    for (const party of parties) {
      mean += means[party];
      variance += variances[party];
    }
    const sign = passed ? 1 : -1;
    const margin = (sign * mean) / Math.sqrt(variance);
    const pull = normalHazard(margin);
    for (const party of parties) {
      means[party] += (sign * pull * variances[party]) / Math.sqrt(variance);
      variances[party] *= 1 - (variances[party] / variance) * pull * (pull + margin);
    }
    logLikelihood += Math.log(normalBelow(margin));
  }
  return { spreads, means, variances, logLikelihood };
}
