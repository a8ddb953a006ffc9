import type { Graph } from "@stochmatch/graph";
import type { Duals } from "../certificate.js";
import type { EdgeList } from "../edge-list.js";
import type { Network } from "../flow/network.js";
import { Optimizer } from "../optimizer.js";
import { readGadgetDuals } from "./gadget-duals.js";
import { Layout } from "./layout.js";

/**
 * Finishes a rounded matching with capacities as a plain matching, in Tutte's gadget. A vertex
 * becomes one seat per unit of capacity. An edge becomes two ends, which are matched to each other
 * if it is not used, and to a seat of either vertex if it is.
 *
 * Joining every end to every seat would take capacity × degree links, and few are needed, since the
 * matching is nearly right. So an end is joined to the seat that it starts in, and only a few seats
 * and ends of each vertex are *open*: joined to all. If in the end two open seats are each empty or
 * hold an open end, the duals cover the links left out too. A vertex where they do not opens more.
 */
export class Gadget {
  readonly #graph: Graph;
  readonly #units: Float64Array;
  readonly #network: Network;
  readonly #layout: Layout;
  /** Replaced when a gadget does not fit. */
  #optimizer = new Optimizer(0, 0);

  constructor(graph: Graph, units: Float64Array, network: Network) {
    this.#graph = graph;
    this.#units = units;
    this.#network = network;
    this.#layout = new Layout(graph, network.capacities);
  }

  /** Replaces `matched`, which is tight for the flow's duals, by the best matching of `listed`. */
  finish(listed: EdgeList, matched: EdgeList, withDuals: boolean): Duals | undefined {
    const layout = this.#layout;
    layout.arrange(listed, matched);
    for (;;) {
      this.#build(listed);
      const { blossoms } = this.#optimizer;
      this.#optimizer.resume();
      const duals = withDuals ? readGadgetDuals(this.#optimizer, layout, listed) : undefined;
      blossoms.dissolveAll();
      if (this.#openMore()) continue;

      matched.count = 0;
      for (let index = 0; index < listed.count; index++) {
        const end = layout.seatCount + 2 * index;
        if (blossoms.across(blossoms.mates[end]) !== end + 1) matched.push(listed.edges[index]);
      }
      return duals;
    }
  }

  /** Lays out the links, and starts from the rounded matching and the flow's duals. */
  #build(listed: EdgeList): void {
    const layout = this.#layout;
    const { seatCount, seatStarts } = layout;
    this.#reserve(seatCount + 2 * listed.count, layout.linkLimit());
    const { duals, mates } = this.#optimizer.blossoms;
    const { sources, targets } = this.#graph;
    for (let vertex = 0; vertex < this.#graph.vertexCount; vertex++) {
      const dual = layout.isLimited(vertex) ? this.#network.doubledDual(vertex) : 0;
      for (let seat = seatStarts[vertex]; seat < seatStarts[vertex + 1]; seat++) {
        duals[seat] = dual;
        mates[seat] = ~seat;
      }
    }
    for (let index = 0; index < listed.count; index++) {
      const edge = listed.edges[index];
      const end = seatCount + 2 * index;
      const isUsed = layout.isSeated(2 * index, sources[edge]);
      // The links of the source's end carry the whole weight.
      this.#attach(end, sources[edge], this.#units[edge]);
      this.#attach(end + 1, targets[edge], 0);
      this.#link(end, end + 1, 0, !isUsed);
      if (!isUsed) duals[end + 1] = -duals[end];
    }
  }

  /** Joins an end to seats of its vertex, with the dual that makes those links tight. */
  #attach(end: number, vertex: number, units: number): void {
    const layout = this.#layout;
    const { duals } = this.#optimizer.blossoms;
    const first = layout.seatStarts[vertex];
    const rank = layout.ranks[end - layout.seatCount];
    const isSeated = layout.isSeated(end - layout.seatCount, vertex);
    const open = layout.openCounts[vertex];
    const shared = rank < open ? layout.seatStarts[vertex + 1] - first : open;
    duals[end] = 2 * units - duals[first];
    for (let seat = 0; seat < shared; seat++) {
      this.#link(first + seat, end, units, isSeated && seat === rank);
    }
    if (rank >= shared && (isSeated || !layout.isLimited(vertex))) {
      this.#link(first + rank, end, units, isSeated);
    }
  }

  #link(source: number, target: number, units: number, isMatched: boolean): void {
    const { adjacency, blossoms } = this.#optimizer;
    const link = adjacency.add(source, target, units);
    if (!isMatched) return;
    blossoms.mates[source] = 2 * link;
    blossoms.mates[target] = 2 * link + 1;
  }

  #reserve(vertexCount: number, linkCount: number): void {
    const maxVertices = this.#optimizer.blossoms.vertexCount;
    const maxLinks = this.#optimizer.adjacency.edgeWeights.length;
    if (vertexCount > maxVertices || linkCount > maxLinks) {
      // With room to spare, so that subsets of about one size soon stop allocating.
      this.#optimizer = new Optimizer(
        Math.max(Math.ceil(1.25 * vertexCount), maxVertices),
        Math.max(Math.ceil(1.25 * linkCount), maxLinks),
      );
    }
    this.#optimizer.reset(vertexCount, this.#layout.seatCount);
  }

  /** Returns whether any vertex had too few open seats to spare. */
  #openMore(): boolean {
    const layout = this.#layout;
    const { seatCount, seatStarts, openCounts, ranks } = layout;
    const { blossoms } = this.#optimizer;
    let isShort = false;
    for (let vertex = 0; vertex < this.#graph.vertexCount; vertex++) {
      const first = seatStarts[vertex];
      const open = openCounts[vertex];
      if (open === 0 || first + open === seatStarts[vertex + 1]) continue;
      let unspent = 0;
      for (let seat = first; seat < first + open; seat++) {
        const arc = blossoms.mates[seat];
        if (arc < 0 || ranks[blossoms.across(arc) - seatCount] < open) unspent++;
      }
      if (unspent >= 2) continue;
      layout.openMore(vertex);
      isShort = true;
    }
    return isShort;
  }
}
