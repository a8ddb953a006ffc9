import { checkNumber, type Graph, type Label, StochmatchError } from "@stochmatch/graph";
import type { Market } from "../../market/market.js";
import { isSettled } from "../../market/settled.js";
import type { PlanningProblem, Problem } from "./strategy.js";

/** How many tests a round may have. Give at least one of these; all that are given hold. */
export interface Budgets {
  /** The most tests for each vertex that `limits` does not name. */
  readonly budget?: number;
  /** Pairs of a label and that vertex's own budget, such as a `Map`. */
  readonly limits?: Iterable<readonly [Label, number]>;
  /** The most tests in all. */
  readonly total?: number;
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

export function poseProblem(market: Market, { budgets, total }: Allowances): Problem {
  const { graph, passed } = market;
  const untested = isSettled(market) ? [] : [...market.usefulEdges().subtract(market.usable([]))];
  const candidates = untested.filter(
    (edge) => Math.min(budgets[graph.sources[edge]], budgets[graph.targets[edge]], total) > 0,
  );
  return { market, graph, candidates, passed, budgets, total };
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
