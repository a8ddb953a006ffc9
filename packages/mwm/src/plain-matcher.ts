import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import { type Duals, readDuals } from "./certificate.js";
import { Adjacency } from "./core/adjacency.js";
import { Optimizer } from "./core/optimizer.js";
import { isDense, Pricing } from "./dense/pricing.js";
import { EdgeList } from "./edge-list.js";
import type { Matcher } from "./matcher.js";

/** Matches each vertex at most once. */
export class PlainMatcher implements Matcher {
  readonly #graph: Graph;
  readonly #optimizer: Optimizer;
  /** Made by the first solve that is dense. */
  #pricing: Pricing | undefined;
  // Scratch: a filter's edges, as a subset and as a list.
  readonly #present: EdgeSubset;
  readonly #listed: EdgeList;

  constructor(graph: Graph, units: Float64Array) {
    const { vertexCount, edgeCount, sources, targets } = graph;
    const adjacency = new Adjacency(vertexCount, units);
    for (let edge = 0; edge < edgeCount; edge++) {
      adjacency.define(edge, sources[edge], targets[edge]);
    }
    this.#graph = graph;
    this.#optimizer = new Optimizer(adjacency);
    this.#present = new EdgeSubset(graph);
    this.#listed = new EdgeList(edgeCount);
  }

  solve(among: EdgeFilter | undefined, matched: EdgeList, withDuals: boolean): Duals | undefined {
    this.#optimize(among);
    const { blossoms } = this.#optimizer;
    const { vertexCount, mates } = blossoms;
    const duals = withDuals ? readDuals(blossoms) : undefined;
    blossoms.dissolveAll();
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const arc = mates[vertex];
      if (arc >= 0 && (arc & 1) === 0) matched.push(arc >> 1);
    }
    return duals;
  }

  #optimize(among: EdgeFilter | undefined): void {
    const optimizer = this.#optimizer;
    if (isDense(this.#graph, among)) {
      this.#pricing ??= new Pricing(this.#graph, optimizer, this.#listed);
      if (this.#pricing.solve(among)) return;
    }
    const present = among && this.#present.copyFrom(among);
    optimizer.solve(this.#listed.select(optimizer.adjacency.units, present));
  }
}
