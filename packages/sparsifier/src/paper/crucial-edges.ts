import { checkNumber, type Graph, validateFractionalMatching } from "@stochmatch/graph";

/**
 * The paper's partition of the edges. Both lists are ascending.
 *
 * @category Take the proof apart
 */
export interface CrucialSplit {
  /** C: the edges whose match probability is at least the threshold. */
  readonly crucial: number[];
  /** N: the others. */
  readonly nonCrucial: number[];
}

/**
 * Splits the edges by their match probabilities x_e at the `threshold` τ, which is above 0.
 *
 * @category Take the proof apart
 */
export function splitCrucial(
  graph: Graph,
  matchProbabilities: ArrayLike<number>,
  threshold: number,
): CrucialSplit {
  validateFractionalMatching(graph, matchProbabilities);
  checkNumber("threshold", threshold, { min: 1e-300, max: 1 });
  const split: CrucialSplit = { crucial: [], nonCrucial: [] };
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    // An exact x_e is a sum, and may fall short of an equal threshold by a rounding error.
    const isCrucial = matchProbabilities[edge] >= threshold * (1 - 1e-12);
    (isCrucial ? split.crucial : split.nonCrucial).push(edge);
  }
  return split;
}
