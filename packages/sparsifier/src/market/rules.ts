import { type EdgeFilter, type EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import type { Objective, OptimalMatching } from "@stochmatch/mwm";
import type { Shape, ShapedTask } from "../jobs/shapes.js";
import { capacitiesRulebook, matchingRulebook } from "./matching-rules.js";

/**
 * What may be chosen in a market. It is plain data, so that it can travel with a job.
 *
 * @category Describe a market
 */
export interface Rules {
  /** The kind of market. */
  readonly kind: string;
  /** The most chosen edges at each vertex, where that is not 1 for all. */
  readonly capacities?: Int32Array;
}

/** Finds the best choice among some of one graph's edges. It depends on those edges alone. */
export interface Solver {
  /** Returns the weight. If `matched` is given, it is overwritten with the chosen edges. */
  solveInto(among: EdgeFilter, matched?: EdgeSubset): number;
  /** At least the best choice's weight. A solver has this only where `solveInto` is slow on the whole pool. */
  readonly bound?: (among: EdgeFilter) => FractionalChoice;
}

/** A choice that may take edges in part. */
export interface FractionalChoice {
  /** Its weight. */
  readonly weight: number;
  /** The edges in use, each with how much of it. */
  readonly usage: ReadonlyMap<number, number>;
}

/** What is asked of the final matching, by vertex and edge. */
export interface Request {
  /** What makes it best. */
  readonly objective: Objective | undefined;
  /** The edges that may be chosen. */
  readonly among: EdgeSubset;
  /** The edges that must be chosen. */
  readonly locked: readonly number[];
  /** Per vertex: the most chosen edges. */
  readonly capacities: Int32Array;
  /**
   * Lists of minimums, the most important first. Each gives the matches that every vertex should
   * get before the objective counts.
   */
  readonly minimums: readonly Float64Array[];
  /** Per edge: what multiplies its weight and its part in a count, where that is not 1 for all. */
  readonly importance: Float64Array | undefined;
}

/** The code that gives one kind of {@link Rules} their meaning. */
export interface Rulebook<Own extends Rules = Rules> {
  /** Such a market, as messages name it. */
  readonly title: string;
  /** The shape of each field of the rules, besides the kind. */
  readonly fields: Readonly<Record<string, Shape>>;
  /** About how many times as long as a plain matching's a solve of the whole pool takes. */
  readonly effort: number;
  /** Half the width of a ratio's interval, unless another is asked for. */
  readonly precision: number;
  /** The tasks that only this kind of market has. */
  readonly tasks?: readonly ShapedTask<unknown, unknown>[];
  /** The most edges that stand or fall together. */
  span(rules: Own): number;
  /** Whether a match is for this vertex's sake. Only those have the usual budget, or are left out. */
  isServed(rules: Own, vertex: number): boolean;
  /** The vertex whose match this one's depends on, though no edge joins them; or itself. */
  partnerOf(rules: Own, vertex: number): number;
  /** A solver for the most weight, for the many solves of sampling. */
  solver(graph: Graph, rules: Own): Solver;
  /** The one final matching. */
  choose(graph: Graph, rules: Own, request: Request): OptimalMatching;
  /** Removes from `edges` those that add nothing to any choice among them, and returns it. */
  keepUseful(graph: Graph, rules: Own, edges: EdgeSubset): EdgeSubset;
  /** Throws if the useful `edges` cannot be solved, or no choice among them holds all that is `locked`. */
  check?(graph: Graph, rules: Own, edges: EdgeSubset, locked: readonly number[]): void;
}

/**
 * A job names its rules by their kind, as code cannot be sent to a worker. This is the one place
 * where a kind leads to its code. `@stochmatch/exchange` adds its own when it is loaded.
 */
const rulebooks = new Map<string, Rulebook>([
  ["matching", matchingRulebook],
  ["capacities", capacitiesRulebook],
]);

export function addRulebook(kind: string, rulebook: Rulebook): void {
  rulebooks.set(kind, rulebook);
}

/** The tasks that the known kinds of market bring with them. */
export function tasksOfRulebooks(): ShapedTask<unknown, unknown>[] {
  return [...rulebooks.values()].flatMap(({ tasks = [] }) => tasks);
}

export function findRulebook(kind: unknown): Rulebook | undefined {
  return rulebooks.get(kind as string);
}

export function rulebookOf(rules: Rules): Rulebook {
  const rulebook = findRulebook(rules?.kind);
  if (rulebook) return rulebook;
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `Rules of the kind ${JSON.stringify(rules?.kind)} are not known here. Take them from exchangeRules.`,
  );
}
