import { EdgeSubset } from "@stochmatch/graph";
import { checkpoint, runJob } from "@stochmatch/stochastic";
import { type SamplingOptions, seedOf } from "../../jobs/sampling-options.js";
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
    const { sources, targets, weights, probabilities } = graph;
    await checkpoint(this.#options.signal);
    const kept = draft.usable();
    const usable = EdgeSubset.of(graph, contested).unite(kept);
    if (usable.size === 0) return expectedWeights(market, open);

    const rivals = EdgeSubset.of(graph, open).subtract(usable);
    const close = closeEdges(graph, kept, rivals).concat(contested);
    const samples = [...usable].every((edge) => market.chanceOf(edge) === 1) ? 1 : this.#samples;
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
    const isPaired = EdgeSubset.of(graph, close);
    const distributions = new CostDistributions(graph.vertexCount, tally.costs);

    // A test gains its whole weight when no other test at either end works. That gives a lower
    // bound for gains that are too rare to show in the samples.
    const alone = new Float64Array(graph.vertexCount).fill(1);
    for (const edge of kept) {
      alone[sources[edge]] *= 1 - probabilities[edge] * market.availability[targets[edge]];
      alone[targets[edge]] *= 1 - probabilities[edge] * market.availability[sources[edge]];
    }
    return new Float64Array(open).map((edge) => {
      const u = sources[edge];
      const v = targets[edge];
      const weight = weights[edge];
      const surplus = isPaired.has(edge)
        ? (paired.get(edge) as number)
        : distributions.surplus(weight, u, v);
      const floor = weight * alone[u] * alone[v];
      return market.chanceOf(edge) * Math.max(surplus > NEGLIGIBLE * weight ? surplus : 0, floor);
    });
  }
}
