import type { EdgeList } from "../edge-list.js";
import type { Adjacency } from "./adjacency.js";
import { Blossoms } from "./blossoms.js";
import { jumpStart } from "./jump-start.js";
import { Search } from "./search.js";

/** In vertices and arcs scanned. Most searches end well within it. */
const FIRST_ALLOWANCE = 256;

/** Finds the maximum weight matching for whole positive weights, and leaves it in `blossoms`. */
export class Optimizer {
  readonly blossoms: Blossoms;
  readonly adjacency: Adjacency;
  readonly #search: Search;

  constructor(adjacency: Adjacency) {
    this.adjacency = adjacency;
    this.blossoms = new Blossoms(adjacency.vertexCount, adjacency.tails);
    this.#search = new Search(this.adjacency, this.blossoms);
  }

  /** From scratch. */
  solve(edges: EdgeList): void {
    this.blossoms.dissolveAll();
    this.adjacency.load(edges);
    jumpStart(this.adjacency, this.blossoms);
    this.#settle();
  }

  /** From the present state, whose duals must be feasible for `edges`, and matched edges tight. */
  resume(edges: EdgeList): void {
    this.adjacency.load(edges);
    this.#settle();
  }

  /**
   * All conditions of optimality hold throughout but one: an exposed vertex must have dual 0.
   *
   * The last few such vertices are far apart, and a search from one would cover the whole graph. So
   * a long search is put off. It leaves a region of tight edges around its root, which a search from
   * another root only has to touch: the two meet in the middle. Where many roots share one region
   * that would be waste, so the work given up may not exceed the work that paid off, plus O(n + m).
   */
  #settle(): void {
    const { blossoms } = this;
    const { leaders, mates } = blossoms;
    const { vertexCount } = this.adjacency;
    const search = this.#search;
    let credit = vertexCount + this.adjacency.starts[vertexCount];
    for (let allowance = FIRST_ALLOWANCE, isDone = false; !isDone; allowance *= 4) {
      isDone = true;
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        if (mates[leaders[vertex]] !== ~vertex || blossoms.dualOf(vertex) === 0) continue;
        const isSettled = search.run(vertex, credit > 0 ? allowance : Infinity);
        credit += isSettled ? search.work : -search.work;
        isDone &&= isSettled;
      }
    }
  }
}
