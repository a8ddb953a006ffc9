import { StochmatchError, show } from "./errors.js";
import { checkLength, describeEdge, type Graph } from "./graph.js";

/** Forgives the rounding in sums such as nine ninths. */
const LOAD_TOLERANCE = 1e-9;

/**
 * Checks that `fractions`, one per edge, are a fractional matching: none is negative, and those at
 * a vertex add up to at most 1 (give or take 1e-9). Returns that sum, the load, for each vertex.
 *
 * @throws {@link StochmatchError} `NOT_A_FRACTIONAL_MATCHING`, naming the edge or the vertex.
 * @category Examine a graph
 */
export function validateFractionalMatching(
  graph: Graph,
  fractions: ArrayLike<number>,
): Float64Array {
  checkLength("fractions", fractions, graph.edgeCount, "edge");
  const loads = new Float64Array(graph.vertexCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const fraction = fractions[edge];
    if (!(Number.isFinite(fraction) && fraction >= 0)) {
      throw new StochmatchError(
        "NOT_A_FRACTIONAL_MATCHING",
        `The fraction of ${describeEdge(graph, edge)} is ${show(fraction)}. ` +
          "Use a number from 0 to 1.",
      );
    }
    loads[graph.sources[edge]] += fraction;
    loads[graph.targets[edge]] += fraction;
  }
  const overloaded = loads.findIndex((load) => load > 1 + LOAD_TOLERANCE);
  if (overloaded !== -1) {
    throw new StochmatchError(
      "NOT_A_FRACTIONAL_MATCHING",
      `The fractions at vertex ${show(graph.label(overloaded))} add up to ` +
        `${loads[overloaded]}. Scale them down to a sum of at most 1.`,
    );
  }
  return loads;
}
