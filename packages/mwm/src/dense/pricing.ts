import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import type { EdgeList } from "../edge-list.js";
import type { Optimizer } from "../optimizer.js";
import { Nesting } from "./nesting.js";
import { RankedEdges } from "./ranked-edges.js";

/** Edges per vertex from which a core repays its ranking. */
const MIN_DENSITY = 40;
const PROBES = 128;
/** How many edges each vertex brings to the first core, and at most to each later one. */
const CORE_DEGREE = 8;
const MAX_ROUNDS = 8;
/** With more, the ranking has missed what matters, and repairs would cost more than it saved. */
const MAX_UNCOVERED_PER_VERTEX = 2;

/** Judged by a few fixed edges, so that the answer costs little and depends on the edges alone. */
export function isDense(graph: Graph, among: EdgeFilter | undefined): boolean {
  const { vertexCount, edgeCount } = graph;
  if (edgeCount <= MIN_DENSITY * vertexCount) return false;
  let present = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    if (!among || among.has(Math.floor(((probe + 0.5) * edgeCount) / PROBES))) present++;
  }
  return (present / PROBES) * edgeCount > MIN_DENSITY * vertexCount;
}

/**
 * Solves a dense graph on a core of its most promising edges. If the duals cover all other edges
 * too, they prove the matching optimal for the whole graph. Edges that they do not cover join the
 * core, and the solution is repaired. Most edges are never looked at, nor asked whether they exist.
 */
export class Pricing {
  readonly #graph: Graph;
  readonly #units: Float64Array;
  readonly #optimizer: Optimizer;
  readonly #ranked: RankedEdges;
  readonly #nesting: Nesting;
  readonly #core: EdgeSubset;
  /** The core, in the order in which the optimizer has it. */
  readonly #listed: EdgeList;
  /** Scratch: uncovered edges, each followed by the end that is to cover it. */
  readonly #uncovered: Int32Array;

  constructor(graph: Graph, units: Float64Array, optimizer: Optimizer, listed: EdgeList) {
    this.#listed = listed;
    this.#graph = graph;
    this.#units = units;
    this.#optimizer = optimizer;
    this.#ranked = new RankedEdges(graph, units);
    this.#nesting = new Nesting(optimizer.blossoms);
    this.#core = new EdgeSubset(graph);
    this.#uncovered = new Int32Array(2 * CORE_DEGREE * graph.vertexCount);
  }

  /** Returns false if the core does not settle soon, and the graph had better be solved whole. */
  solve(among: EdgeFilter | undefined, floor: number): boolean {
    this.#chooseCore(among);
    this.#optimizer.solve(floor);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const length = this.#findUncovered(among);
      if (length === 0) return true;
      if (length > MAX_UNCOVERED_PER_VERTEX * 2 * this.#graph.vertexCount) break;
      for (let index = 0; index < length; index += 2) {
        this.#cover(this.#uncovered[index], this.#uncovered[index + 1]);
      }
      this.#optimizer.resume();
    }
    return false;
  }

  #chooseCore(among: EdgeFilter | undefined): void {
    const { starts, edges } = this.#ranked;
    this.#core.clear();
    this.#listed.count = 0;
    this.#optimizer.reset(this.#graph.vertexCount);
    for (let vertex = 0; vertex < this.#graph.vertexCount; vertex++) {
      let wanted = CORE_DEGREE;
      for (let entry = starts[vertex]; entry < starts[vertex + 1] && wanted > 0; entry++) {
        if (among && !among.has(edges[entry])) continue;
        if (!this.#core.has(edges[entry]) && this.#units[edges[entry]] > 0)
          this.#admit(edges[entry]);
        wanted--;
      }
    }
  }

  /**
   * An edge is uncovered only if its ends have fallen below their references by more than its
   * reference slack. One of them has then fallen by more than half, and finds it early in its row.
   */
  #findUncovered(among: EdgeFilter | undefined): number {
    const graph = this.#graph;
    const ranked = this.#ranked;
    const { blossoms } = this.#optimizer;
    const top = blossoms.outermost[blossoms.leaders[0]];
    // With an odd number of vertices, most of the dual is often in one blossom around them all.
    const common = blossoms.sizes[top] === graph.vertexCount ? blossoms.nodeDuals[top] : 0;
    this.#nesting.update();

    let length = 0;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const dual = blossoms.dualOf(vertex);
      const twiceFallen = 2 * (ranked.references[vertex] - dual) - common;
      const full = length + 2 * CORE_DEGREE;
      for (
        let entry = ranked.starts[vertex];
        entry < ranked.starts[vertex + 1] && length < full;
        entry++
      ) {
        const edge = ranked.edges[entry];
        if (ranked.slackFloor(edge) >= twiceFallen) break;
        const other = graph.opposite(edge, vertex);
        const shortfall = 2 * this.#units[edge] - dual - blossoms.dualOf(other);
        if (shortfall <= common || this.#core.has(edge) || among?.has(edge) === false) continue;
        if (shortfall <= this.#nesting.sharedDual(vertex, other)) continue;
        this.#admit(edge);
        this.#uncovered[length++] = edge;
        this.#uncovered[length++] = vertex;
      }
    }
    return length;
  }

  #admit(edge: number): void {
    const { sources, targets } = this.#graph;
    this.#core.add(edge);
    this.#listed.push(edge);
    this.#optimizer.adjacency.add(sources[edge], targets[edge], this.#units[edge]);
  }

  #cover(edge: number, vertex: number): void {
    const { blossoms } = this.#optimizer;
    blossoms.release(vertex);
    const needed = 2 * this.#units[edge] - blossoms.dualOf(this.#graph.opposite(edge, vertex));
    blossoms.duals[vertex] = Math.max(blossoms.duals[vertex], needed);
  }
}
