import { checkNumber, EdgeSubset, Graph, type Label, StochmatchError } from "@stochmatch/graph";
import type { TestResults } from "../match-results.js";
import { solverFor } from "../solver-cache.js";
import { usefulEdges } from "../useful-edges.js";
import type { PlanningProblem } from "./strategy.js";

/** How many tests a round may have. Give at least one of these; all that are given hold. */
export interface Budgets {
  /** The most tests for each vertex that `limits` does not name. */
  readonly budget?: number;
  /** Pairs of a label and that vertex's own budget, such as a `Map`. */
  readonly limits?: Iterable<readonly [Label, number]>;
  /** The most tests in all. */
  readonly total?: number;
}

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

/** Budgets by vertex index. */
export type Allowances = Pick<PlanningProblem, "budgets" | "total">;

export function resolveBudgets(graph: Graph, { budget, limits, total }: Budgets): Allowances {
  const count = (name: string, value: number | undefined): number =>
    value === undefined ? Infinity : checkNumber(name, value, { min: 0, integer: true });
  const budgets = new Float64Array(graph.vertexCount).fill(count("budget", budget));
  for (const [label, limit] of copyLimits(limits) ?? []) {
    const name = JSON.stringify(label);
    const vertex = graph.vertexOf(label);
    if (vertex === -1) {
      throw new StochmatchError(
        "UNKNOWN_VERTEX",
        `limits names ${name}, which is not in the graph.`,
      );
    }
    budgets[vertex] = count(`The limit of ${name}`, limit);
  }
  return { budgets, total: count("total", total) };
}

/** An iterator can be read only once, and several problems may need the limits. */
export function copyLimits(limits: Budgets["limits"]): Budgets["limits"] {
  if (limits === undefined) return undefined;
  if (typeof limits?.[Symbol.iterator] === "function") return [...limits];
  throw new StochmatchError("INVALID_ARGUMENT", "limits must be a Map from labels to budgets.");
}

export function hasBudget({ budget, limits, total }: Budgets): boolean {
  return budget !== undefined || limits !== undefined || total !== undefined;
}

export function poseProblem(knowledge: Knowledge, { budgets, total }: Allowances): PlanningProblem {
  const { graph, passed } = knowledge;
  if (isSettled(knowledge)) return { graph, candidates: [], passed, budgets, total };
  const candidates = [...usefulEdges(graph).subtract(EdgeSubset.of(graph, passed))].filter(
    (edge) => Math.min(budgets[graph.sources[edge]], budgets[graph.targets[edge]], total) > 0,
  );
  return { graph, candidates, passed, budgets, total };
}

/** Whether the edges that passed are already as good as anything that the rest could make. */
export function isSettled({ graph, passed }: Knowledge): boolean {
  const useful = usefulEdges(graph);
  if (passed.length === 0) return useful.size === 0;
  const solver = solverFor(graph);
  return solver.solveInto(useful) <= solver.solveInto(EdgeSubset.of(graph, passed));
}

export function largestBudget({ budgets }: Allowances): number {
  let largest = 0;
  for (const budget of budgets) largest = Math.max(largest, budget);
  return largest;
}

/** The weight times the probability of each of `edges`. */
export function expectedWeights(graph: Graph, edges: readonly number[]): Float64Array {
  return new Float64Array(edges).map((edge) => graph.weights[edge] * graph.probabilities[edge]);
}

/** `edges` from the highest score to the lowest. Ties keep their order. */
export function byScore(edges: readonly number[], scores: ArrayLike<number>): number[] {
  return [...edges.keys()].sort((a, b) => scores[b] - scores[a]).map((index) => edges[index]);
}
