import { checkNumber, EdgeSubset, Graph, type ReadonlyNumbers } from "@stochmatch/graph";
import { type Scheme, simulate } from "@stochmatch/rcrs";
import { type Estimate, type Random, RandomStream, Realizations } from "@stochmatch/stochastic";
import { seedOf } from "../jobs/sampling-options.js";
import { plainSolver } from "../market/matching-rules.js";
import { Availability } from "./availability.js";
import { splitCrucial } from "./crucial-edges.js";
import { type SchemeFactory, type SchemeName, schemeFactory } from "./schemes.js";

// The step of the paper's proof that deals with crucial edges, which are often in the best
// matching. Vertices arrive one at a time. Each may activate one of its edges to the earlier
// vertices, and a contention resolution scheme decides whether to match that edge. The vertices
// that no active edge touches stay available for Algorithm 2. Planning does not use this step.

/**
 * The input of Algorithm 3, except for the realization.
 *
 * @category Take the proof apart
 */
export interface VarianceBoundingOptions {
  /** x_e for each edge, as from {@link estimateMatchProbabilities}. */
  readonly matchProbabilities: ArrayLike<number>;
  /** τ: an edge is crucial if its match probability is at least this. */
  readonly threshold: number;
  /** λ, the paper's 6δ: the share of activations that are dropped to keep vertices available. */
  readonly pruning: number;
  /**
   * The contention resolution scheme.
   * @defaultValue `auto`
   */
  readonly scheme?: SchemeName | SchemeFactory;
  /**
   * Any safe integer.
   * @defaultValue 1
   */
  readonly seed?: number;
}

/**
 * One run of Algorithm 3. Edges are indices of the whole graph.
 *
 * @category Take the proof apart
 */
export interface VarianceBoundingOutcome {
  /** The vertices in order of arrival. Any vertex not listed was there from the start. */
  readonly order: Int32Array;
  /** The active edges, in that order. */
  readonly active: number[];
  /** M_c: a matching of realized crucial edges. */
  readonly matched: number[];
  /** A: 1 for each vertex that no active edge touches, accepted or not. */
  readonly available: Uint8Array;
}

/**
 * Algorithm 3 of the paper: a matching of the realized crucial edges that leaves a set of vertices
 * available, nearly independently of each other. It has the four properties of Definition 10.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const realization = new Realizations(graph, new RandomStream(1, "example")).draw(0);
 * const { values } = await estimateMatchProbabilities(graph);
 * const matcher = new VarianceBoundingMatcher(graph, {
 *   matchProbabilities: values,
 *   threshold: 0.1,
 *   pruning: 0.2,
 * });
 * const { matched, available } = matcher.run(realization, 0);
 * ```
 *
 * @category Take the proof apart
 */
export class VarianceBoundingMatcher {
  /** The whole graph. */
  readonly graph: Graph;
  /** x_e for each edge. */
  readonly matchProbabilities: ReadonlyNumbers;
  /** C, ascending. Edge i of the scheme's graph is `crucial[i]`. */
  readonly crucial: readonly number[];
  /** N, ascending. */
  readonly nonCrucial: readonly number[];
  /** The scheme, on the crucial edges with the fractions (1 − λ) x_e. */
  readonly scheme: Scheme;
  readonly #survival: number;
  readonly #coins: RandomStream;
  readonly #hallucinations: Realizations;
  readonly #availability: Availability;
  // Scratch for one activation.
  readonly #batch: EdgeSubset;
  readonly #imagined: EdgeSubset;
  readonly #optimum: EdgeSubset;

  constructor(graph: Graph, options: VarianceBoundingOptions) {
    const { matchProbabilities: x, threshold, scheme = "auto" } = options;
    const { crucial, nonCrucial } = splitCrucial(graph, x, threshold);
    const seed = seedOf(options);
    this.graph = graph;
    this.matchProbabilities = Float64Array.from(x);
    this.crucial = crucial;
    this.nonCrucial = nonCrucial;
    this.#survival = 1 - checkNumber("pruning", options.pruning, { min: 0, max: 1 });
    const fractions = crucial.map((edge) => this.#survival * x[edge]);
    this.scheme = schemeFactory(scheme)(subgraph(graph, crucial), fractions);
    this.#coins = new RandomStream(seed, "arrivals");
    this.#hallucinations = new Realizations(graph, new RandomStream(seed, "hallucinations"));
    this.#availability = new Availability(this.scheme, seed, graph.edgeCount);
    this.#batch = new EdgeSubset(graph);
    this.#imagined = new EdgeSubset(graph);
    this.#optimum = new EdgeSubset(graph);
  }

  /**
   * Runs on one realization, of which only the crucial edges are read. It costs up to one solve per
   * vertex. Runs with different `trial` numbers are independent.
   */
  run(realization: EdgeSubset, trial: number): VarianceBoundingOutcome {
    const { graph, crucial } = this;
    realization.checkFits(graph);
    const random = this.#coins.sequence(trial);
    const { order, ...arrivals } = simulate(this.scheme, random, (_, batch) =>
      this.#activate(batch, realization, random),
    );
    const active = arrivals.active.map((edge) => crucial[edge]);
    const available = new Uint8Array(graph.vertexCount).fill(1);
    for (const edge of active) available[graph.sources[edge]] = available[graph.targets[edge]] = 0;
    return { order, active, matched: arrivals.accepted.map((edge) => crucial[edge]), available };
  }

  /** Pr[all of `vertices` are in A], by the product formula averaged over orders of arrival. */
  availability(vertices: readonly number[]): Estimate {
    return this.#availability.estimate(vertices);
  }

  /**
   * Draws the active edge of a batch, as in Definition 23. It keeps the true state of the batch's
   * edges, draws all other edges afresh, and solves that graph. The optimum contains e with
   * probability Pr[e ∈ M_O | the batch], which is exactly the probability needed.
   */
  #activate(batch: readonly number[], realization: EdgeSubset, random: Random): number {
    const { crucial } = this;
    if (random() >= this.#survival) return -1;
    if (!batch.some((edge) => realization.has(crucial[edge]))) return -1;
    this.#batch.clear();
    for (const edge of batch) this.#batch.add(crucial[edge]);
    const held = { edges: this.#batch, present: realization };
    this.#hallucinations.draw(Math.floor(random() * 2 ** 32), { held, into: this.#imagined });
    plainSolver(this.graph).solveInto(this.#imagined, this.#optimum);
    return batch.find((edge) => this.#optimum.has(crucial[edge])) ?? -1;
  }
}

function subgraph(graph: Graph, edges: readonly number[]): Graph {
  const vertices = Array.from({ length: graph.vertexCount }, (_, vertex) => graph.label(vertex));
  return Graph.fromEdges(
    edges.map((edge) => graph.edge(edge)),
    { vertices },
  );
}
