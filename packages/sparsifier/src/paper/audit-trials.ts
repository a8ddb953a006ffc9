import { EdgeSubset, type Graph, type Matching } from "@stochmatch/graph";
import {
  type MeanTally,
  mergeMeans,
  RandomStream,
  Realizations,
  tallyMean,
} from "@stochmatch/stochastic";
import { mergePlanTallies, type PlanTally, tallyPlan } from "../evaluation/evaluation.js";
import type { Worth } from "../evaluation/ledger.js";
import { amount, edges, listOf, positive, type ShapedTask, text, vertex } from "../jobs/shapes.js";
import { plainSolver } from "../market/matching-rules.js";
import { NonCrucialMatcher, type NonCrucialOptions } from "./algorithm-2.js";
import { VarianceBoundingMatcher, type VarianceBoundingOptions } from "./algorithm-3.js";
import { buildWitness } from "./witness.js";

// The sampling task behind `audit`. Each trial draws a realization, runs Algorithms 3 and 2 on it,
// and records the weights of the matchings and which vertices stayed available. `definition-10.ts`
// then compares these counts with the paper's bounds.

export interface AuditParameters extends VarianceBoundingOptions, NonCrucialOptions {
  readonly seed: number;
  readonly plan: readonly number[];
  /** The sets of vertices for which the task counts how often the whole set is in A. */
  readonly watched: readonly (readonly number[])[];
  readonly unit: number;
}

export interface AuditTally {
  readonly witness: PlanTally;
  readonly combined: PlanTally;
  readonly crucialOnly: PlanTally;
  readonly plan: PlanTally;
  /** In how many trials the combined matching was the heavier. */
  readonly combinedWins: number;
  /** The sum of Algorithm 2's fractions, before and after overloaded vertices are cleared. */
  readonly tentativeMass: number;
  readonly keptMass: number;
  /** The weight of M_c. */
  readonly crucialWeight: MeanTally;
  /** Per watched set: how often all of it was in A. */
  readonly hits: number[];
  /** Per vertex: the squared deviation of Z_v from its mean. */
  readonly squaredDeviations: MeanTally[];
}

/** Builds the witness on each realization, and records the quantities of Definition 10. */
export const auditTrials: ShapedTask<AuditParameters, AuditTally> = {
  name: "audit-trials",
  fields: {
    matchProbabilities: listOf(amount, "edgeCount"),
    scheme: text,
    threshold: positive,
    pruning: positive,
    gamma: amount,
    rounds: positive,
    plan: edges,
    watched: listOf(listOf(vertex)),
    unit: positive,
  },
  solvesPerTrial: (graph) => 4 + graph.vertexCount / 2,

  prepare(graph, parameters) {
    const { seed, watched, unit } = parameters;
    const crucialMatcher = new VarianceBoundingMatcher(graph, parameters);
    const matcher = new NonCrucialMatcher(crucialMatcher, parameters);
    const realizations = new Realizations(graph, new RandomStream(seed, "evaluate"));
    const planned = EdgeSubset.of(graph, parameters.plan);
    const solver = plainSolver(graph);
    const chances = Float64Array.from(
      { length: graph.vertexCount },
      (_, vertex) => crucialMatcher.availability([vertex]).value,
    );
    const means = neighbourhoodSums(graph, matcher.boosts, chances);

    return ({ start, end }) => {
      const runs = Array.from({ length: end - start }, (_, index) => {
        const present = realizations.draw(start + index);
        const { crucial, nonCrucial, ...witness } = buildWitness(
          matcher,
          planned,
          present,
          start + index,
        );
        return {
          witness,
          tentativeMass: nonCrucial.tentative.reduce((sum, fraction) => sum + fraction, 0),
          keptMass: nonCrucial.fractions.reduce((sum, fraction) => sum + fraction, 0),
          omniscient: solver.solveInto(present),
          plan: solver.solve({ among: present.intersect(planned) }),
          crucial: crucial.matched.reduce((sum, edge) => sum + graph.weights[edge] / unit, 0),
          available: crucial.available,
          sums: neighbourhoodSums(graph, matcher.boosts, crucial.available),
        };
      });
      const worthOf = (worth: number, matches = 0): Worth => ({
        worth,
        counts: Float64Array.of(worth, matches),
      });
      const best = runs.map((run) => worthOf(run.omniscient));
      const tally = (matchings: readonly Matching[]): PlanTally =>
        tallyPlan(
          matchings.map(({ weight, edges }) => worthOf(weight, edges.length)),
          best,
          unit,
        );
      return {
        witness: tally(runs.map((run) => run.witness)),
        combined: tally(runs.map((run) => run.witness.combined)),
        crucialOnly: tally(runs.map((run) => run.witness.crucialOnly)),
        combinedWins: runs.filter(
          ({ witness }) => witness.combined.weight > witness.crucialOnly.weight * (1 + 1e-12),
        ).length,
        tentativeMass: runs.reduce((sum, run) => sum + run.tentativeMass, 0),
        keptMass: runs.reduce((sum, run) => sum + run.keptMass, 0),
        plan: tally(runs.map((run) => run.plan)),
        crucialWeight: tallyMean(runs.map((run) => run.crucial)),
        hits: watched.map((set) => runs.filter((run) => set.every((v) => run.available[v])).length),
        squaredDeviations: Array.from(means, (mean, vertex) =>
          tallyMean(runs.map(({ sums }) => (sums[vertex] - mean) ** 2)),
        ),
      };
    };
  },

  merge: (earlier, later) => ({
    witness: mergePlanTallies(earlier.witness, later.witness),
    combined: mergePlanTallies(earlier.combined, later.combined),
    crucialOnly: mergePlanTallies(earlier.crucialOnly, later.crucialOnly),
    combinedWins: earlier.combinedWins + later.combinedWins,
    tentativeMass: earlier.tentativeMass + later.tentativeMass,
    keptMass: earlier.keptMass + later.keptMass,
    plan: mergePlanTallies(earlier.plan, later.plan),
    crucialWeight: mergeMeans(earlier.crucialWeight, later.crucialWeight),
    hits: earlier.hits.map((count, index) => count + later.hits[index]),
    squaredDeviations: earlier.squaredDeviations.map((tally, vertex) =>
      mergeMeans(tally, later.squaredDeviations[vertex]),
    ),
  }),
};

/** Z_v = Σ (x_uv / P_uv) [u ∈ A] for each v, or its mean if `available` holds probabilities. */
export function neighbourhoodSums(
  { vertexCount, sources, targets }: Graph,
  boosts: ArrayLike<number>,
  available: ArrayLike<number>,
): Float64Array {
  const sums = new Float64Array(vertexCount);
  for (let edge = 0; edge < boosts.length; edge++) {
    sums[sources[edge]] += boosts[edge] * available[targets[edge]];
    sums[targets[edge]] += boosts[edge] * available[sources[edge]];
  }
  return sums;
}
