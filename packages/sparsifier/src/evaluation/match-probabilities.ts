import { EdgeSubset, type Graph } from "@stochmatch/graph";
import {
  type Estimate,
  enumerateRealizations,
  estimateProportion,
  type IntervalOptions,
  runJob,
} from "@stochmatch/stochastic";
import { checkTrialCount, type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import { Market } from "../market/market.js";
import { countMatches } from "./count-matches.js";

/** The options of {@link estimateMatchProbabilities}. */
export interface MatchProbabilityOptions extends SamplingOptions, IntervalOptions {
  /**
   * How many realizations to solve.
   * @defaultValue none if the graph is small enough to enumerate, else 1,000
   */
  readonly samples?: number;
}

/** For each edge, its chance of being in the omniscient optimum: the paper's x_e. */
export interface MatchProbabilities {
  /** The estimates. They are a fractional matching. */
  readonly values: Float64Array;
  /** The lower end of each edge's own interval. */
  readonly low: Float64Array;
  /** The upper end. */
  readonly high: Float64Array;
  /** How many realizations were solved. */
  readonly samples: number;
  /** Whether those were all there are, so that the values are exact. */
  readonly exact: boolean;
}

/**
 * Estimates each edge's chance of being in the maximum weight matching of a realization. Where
 * optima tie, that is the one which the solver picks, as it is for {@link sparsify}.
 */
export async function estimateMatchProbabilities(
  graph: Graph,
  options: MatchProbabilityOptions = {},
): Promise<MatchProbabilities> {
  if (options.samples === undefined && isEnumerable(graph))
    return enumerateMatchProbabilities(graph);
  const samples = checkTrialCount("samples", options.samples ?? 1000);
  const never = estimateProportion(0, samples, options);
  const parameters = { seed: seedOf(options), stream: "match-probabilities" };
  const trials = { start: 0, end: samples };
  const { edges, counts } = await runJob(
    { task: countMatches, graph, parameters, trials },
    options,
  );

  const values = new Float64Array(graph.edgeCount);
  const low = new Float64Array(graph.edgeCount);
  const high = new Float64Array(graph.edgeCount).fill(never.high);
  const byCount = new Map<number, Estimate>();
  edges.forEach((edge, index) => {
    const count = counts[index];
    const estimate = byCount.get(count) ?? estimateProportion(count, samples, options);
    byCount.set(count, estimate);
    values[edge] = estimate.value;
    low[edge] = estimate.low;
    high[edge] = estimate.high;
  });
  return { values, low, high, samples, exact: false };
}

/** Realizations times vertices and edges: a fraction of a second. */
const MAX_ENUMERATION_WORK = 2 ** 21;

export function isEnumerable(graph: Graph): boolean {
  let work = graph.vertexCount + graph.edgeCount;
  for (const probability of graph.probabilities) if (probability > 0 && probability < 1) work *= 2;
  return work <= MAX_ENUMERATION_WORK;
}

function enumerateMatchProbabilities(graph: Graph): MatchProbabilities {
  const values = new Float64Array(graph.edgeCount);
  const matched = new EdgeSubset(graph);
  const { solver } = new Market(graph);
  let samples = 0;
  for (const { present, probability } of enumerateRealizations(graph)) {
    solver.solveInto(present, matched);
    for (const edge of matched) values[edge] = Math.min(1, values[edge] + probability);
    samples++;
  }
  return { values, low: values.slice(), high: values.slice(), samples, exact: true };
}
