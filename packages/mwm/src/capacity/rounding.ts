import type { Graph } from "@stochmatch/graph";
import type { EdgeList } from "../edge-list.js";
import type { Network } from "../flow/network.js";

/**
 * Makes a whole matching of the best fractional one, whose edges are taken by 0, 1 or 2 halves.
 *
 * The half edges are tight, so each may go either way. An Euler tour drops and takes them in turn,
 * which keeps every vertex's load, except that a tour of odd length costs its start one edge. A
 * vertex with an odd number of halves has room for one more, and gets it as a link to a spare vertex.
 */
export class Rounding {
  readonly #graph: Graph;
  readonly #network: Network;
  /** Per edge: how many halves are taken. All 0 between solves. */
  readonly #halves: Uint8Array;
  /** Per link: its edge, or -1 if it goes to the spare vertex. Its arcs are 2l and 2l + 1. */
  readonly #links: Int32Array;
  #linkCount = 0;
  /** Per vertex: the first of its arcs that may not be walked yet, or -1. */
  readonly #firstArcs: Int32Array;
  /** Per arc: the next one of the same vertex, and the vertex that it enters. */
  readonly #nextArcs: Int32Array;
  readonly #heads: Int32Array;
  readonly #isWalked: Uint8Array;
  /** Per vertex: 1 if it has an odd number of links. */
  readonly #isOdd: Uint8Array;
  /** Scratch: the arcs of the trail being walked. */
  readonly #trail: Int32Array;

  constructor(graph: Graph, network: Network) {
    const { vertexCount, edgeCount } = graph;
    const places = network.capacities.reduce((sum, capacity) => sum + capacity, 0);
    const linkLimit = Math.min(edgeCount, places) + vertexCount;
    this.#graph = graph;
    this.#network = network;
    this.#halves = new Uint8Array(edgeCount);
    this.#links = new Int32Array(linkLimit);
    this.#firstArcs = new Int32Array(vertexCount + 1).fill(-1);
    this.#nextArcs = new Int32Array(2 * linkLimit);
    this.#heads = new Int32Array(2 * linkLimit);
    this.#isWalked = new Uint8Array(linkLimit);
    this.#isOdd = new Uint8Array(vertexCount + 1);
    this.#trail = new Int32Array(linkLimit);
  }

  /** Adds the rounded matching to `matched`, and returns whether the flow's duals prove it best. */
  round(listed: EdgeList, matched: EdgeList): boolean {
    const network = this.#network;
    const spare = network.vertexCount;
    this.#linkHalves(listed, matched);
    for (let vertex = 0; vertex < spare; vertex++) {
      if (this.#isOdd[vertex] === 1) this.#link(-1, vertex, spare);
    }
    this.#tour(spare, matched);
    // Losing an edge costs nothing at a vertex of dual 0, so tours start there if they can.
    for (let vertex = 0; vertex < spare; vertex++) {
      if (network.doubledDual(vertex) === 0) this.#tour(vertex, matched);
    }
    let odd = 0;
    for (let vertex = 0; vertex < spare; vertex++) odd |= this.#tour(vertex, matched) & 1;
    return odd === 0;
  }

  #linkHalves(listed: EdgeList, matched: EdgeList): void {
    const { arcCount, taken, edges } = this.#network;
    const { sources, targets } = this.#graph;
    const halves = this.#halves;
    for (let arc = 0; arc < arcCount; arc++) if (taken[arc] === 1) halves[edges[arc]]++;
    this.#linkCount = 0;
    for (let index = 0; index < listed.count; index++) {
      const edge = listed.edges[index];
      if (halves[edge] === 2) matched.push(edge);
      else if (halves[edge] === 1) this.#link(edge, sources[edge], targets[edge]);
      halves[edge] = 0;
    }
  }

  #link(edge: number, source: number, target: number): void {
    const link = this.#linkCount++;
    this.#links[link] = edge;
    this.#isWalked[link] = 0;
    this.#addArc(2 * link, source, target);
    this.#addArc(2 * link + 1, target, source);
  }

  #addArc(arc: number, tail: number, head: number): void {
    this.#heads[arc] = head;
    this.#nextArcs[arc] = this.#firstArcs[tail];
    this.#firstArcs[tail] = arc;
    this.#isOdd[tail] ^= 1;
  }

  /** Hierholzer's method: links leave the trail in the order of a tour. Returns its length. */
  #tour(start: number, matched: EdgeList): number {
    let length = 0;
    let depth = 0;
    for (let vertex = start; ; ) {
      const arc = this.#firstArcs[vertex];
      if (arc !== -1) {
        this.#firstArcs[vertex] = this.#nextArcs[arc];
        if (this.#isWalked[arc >> 1] === 1) continue;
        this.#isWalked[arc >> 1] = 1;
        this.#trail[depth++] = arc;
        vertex = this.#heads[arc];
      } else if (depth > 0) {
        const back = this.#trail[--depth] ^ 1;
        const edge = this.#links[back >> 1];
        if (length++ % 2 === 1 && edge !== -1) matched.push(edge);
        vertex = this.#heads[back];
      } else {
        return length;
      }
    }
  }
}
