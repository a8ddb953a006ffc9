import { checkNumber, EdgeSubset, type Graph } from "@stochmatch/graph";
import { type IntervalOptions, mergeRatios, runJob, tallyRatio } from "@stochmatch/stochastic";
import { type Evaluation, stakesOf, summarize } from "./evaluation.js";
import { checkTrialCount, type SamplingOptions, seedOf } from "./sampling-options.js";
import { weighPlan } from "./tasks/weigh-plan.js";

/** How closely to measure a plan. */
export interface EvaluateOptions extends SamplingOptions, IntervalOptions {
  /**
   * How many realizations to solve.
   * @defaultValue as many as `precision` needs
   */
  readonly samples?: number;
  /**
   * Without `samples`: half the width of the interval to aim for. Sampling also stops at 100,000
   * realizations, or fewer on a large graph.
   * @defaultValue 0.0025
   */
  readonly precision?: number;
}

const MIN_SAMPLES = 24;
const MAX_SAMPLES = 100_000;
/** Vertices and edges times samples: about a minute of solving. */
const MAX_WORK = 2 ** 29;

/**
 * Estimates a plan's ratio: its expected matched weight over that of testing every edge. Both are
 * measured on the same realizations, which no planner ever sees, whatever the seed.
 *
 * @example
 * ```ts
 * const { ratio, low, high } = await evaluate(graph, edges, { samples: 1000, seed: 1 });
 * ```
 */
export async function evaluate(
  graph: Graph,
  edges: Iterable<number>,
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const plan = EdgeSubset.of(graph, edges);
  const precision = checkNumber("precision", options.precision ?? 0.0025, { min: 0, max: 1 });
  const affordable = Math.floor(MAX_WORK / (graph.vertexCount + graph.edgeCount));
  const limit = checkTrialCount(
    "samples",
    options.samples ?? Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, affordable)),
  );
  const stakes = stakesOf(graph, plan);
  const parameters = {
    seed: seedOf(options),
    stream: "evaluate",
    plan: plan.words,
    unit: stakes.unit,
  };

  let tally = tallyRatio([], []);
  let end = options.samples ?? MIN_SAMPLES;
  for (;;) {
    const trials = { start: tally.part.count, end };
    tally = mergeRatios(
      tally,
      await runJob({ task: weighPlan, graph, parameters, trials }, options),
    );
    const evaluation = summarize(tally, stakes, options);
    const margin = (evaluation.high - evaluation.low) / 2;
    if (end === limit || margin <= precision) return evaluation;
    // Aiming past the need makes one more step enough; few looks keep the coverage as stated.
    end = Math.min(limit, Math.ceil(end * Math.min(8, 1.2 * (margin / precision) ** 2)));
  }
}
