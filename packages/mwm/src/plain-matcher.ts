import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import { type Duals, readDuals } from "./certificate.js";
import { isDense, Pricing } from "./dense/pricing.js";
import { EdgeList } from "./edge-list.js";
import type { Matcher } from "./matcher.js";
import { chooseFloor, Optimizer } from "./optimizer.js";
import { Peeling } from "./peeling.js";

/** Matches each vertex at most once. The optimizer gets a dense graph's core, or else its kernel. */
export class PlainMatcher implements Matcher {
  readonly #graph: Graph;
  readonly #units: Float64Array;
  readonly #floor: number;
  readonly #optimizer: Optimizer;
  readonly #peeling: Peeling;
  /** Made by the first solve that is dense. */
  #pricing: Pricing | undefined;
  /** Scratch: a filter's edges. */
  readonly #present: EdgeSubset;
  /** The graph's edge for each of the optimizer's. */
  readonly #listed: EdgeList;

  constructor(graph: Graph, units: Float64Array) {
    this.#graph = graph;
    this.#units = units;
    this.#floor = chooseFloor(units);
    this.#optimizer = new Optimizer(graph.vertexCount, graph.edgeCount);
    this.#peeling = new Peeling(graph, units);
    this.#present = new EdgeSubset(graph);
    this.#listed = new EdgeList(graph.edgeCount);
  }

  solve(among: EdgeFilter | undefined, matched: EdgeList, withDuals: boolean): Duals | undefined {
    const isPriced = isDense(this.#graph, among);
    if (isPriced) {
      this.#pricing ??= new Pricing(this.#graph, this.#units, this.#optimizer, this.#listed);
      if (this.#pricing.solve(among, this.#floor)) return this.#collect(matched, withDuals);
    }
    this.#listed.select(this.#units, among && this.#present.copyFrom(among));
    this.#peeling.peel(this.#listed, this.#optimizer);
    this.#optimizer.solve(this.#floor, isPriced);
    const duals = this.#collect(matched, withDuals);
    this.#peeling.complete(matched);
    return duals && this.#peeling.completeDuals(duals);
  }

  #collect(matched: EdgeList, withDuals: boolean): Duals | undefined {
    const { adjacency, blossoms } = this.#optimizer;
    const duals = withDuals ? readDuals(blossoms, adjacency.vertexCount) : undefined;
    blossoms.dissolveAll();
    for (let vertex = 0; vertex < adjacency.vertexCount; vertex++) {
      const arc = blossoms.mates[vertex];
      if (arc >= 0 && (arc & 1) === 0) matched.push(this.#listed.edges[arc >> 1]);
    }
    return duals;
  }
}
