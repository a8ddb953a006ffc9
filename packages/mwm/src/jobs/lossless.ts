import { type Graph, StochmatchError } from "@stochmatch/graph";
import { withValues } from "@stochmatch/graph/internal";
import { chooseScale, weightsOf } from "../weight-grid.js";
import { bestMatching } from "./best-matching.js";

type Maximum = "max-weight" | "max-cardinality";

/** Rounding by less than this share of a typical weight, and of 1, is what floats do anyway. */
const NEGLIGIBLE = 1e-8;

/**
 * The edges of a best matching, for a caller who cannot be told an error bound. A rounded answer is
 * put to a test, and refused if rounding has decided it.
 */
export function solveLosslessly(graph: Graph, objective: Maximum): number[] {
  const { edges, errorBound } = bestMatching(graph, { objective });
  if (errorBound === 0) return edges;
  const sizeLimit = graph.vertexCount >> 1;
  const rounding = errorBound / (edges.length + sizeLimit);
  const sorted = Float64Array.from(graph.weights)
    .filter((weight) => weight > 0 || objective !== "max-weight")
    .sort();
  const typical = Math.abs(sorted[sorted.length >> 1]) || 1;
  if (2 * rounding > NEGLIGIBLE * Math.min(1, typical))
    challenge(graph, objective, edges, chooseScale(weightsOf(graph, sizeLimit), objective).step);
  return edges;
}

/**
 * Solves again with every doubt against the answer, which proves it if it stands. A rival of the same
 * total is a tie, but might hide a better one by about a step, so that is let pass only in fractions.
 */
function challenge(graph: Graph, objective: Maximum, edges: number[], step: number): void {
  const matched = new Set(edges);
  const weights = Array.from(graph.weights, (weight, edge) => {
    if (objective === "max-weight" && weight <= 0) return weight;
    const doubted = matched.has(edge) ? weight - 2 * step : weight + 2 * step;
    return Number.isFinite(doubted) ? doubted : weight;
  });
  const rival = new Set(bestMatching(withValues(graph, { weights }), { objective }).edges);
  const gained = [...rival].filter((edge) => !matched.has(edge));
  const lost = edges.filter((edge) => !rival.has(edge));
  const total = (list: number[]): number =>
    list.reduce((sum, edge) => sum + graph.weights[edge], 0);
  const isTie = step < 1 && Math.abs(total(gained) - total(lost)) < step / 4;
  if (isTie || gained.length + lost.length === 0) return;
  throw new StochmatchError(
    "WEIGHT_RANGE",
    `These weights have to be rounded to multiples of ${step}, which could change the matching. ` +
      "Use smaller weights, or matchPairs, which reports what rounding can cost.",
  );
}
