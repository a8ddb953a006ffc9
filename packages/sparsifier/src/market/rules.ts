import { type EdgeFilter, type EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import type { Shape } from "../jobs/shapes.js";
import { matchingRulebook } from "./matching-rules.js";

/** What may be chosen in a market. It is plain data, so that it can travel with a job. */
export interface Rules {
  /** The kind of market. */
  readonly kind: string;
}

/** Finds the best choice among some of one graph's edges. It depends on those edges alone. */
export interface Solver {
  /** Returns the weight. If `matched` is given, it is overwritten with the chosen edges. */
  solveInto(among: EdgeFilter, matched?: EdgeSubset): number;
}

/** The code that gives one kind of {@link Rules} their meaning. */
export interface Rulebook<Own extends Rules = Rules> {
  /** The shape of each field of the rules, besides the kind. */
  readonly fields: Readonly<Record<string, Shape>>;
  /** A new solver. */
  solver(graph: Graph, rules: Own): Solver;
  /** Removes from `edges` those that add nothing to any choice among them, and returns it. */
  keepUseful(graph: Graph, rules: Own, edges: EdgeSubset): EdgeSubset;
}

const rulebooks = new Map<string, Rulebook>([["matching", matchingRulebook]]);

export function addRulebook(kind: string, rulebook: Rulebook): void {
  rulebooks.set(kind, rulebook);
}

export function findRulebook(kind: unknown): Rulebook | undefined {
  return rulebooks.get(kind as string);
}

export function rulebookOf(rules: Rules): Rulebook {
  const rulebook = findRulebook(rules?.kind);
  if (rulebook) return rulebook;
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `Rules of the kind ${JSON.stringify(rules?.kind)} are not known here.`,
  );
}
