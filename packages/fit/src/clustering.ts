import { learnEffects, type Observed } from "@stochmatch/stochastic/internal";
import type { History } from "./history.js";

/** About 800 results give the spread to ±0.15. With 200 it can be off by 0.5. */
const MIN_RESULTS = 500;
/** More than this many would only take longer. */
const MAX_RESULTS = 20_000;
const MAX_SPREAD = 3;

/**
 * The spread of the participants' hidden effects under which the results are most likely. Undefined
 * unless enough tests share a participant with an earlier one.
 */
export function fitClustering(
  { ends, outcomes, participantCount }: History,
  probabilityOf: (test: number) => number,
  sourcesHaveEffect: boolean,
): number | undefined {
  // Targets are taken whole, so that a sample keeps the tests that belong together.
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
  // The likelihood has one peak, so its slope in the middle of a range tells which half has it.
  let [low, high] = [0, MAX_SPREAD];
  while (high - low > 0.01) {
    const middle = (low + high) / 2;
    if (likelihoodAt(middle + 0.001) > likelihoodAt(middle)) low = middle;
    else high = middle;
  }
  return Math.round(100 * low) / 100;
}
