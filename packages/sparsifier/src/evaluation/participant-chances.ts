import { degrees, EdgeSubset, type Graph, type Label } from "@stochmatch/graph";
import { type Estimate, runJob } from "@stochmatch/stochastic";
import { checkTrialCount, seedOf } from "../jobs/sampling-options.js";
import type { Market } from "../market/market.js";
import { openMarket, type RoundOptions } from "../market/open-market.js";
import { isEnumerable, outcomesOf } from "../market/outcomes.js";
import { type EdgeReference, resolveEdges } from "../market/results.js";
import { countMatched } from "./count-matched.js";
import type { MatchProbabilityOptions } from "./match-probabilities.js";
import { type ForecastOptions, statedOutlook } from "./outlooks.js";
import { proportionsOf } from "./proportions.js";

// Finds how likely each participant is to be matched under a plan, which the plan's total weight
// does not show. A small plan is computed exactly from all its outcomes, and any other is sampled.

/**
 * The options of {@link estimateParticipantChances}.
 *
 * @category Judge a plan
 */
export interface ParticipantChanceOptions
  extends MatchProbabilityOptions,
    ForecastOptions,
    RoundOptions {}

/**
 * Each participant's probability of getting at least one match under a plan, by label. A participant
 * who leaves gets no match. Where several matchings are equally good, the solver picks one, and in an
 * exchange the final matching may be another.
 *
 * Each interval is that participant's own. On a plan small enough to enumerate, it has no width.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const { edges } = await plan(graph, { budget: 2, capacity: 2 });
 * const chances = await estimateParticipantChances(graph, edges, { capacity: 2 });
 * const { value, low, high } = chances.get("ann");
 * ```
 *
 * @category Judge a plan
 */
export async function estimateParticipantChances(
  graph: Graph,
  edges: Iterable<EdgeReference>,
  options: ParticipantChanceOptions = {},
): Promise<Map<Label, Estimate>> {
  const market = openMarket(graph, options);
  const plan = market.usable(resolveEdges(graph, edges, "The plan", options));
  const chances =
    options.samples === undefined && !options.clustering && isEnumerable(market, plan)
      ? enumerateChances(market, plan)
      : await sampleChances(market, plan, options);
  return new Map(chances.map((chance, vertex) => [graph.label(vertex), chance]));
}

async function sampleChances(
  market: Market,
  plan: EdgeSubset,
  options: ParticipantChanceOptions,
): Promise<Estimate[]> {
  const samples = checkTrialCount("samples", options.samples ?? 1000);
  const proportion = proportionsOf(samples, options);
  const job = market.job(countMatched, {
    seed: seedOf(options),
    plan: plan.words,
    outlook: statedOutlook(market, options),
  });
  const counts = await runJob({ ...job, trials: { start: 0, end: samples } }, options);
  return Array.from(counts, (count) => proportion(count));
}

function enumerateChances(market: Market, plan: EdgeSubset): Estimate[] {
  const { graph, solver } = market;
  const chances = new Float64Array(graph.vertexCount);
  const matched = new EdgeSubset(graph);
  let samples = 0;
  for (const { present, probability } of outcomesOf(market, plan)) {
    solver.solveInto(present, matched);
    degrees(graph, matched).forEach((degree, vertex) => {
      if (degree > 0) chances[vertex] = Math.min(1, chances[vertex] + probability);
    });
    samples++;
  }
  return Array.from(chances, (value) => ({ value, low: value, high: value, samples }));
}
