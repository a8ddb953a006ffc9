import { EdgeSubset, type Graph, type Matching, StochmatchError } from "@stochmatch/graph";
import { type Certificate, readCertificate } from "./certificate.js";
import { Adjacency } from "./core/adjacency.js";
import { Blossoms } from "./core/blossoms.js";
import { jumpStart } from "./core/jump-start.js";
import { Search } from "./core/search.js";
import { WeightGrid } from "./weight-grid.js";

/** What to solve, and what to return. */
export interface MatchingOptions {
  /**
   * The edges that may be used.
   * @defaultValue all
   */
  readonly among?: EdgeSubset;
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
 * Finds maximum weight matchings among any subsets of one graph's edges, in O(nm log n) each.
 * All memory is set aside at construction. A result depends on the graph and the subset alone,
 * never on earlier solves. Edges of weight 0 or less are never matched.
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
  readonly #grid: WeightGrid;
  readonly #adjacency: Adjacency;
  readonly #blossoms: Blossoms;
  readonly #search: Search;

  /** @throws StochmatchError `WEIGHT_RANGE` if a positive weight would vanish beside the largest. */
  constructor(graph: Graph) {
    this.#graph = graph;
    this.#grid = new WeightGrid(graph);
    this.#adjacency = new Adjacency(graph, this.#grid.units);
    this.#blossoms = new Blossoms(graph.vertexCount, this.#adjacency.tails);
    this.#search = new Search(this.#adjacency, this.#blossoms);
  }

  /** Solves, and returns a result that shares nothing with the solver. */
  solve(options: MatchingOptions = {}): OptimalMatching {
    this.#optimize(options.among);
    const certificate = options.certificate && readCertificate(this.#blossoms, this.#grid);
    const matched = new EdgeSubset(this.#graph);
    const weight = this.#collect(matched);
    const edges = [...matched];
    // Both this matching and the true optimum, of at most n / 2 edges, may have been misjudged.
    const errorBound = this.#grid.rounding * (edges.length + (this.#graph.vertexCount >> 1));
    return { edges, weight, errorBound, ...(certificate && { certificate }) };
  }

  /**
   * Solves among the edges `among` without allocating, and returns the weight. If `matched` is
   * given, it is overwritten with the matching.
   */
  solveInto(among: EdgeSubset, matched?: EdgeSubset): number {
    matched?.checkFits(this.#graph);
    this.#optimize(among);
    return this.#collect(matched);
  }

  #optimize(among: EdgeSubset | undefined): void {
    among?.checkFits(this.#graph);
    const { vertexCount, leaders, mates, duals } = this.#blossoms;
    this.#adjacency.load(among);
    jumpStart(this.#adjacency, this.#blossoms);
    // All conditions of optimality hold throughout but one: an exposed vertex must have dual 0.
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const isExposed = leaders[vertex] === vertex && mates[vertex] === ~vertex;
      if (isExposed && duals[vertex] > 0) this.#search.run(vertex);
    }
  }

  #collect(matched: EdgeSubset | undefined): number {
    const { vertexCount, mates } = this.#blossoms;
    const grid = this.#grid;
    this.#blossoms.dissolveAll();
    matched?.clear();
    // Adding up units keeps decimals clean: 0.1 and 0.2 make 0.3.
    const values = grid.rounding === 0 ? grid.units : this.#graph.weights;
    let sum = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const arc = mates[vertex];
      if (arc < 0 || arc & 1) continue;
      sum += values[arc >> 1];
      matched?.add(arc >> 1);
    }
    const weight = grid.rounding === 0 ? grid.toWeight(sum) : sum;
    if (Number.isFinite(weight)) return weight;
    throw new StochmatchError(
      "WEIGHT_RANGE",
      `The matching's weight is beyond the largest number, ${Number.MAX_VALUE}. Scale the weights down.`,
    );
  }
}

/**
 * A matching of the greatest total weight, whatever its size. Probabilities are ignored.
 *
 * Integers up to 2^50, and decimals that reach no further once the point is dropped, are solved
 * exactly. Other weights are rounded to a multiple of a power of two near 2^-50 of the largest.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "a", target: "b", weight: 2 },
 *   { source: "b", target: "c", weight: 3 },
 *   { source: "c", target: "d", weight: 2 },
 * ]);
 * maximumWeightMatching(graph); // { edges: [0, 2], weight: 4, errorBound: 0 }
 * ```
 */
export function maximumWeightMatching(graph: Graph, options?: MatchingOptions): OptimalMatching {
  return new MatchingSolver(graph).solve(options);
}
