import type { Diagnostics } from "../base/diagnostics.js";
import { LabelNumbers } from "./label-numbers.js";

/** The rows of a file as they come, before self-loops and repeats are dealt with. */
export class EdgeList {
  readonly #vertices = new LabelNumbers();
  readonly labels: readonly string[] = this.#vertices.labels;
  /** Text that travels with each row. */
  readonly extraColumns: { name: string; values: string[] }[] = [];
  count = 0;
  // These have room beyond `count`, and are replaced as they grow.
  sources = new Int32Array(64);
  targets = new Int32Array(64);
  /** Where in the file each row is. */
  positions = new Int32Array(64);
  weights = new Float64Array(64);
  /** NaN where the file gives none. */
  probabilities = new Float64Array(64);
  readonly diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** The vertex with a label, new if need be. */
  vertex(label: string, position?: number): number {
    const known = this.#vertices.find(label);
    if (known !== -1) return known;
    this.diagnostics.checkCounts(this.labels.length + 1, 0, position);
    return this.#vertices.add(label);
  }

  /** The vertex with a label, or -1. */
  find(label: string): number {
    return this.#vertices.find(label);
  }

  /** Adds `count` vertices labelled by their numbers. */
  addNumberedVertices(count: number, firstNumber: number, prefix = ""): void {
    for (let index = 0; index < count; index++) this.vertex(`${prefix}${firstNumber + index}`);
  }

  /** Returns the row's index. */
  add(source: number, target: number, weight: number, position: number): number {
    const row = this.count++;
    this.diagnostics.checkCounts(0, this.count, position);
    if (row === this.sources.length) this.#grow();
    this.sources[row] = source;
    this.targets[row] = target;
    this.positions[row] = position;
    this.weights[row] = weight;
    this.probabilities[row] = Number.NaN;
    return row;
  }

  /** Takes out the rows whose weight is NaN, or one of those that mean "not possible". Their ends stay. */
  removeImpossible(noEdge: readonly unknown[] = []): void {
    const isKept = (weight: number): boolean => !Number.isNaN(weight) && !noEdge.includes(weight);
    const weights = this.weights.subarray(0, this.count);
    if (weights.every(isKept)) return;
    const kept = new Int32Array(this.count)
      .map((_, row) => row)
      .filter((row) => isKept(weights[row]));
    for (const values of [
      this.sources,
      this.targets,
      this.positions,
      this.weights,
      this.probabilities,
    ])
      kept.forEach((row, index) => {
        values[index] = values[row];
      });
    for (const column of this.extraColumns)
      column.values = Array.from(kept, (row) => column.values[row]);
    this.count = kept.length;
  }

  /**
   * For each row, the first row with the same two ends in either order, and the first with them
   * the other way round (or -1). Rows are bucketed by their lesser end, so this is O(n + m).
   */
  findRepeats(): { firsts: Int32Array; opposites: Int32Array } {
    const { sources, targets, count } = this;
    const bucketHeads = new Int32Array(this.labels.length).fill(-1);
    const nextRows = new Int32Array(count);
    for (let row = count - 1; row >= 0; row--) {
      const lesser = Math.min(sources[row], targets[row]);
      nextRows[row] = bucketHeads[lesser];
      bucketHeads[lesser] = row;
    }

    const firsts = new Int32Array(count);
    const opposites = new Int32Array(count).fill(-1);
    const seen = new Int32Array(this.labels.length).fill(-1);
    for (const head of bucketHeads) {
      for (let row = head; row !== -1; row = nextRows[row]) {
        const greater = Math.max(sources[row], targets[row]);
        if (seen[greater] === -1) seen[greater] = row;
        const first = seen[greater];
        firsts[row] = first;
        if (sources[row] !== sources[first] && opposites[first] === -1) opposites[first] = row;
      }
      for (let row = head; row !== -1; row = nextRows[row]) {
        const first = firsts[row];
        opposites[row] = sources[row] === sources[first] ? opposites[first] : first;
        seen[Math.max(sources[row], targets[row])] = -1;
      }
    }
    return { firsts, opposites };
  }

  /** Room that is never written to takes no memory, so a large step only saves copying. */
  #grow(): void {
    const enlarge = <Values extends Int32Array | Float64Array>(values: Values): Values => {
      const larger = new (values.constructor as new (length: number) => Values)(4 * values.length);
      larger.set(values);
      return larger;
    };
    this.sources = enlarge(this.sources);
    this.targets = enlarge(this.targets);
    this.positions = enlarge(this.positions);
    this.weights = enlarge(this.weights);
    this.probabilities = enlarge(this.probabilities);
  }
}
