import type { EdgeFilter, EdgeSubset, Graph } from "@stochmatch/graph";
import type { DrawOptions, RandomStream } from "@stochmatch/stochastic";

/** Which tests would pass in each trial. */
export interface Tests {
  draw(trial: number, options?: Omit<DrawOptions, "held">): EdgeSubset;
  view(trial: number): EdgeFilter;
}

/**
 * The realizations of a market, one per trial. An edge exists in a trial if its test would pass and
 * neither of its ends has dropped out. Tests and drop-outs are drawn independently.
 */
export class Draws {
  /** Whether each edge would pass its test. A test reveals nothing about drop-outs. */
  readonly tests: Tests;
  readonly #graph: Graph;
  readonly #availability: Float64Array | undefined;
  readonly #presence: RandomStream;

  constructor(
    graph: Graph,
    tests: Tests,
    availability: Float64Array | undefined,
    presence: RandomStream,
  ) {
    this.tests = tests;
    this.#graph = graph;
    this.#availability = availability;
    this.#presence = presence;
  }

  /** The edges that exist in a trial. */
  draw(trial: number, options?: Omit<DrawOptions, "held">): EdgeSubset {
    return this.dropAbsent(this.tests.draw(trial, options), this.absentees(trial));
  }

  /** Like `draw`, but decides whether an edge exists only when it is asked about. */
  view(trial: number, among?: EdgeSubset): EdgeFilter {
    const passing = this.tests.view(trial);
    const isAbsent = this.absentees(trial);
    const { sources, targets } = this.#graph;
    const isDropped = (edge: number): boolean =>
      isAbsent !== undefined && (isAbsent[sources[edge]] || isAbsent[targets[edge]]) === 1;
    return {
      has: (edge) => among?.has(edge) !== false && !isDropped(edge) && passing.has(edge),
      writeTo: (into) => this.dropAbsent(this.tests.draw(trial, { among, into }), isAbsent),
    };
  }

  /** 1 for each vertex that has left in a trial. Undefined in a market that nobody leaves. */
  absentees(trial: number): Uint8Array | undefined {
    const availability = this.#availability;
    if (!availability) return undefined;
    const isAbsent = new Uint8Array(availability.length);
    for (let vertex = 0; vertex < isAbsent.length; vertex++) {
      const chance = availability[vertex];
      isAbsent[vertex] = +(chance < 1 && this.#presence.uniform(trial, vertex) >= chance);
    }
    return isAbsent;
  }

  /** Removes the absentees' edges from `edges`, and returns it. */
  dropAbsent(edges: EdgeSubset, isAbsent: Uint8Array | undefined): EdgeSubset {
    if (!isAbsent) return edges;
    const { sources, targets } = this.#graph;
    for (let edge = edges.next(0); edge !== -1; edge = edges.next(edge + 1)) {
      if (isAbsent[sources[edge]] || isAbsent[targets[edge]]) edges.delete(edge);
    }
    return edges;
  }
}
