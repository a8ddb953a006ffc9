import type { Graph, ReadonlyNumbers } from "@stochmatch/graph";
import type { Random } from "@stochmatch/stochastic";

/**
 * A batched contention resolution scheme for one fractional matching.
 *
 * Vertices arrive in random order. The edges from an arriving vertex to earlier ones are its batch.
 * At most one of them is active, edge e with probability `fractions[e]`, independently of other
 * batches. The scheme accepts or rejects it on the spot, and the accepted edges form a matching.
 *
 * @category Run or write a scheme
 */
export interface Scheme {
  /** The name to show in reports. */
  readonly name: string;
  /** The graph. */
  readonly graph: Graph;
  /** One number per edge: the fractional matching z. */
  readonly fractions: ReadonlyNumbers;
  /** The promised chance that any one edge is accepted when it is active, α; 0 for no promise. */
  readonly selectability: number;
  /** The promised share of Σ z_e w_e that is accepted, if that is more than `selectability`. */
  readonly approximation?: number;
  /** Vertices that are there from the start, and do not arrive. */
  readonly waiting?: readonly number[];
  /** Begins a run, whose random choices come from `random`. */
  start(random: Random): SchemeRun;
}

/**
 * One run of a {@link Scheme}.
 *
 * @category Run or write a scheme
 */
export interface SchemeRun {
  /**
   * Announces the next vertex, and returns whether its active edge is accepted. The decision is
   * final.
   *
   * @param activeEdge - An edge from `vertex` to an earlier one, or -1.
   * @param time - From 0 to 1, and no earlier than the previous arrival. If it is left out, the run
   * draws it as the earliest of the remaining vertices' uniform arrival times.
   */
  arrive(vertex: number, activeEdge: number, time?: number): boolean;
}
