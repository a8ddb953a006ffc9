import type { Graph } from "@stochmatch/graph";
import { type Rules, rulebookOf, type Solver } from "./rules.js";

const latest = new WeakMap<Graph, { rules: Rules; solver: Solver }>();

/**
 * Returns a solver, and caches the latest one for each graph. Rules are compared by value, because
 * each job brings a worker a new copy of them.
 */
export function solverFor(graph: Graph, rules: Rules): Solver {
  const known = latest.get(graph);
  if (known && areAlike(known.rules, rules)) return known.solver;
  const solver = rulebookOf(rules).solver(graph, rules);
  latest.set(graph, { rules, solver });
  return solver;
}

function areAlike(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (!(first instanceof Object && second instanceof Object)) return false;
  const [ours, theirs] = [first, second].map((value) => Object.values(value));
  return ours.length === theirs.length && ours.every((value, at) => areAlike(value, theirs[at]));
}
