import type { Estimate } from "@stochmatch/stochastic";
import type { VarianceBoundingMatcher } from "./algorithm-3.js";

// Chooses the vertices and the pairs whose availability the audit measures. There are too many
// pairs to measure them all, so it takes those that the proof relies on and those most likely to
// break a bound.

/** A set of vertices that must be in A with some probability. */
export interface Watched {
  readonly vertices: readonly number[];
  readonly bound: number;
  readonly predicted: Estimate;
}

/** The audit watches the pairs among this many vertices, those least likely to be available. */
export const SCARCE_VERTICES = 32;

/** Property 2's vertices: those with a crucial edge. Every other vertex is always in A. */
export function watchVertices(matcher: VarianceBoundingMatcher): Watched[] {
  const { scheme, crucial, matchProbabilities: x } = matcher;
  const watched: Watched[] = [];
  for (let vertex = 0; vertex < scheme.graph.vertexCount; vertex++) {
    const edges = [...scheme.graph.incidentEdges(vertex)];
    if (edges.length === 0) continue;
    const bound = Math.max(
      0,
      edges.reduce((rest, edge) => rest - x[crucial[edge]], 1),
    );
    watched.push({ vertices: [vertex], bound, predicted: matcher.availability([vertex]) });
  }
  return watched;
}

/** Property 3's pairs: those that Algorithm 2 uses, and those likeliest to fail. */
export function watchPairs(
  matcher: VarianceBoundingMatcher,
  singles: readonly Watched[],
  bound: number,
): Watched[] {
  const { graph, scheme, nonCrucial, matchProbabilities: x } = matcher;
  if (singles.length === 0) return [];
  const scarce = singles
    .toSorted((a, b) => a.predicted.value - b.predicted.value)
    .slice(0, SCARCE_VERTICES)
    .map(({ vertices }) => vertices[0]);
  return [
    ...nonCrucial.filter((e) => x[e] > 0).map((e) => [graph.sources[e], graph.targets[e]]),
    ...scarce.flatMap((u, index) => scarce.slice(0, index).map((v) => [v, u])),
  ]
    .filter(([u, v]) => scheme.graph.edgeBetween(u, v) === -1)
    .map((vertices) => ({ vertices, bound, predicted: matcher.availability(vertices) }));
}
