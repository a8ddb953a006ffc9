import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import type { Duals } from "../certificate.js";
import { EdgeList } from "../edge-list.js";
import { Network } from "../flow/network.js";
import { ShortestPaths } from "../flow/shortest-paths.js";
import { Simplex } from "../flow/simplex.js";
import type { Matcher } from "../matcher.js";
import { Gadget } from "./gadget.js";
import { Rounding } from "./rounding.js";

/**
 * Matches each vertex up to its capacity. A flow gives the best fractional matching, which in a
 * bipartite graph is whole. Elsewhere it is rounded, and if an odd cycle makes that lose anything,
 * the blossom algorithm finishes from there.
 */
export class CapacityMatcher implements Matcher {
  readonly #graph: Graph;
  readonly #units: Float64Array;
  readonly #network: Network;
  readonly #shortestPaths: ShortestPaths;
  // Made by the first solve that needs them.
  #simplex: Simplex | undefined;
  #rounding: Rounding | undefined;
  #gadget: Gadget | undefined;
  // Scratch: a filter's edges, as a subset and as a list.
  readonly #present: EdgeSubset;
  readonly #listed: EdgeList;

  constructor(graph: Graph, units: Float64Array, capacities: Float64Array) {
    this.#graph = graph;
    this.#units = units;
    this.#network = new Network(graph, units, capacities);
    this.#shortestPaths = new ShortestPaths(this.#network);
    this.#present = new EdgeSubset(graph);
    this.#listed = new EdgeList(graph.edgeCount);
  }

  solve(among: EdgeFilter | undefined, matched: EdgeList, withDuals: boolean): Duals | undefined {
    const network = this.#network;
    const listed = this.#listed.select(this.#units, among && this.#present.copyFrom(among));
    network.load(listed);
    this.#findFlow();

    if (network.isBipartite) {
      const { arcCount, taken, edges } = network;
      for (let arc = 0; arc < arcCount; arc++) if (taken[arc] === 1) matched.push(edges[arc]);
    } else {
      this.#rounding ??= new Rounding(this.#graph, network);
      if (!this.#rounding.round(listed, matched)) {
        this.#gadget ??= new Gadget(this.#graph, this.#units, network);
        return this.#gadget.finish(listed, matched, withDuals);
      }
    }
    if (!withDuals) return undefined;
    const vertexDuals = Array.from(network.capacities, (_, vertex) => network.doubledDual(vertex));
    return { vertexDuals, blossoms: [] };
  }

  /** Shortest paths are faster while they stay short, and are exact for weights of any size. */
  #findFlow(): void {
    if (this.#shortestPaths.solve(true)) return;
    this.#network.clearFlow();
    this.#simplex ??= new Simplex(this.#network);
    if (this.#simplex.solve()) return;
    this.#network.clearFlow();
    this.#shortestPaths.solve(false);
  }
}
