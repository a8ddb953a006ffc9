import {
  type EdgeFilter,
  EdgeSubset,
  type Graph,
  type Matching,
  StochmatchError,
} from "@stochmatch/graph";
import { type Certificate, readCertificate } from "./certificate.js";
import { Optimizer } from "./core/optimizer.js";
import { isDense, Pricing } from "./dense/pricing.js";
import { checkObjective, type Objective } from "./objective.js";
import { WeightGrid } from "./weight-grid.js";

/** What to solve, and what to return. */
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

/** An optimal matching. */
export interface OptimalMatching extends Matching {
  /** The most by which the true optimum can be better: 0 unless the weights had to be rounded. */
  readonly errorBound: number;
  /** The proof, if it was asked for. */
  readonly certificate?: Certificate;
}

/**
 * Finds optimal matchings among any subsets of one graph's edges, in O(nm log n) each. Its memory is
 * set aside once. A result depends on the graph and the subset alone, never on earlier solves.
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
 * @example
 * ```ts
 * const solver = new MatchingSolver(graph);
 * const matched = new EdgeSubset(graph);
 * for (const present of subsets) total += solver.solveInto(present, matched);
 * ```
 */
export class MatchingSolver {
  readonly #graph: Graph;
  readonly #objective: Objective;
  readonly #grid: WeightGrid;
  readonly #optimizer: Optimizer;
  /** Made by the first solve that is dense. */
  #pricing: Pricing | undefined;
  // Scratch: a filter's edges, and the matched ones.
  readonly #present: EdgeSubset;
  readonly #matched: Int32Array;

  /**
   * @param options - `objective` is `max-weight` unless given.
   * @throws StochmatchError `WEIGHT_RANGE` if a weight would vanish beside the largest.
   */
  constructor(graph: Graph, options: { readonly objective?: Objective } = {}) {
    if (typeof graph?.edgeCount !== "number") {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        "Expected a Graph. Make one with Graph.fromEdges.",
      );
    }
    this.#graph = graph;
    this.#objective = checkObjective(options.objective);
    this.#grid = new WeightGrid(graph, this.#objective);
    this.#optimizer = new Optimizer(graph, this.#grid.units);
    this.#present = new EdgeSubset(graph);
    this.#matched = new Int32Array(graph.vertexCount >> 1);
  }

  /**
   * Solves, and returns a result that shares nothing with the solver.
   *
   * @throws StochmatchError `NO_PERFECT_MATCHING` if the objective needs one and there is none.
   */
  solve(options: MatchingOptions = {}): OptimalMatching {
    this.#optimize(options.among);
    const { blossoms } = this.#optimizer;
    const certificate =
      options.certificate && readCertificate(blossoms, this.#grid, this.#objective);
    const size = this.#collect();
    const weight = this.#grid.weigh(this.#matched, size);
    const edges = Array.from(this.#matched.subarray(0, size).sort());
    return {
      edges,
      weight,
      errorBound: this.#grid.errorBound(size),
      ...(certificate && { certificate }),
    };
  }

  /**
   * Solves among the edges `among` without allocating, and returns the weight. If `matched` is
   * given, it is overwritten with the matching.
   */
  solveInto(among: EdgeFilter, matched?: EdgeSubset): number {
    matched?.checkFits(this.#graph);
    this.#optimize(among);
    const size = this.#collect();
    matched?.clear();
    for (let index = 0; matched && index < size; index++) matched.add(this.#matched[index]);
    return this.#grid.weigh(this.#matched, size);
  }

  #optimize(among: EdgeFilter | undefined): void {
    const graph = this.#graph;
    if (among instanceof EdgeSubset) among.checkFits(graph);
    if (isDense(graph, among)) {
      this.#pricing ??= new Pricing(graph, this.#grid.units, this.#optimizer);
      if (this.#pricing.solve(among)) return;
    }
    this.#optimizer.solve(among && this.#present.copyFrom(among));
  }

  /** Lists the matched edges in `#matched`, and returns how many there are. */
  #collect(): number {
    const { blossoms } = this.#optimizer;
    const { vertexCount, mates } = blossoms;
    blossoms.dissolveAll();
    let size = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const arc = mates[vertex];
      if (arc >= 0 && (arc & 1) === 0) this.#matched[size++] = arc >> 1;
    }
    if (this.#objective === "min-weight-perfect") this.#checkPerfect(size);
    return size;
  }

  #checkPerfect(size: number): void {
    const { vertexCount, mates } = this.#optimizer.blossoms;
    if (2 * size === vertexCount) return;
    const example = JSON.stringify(this.#graph.label(mates.findIndex((mate) => mate < 0)));
    throw new StochmatchError(
      "NO_PERFECT_MATCHING",
      `There is no perfect matching: the largest leaves ${vertexCount - 2 * size} of ${vertexCount} ` +
        `vertices unmatched, such as ${example}. The objective max-cardinality matches as many as it can.`,
    );
  }
}
