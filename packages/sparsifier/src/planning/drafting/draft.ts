import { EdgeSubset } from "@stochmatch/graph";
import type { Problem } from "./strategy.js";

/** A plan in the making, which cannot be made to exceed its budgets. */
export class Draft {
  readonly problem: Problem;
  /** The tests, in the order that they were added. */
  readonly #tests = new Set<number>();
  readonly #untaken: EdgeSubset;
  /** Per vertex: how many more tests its budget allows. */
  readonly #rooms: Float64Array;

  constructor(problem: Problem, edges: Iterable<number> = []) {
    this.problem = problem;
    this.#untaken = EdgeSubset.of(problem.graph, problem.candidates);
    this.#rooms = new Float64Array(problem.budgets);
    this.addAll(edges);
  }

  get tests(): number[] {
    return [...this.#tests];
  }

  /** How many more tests the total allows. */
  get remaining(): number {
    return this.problem.total - this.#tests.size;
  }

  /** The tests and the edges that have passed already: all that could be matched. */
  usable(): EdgeSubset {
    return this.problem.market.usable(this.#tests);
  }

  /** How many more tests a vertex's budget allows. */
  roomAt(vertex: number): number {
    return this.#rooms[vertex];
  }

  isFull(vertex: number): boolean {
    return this.roomAt(vertex) <= 0;
  }

  fits(edge: number): boolean {
    const { sources, targets } = this.problem.graph;
    const hasRoom = this.#rooms[sources[edge]] > 0 && this.#rooms[targets[edge]] > 0;
    return hasRoom && this.#untaken.has(edge) && this.remaining > 0;
  }

  /** The candidates that would fit, each by itself. */
  open(): number[] {
    return this.problem.candidates.filter((edge) => this.fits(edge));
  }

  /** Adds each edge that still fits. */
  addAll(edges: Iterable<number>): this {
    for (const edge of edges) {
      if (!this.fits(edge)) continue;
      this.#untaken.delete(edge);
      this.#tests.add(edge);
      this.#count(edge, 1);
    }
    return this;
  }

  removeAll(edges: Iterable<number>): void {
    for (const edge of edges) {
      if (!this.#tests.delete(edge)) continue;
      this.#untaken.add(edge);
      this.#count(edge, -1);
    }
  }

  #count(edge: number, change: number): void {
    this.#rooms[this.problem.graph.sources[edge]] -= change;
    this.#rooms[this.problem.graph.targets[edge]] -= change;
  }
}
