import type { Graph } from "@stochmatch/graph";
import { ALTRUIST, type ExchangeRules } from "../rules.js";

/**
 * Some crossmatches as a directed graph, in compressed sparse rows. A node is an altruist, or a
 * patient together with all their donors. It has the altruist's or the patient's vertex number.
 */
export class Arcs {
  readonly rules: ExchangeRules;
  readonly nodeCount: number;
  /** Node `v` owns the arcs from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  /** Per arc: the patient. */
  readonly heads: Int32Array;
  /** Per arc: the donor. */
  readonly donors: Int32Array;
  /** Per arc: the crossmatch. */
  readonly edges: Int32Array;
  /** The altruists who have an arc. */
  readonly altruists: number[] = [];

  /** A donor's crossmatch with their own partner is no exchange, and is left out. */
  constructor(graph: Graph, rules: ExchangeRules, edges: Iterable<number>) {
    const tailOf = (edge: number): number => nodeOf(rules, graph.sources[edge]);
    const kept = [...edges].filter((edge) => tailOf(edge) !== graph.targets[edge]);
    const starts = new Int32Array(graph.vertexCount + 1);
    for (const edge of kept) starts[tailOf(edge) + 1]++;
    for (let node = 0; node < graph.vertexCount; node++) {
      if (starts[node + 1] > 0 && rules.partners[node] === ALTRUIST) this.altruists.push(node);
      starts[node + 1] += starts[node];
    }
    this.rules = rules;
    this.nodeCount = graph.vertexCount;
    this.starts = starts;
    this.edges = new Int32Array(kept.length);
    const cursors = starts.slice();
    for (const edge of kept) this.edges[cursors[tailOf(edge)]++] = edge;
    this.heads = this.edges.map((edge) => graph.targets[edge]);
    this.donors = this.edges.map((edge) => graph.sources[edge]);
  }

  /**
   * Keeps only the heaviest arc where several of a patient's donors suit the same recipient. The
   * lighter arcs are not needed for a maximum weight.
   */
  static ofBestDonors(graph: Graph, rules: ExchangeRules, edges: Iterable<number>): Arcs {
    const all = new Arcs(graph, rules, edges);
    const best = new Int32Array(all.nodeCount).fill(-1);
    const kept: number[] = [];
    for (let node = 0; node < all.nodeCount; node++) {
      const first = kept.length;
      for (let arc = all.starts[node]; arc < all.starts[node + 1]; arc++) {
        const [head, edge] = [all.heads[arc], all.edges[arc]];
        if (best[head] < first) best[head] = kept.push(edge) - 1;
        else if (graph.weights[edge] > graph.weights[kept[best[head]]]) kept[best[head]] = edge;
      }
    }
    return kept.length === all.edges.length ? all : new Arcs(graph, rules, kept);
  }

  /** For each node, the arcs that enter it, each as its tail followed by its edge. */
  reversed(): number[][] {
    const entering: number[][] = Array.from({ length: this.nodeCount }, () => []);
    for (let node = 0; node < this.nodeCount; node++) {
      for (let arc = this.starts[node]; arc < this.starts[node + 1]; arc++) {
        entering[this.heads[arc]].push(node, this.edges[arc]);
      }
    }
    return entering;
  }
}

export function nodeOf({ partners }: ExchangeRules, vertex: number): number {
  return partners[vertex] === ALTRUIST ? vertex : partners[vertex];
}
