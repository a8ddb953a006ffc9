import type { EdgeSubset, Graph } from "@stochmatch/graph";
import type { RandomStream } from "@stochmatch/stochastic";

// Draws realizations with less noise than independent draws have. In a batch of 64 trials, a test
// with probability 0.25 passes in exactly 16, where independent draws might give 11 or 21. The
// gains of tests can then be estimated from few samples.

/**
 * Realizations that come in batches, in each of which every test passes as often as its probability says,
 * give or take one. Which trials those are is random for each test. This is Latin hypercube sampling: a
 * participant's prospects depend mostly on their own few tests, so it takes most of the noise out of them.
 */
export class EvenDraws {
  readonly #graph: Graph;
  readonly #stream: RandomStream;
  readonly #size: number;
  readonly #edges: Int32Array;
  /** Per edge of the list, in the present batch: in how many trials it passes, and what shuffles those. */
  readonly #passes: Int32Array;
  readonly #keys: Int32Array;
  #batch = -1;

  /** @param size - The trials in a batch: a power of two, up to 256. */
  constructor(graph: Graph, among: EdgeSubset, stream: RandomStream, size: number) {
    this.#graph = graph;
    this.#stream = stream;
    this.#size = size;
    this.#edges = new Int32Array(among.size);
    for (let edge = among.next(0), index = 0; edge !== -1; edge = among.next(edge + 1))
      this.#edges[index++] = edge;
    this.#passes = new Int32Array(this.#edges.length);
    this.#keys = new Int32Array(this.#edges.length);
  }

  draw(trial: number, into: EdgeSubset): EdgeSubset {
    const size = this.#size;
    const edges = this.#edges;
    if (this.#batch !== Math.floor(trial / size)) this.#deal(Math.floor(trial / size));
    const words = into.words.fill(0);
    for (let index = 0; index < edges.length; index++) {
      // Each step maps the numbers below a power of two onto themselves, so the three shuffle the batch.
      const key = this.#keys[index];
      let place = (Math.imul(trial, key | 1) + (key >>> 8)) & (size - 1);
      place ^= place >>> 2;
      place = (Math.imul(place, (key >>> 16) | 1) + (key >>> 24)) & (size - 1);
      words[edges[index] >>> 5] |= +(place < this.#passes[index]) << edges[index];
    }
    return into;
  }

  #deal(batch: number): void {
    this.#batch = batch;
    for (let index = 0; index < this.#edges.length; index++) {
      const edge = this.#edges[index];
      const expected = this.#size * this.#graph.probabilities[edge];
      this.#passes[index] = Math.floor(expected + this.#stream.uniform(batch, 2 * edge));
      this.#keys[index] = this.#stream.uniform(batch, 2 * edge + 1) * 2 ** 32;
    }
  }
}
