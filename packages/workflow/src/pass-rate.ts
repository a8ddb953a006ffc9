import type { Finding } from "@stochmatch/graph";
import { amount, finding } from "@stochmatch/graph/internal";
import type { FullPool } from "@stochmatch/io";
import { CAUTIOUS } from "@stochmatch/sparsifier/internal";
import { normalDensity, normalQuantile } from "@stochmatch/stochastic/internal";

// Checks whether the results so far fit the pool's probabilities. Wrong probabilities make every
// forecast wrong, and the first round is the earliest chance to notice. The number of passes is
// compared with its expectation, using a variance that allows for clustering.

/**
 * The gap, in standard deviations, that causes a warning. Correct probabilities cause one in fewer
 * than one market in a hundred.
 */
const SURPRISING = 3;

export interface PassRate {
  readonly passed: number;
  readonly tested: number;
  readonly predicted: number;
  readonly isSurprising: boolean;
}

/** Returns undefined if there are no results, or if the pool has no probabilities. */
export function comparePassRate(
  { graph, partners, hasProbabilities }: FullPool,
  results: Readonly<Record<"passed" | "failed", readonly number[]>>,
  clustering = CAUTIOUS.participant,
): PassRate | undefined {
  const tests = [...results.passed, ...results.failed];
  if (!hasProbabilities || tests.length === 0) return undefined;
  // Two tests of one participant share that participant's hidden effect. Their covariance is a
  // power series in the correlation, and its first two terms are enough. Each term is a product of
  // one factor for each test, so running sums per participant cover all pairs of tests in one pass.
  const correlation = clustering ** 2 / (1 + (partners ? 1 : 2) * clustering ** 2);
  const sums = [0, 1].map(() => new Float64Array(graph.vertexCount));
  let [predicted, variance] = [0, 0];
  for (const edge of tests) {
    const probability = graph.probabilities[edge];
    predicted += probability;
    variance += probability * (1 - probability);
    if (probability === 0 || probability === 1) continue;
    const threshold = normalQuantile(probability);
    const factors = [1, threshold * Math.sqrt(correlation / 2)].map(
      (part) => part * normalDensity(threshold),
    );
    for (const end of partners
      ? [graph.targets[edge]]
      : [graph.sources[edge], graph.targets[edge]]) {
      factors.forEach((factor, term) => {
        variance += 2 * correlation * factor * sums[term][end];
        sums[term][end] += factor;
      });
    }
  }
  // The gap is reduced a little, because the count is a whole number, and its tail is longer than a
  // normal distribution's when few tests are expected to pass or to fail.
  const gap = Math.abs(results.passed.length - predicted) - (variance > 0 ? 1 : 0.5);
  const isSurprising = gap > SURPRISING * Math.sqrt(variance);
  return { passed: results.passed.length, tested: tests.length, predicted, isSurprising };
}

export function doubtProbabilities(rate: PassRate | undefined): Finding[] {
  if (!rate?.isSurprising) return [];
  const { passed, tested, predicted } = rate;
  const cause =
    passed === tested
      ? "Either the failed tests are missing from the results, or the probabilities are too low."
      : `The probabilities look too ${passed < predicted ? "high" : "low"}, and so are the forecasts that rest on them.`;
  const doubt = `${amount(passed)} of ${amount(tested)} tests passed, where the probabilities predicted ${amount(predicted, 3)}. Chance can hardly explain that. ${cause}`;
  return [finding("warning", "SURPRISING_RESULTS", doubt)];
}
