import { learnEffects, type Observed } from "@stochmatch/stochastic/internal";
import type { History } from "./history.js";

// Estimates how strongly the tests of one participant pass or fail together. Each participant is
// assumed to have a hidden effect on all their tests, and a bisection finds the spread of those
// effects that makes the past results most likely.

/** About 800 results give the spread to ±0.15. With 200 it can be off by 0.5. */
const MIN_RESULTS = 500;
/** A larger history is sampled down to about this many results, to save time. */
const MAX_RESULTS = 20_000;
const MAX_SPREAD = 3;

/**
 * The spread of the participants' hidden effects under which the results are most likely. Undefined
 * if there are too few results, or too few tests share a participant.
 */
export function fitClustering(
  { ends, outcomes, participantCount }: History,
  probabilityOf: (test: number) => number,
  sourcesHaveEffect: boolean,
): number | undefined {
  // The sample takes all of a target's tests or none, so that their clustering is preserved.
  const everyNth = Math.ceil(outcomes.length / MAX_RESULTS);
  const tests = [...outcomes.keys()].filter((test) => ends[1][test] % everyNth === 0);
  const results = tests.map(
    (test): Observed => ({
      ends: [sourcesHaveEffect ? ends[0][test] : -1, ends[1][test]],
      probability: probabilityOf(test),
      passed: outcomes[test] === 1,
    }),
  );
  const seen = new Set<number>();
  let repeats = 0;
  for (const result of results) {
    repeats += +result.ends.some((end) => end !== -1 && seen.has(end));
    for (const end of result.ends) seen.add(end);
  }
  if (results.length < MIN_RESULTS || repeats < MIN_RESULTS / 2) return undefined;

  const likelihoodAt = (participant: number): number =>
    learnEffects(participantCount, results, { participant, pool: 0 }).logLikelihood;
  // The likelihood has one peak, so its slope at the midpoint shows which half holds the peak.
  let [low, high] = [0, MAX_SPREAD];
  while (high - low > 0.01) {
    const middle = (low + high) / 2;
    if (likelihoodAt(middle + 0.001) > likelihoodAt(middle)) low = middle;
    else high = middle;
  }
  return Math.round(100 * low) / 100;
}
