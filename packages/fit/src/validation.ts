import { estimateProportion, tallyMean } from "@stochmatch/stochastic";
import type { History } from "./history.js";
import { type Design, logistic, logLoss } from "./regression.js";
import type { Split } from "./splits.js";

/** The penalties to try, from the strongest, so that each fit starts near the previous answer. */
const PENALTIES = [1000, 200, 40, 8, 1.6, 0.3];
const BINS = 10;
const LEAST_PER_BIN = 25;
/**
 * The gain over a flat rate that a model needs, in standard errors. A model that is no better than
 * the flat rate gains this much about one time in ten.
 */
const CLEAR_GAIN = 1.3;

/**
 * Past tests that were given about the same probability, and how they turned out.
 *
 * @category Fit probabilities
 */
export interface CalibrationBin {
  /** How many tests. */
  readonly tests: number;
  /** The mean of their probabilities. */
  readonly predicted: number;
  /** The share of them that passed. */
  readonly observed: number;
  /** The lower end of that share's 95% interval, if the tests were independent. */
  readonly low: number;
  /** The upper end. */
  readonly high: number;
}

/**
 * How well the regression predicts the tests of participants that it has not seen.
 *
 * @category Fit probabilities
 */
export interface Validation {
  /** The mean negative logarithm of the probability given to each real result. Less is better. */
  readonly logLoss: number;
  /** The log loss of one flat rate. */
  readonly flatLogLoss: number;
  /**
   * How often a test that passed was given a higher probability than a test that failed. Guessing
   * gives 0.5.
   */
  readonly auc: number;
  /** From the lowest probabilities to the highest. */
  readonly calibration: readonly CalibrationBin[];
}

export interface Validated {
  readonly validation: Validation;
  readonly penalty: number;
  readonly beatsFlatRate: boolean;
}

/** Chooses the penalty whose models predict the held-out tests best. */
export function crossValidate(
  design: Design,
  history: History,
  splits: readonly Split[],
): Validated {
  const { outcomes } = history;
  const lossesOf = (scores: Float64Array): Float64Array =>
    scores.map((score, test) => logLoss(score, outcomes[test]));
  const flat = new Float64Array(outcomes.length);
  for (const { training, held } of splits) {
    const passed = training.reduce((sum, test) => sum + outcomes[test], 0);
    for (const test of held) flat[test] = Math.log((passed + 1) / (training.length - passed + 1));
  }

  const fits: Float64Array[] = [];
  let best = { penalty: PENALTIES[0], scores: flat, loss: Infinity };
  // With many thousands of tests, the weakest penalties all give the same fit, and are skipped.
  for (const penalty of PENALTIES.filter((own, at) => at < 2 || own > outcomes.length / 2000)) {
    const scores = new Float64Array(outcomes.length);
    splits.forEach(({ training, held }, split) => {
      fits[split] = design.fit(training, outcomes, penalty, fits[split] ?? fits[0]);
      for (const test of held) scores[test] = design.score(test, fits[split]);
    });
    const loss = tallyMean(lossesOf(scores)).mean;
    if (loss < best.loss) best = { penalty, scores, loss };
  }

  const flatLosses = lossesOf(flat);
  const gains = lossesOf(best.scores).map((loss, test) => flatLosses[test] - loss);
  const order = Int32Array.from(outcomes.keys()).sort((a, b) => best.scores[a] - best.scores[b]);
  return {
    penalty: best.penalty,
    beatsFlatRate: isClearGain(gains, history),
    validation: {
      logLoss: best.loss,
      flatLogLoss: tallyMean(flatLosses).mean,
      auc: areaUnderCurve(order, best.scores, history),
      calibration: calibrate(order, best.scores, outcomes),
    },
  };
}

/**
 * Whether the model's mean gain over a flat rate is beyond noise. The tests of one participant are
 * correlated, so the standard error is also computed from each participant's total, and the largest
 * estimate is used.
 */
function isClearGain(gains: Float64Array, { ends, participantCount }: History): boolean {
  const { mean, spread } = tallyMean(gains);
  const spreads = ends.map((side) => {
    const totals = new Float64Array(participantCount);
    for (const [test, participant] of side.entries()) totals[participant] += gains[test] - mean;
    return totals.reduce((sum, total) => sum + total * total, 0);
  });
  return mean > 1e-4 + (CLEAR_GAIN * Math.sqrt(Math.max(spread, ...spreads))) / gains.length;
}

/**
 * The chance that a passed test scores above a failed test, where a tie counts half.
 *
 * @param order - The tests by ascending score.
 */
function areaUnderCurve(order: Int32Array, scores: Float64Array, history: History): number {
  const { outcomes, passCount } = history;
  let [wins, failedBelow] = [0, 0];
  let tied = [0, 0];
  order.forEach((test, place) => {
    tied[outcomes[test]]++;
    if (scores[test] === scores[order[place + 1]]) return;
    wins += tied[1] * (failedBelow + tied[0] / 2);
    failedBelow += tied[0];
    tied = [0, 0];
  });
  return wins / (passCount * (order.length - passCount));
}

function calibrate(
  order: Int32Array,
  scores: Float64Array,
  outcomes: Uint8Array,
): CalibrationBin[] {
  const count = Math.max(1, Math.min(BINS, Math.floor(order.length / LEAST_PER_BIN)));
  const edgeOf = (bin: number): number => Math.round((bin * order.length) / count);
  return Array.from({ length: count }, (_, bin) => {
    const tests = order.subarray(edgeOf(bin), edgeOf(bin + 1));
    const passed = tests.reduce((sum, test) => sum + outcomes[test], 0);
    const { value: observed, low, high } = estimateProportion(passed, tests.length);
    const predicted = tests.reduce((sum, test) => sum + logistic(scores[test]), 0) / tests.length;
    return { tests: tests.length, predicted, observed, low, high };
  });
}
