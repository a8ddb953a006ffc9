import { estimateMean, runJob, tallyMean } from "@stochmatch/stochastic";
import { type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import type { Market } from "../market/market.js";
import { racePlans } from "./race-plans.js";

const FIRST_SAMPLES = 16;
/** A plan that can be better than the leader by this share at most is not worth more samples. */
const INDIFFERENCE = 0.001;

/**
 * The index of the best plan, on common realizations. The samples double while some plan may still
 * be better than the leader, and the others drop out. Earlier plans win ties.
 */
export async function race(
  market: Market,
  plans: readonly (readonly number[])[],
  options: SamplingOptions,
): Promise<number> {
  const limit = market.affordableSolves(2 ** 23, 8 * FIRST_SAMPLES, 8192);
  let runners = plans.map((tests, index) => ({
    index,
    words: market.usable(tests).words,
    weights: [] as number[],
    mean: 0,
  }));
  for (let start = 0, end = FIRST_SAMPLES; ; start = end, end = Math.min(limit, 2 * end)) {
    const parameters = { seed: seedOf(options), plans: runners.map(({ words }) => words) };
    const job = { ...market.job(racePlans, parameters), trials: { start, end } };
    (await runJob(job, options)).forEach((weights, position) => {
      const runner = runners[position];
      runner.weights.push(...weights);
      runner.mean = tallyMean(runner.weights).mean;
    });

    const leader = runners.reduce((best, next) => (next.mean > best.mean ? next : best));
    const mayBeBetter = (weights: number[]): boolean => {
      const leads = weights.map((weight, trial) => (weight - leader.weights[trial]) / leader.mean);
      return estimateMean(tallyMean(leads), { confidence: 0.999 }).high > INDIFFERENCE;
    };
    // While nothing has been matched at all, the sample says nothing.
    if (leader.mean > 0) runners = runners.filter((r) => r === leader || mayBeBetter(r.weights));
    if (runners.length === 1 || end === limit) return leader.index;
  }
}
