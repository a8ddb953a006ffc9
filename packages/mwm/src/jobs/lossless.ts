import { Graph, StochmatchError } from "@stochmatch/graph";
import { MatchingSolver } from "../solver.js";
import { chooseScale, weightsOf } from "../weight-grid.js";

type Maximum = "max-weight" | "max-cardinality";

/** Rounding by less than this share of a typical weight, and of 1, is what floats do anyway. */
const NEGLIGIBLE = 1e-8;

/**
 * The edges of a best matching, for a caller who cannot be told an error bound. Weights too far apart
 * for the solver's grid are brought closer where that provably changes nothing. Failing that, the
 * rounded answer is put to a test, and refused if rounding has decided it.
 */
export function solveLosslessly(graph: Graph, objective: Maximum): number[] {
  const { isExact, step, ignored } = chooseScale(
    weightsOf(graph, graph.vertexCount >> 1),
    objective,
  );
  if (isExact) return solve(graph, objective);
  const sorted = Float64Array.from(graph.weights)
    .filter((weight) => weight > ignored)
    .sort();
  const typical = Math.abs(sorted[sorted.length >> 1]) || 1;
  if (step <= NEGLIGIBLE * Math.min(1, typical)) return solve(graph, objective);
  const bySize =
    objective === "max-cardinality"
      ? (solveWithoutPenalties(graph, sorted) ?? solveWithNarrowerGap(graph, objective, sorted))
      : undefined;
  // For maximum weight, a pair that stays unmatched is a weight of 0. Otherwise 0 is just the origin.
  const levels = Float64Array.from([0, ...sorted]).sort();
  return (
    bySize ??
    solveWithNarrowerGap(graph, objective, levels) ??
    solveAndChallenge(graph, objective, step)
  );
}

/** Edges far lighter than all others are never matched, if as many pairs can be had without them. */
function solveWithoutPenalties(graph: Graph, sorted: Float64Array): number[] | undefined {
  const pairs = graph.vertexCount >> 1;
  const most = sorted[sorted.length - 1];
  const cliff = widestGap(sorted, (gap, above) => gap > pairs * (most - above));
  if (cliff === -1) return undefined;
  const kept = [...Array.from(graph.weights).keys()].filter(
    (edge) => graph.weights[edge] >= sorted[cliff],
  );
  const rest = Graph.fromArrays({
    vertexCount: graph.vertexCount,
    sources: kept.map((edge) => graph.sources[edge]),
    targets: kept.map((edge) => graph.targets[edge]),
    weights: kept.map((edge) => graph.weights[edge]),
  });
  const [restSize, size] = [rest, graph].map(
    (one) =>
      solve(
        reweigh(one, () => 1),
        "max-weight",
      ).length,
  );
  if (restSize < size) return undefined;
  return solveLosslessly(rest, "max-cardinality").map((edge) => kept[edge]);
}

/** If a gap outweighs all differences on both sides of it, so does one that is only just wider. */
function solveWithNarrowerGap(
  graph: Graph,
  objective: Maximum,
  levels: Float64Array,
): number[] | undefined {
  const cliff = widestGap(levels, () => true);
  if (cliff === -1) return undefined;
  const [least, below, above] = [levels[0], levels[cliff - 1], levels[cliff]];
  const differences = below - least + (levels[levels.length - 1] - above);
  const enough = graph.vertexCount * differences || 1;
  if (!(above - below > 2 * enough)) return undefined;
  const narrowed = reweigh(graph, (weight) =>
    weight < above ? weight - least : weight - above + (below - least + enough),
  );
  return solveLosslessly(narrowed, objective);
}

/**
 * Solves again with every doubt against the answer, which proves it if it stands. A rival of the same
 * total is a tie, but might hide a better one by about a step, so that is let pass only in fractions.
 */
function solveAndChallenge(graph: Graph, objective: Maximum, step: number): number[] {
  const { edges, errorBound } = new MatchingSolver(graph, { objective }).solve();
  if (errorBound === 0) return edges;
  const matched = new Set(edges);
  const doubted = reweigh(graph, (weight, edge) => {
    if (objective === "max-weight" && weight <= 0) return weight;
    return matched.has(edge) ? weight - 2 * step : weight + 2 * step;
  });
  const rival = new Set(solve(doubted, objective));
  const gained = [...rival].filter((edge) => !matched.has(edge));
  const lost = edges.filter((edge) => !rival.has(edge));
  const total = (list: number[]): number =>
    list.reduce((sum, edge) => sum + graph.weights[edge], 0);
  const isTie = step < 1 && Math.abs(total(gained) - total(lost)) < step / 4;
  if (isTie || gained.length + lost.length === 0) return edges;
  throw new StochmatchError(
    "WEIGHT_RANGE",
    `These weights have to be rounded to multiples of ${step}, which could change the matching. ` +
      "Use smaller weights, or matchPairs, which reports what rounding can cost.",
  );
}

/** The position just above the widest gap that `counts`, or -1. */
function widestGap(sorted: Float64Array, counts: (gap: number, above: number) => boolean): number {
  let widest = 0;
  let position = -1;
  for (let index = 1; index < sorted.length; index++) {
    const gap = sorted[index] - sorted[index - 1];
    if (gap > widest && counts(gap, sorted[index])) [widest, position] = [gap, index];
  }
  return position;
}

function reweigh(graph: Graph, change: (weight: number, edge: number) => number): Graph {
  return Graph.fromArrays({ ...graph, weights: Array.from(graph.weights, change) });
}

function solve(graph: Graph, objective: Maximum): number[] {
  return new MatchingSolver(graph, { objective }).solve().edges;
}
