import { checkNumber } from "@stochmatch/graph";
import { type IntervalOptions, type Job, runJob } from "@stochmatch/stochastic";
import { checkTrialCount, type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import { stage } from "../jobs/stage.js";
import type { Evaluation } from "./evaluation.js";

// Samples until an estimate is precise enough. A first small batch shows how noisy the estimate is.
// An interval narrows with the square root of the number of samples, which predicts how many more
// are needed, so two or three batches usually suffice.

/**
 * How closely to measure a ratio.
 *
 * @category Judge a plan
 */
export interface PrecisionOptions extends SamplingOptions, IntervalOptions {
  /**
   * How many realizations to solve.
   * @defaultValue as many as `precision` needs, and none for components that are small enough to work out
   */
  readonly samples?: number;
  /**
   * Without `samples`: half the width of the interval to aim for. Sampling also stops at 100,000
   * realizations, or fewer where they are costly.
   * @defaultValue 0.0025, or 0.01 in an exchange
   */
  readonly precision?: number;
}

export const MIN_SAMPLES = 24;

/** The options are held to their ranges even where nothing turns out to need sampling. */
export function checkPrecision(options: PrecisionOptions): void {
  checkNumber("precision", options.precision ?? 0, { min: 0, max: 1 });
  checkNumber("confidence", options.confidence ?? 0.95, { min: 0.5, max: 1 - 1e-12 });
  seedOf(options);
}

/** Runs a job in growing steps, until every evaluation is precise enough or the most samples are used. */
export async function sampleToPrecision<Parameters, Tally, Result extends Evaluation>(
  job: Omit<Job<Parameters, Tally>, "trials">,
  evaluationsOf: (tally: Tally) => Result[],
  sizes: { readonly first: number; readonly most: number; readonly precision: number },
  options: PrecisionOptions,
): Promise<Result[]> {
  checkPrecision(options);
  const { precision = sizes.precision } = options;
  const limit = checkTrialCount("samples", options.samples ?? sizes.most);
  let tally: Tally | undefined;
  let shown = 0;
  for (let start = 0, end = options.samples ?? sizes.first; ; ) {
    // The first step only finds out how many are needed, and the second is usually the last.
    const next = end === limit ? 1 : start === 0 ? 0.1 : shown + 0.7 * (1 - shown);
    const more = await runJob({ ...job, trials: { start, end } }, stage(options, [shown, next], 1));
    shown = next;
    tally = tally === undefined ? more : job.task.merge(tally, more);
    const evaluations = evaluationsOf(tally);
    const margin = Math.max(...evaluations.map(marginOf));
    if (margin <= precision || options.samples !== undefined) return evaluations;
    if (end === limit) {
      return evaluations.map((each) =>
        marginOf(each) > precision ? { ...each, stoppedShort: true } : each,
      );
    }
    start = end;
    // Aiming past the need makes one more step enough; few looks keep the coverage as stated.
    end = Math.min(limit, Math.ceil(end * Math.min(8, 1.2 * (margin / precision) ** 2)));
  }
}

function marginOf({ low, high }: Evaluation): number {
  return (high - low) / 2;
}
