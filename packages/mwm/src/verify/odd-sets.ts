import { StochmatchError } from "@stochmatch/graph";
import type { CertificateBlossom } from "../certificate.js";

export function reject(reason: string): never {
  throw new StochmatchError("INVALID_CERTIFICATE", `The certificate is invalid: ${reason}.`);
}

/** A certificate's blossoms as a tree. Its root, numbered after them, stands for the whole graph. */
export class OddSets {
  readonly root: number;
  /** Per set: the one directly around it. */
  readonly parents: Int32Array;
  /** Per set: its dual plus those of the sets around it. */
  readonly enclosingDuals: Float64Array;
  /** Per set: the same, but only of the sets that also cover matched edges that leave them. */
  readonly borderDuals: Float64Array;
  /** Per vertex: the smallest set that holds it. */
  readonly homes: Int32Array;
  readonly #depths: Int32Array;
  /** Per set: an ancestor, spaced as in a skew-binary list so that any climb takes O(log n) steps. */
  readonly #jumps: Int32Array;

  constructor(vertexCount: number, blossoms: readonly CertificateBlossom[]) {
    const root = blossoms.length;
    this.root = root;
    this.parents = new Int32Array(root + 1).fill(root);
    this.homes = new Int32Array(vertexCount).fill(root);
    this.#depths = new Int32Array(root + 1);
    this.#jumps = new Int32Array(root + 1).fill(root);

    blossoms.forEach(({ vertices, children }, set) => {
      for (const vertex of vertices) {
        if (this.homes[vertex] !== root) reject(`vertex ${vertex} is unknown or listed twice`);
        this.homes[vertex] = set;
      }
      for (const child of children) {
        if (!(child > set && child < root) || this.parents[child] !== root) {
          reject(
            `blossom ${set} has a child, ${child}, that is not later in the list or is shared`,
          );
        }
        this.parents[child] = set;
      }
      this.#attach(set);
    });
    this.enclosingDuals = this.#sumOutwards(blossoms.map(({ dual }) => dual));
    this.borderDuals = this.#sumOutwards(
      blossoms.map(({ dual, exception }) => (exception === undefined ? 0 : dual)),
    );
  }

  /** Per set: the sum of the values of its vertices. */
  total(values: ArrayLike<number>): Float64Array {
    const sums = new Float64Array(this.root + 1);
    this.homes.forEach((home, vertex) => {
      sums[home] += values[vertex];
    });
    return this.accumulate(sums);
  }

  /** Adds to each set's value those of the sets inside it. */
  accumulate(values: Float64Array): Float64Array {
    for (let set = this.root - 1; set >= 0; set--) values[this.parents[set]] += values[set];
    return values;
  }

  holds(set: number, vertex: number): boolean {
    return this.smallestAround(set, this.homes[vertex]) === set;
  }

  /** The smallest set that holds both sets. */
  smallestAround(first: number, second: number): number {
    const depths = this.#depths;
    const jumps = this.#jumps;
    let deep = first;
    let shallow = second;
    if (depths[deep] < depths[shallow]) [deep, shallow] = [shallow, deep];
    while (depths[deep] > depths[shallow]) {
      deep = depths[jumps[deep]] < depths[shallow] ? this.parents[deep] : jumps[deep];
    }
    while (deep !== shallow) {
      const steps = jumps[deep] === jumps[shallow] ? this.parents : jumps;
      deep = steps[deep];
      shallow = steps[shallow];
    }
    return deep;
  }

  /** Per set: its value plus those of the sets around it. Kahan's sum, as thousands may be nested. */
  #sumOutwards(values: readonly number[]): Float64Array {
    const sums = new Float64Array(this.root + 1);
    const excesses = new Float64Array(this.root + 1);
    values.forEach((value, set) => {
      const parent = this.parents[set];
      const term = value - excesses[parent];
      sums[set] = sums[parent] + term;
      excesses[set] = sums[set] - sums[parent] - term;
    });
    return sums;
  }

  #attach(set: number): void {
    const depths = this.#depths;
    const parent = this.parents[set];
    const once = this.#jumps[parent];
    const twice = this.#jumps[once];
    depths[set] = depths[parent] + 1;
    const isEven = depths[parent] - depths[once] === depths[once] - depths[twice];
    this.#jumps[set] = isEven ? twice : parent;
  }
}
