import { EdgeSubset, Graph, StochmatchError } from "@stochmatch/graph";
import type { TestResults } from "./match-results.js";
import { solverFor } from "./solver-cache.js";
import { usefulEdges } from "./useful-edges.js";

/** A pool as it stands after some tests. */
export interface Knowledge {
  readonly graph: Graph;
  readonly passed: number[];
}

export function applyResults(graph: Graph, results: TestResults | undefined): Knowledge {
  // Weights that the solver refuses are reported now, while the labels are at hand.
  solverFor(graph);
  if (!results) return { graph, passed: [] };
  const passed = EdgeSubset.of(graph, results.passed ?? []);
  const probabilities = Float64Array.from(graph.probabilities);
  for (const edge of passed) probabilities[edge] = 1;
  for (const edge of EdgeSubset.of(graph, results.failed ?? [])) {
    if (passed.has(edge)) {
      throw new StochmatchError("INVALID_ARGUMENT", `Edge ${edge} has both passed and failed.`);
    }
    probabilities[edge] = 0;
  }
  const labels = Array.from({ length: graph.vertexCount }, (_, vertex) => graph.label(vertex));
  return { graph: Graph.fromArrays({ ...graph, probabilities, labels }), passed: [...passed] };
}

/** Whether the edges that passed are already as good as anything that the rest could make. */
export function isSettled({ graph, passed }: Knowledge): boolean {
  const useful = usefulEdges(graph);
  if (passed.length === 0) return useful.size === 0;
  const solver = solverFor(graph);
  return solver.solveInto(useful) <= solver.solveInto(EdgeSubset.of(graph, passed));
}
