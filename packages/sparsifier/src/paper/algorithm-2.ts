import { checkNumber, EdgeSubset, type Matching, type ReadonlyNumbers } from "@stochmatch/graph";
import { checkTrialCount } from "../jobs/sampling-options.js";
import { plainSolver } from "../market/matching-rules.js";
import type { VarianceBoundingMatcher } from "./algorithm-3.js";

// The step of the paper's proof that deals with non-crucial edges, which are each rarely in the
// best matching. Every such edge that passed its test between two available vertices gets a small
// fraction, scaled up to compensate for how seldom that happens. A vertex whose fractions add up to
// more than 1 loses them all, which leaves a fractional matching. Planning does not use this step.

/**
 * The parameters of Algorithm 2.
 *
 * @category Take the proof apart
 */
export interface NonCrucialOptions {
  /** t: the rounds of Algorithm 1 that made the plan. */
  readonly rounds: number;
  /** γ: the factor that scales all fractions down, so that few vertices are overloaded. */
  readonly gamma: number;
}

/**
 * The output of Algorithm 2, with one number per edge of the whole graph.
 *
 * @category Take the proof apart
 */
export interface NonCrucialFractions {
  /** The fractions before overloaded vertices are cleared. The mean of each is γ x_e. */
  readonly tentative: Float64Array;
  /** f: a fractional matching. */
  readonly fractions: Float64Array;
}

/**
 * Algorithm 2 of the paper: a fractional matching of the non-crucial edges that passed their tests,
 * among the vertices that Algorithm 3 left available.
 *
 * @category Take the proof apart
 */
export class NonCrucialMatcher {
  /** Algorithm 3, which supplies the crucial edges and the set A of available vertices. */
  readonly crucialMatcher: VarianceBoundingMatcher;
  /** x_e / Pr[u, v ∈ A] for each non-crucial edge e = uv, and 0 for a crucial one. */
  readonly boosts: ReadonlyNumbers;
  /** g_e: the boost, divided by the probability that e is both planned and realized. */
  readonly shares: ReadonlyNumbers;
  readonly #gamma: number;

  constructor(crucialMatcher: VarianceBoundingMatcher, options: NonCrucialOptions) {
    const { graph, matchProbabilities: x, nonCrucial } = crucialMatcher;
    const rounds = checkTrialCount("rounds", options.rounds);
    this.crucialMatcher = crucialMatcher;
    this.#gamma = checkNumber("gamma", options.gamma, { min: 0, max: 1 });
    const boosts = new Float64Array(graph.edgeCount);
    const shares = new Float64Array(graph.edgeCount);
    for (const edge of nonCrucial) {
      if (x[edge] === 0) continue;
      const bothAvailable = crucialMatcher.availability([graph.sources[edge], graph.targets[edge]]);
      const planned = -Math.expm1(rounds * Math.log1p(-x[edge]));
      boosts[edge] = x[edge] / bothAvailable.value;
      shares[edge] = boosts[edge] / (graph.probabilities[edge] * planned);
    }
    this.boosts = boosts;
    this.shares = shares;
  }

  /**
   * Gives each usable edge γ g_e, and then clears the vertices whose load exceeds 1.
   *
   * @param passed - The planned edges that are realized.
   * @param available - A, from Algorithm 3.
   */
  run(passed: EdgeSubset, available: ArrayLike<number>): NonCrucialFractions {
    const { graph } = this.crucialMatcher;
    const { sources, targets } = graph;
    passed.checkFits(graph);
    const tentative = new Float64Array(graph.edgeCount);
    const loads = new Float64Array(graph.vertexCount);
    for (const edge of passed) {
      if (!available[sources[edge]] || !available[targets[edge]]) continue;
      tentative[edge] = this.#gamma * this.shares[edge];
      loads[sources[edge]] += tentative[edge];
      loads[targets[edge]] += tentative[edge];
    }
    // All loads are added up before any vertex is cleared, so the vertices' order does not matter.
    const fractions = tentative.map((fraction, edge) =>
      loads[sources[edge]] > 1 || loads[targets[edge]] > 1 ? 0 : fraction,
    );
    return { tentative, fractions };
  }

  /** Lemma 15's rounding: the best matching among the edges of positive fraction. */
  round(fractions: ArrayLike<number>): Matching {
    const { graph } = this.crucialMatcher;
    return plainSolver(graph).solve({
      among: EdgeSubset.where(graph, (edge) => fractions[edge] > 0),
    });
  }
}
