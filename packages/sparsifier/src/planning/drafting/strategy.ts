import type { Graph, ReadonlyNumbers } from "@stochmatch/graph";
import type { SamplingOptions } from "../../jobs/sampling-options.js";
import type { Market } from "../../market/market.js";

/**
 * One round of planning, as a {@link Strategy} sees it.
 *
 * @category Plan tests
 */
export interface PlanningProblem {
  /** The pool given the results so far: passed edges have probability 1, and failed ones 0. */
  readonly graph: Graph;
  /** The edges that may be tested, ascending: untested, possible, worth something, and affordable. */
  readonly candidates: readonly number[];
  /** The edges that have passed. They can be matched, and cost nothing. */
  readonly passed: readonly number[];
  /** The most tests for each vertex, which may be Infinity. */
  readonly budgets: ReadonlyNumbers;
  /** The most tests in all, which may be Infinity. */
  readonly total: number;
  /** The most matches for each vertex, where that is not 1 for all. */
  readonly capacities?: ReadonlyNumbers;
  /** Each vertex's probability of still being there at the end, where that is not 1 for all. */
  readonly availability?: ReadonlyNumbers;
}

/**
 * A rule for choosing tests.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const likeliest: Strategy = {
 *   name: "likeliest",
 *   choose: ({ graph, candidates }) =>
 *     candidates.toSorted((a, b) => graph.probabilities[b] - graph.probabilities[a]),
 * };
 * await plan(graph, { budget: 3, strategy: likeliest });
 * ```
 *
 * @category Plan tests
 */
export interface Strategy {
  /** For reports. */
  readonly name: string;
  /**
   * The kinds of rules that it can plan for: `matching`, `capacities` or `exchange`.
   * @defaultValue all
   */
  readonly serves?: readonly string[];
  /**
   * Edges in order of preference. Each is taken if it is a candidate and still fits the budgets,
   * so a strategy cannot overspend.
   */
  choose(
    problem: PlanningProblem,
    options: SamplingOptions,
  ): Iterable<number> | Promise<Iterable<number>>;
}

/** A {@link PlanningProblem} together with the market that the built-in strategies sample. */
export interface Problem extends PlanningProblem {
  /** The market given the results so far. */
  readonly market: Market;
}

/** A strategy that comes with this package, and may use the market. */
export interface BuiltInStrategy extends Strategy {
  /** As in {@link Strategy.choose}. */
  choose(problem: Problem, options: SamplingOptions): Iterable<number> | Promise<Iterable<number>>;
}

/** What a strategy serves if it takes a match to be a single edge. */
export const MATCHINGS: readonly string[] = ["matching", "capacities"];
