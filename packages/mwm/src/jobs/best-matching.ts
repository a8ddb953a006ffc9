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

/** If no more than this share of the vertices miss their minimum, a second try adds only theirs. */
const FEW_MISSED = 0.02;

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
    solveWithMinimums(graph, { objective, capacities, among, minimums, importance, costLimit });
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

/**
 * A minimum below its vertex's capacity needs extra vertices, and most such minimums are met anyway. So
 * they are first left out. If the best matching without one meets it, that is also the best with it.
 */
function solveWithMinimums(graph: Graph, problem: Problem): Chosen {
  const { capacities, minimums: all = [] } = problem;
  let minimums = all.map((list) =>
    capacities.map((places, at) => (list[at] >= places ? list[at] : 0)),
  );
  for (let attempt = 1; ; attempt++) {
    const chosen = solveInLevels(graph, { ...problem, minimums });
    const loads = degrees(graph, chosen.edges);
    const isMissed = (list: number, at: number): boolean =>
      loads[at] < all[list][at] && minimums[list][at] === 0;
    const missed = loads.filter((_, at) => all.some((_, list) => isMissed(list, at))).length;
    if (missed === 0) return chosen;
    const takesAll = attempt > 1 || missed > FEW_MISSED * graph.vertexCount;
    minimums = minimums.map((own, list) =>
      own.map((least, at) => (takesAll || isMissed(list, at) ? all[list][at] : least)),
    );
  }
}

/** The levels are the minimums, then the number of pairs if that counts, and last the weight. */
function solveInLevels(given: Graph, problem: Problem): Chosen {
  const { objective, among, importance, costLimit, minimums = [] } = problem;
  const { graph, capacities, aims } = seatMinimums(given, problem.capacities, minimums);
  const limit = sizeLimit(graph, capacities);
  const sign = objective.startsWith("min") ? -1 : 1;
  const isReal = (edge: number): boolean => edge < given.edgeCount;
  const signed = new Float64Array(graph.edgeCount);
  for (let edge = 0; edge < given.edgeCount; edge++) {
    const value =
      sign * (importance ? times(given.weights[edge], importance[edge]) : given.weights[edge]);
    const hasRoom = capacities[graph.sources[edge]] > 0 && capacities[graph.targets[edge]] > 0;
    const isWanted = value > 0 || objective !== "max-weight" || aims.some((aim) => aim[edge] > 0);
    signed[edge] = hasRoom && isWanted && among?.has(edge) !== false ? value : -Infinity;
  }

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
