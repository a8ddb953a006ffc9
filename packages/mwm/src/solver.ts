import {
  type EdgeFilter,
  EdgeSubset,
  type Graph,
  type Matching,
  StochmatchError,
} from "@stochmatch/graph";
import { checkOptionNames } from "@stochmatch/graph/internal";
import { checkCapacities, sizeLimit } from "./capacities.js";
import { CapacityMatcher } from "./capacity/capacity-matcher.js";
import { type Certificate, type Duals, toCertificate } from "./certificate.js";
import { EdgeList } from "./edge-list.js";
import { checkAim } from "./foreign-aims.js";
import type { Matcher } from "./matcher.js";
import { checkObjective, type Objective } from "./objective.js";
import { checkPerfect } from "./perfect.js";
import { PlainMatcher } from "./plain-matcher.js";
import { WeightGrid, weightsOf } from "./weight-grid.js";

/**
 * Which matchings a {@link MatchingSolver} chooses from, and which of them is best.
 *
 * @category Match a graph
 */
export interface SolverOptions {
  /**
   * What makes a matching best.
   * @defaultValue "max-weight"
   */
  readonly objective?: Objective;
  /**
   * How many matched edges a vertex may have: one whole number of 0 or more for all, or one per
   * vertex index. An edge is still matched at most once.
   * @defaultValue 1
   */
  readonly capacities?: number | ArrayLike<number>;
}

/**
 * What to solve, and what to return.
 *
 * @category Match a graph
 */
export interface MatchingOptions {
  /**
   * The edges that may be used, such as an `EdgeSubset`.
   * @defaultValue all
   */
  readonly among?: EdgeFilter;
  /**
   * Whether to return a proof of optimality.
   * @defaultValue false
   */
  readonly certificate?: boolean;
}

/**
 * An optimal matching.
 *
 * @category Match a graph
 */
export interface OptimalMatching extends Matching {
  /** The most by which the true optimum can be better: 0 unless the weights had to be rounded. */
  readonly errorBound: number;
  /** The proof, if it was asked for. */
  readonly certificate?: Certificate;
}

/**
 * Finds optimal matchings among any subsets of one graph's edges, in O(nm log n) each. Its memory is
 * used again for each. A result depends on the graph and the subset alone, never on earlier solves.
 *
 * It is Edmonds' primal-dual method for this pair of programs, where B ranges over odd vertex sets:
 *
 * ```text
 * maximize   Σ w_e x_e                        minimize   Σ y_v + Σ z_B (|B| − 1) / 2
 * such that  x(edges at v) ≤ 1                such that  y_u + y_v + Σ_{B ∋ u,v} z_B ≥ w_uv
 *            x(edges in B) ≤ (|B| − 1) / 2               y, z ≥ 0
 *            x ≥ 0
 * ```
 *
 * With capacities, x(edges at v) ≤ b_v and x ≤ 1, and a set B with some edges F that leave it has
 * x(edges in B) + x(F) ≤ ⌊(b(B) + |F|) / 2⌋.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const subsets = [EdgeSubset.of(graph, [0]), EdgeSubset.of(graph, [0, 1])];
 * let total = 0;
 * const solver = new MatchingSolver(graph);
 * const matched = new EdgeSubset(graph);
 * for (const present of subsets) total += solver.solveInto(present, matched);
 * ```
 *
 * @category Match a graph
 */
export class MatchingSolver {
  readonly #graph: Graph;
  readonly #objective: Objective;
  readonly #grid: WeightGrid;
  readonly #capacities: Float64Array;
  readonly #matcher: Matcher;
  /** Scratch: the last matching. */
  readonly #matched: EdgeList;

  /** @throws StochmatchError `WEIGHT_RANGE` if a weight that is no noise would vanish beside the largest. */
  constructor(graph: Graph, options: SolverOptions = {}) {
    if (typeof graph?.edgeCount !== "number") {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        "Expected a Graph. Make one with Graph.fromEdges.",
      );
    }
    this.#graph = graph;
    this.#objective = checkObjective(options.objective);
    checkAim(options, this.#objective, "objective");
    checkOptionNames(options, ["capacities"]);
    const capacities = checkCapacities(graph, options.capacities);
    const limit = sizeLimit(graph, capacities);
    this.#capacities = capacities;
    this.#grid = new WeightGrid(weightsOf(graph, limit), this.#objective);
    const { units } = this.#grid;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      if (capacities[vertex] === 0) for (const edge of graph.incidentEdges(vertex)) units[edge] = 0;
    }
    this.#matcher = matcherFor(graph, units, capacities);
    this.#matched = new EdgeList(limit);
  }

  /**
   * Solves, and returns a result that shares nothing with the solver.
   *
   * @throws StochmatchError `NO_PERFECT_MATCHING` if the objective needs one and there is none.
   */
  solve(options: MatchingOptions = {}): OptimalMatching {
    const duals = this.#optimize(options.among, Boolean(options.certificate));
    const { edges, count } = this.#matched;
    const weight = this.#grid.weigh(edges, count);
    return {
      edges: Array.from(edges.subarray(0, count).sort()),
      weight,
      errorBound: this.#grid.errorBound(count),
      ...(duals && { certificate: toCertificate(duals, this.#grid, this.#objective) }),
    };
  }

  /**
   * Solves among the edges `among` in the memory of earlier solves, and returns the weight. If `matched` is
   * given, it is overwritten with the matching.
   */
  solveInto(among: EdgeFilter, matched?: EdgeSubset): number {
    matched?.checkFits(this.#graph);
    this.#optimize(among, false);
    const { edges, count } = this.#matched;
    matched?.clear();
    for (let index = 0; matched && index < count; index++) matched.add(edges[index]);
    return this.#grid.weigh(edges, count);
  }

  #optimize(among: EdgeFilter | undefined, withDuals: boolean): Duals | undefined {
    if (among instanceof EdgeSubset) among.checkFits(this.#graph);
    this.#matched.count = 0;
    const duals = this.#matcher.solve(among, this.#matched, withDuals);
    if (this.#objective === "min-weight-perfect") {
      const { edges, count } = this.#matched;
      checkPerfect(this.#graph, this.#capacities, edges.subarray(0, count));
    }
    return duals;
  }
}

/** The edges of a vertex of capacity 0 must have no units. */
export function matcherFor(graph: Graph, units: Float64Array, capacities: Float64Array): Matcher {
  return capacities.some((capacity) => capacity > 1)
    ? new CapacityMatcher(graph, units, capacities)
    : new PlainMatcher(graph, units);
}
