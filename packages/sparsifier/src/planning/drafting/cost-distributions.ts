// Turns sampled removal costs (see `removal-costs.ts`) into the expected gain of a new edge. If the
// edge exists, it adds its weight less the costs of its two ends, or nothing if that is negative.
// Each vertex's samples are kept as a small histogram, so that this mean is cheap for every edge.

/** Distinct costs that a vertex's distribution can tell apart, besides 0. */
const BINS = 15;
const STRIDE = BINS + 1;

/**
 * Each vertex's sampled removal costs, as a few ascending values with their shares.
 *
 * Far-apart vertices have independent costs, so a gain can pair each sample of one end with every
 * sample of the other. What noise is left belongs to vertices and not to edges, and hardly changes
 * which matching is best. Gains from paired samples would mostly pick the luckiest edges.
 */
export class CostDistributions {
  readonly #values: Float64Array;
  readonly #shares: Float64Array;
  readonly #counts: Uint8Array;

  constructor(vertexCount: number, samples: readonly Float64Array[]) {
    const values = new Float64Array(vertexCount * STRIDE);
    const shares = new Float64Array(vertexCount * STRIDE);
    const highest = new Float64Array(vertexCount);
    for (const costs of samples) {
      for (let v = 0; v < vertexCount; v++) highest[v] = Math.max(highest[v], costs[v]);
    }
    const share = 1 / samples.length;
    for (const costs of samples) {
      for (let v = 0; v < vertexCount; v++) {
        const slot = v * STRIDE + (costs[v] > 0 ? Math.ceil((costs[v] / highest[v]) * BINS) : 0);
        values[slot] += costs[v] * share;
        shares[slot] += share;
      }
    }
    // Each bin that was hit stands for its mean.
    this.#counts = new Uint8Array(vertexCount).map((_, vertex) => {
      let end = vertex * STRIDE;
      for (let slot = end; slot < (vertex + 1) * STRIDE; slot++) {
        if (shares[slot] === 0) continue;
        values[end] = values[slot] / shares[slot];
        shares[end++] = shares[slot];
      }
      return end - vertex * STRIDE;
    });
    this.#values = values;
    this.#shares = shares;
  }

  /** E[max(0, weight − c_u − c_v)], in one sweep: as c_u falls, more values of c_v leave a surplus. */
  surplus(weight: number, u: number, v: number): number {
    const values = this.#values;
    const shares = this.#shares;
    const end = v * STRIDE + this.#counts[v];
    let next = v * STRIDE;
    let share = 0;
    let cost = 0;
    let surplus = 0;
    for (let slot = u * STRIDE + this.#counts[u] - 1; slot >= u * STRIDE; slot--) {
      const room = weight - values[slot];
      for (; next < end && values[next] < room; next++) {
        share += shares[next];
        cost += shares[next] * values[next];
      }
      surplus += shares[slot] * (room * share - cost);
    }
    return surplus;
  }
}
