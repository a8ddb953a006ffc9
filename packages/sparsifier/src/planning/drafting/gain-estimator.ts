import { EdgeSubset } from "@stochmatch/graph";
import { checkpoint, runJob } from "@stochmatch/stochastic";
import { type SamplingOptions, seedOf } from "../../jobs/sampling-options.js";
import type { Market } from "../../market/market.js";
import { closeEdges } from "./close-edges.js";
import { CostDistributions } from "./cost-distributions.js";
import type { Draft } from "./draft.js";
import { expectedWeights } from "./problem.js";
import { sampleCosts } from "./sample-costs.js";

// Estimates how much one more test would raise a plan's expected weight. Solving the plan again for
// each candidate would be far too slow. Instead a few realizations of the plan are solved, and each
// gives every vertex a removal cost (see `removal-costs.ts`). A candidate's gain is its probability
// times the mean amount by which its weight exceeds the costs of its two ends.

/** A surplus below this share of the weight is rounding. */
const NEGLIGIBLE = 1e-9;

/** Estimates what one more test would add to a plan's expected weight, on fresh samples each time. */
export class GainEstimator {
  readonly #samples: number;
  readonly #options: SamplingOptions;
  #nextTrial = 0;

  /** @param samples - For each estimate. It is rounded down to a power of two. */
  constructor(samples: number, options: SamplingOptions) {
    this.#samples = 2 ** Math.floor(Math.log2(samples));
    this.#options = options;
  }

  /**
   * The gain of each of `open`, were it the only one added.
   *
   * @param contested - A matching just taken out of the draft. Most of it will come back, so each
   * edge is judged as if only the contested edges at its own ends were gone.
   */
  async estimate(
    draft: Draft,
    open: readonly number[],
    contested: readonly number[] = [],
  ): Promise<Float64Array> {
    const { graph, market } = draft.problem;
    await checkpoint(this.#options.signal);
    const kept = draft.usable();
    const usable = EdgeSubset.of(graph, contested).unite(kept);
    if (usable.size === 0) return expectedWeights(market, open);

    const rivals = EdgeSubset.of(graph, open).subtract(usable);
    const close = closeEdges(graph, kept, rivals).concat(contested);
    const samples = areAllSure(market, usable) ? 1 : this.#samples;
    const trials = { start: this.#nextTrial, end: this.#nextTrial + samples };
    this.#nextTrial += this.#samples;
    const parameters = {
      seed: seedOf(this.#options),
      usable: usable.words,
      contested: new Int32Array(contested),
      close: new Int32Array(close),
      batch: Math.min(256, this.#samples),
    };
    const tally = await runJob({ ...market.job(sampleCosts, parameters), trials }, this.#options);
    const paired = new Map(close.map((edge, index) => [edge, tally.surpluses[index] / samples]));
    const distributions = new CostDistributions(graph.vertexCount, tally.costs);
    return gainsOf(market, open, { paired, distributions, alone: chancesOfNone(market, kept) });
  }
}

function areAllSure(market: Market, edges: EdgeSubset): boolean {
  for (const edge of edges) if (market.chanceOf(edge) < 1) return false;
  return true;
}

/** Per vertex: the probability that none of its planned tests works. */
function chancesOfNone({ graph, availability }: Market, planned: EdgeSubset): Float64Array {
  const { sources, targets, probabilities } = graph;
  const chances = new Float64Array(graph.vertexCount).fill(1);
  for (let edge = planned.next(0); edge !== -1; edge = planned.next(edge + 1)) {
    chances[sources[edge]] *= 1 - probabilities[edge] * availability[targets[edge]];
    chances[targets[edge]] *= 1 - probabilities[edge] * availability[sources[edge]];
  }
  return chances;
}

interface Findings {
  /** The mean surplus of each edge whose two ends were looked at together. */
  readonly paired: Map<number, number>;
  readonly distributions: CostDistributions;
  readonly alone: Float64Array;
}

function gainsOf(
  market: Market,
  open: readonly number[],
  { paired, distributions, alone }: Findings,
): Float64Array {
  const { sources, targets, weights } = market.graph;
  const isPaired = EdgeSubset.of(market.graph, paired.keys());
  const gains = new Float64Array(open.length);
  for (let position = 0; position < open.length; position++) {
    const edge = open[position];
    const u = sources[edge];
    const v = targets[edge];
    const weight = weights[edge];
    const surplus = isPaired.has(edge)
      ? (paired.get(edge) as number)
      : distributions.surplus(weight, u, v);
    // A test gains its whole weight when no other test at either end works. That gives a lower
    // bound for gains that are too rare to show in the samples.
    const floor = weight * alone[u] * alone[v];
    gains[position] =
      market.chanceOf(edge) * Math.max(surplus > NEGLIGIBLE * weight ? surplus : 0, floor);
  }
  return gains;
}
