import type { Network } from "./network.js";

/**
 * An active edge whose earlier end is still free.
 *
 * @category Run or write a scheme
 */
export interface Offer {
  /** The edge. A phantom's index is beyond the graph's. */
  readonly edge: number;
  /** Its fraction, z_e. */
  readonly fraction: number;
  /** Its earlier end, u. */
  readonly earlier: number;
  /** The arrival time of its later end, Y_v. */
  readonly time: number;
  /** Σ term(z_uw) over the neighbours w of u that came before v. O(degree). */
  sumOverArrived(term: (fraction: number) => number): number;
}

/**
 * A scheme given by its chance of accepting an offer.
 *
 * @category Run or write a scheme
 */
export interface Rule {
  /** The name to show in reports. */
  readonly name: string;
  /** The chance of accepting, from 0 to 1. It must depend on the offer alone. */
  accept(offer: Offer): number;
  /**
   * The promised chance that any one active edge is accepted.
   * @defaultValue 0
   */
  readonly selectability?: number;
  /** The promised share of Σ z_e w_e that is accepted, if that is more than `selectability`. */
  readonly approximation?: number;
  /**
   * Whether to pad every vertex to load 1 with imaginary edges, called phantoms. An accepted
   * phantom blocks its ends as a real edge does.
   * @defaultValue false
   */
  readonly padded?: boolean;
  /** Vertices that are there from the start. No edge may join two of them. */
  readonly waiting?: readonly number[];
  /** The times at which `accept` jumps. Exact computation needs it to be smooth between them. */
  readonly jumps?: readonly number[];
}

export function makeOffer(
  network: Network,
  entry: number,
  time: number,
  arrived: Uint8Array,
): Offer {
  const earlier = network.neighbours[entry];
  return {
    edge: network.edges[entry],
    fraction: network.fractions[entry],
    earlier,
    time,
    sumOverArrived: (term) => network.sumOverArrived(earlier, arrived, term),
  };
}
