import { checkNumber, EdgeSubset, type Graph } from "@stochmatch/graph";
import {
  estimateRatio,
  type IntervalOptions,
  mergeRatios,
  type RatioTally,
  runJob,
  tallyRatio,
} from "@stochmatch/stochastic";
import { checkTrialCount, type SamplingOptions, seedOf } from "./sampling-options.js";
import { weighPlan } from "./tasks/weigh-plan.js";
import { usefulEdges } from "./useful-edges.js";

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

/** How good a plan is. */
export interface Evaluation {
  /** `planned / omniscient`, or 1 if there is nothing to match. */
  readonly ratio: number;
  /** The lower end of the ratio's confidence interval. */
  readonly low: number;
  /** The upper end. */
  readonly high: number;
  /** How many realizations were solved. */
  readonly samples: number;
  /** The mean weight of the best matching among the planned edges that exist. */
  readonly planned: number;
  /** The mean weight of the best matching among all edges that exist. */
  readonly omniscient: number;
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

/** What the graph says about outcomes that a sample may have missed. Weights are in `unit`. */
interface Stakes {
  /** A power of two near the heaviest weight. */
  readonly unit: number;
  readonly heaviestUncertain: number;
  /** The expected weight of the edges that take their less likely outcome. */
  readonly expectedUpset: number;
  /** Whether the plan holds every useful edge, so that its ratio is exactly 1. */
  readonly isComplete: boolean;
}

function stakesOf(graph: Graph, plan: EdgeSubset): Stakes {
  const { weights, probabilities } = graph;
  const useful = usefulEdges(graph);
  let heaviest = Number.MIN_VALUE;
  for (const edge of useful) heaviest = Math.max(heaviest, weights[edge]);
  const unit = 2 ** Math.floor(Math.log2(heaviest));
  let heaviestUncertain = 0;
  let expectedUpset = 0;
  for (const edge of useful) {
    const upset = Math.min(probabilities[edge], 1 - probabilities[edge]);
    if (upset > 0) heaviestUncertain = Math.max(heaviestUncertain, weights[edge] / unit);
    expectedUpset += (upset * weights[edge]) / unit;
  }
  return { unit, heaviestUncertain, expectedUpset, isComplete: useful.subtract(plan).size === 0 };
}

function summarize(tally: RatioTally, stakes: Stakes, options: IntervalOptions): Evaluation {
  // An event too rare to be expected even once in the sample counts for its expectation only.
  const surprise = Math.min(stakes.heaviestUncertain, tally.part.count * stakes.expectedUpset);
  const { value, low, high, samples } = estimateRatio(tally, { ...options, surprise });
  return {
    ratio: value,
    low: stakes.isComplete ? 1 : low,
    high,
    samples,
    planned: tally.part.mean * stakes.unit,
    omniscient: (tally.part.mean + tally.rest.mean) * stakes.unit,
  };
}
