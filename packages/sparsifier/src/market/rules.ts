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

/** Finds the best choice among some of a graph's edges. Earlier solves never affect the answer. */
export interface Solver {
  /** Returns the weight. If `matched` is given, it is overwritten with the chosen edges. */
  solveInto(among: EdgeFilter, matched?: EdgeSubset): number;
  /**
   * Gives a fractional choice whose weight is an upper bound on the best choice's weight. A solver
   * has this only where `solveInto` is slow on the whole pool.
   */
  readonly bound?: (among: EdgeFilter) => FractionalChoice;
}

/** A choice that may take edges in part. */
export interface FractionalChoice {
  /** The total weight. */
  readonly weight: number;
  /** The edges in use, each with the fraction of it that is taken. */
  readonly usage: ReadonlyMap<number, number>;
}

/** What is asked of the final matching, by vertex and edge. */
export interface Request {
  /** What makes a matching best. */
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
  /** Per edge: how many times it counts, in weight or in number. Undefined if that is 1 for all. */
  readonly importance: Float64Array | undefined;
}

/** The code that gives one kind of {@link Rules} their meaning. */
export interface Rulebook<Own extends Rules = Rules> {
  /** What messages call this kind of market, such as "a plain matching". */
  readonly title: string;
  /** The shape of each field of the rules, besides the kind. */
  readonly fields: Readonly<Record<string, Shape>>;
  /** Roughly how long a solve of the whole pool takes, as a multiple of a plain matching's time. */
  readonly effort: number;
  /** The default for half the width of a share's confidence interval. */
  readonly precision: number;
  /** The tasks that only this kind of market has. */
  readonly tasks?: readonly ShapedTask<unknown, unknown>[];
  /** The most edges that must be chosen together or not at all, such as the edges of a cycle. */
  span(rules: Own): number;
  /**
   * Whether a match benefits this vertex, as it does a patient but not a donor. Only such vertices
   * get the default budget, or are reported as unmatched.
   */
  isServed(rules: Own, vertex: number): boolean;
  /**
   * The vertex on whose match this vertex's match depends although no edge joins them, such as a
   * donor's patient. A vertex with no such partner gives itself.
   */
  partnerOf(rules: Own, vertex: number): number;
  /** A solver for the most weight, for the many solves of sampling. */
  solver(graph: Graph, rules: Own): Solver;
  /** Chooses the final matching. */
  choose(graph: Graph, rules: Own, request: Request): OptimalMatching;
  /** Removes the edges that cannot improve any choice among `edges`. Returns `edges`. */
  keepUseful(graph: Graph, rules: Own, edges: EdgeSubset): EdgeSubset;
  /** Throws if the useful `edges` cannot be solved, or no choice includes every `locked` edge. */
  check?(graph: Graph, rules: Own, edges: EdgeSubset, locked: readonly number[]): void;
}

/**
 * The rulebook for each kind of rules. Code cannot be sent to a worker, so a job names only the
 * kind, and the worker looks it up here. `@stochmatch/exchange` adds its rulebook when it is
 * loaded.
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
