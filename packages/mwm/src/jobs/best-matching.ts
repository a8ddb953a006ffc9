import { degrees, EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import { addUp, listed, times } from "@stochmatch/graph/internal";
import { checkCapacities, sizeLimit } from "../capacities.js";
import { EdgeList } from "../edge-list.js";
import { applyCostLimit } from "../levels/cost-limit.js";
import { seatMinimums } from "../levels/minimums.js";
import { solveByAims } from "../levels/solve-by-aims.js";
import type { Chosen } from "../levels/solve-levels.js";
import { needsTiers } from "../levels/tiers.js";
import { checkObjective, type Objective } from "../objective.js";
import { checkPerfect } from "../perfect.js";
import { MatchingSolver, matcherFor, type OptimalMatching, type SolverOptions } from "../solver.js";
import { weightsOf } from "../weight-grid.js";

/** All that people may ask of one final matching, by vertex and edge. */
export interface Wishes extends SolverOptions {
  /** The edges that may be used. */
  readonly among?: EdgeSubset;
  /** The edges that must be, whether or not they are `among` those. */
  readonly locked?: readonly number[];
  /** Lists in order of rank, each per vertex: the places to fill before the objective counts. */
  readonly minimums?: readonly ArrayLike<number>[];
  /** Per edge: what multiplies its weight, and its part in the count. */
  readonly importance?: ArrayLike<number>;
  /** With `min-weight`: a pair is worth this less its cost, and their number counts for nothing. */
  readonly costLimit?: number;
}

/** The best matching under some wishes. Its weight is the total of the graph's own. */
export function bestMatching(graph: Graph, wishes: Wishes): OptimalMatching {
  const { locked = [], importance, costLimit } = wishes;
  const objective = checkObjective(wishes.objective);
  const whole = checkCapacities(graph, wishes.capacities);
  checkLocks(graph, whole, locked);
  const filled = degrees(graph, locked);
  const capacities = whole.map((capacity, vertex) => capacity - filled[vertex]);
  const minimums = (wishes.minimums ?? [])
    .map((list) => filled.map((count, vertex) => Math.max(0, list[vertex] - count)))
    .filter((list) => list.some((minimum) => minimum > 0));
  const among =
    locked.length === 0
      ? wishes.among
      : EdgeSubset.where(graph, (edge) => wishes.among?.has(edge) !== false).subtract(
          EdgeSubset.of(graph, locked),
        );

  const isPlain =
    minimums.length === 0 &&
    importance === undefined &&
    costLimit === undefined &&
    !needsTiers(weightsOf(graph, sizeLimit(graph, capacities)), objective);
  const plain = isPlain && new MatchingSolver(graph, { objective, capacities }).solve({ among });
  if (plain && locked.length === 0) return plain;
  const free =
    plain ||
    solveInLevels(graph, { objective, capacities, among, minimums, importance, costLimit });
  const edges = [...free.edges, ...locked].sort((a, b) => a - b);
  if (objective === "min-weight-perfect") checkPerfect(graph, whole, edges);
  const weight = addUp(edges.map((edge) => graph.weights[edge]));
  return { edges, weight, errorBound: free.errorBound };
}

/** Throws if anyone is locked into more matches than they have places. */
export function checkLocks(
  graph: Graph,
  capacities: ArrayLike<number>,
  locked: readonly number[],
): void {
  const over = degrees(graph, locked).findIndex((count, vertex) => count > capacities[vertex]);
  if (over === -1) return;
  const nameOf = (vertex: number): string => JSON.stringify(graph.label(vertex));
  const mates = locked
    .filter((edge) => graph.sources[edge] === over || graph.targets[edge] === over)
    .map((edge) => nameOf(graph.opposite(edge, over)));
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `${nameOf(over)} has the capacity ${capacities[over]}, but is locked with ${listed(mates)}. Take a lock away, or raise the capacity.`,
  );
}

interface Problem extends Omit<Wishes, "locked"> {
  readonly objective: Objective;
  readonly capacities: Float64Array;
}

/** The levels are the minimums, then the number of pairs if that counts, and last the weight. */
function solveInLevels(given: Graph, problem: Problem): Chosen {
  const { objective, among, importance, costLimit, minimums = [] } = problem;
  const { graph, capacities, aims } = seatMinimums(given, problem.capacities, minimums);
  const limit = sizeLimit(graph, capacities);
  const sign = objective.startsWith("min") ? -1 : 1;
  const isReal = (edge: number): boolean => edge < given.edgeCount;
  const signed = new Float64Array(graph.edgeCount).map((_, edge) => {
    if (!isReal(edge)) return 0;
    const hasRoom = capacities[graph.sources[edge]] > 0 && capacities[graph.targets[edge]] > 0;
    if (!hasRoom || among?.has(edge) === false) return -Infinity;
    const value = sign * times(given.weights[edge], importance?.[edge] ?? 1);
    const isWanted = value > 0 || objective !== "max-weight" || aims.some((aim) => aim[edge] > 0);
    return isWanted ? value : -Infinity;
  });

  let isBySize = objective !== "max-weight";
  if (costLimit !== undefined) {
    const limited = applyCostLimit(signed.subarray(0, given.edgeCount), costLimit, limit);
    signed.set(limited.values);
    ({ isBySize } = limited);
  }
  // A perfect matching must fill every place, whatever anyone's importance.
  const counts = objective === "min-weight-perfect" ? undefined : importance;
  if (isBySize) aims.push(signed.map((_, edge) => (isReal(edge) ? (counts?.[edge] ?? 1) : 0)));

  const { edges, errorBound } = solveByAims(aims, signed, limit, (units) => {
    const matched = new EdgeList(limit);
    matcherFor(graph, units, capacities).solve(undefined, matched, false);
    return Array.from(matched.edges.subarray(0, matched.count));
  });
  return { edges: edges.filter(isReal), errorBound };
}
