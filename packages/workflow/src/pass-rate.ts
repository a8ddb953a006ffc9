import type { Finding } from "@stochmatch/graph";
import { amount, finding } from "@stochmatch/graph/internal";
import type { FullPool } from "@stochmatch/io";
import { CAUTIOUS } from "@stochmatch/sparsifier/internal";
import { normalDensity, normalQuantile } from "@stochmatch/stochastic/internal";

// Do the results so far fit the probabilities? Wrong ones make every forecast wrong, and the first
// round is the earliest chance to notice.

/** In standard deviations. Right probabilities are doubted in fewer than one market in a hundred. */
const SURPRISING = 3;

export interface PassRate {
  readonly passed: number;
  readonly tested: number;
  readonly predicted: number;
  readonly isSurprising: boolean;
}

/** Undefined where there is nothing to compare. */
export function comparePassRate(
  { graph, partners, hasProbabilities }: FullPool,
  results: Readonly<Record<"passed" | "failed", readonly number[]>>,
  clustering = CAUTIOUS.participant,
): PassRate | undefined {
  const tests = [...results.passed, ...results.failed];
  if (!hasProbabilities || tests.length === 0) return undefined;
  // Two tests of one participant share that participant's hidden effect. Their covariance is a series in
  // the correlation, whose terms are products of one factor for each test. Two terms are enough.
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
  // The count is whole, and where few are expected to pass or to fail its tail is longer than a normal one.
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
