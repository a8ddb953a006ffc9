import type { EdgeSubset, Graph } from "@stochmatch/graph";
import { Adjacency } from "./adjacency.js";
import { Blossoms } from "./blossoms.js";
import { jumpStart } from "./jump-start.js";
import { Search } from "./search.js";

/** Finds the maximum weight matching for whole positive weights, and leaves it in `blossoms`. */
export class Optimizer {
  readonly blossoms: Blossoms;
  readonly #adjacency: Adjacency;
  readonly #search: Search;

  constructor(graph: Graph, units: Float64Array) {
    this.#adjacency = new Adjacency(graph, units);
    this.blossoms = new Blossoms(graph.vertexCount, this.#adjacency.tails);
    this.#search = new Search(this.#adjacency, this.blossoms);
  }

  /** From scratch, among `edges` or among all. */
  solve(edges: EdgeSubset | undefined): void {
    this.blossoms.dissolveAll();
    this.#adjacency.load(edges);
    jumpStart(this.#adjacency, this.blossoms);
    this.#settle();
  }

  /** From the present state, whose duals must be feasible for `edges`, and matched edges tight. */
  resume(edges: EdgeSubset): void {
    this.#adjacency.load(edges);
    this.#settle();
  }

  /** All conditions of optimality hold throughout but one: an exposed vertex must have dual 0. */
  #settle(): void {
    const { blossoms } = this;
    const { vertexCount, leaders, mates } = blossoms;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const isExposed = mates[leaders[vertex]] === ~vertex;
      if (isExposed && blossoms.dualOf(vertex) > 0) this.#search.run(vertex);
    }
  }
}
