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
  /** Per set: how many vertices it holds. */
  readonly sizes: Int32Array;
  /** Per set: its dual plus those of the sets around it. */
  readonly enclosingDuals: Float64Array;
  /** Per vertex: the smallest set that holds it. */
  readonly #homes: Int32Array;
  readonly #depths: Int32Array;
  /** Per set: an ancestor, spaced as in a skew-binary list so that any climb takes O(log n) steps. */
  readonly #jumps: Int32Array;

  constructor(vertexCount: number, blossoms: readonly CertificateBlossom[]) {
    const root = blossoms.length;
    this.root = root;
    this.parents = new Int32Array(root + 1).fill(root);
    this.sizes = new Int32Array(root + 1);
    this.enclosingDuals = new Float64Array(root + 1);
    this.#homes = new Int32Array(vertexCount).fill(root);
    this.#depths = new Int32Array(root + 1);
    this.#jumps = new Int32Array(root + 1).fill(root);

    blossoms.forEach(({ dual, vertices, children }, set) => {
      for (const vertex of vertices) {
        if (this.#homes[vertex] !== root) reject(`vertex ${vertex} is unknown or listed twice`);
        this.#homes[vertex] = set;
      }
      for (const child of children) {
        if (!(child > set && child < root) || this.parents[child] !== root) {
          reject(
            `blossom ${set} has a child, ${child}, that is not later in the list or is shared`,
          );
        }
        this.parents[child] = set;
      }
      this.#attach(set, dual);
    });
    for (let set = root - 1; set >= 0; set--) {
      this.sizes[set] += blossoms[set].vertices.length;
      if (this.sizes[set] % 2 === 0) reject(`blossom ${set} has an even number of vertices`);
      this.sizes[this.parents[set]] += this.sizes[set];
    }
  }

  /** The smallest set that holds both vertices. */
  smallestAround(first: number, second: number): number {
    const depths = this.#depths;
    const jumps = this.#jumps;
    let deep = this.#homes[first];
    let shallow = this.#homes[second];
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

  #attach(set: number, dual: number): void {
    const depths = this.#depths;
    const parent = this.parents[set];
    const once = this.#jumps[parent];
    const twice = this.#jumps[once];
    depths[set] = depths[parent] + 1;
    const isEven = depths[parent] - depths[once] === depths[once] - depths[twice];
    this.#jumps[set] = isEven ? twice : parent;
    this.enclosingDuals[set] = this.enclosingDuals[parent] + dual;
  }
}
