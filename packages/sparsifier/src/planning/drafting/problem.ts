import { checkNumber, type Label, StochmatchError } from "@stochmatch/graph";
import type { Market } from "../../market/market.js";
import {
  listedParticipants,
  type MarketOptions,
  namedVertex,
  withdrawnLabels,
} from "../../market/participants.js";
import { isSettled } from "../../market/settled.js";
import type { PlanningProblem, Problem } from "./strategy.js";

/**
 * How many tests a round may have. Give at least one of these; all that are given hold.
 *
 * @category Plan tests
 */
export interface Budgets {
  /** The most tests for each vertex that has no budget of its own. In an exchange, for each such patient. */
  readonly budget?: number;
  /** Pairs of a label and that vertex's own budget, such as a `Map`. */
  readonly limits?: Iterable<readonly [Label, number]>;
  /** The most tests in all. */
  readonly total?: number;
}

/** Budgets by vertex index. */
export type Allowances = Pick<PlanningProblem, "budgets" | "total">;

export function resolveBudgets(market: Market, options: Budgets & MarketOptions): Allowances {
  const { graph } = market;
  const count = (name: string, value: number | undefined): number =>
    value === undefined ? Infinity : checkNumber(name, value, { min: 0, integer: true });
  const usual = count("budget", options.budget);
  const budgets = new Float64Array(graph.vertexCount).map((_, vertex) =>
    market.serves(vertex) ? usual : Infinity,
  );
  const listed = listedParticipants(graph, options);
  for (const [vertex, own] of listed) {
    if (own.budget === undefined) continue;
    budgets[vertex] = count(`The budget of ${JSON.stringify(own.vertex)}`, own.budget);
  }
  const withdrawn = withdrawnLabels(options);
  for (const [label, limit] of copyLimits(options.limits) ?? []) {
    const name = JSON.stringify(label);
    const vertex = namedVertex(graph, label, "limits", withdrawn);
    if (vertex === -1) continue;
    budgets[vertex] = count(`The limit of ${name}`, limit);
    const { budget = limit } = listed.get(vertex) ?? {};
    if (budget !== limit) {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        `${name} has the budget ${budget} among the participants, and ${limit} in the limits. Keep one of them.`,
      );
    }
  }
  return { budgets, total: count("total", options.total) };
}

/** An iterator can be read only once, and several problems may need the limits. */
export function copyLimits(limits: Budgets["limits"]): Budgets["limits"] {
  if (limits === undefined) return undefined;
  if (typeof limits?.[Symbol.iterator] === "function") return [...limits];
  throw new StochmatchError("INVALID_ARGUMENT", "limits must be a Map from labels to budgets.");
}

export function hasBudget(options: Budgets & MarketOptions): boolean {
  const { budget, limits, total, participants } = options;
  if (budget !== undefined || limits !== undefined || total !== undefined) return true;
  return Array.isArray(participants) && participants.some((own) => own?.budget !== undefined);
}

export function poseProblem(market: Market, { budgets, total }: Allowances): Problem {
  const { graph, passed } = market;
  const untested = isSettled(market) ? [] : [...market.usefulEdges().subtract(market.usable([]))];
  const candidates = untested.filter(
    (edge) => Math.min(budgets[graph.sources[edge]], budgets[graph.targets[edge]], total) > 0,
  );
  const {
    rules: { capacities },
    availability,
  } = market.terms;
  return { market, graph, candidates, passed, budgets, total, capacities, availability };
}

export function largestBudget({ market, budgets }: Problem): number {
  let largest = 0;
  for (let vertex = 0; vertex < budgets.length; vertex++) {
    if (market.serves(vertex)) largest = Math.max(largest, budgets[vertex]);
  }
  return largest;
}

/** The weight of each of `edges`, times its chance of existing. */
export function expectedWeights(market: Market, edges: readonly number[]): Float64Array {
  const weights = new Float64Array(edges.length);
  for (let index = 0; index < edges.length; index++)
    weights[index] = market.graph.weights[edges[index]] * market.chanceOf(edges[index]);
  return weights;
}

/** `edges` from the highest score to the lowest. Ties keep their order. */
export function byScore(edges: readonly number[], scores: ArrayLike<number>): number[] {
  return [...edges.keys()].sort((a, b) => scores[b] - scores[a]).map((index) => edges[index]);
}
