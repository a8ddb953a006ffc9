import { EdgeSubset, type Matching } from "@stochmatch/graph";
import { plainSolver } from "../market/matching-rules.js";
import type { NonCrucialFractions, NonCrucialMatcher } from "./algorithm-2.js";
import type { VarianceBoundingOutcome } from "./algorithm-3.js";

// Builds the matching by which the paper proves that a plan is good. There are two candidates: the
// matchings of Algorithms 3 and 2 together, and the best matching of the crucial edges alone. Both
// use only planned edges that exist, so the plan's own best matching weighs at least as much as
// either.

/**
 * The matching of Lemma 11, with the steps that led to it.
 *
 * @category Take the proof apart
 */
export interface Witness extends Matching {
  /** What Algorithm 3 did. */
  readonly crucial: VarianceBoundingOutcome;
  /** What Algorithm 2 did. */
  readonly nonCrucial: NonCrucialFractions;
  /** The first candidate: the planned edges of M_c, and the rounded fractions. */
  readonly combined: Matching;
  /** The second: the best matching of the planned, realized, crucial edges. */
  readonly crucialOnly: Matching;
}

/**
 * Lemma 11: a matching of planned, realized edges whose expected weight tends to 1 / (2 − α) of the
 * optimum. It proves that the plan is good. It cannot be used to match in practice, because it
 * reads the outcomes of untested edges.
 *
 * @param planned - Q, from {@link sparsify} with the matcher's number of rounds.
 * @param trial - Selects Algorithm 3's random choices.
 * @category Take the proof apart
 */
export function buildWitness(
  matcher: NonCrucialMatcher,
  planned: EdgeSubset,
  realization: EdgeSubset,
  trial: number,
): Witness {
  const { crucialMatcher } = matcher;
  const { graph } = crucialMatcher;
  const passed = new EdgeSubset(graph).copyFrom(planned).intersect(realization);

  const crucial = crucialMatcher.run(realization, trial);
  const nonCrucial = matcher.run(passed, crucial.available);
  const edges = crucial.matched
    .filter((edge) => planned.has(edge))
    .concat(matcher.round(nonCrucial.fractions).edges)
    .sort((a, b) => a - b);
  const combined = { edges, weight: edges.reduce((sum, edge) => sum + graph.weights[edge], 0) };

  const among = EdgeSubset.of(graph, crucialMatcher.crucial).intersect(passed);
  const crucialOnly = plainSolver(graph).solve({ among });
  const heavier = combined.weight >= crucialOnly.weight ? combined : crucialOnly;
  return {
    edges: heavier.edges,
    weight: heavier.weight,
    crucial,
    nonCrucial,
    combined,
    crucialOnly,
  };
}
