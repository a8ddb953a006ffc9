import type { EdgeSubset, Graph } from "@stochmatch/graph";
import { ALTRUIST, type ExchangeRules } from "../rules.js";
import { nodeOf } from "../structure/arcs.js";

// Lists every cycle and chain of one realization, by depth-first search, as the input of
// `simplex.ts`. A plan has few crossmatches and only some of them pass, so the list is usually
// short. If it grows too long the search gives up, and the realization goes to HiGHS.

/** Beyond this many steps of the search, a realization is left to the general program. */
const MAX_STEPS = 400_000;
const MAX_ENTRIES = 80_000;

/**
 * Every cycle and chain of a sparse realization, as the columns of a packing program with a row for
 * each patient and altruist. Sampling makes thousands of these, so all its memory is used again.
 */
export class Listing {
  columnCount = 0;
  rowCount = 0;
  /** Per column: its weight. */
  readonly weights = new Float64Array(MAX_ENTRIES / 2);
  /** Column `j` has the entries from `starts[j]` up to `starts[j + 1]`. */
  readonly starts = new Int32Array(MAX_ENTRIES / 2 + 1);
  /** Per entry: a row, and the crossmatch by which its patient receives, or -1 for an altruist. */
  readonly rows = new Int32Array(MAX_ENTRIES);
  readonly edges = new Int32Array(MAX_ENTRIES);
  /** Per row: its patient or altruist. */
  readonly nodes: Int32Array;

  readonly #graph: Graph;
  readonly #rules: ExchangeRules;
  /** Per node: its row, or -1. */
  readonly #rowOf: Int32Array;
  /** Per node its first crossmatch to another, and per crossmatch the node's next, or -1. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;
  readonly #isOnPath: Uint8Array;
  /** The crossmatches of the path that is being extended. */
  readonly #path: Int32Array;
  #stepsLeft = 0;

  constructor(graph: Graph, rules: ExchangeRules) {
    this.#graph = graph;
    this.#rules = rules;
    this.nodes = new Int32Array(graph.vertexCount);
    this.#rowOf = new Int32Array(graph.vertexCount);
    this.#first = new Int32Array(graph.vertexCount);
    this.#next = new Int32Array(graph.edgeCount);
    this.#isOnPath = new Uint8Array(graph.vertexCount);
    this.#path = new Int32Array(Math.max(rules.maxCycle, rules.maxChain));
  }

  /** Lists those that are worth something among some crossmatches. Returns false if they are too many. */
  list(among: EdgeSubset): boolean {
    const { sources, targets, vertexCount } = this.#graph;
    const { partners, maxCycle, maxChain } = this.#rules;
    const first = this.#first.fill(-1);
    for (let edge = among.next(0); edge !== -1; edge = among.next(edge + 1)) {
      const tail = nodeOf(this.#rules, sources[edge]);
      if (tail === targets[edge]) continue;
      this.#next[edge] = first[tail];
      first[tail] = edge;
    }
    this.#rowOf.fill(-1);
    this.columnCount = this.rowCount = 0;
    this.#stepsLeft = MAX_STEPS;
    for (let start = 0; start < vertexCount && this.#stepsLeft > 0; start++) {
      const isChain = partners[start] === ALTRUIST;
      if (first[start] !== -1 && (isChain ? maxChain > 0 : maxCycle > 1))
        this.#extend(start, isChain, start, 0, 0);
    }
    return this.#stepsLeft > 0;
  }

  /** Tries each way on from the end of a path. A cycle is listed only from its least node. */
  #extend(start: number, isChain: boolean, node: number, length: number, weight: number): void {
    const { targets, weights } = this.#graph;
    const goesOn = length + 1 < (isChain ? this.#rules.maxChain : this.#rules.maxCycle);
    for (let edge = this.#first[node]; edge !== -1; edge = this.#next[edge]) {
      if (--this.#stepsLeft <= 0) return;
      const head = targets[edge];
      if (this.#isOnPath[head] === 1 || (!isChain && head < start)) continue;
      const total = weight + weights[edge];
      this.#path[length] = edge;
      if ((isChain || head === start) && total > 0)
        this.#addColumn(isChain ? start : -1, length + 1, total);
      if (!goesOn || head === start) continue;
      this.#isOnPath[head] = 1;
      this.#extend(start, isChain, head, length + 1, total);
      this.#isOnPath[head] = 0;
    }
  }

  #addColumn(altruist: number, length: number, weight: number): void {
    let entry = this.starts[this.columnCount];
    if (entry + length >= MAX_ENTRIES) {
      this.#stepsLeft = 0;
      return;
    }
    for (let step = altruist === -1 ? 0 : -1; step < length; step++) {
      const edge = step === -1 ? -1 : this.#path[step];
      const node = step === -1 ? altruist : this.#graph.targets[edge];
      if (this.#rowOf[node] === -1) {
        this.nodes[this.rowCount] = node;
        this.#rowOf[node] = this.rowCount++;
      }
      this.rows[entry] = this.#rowOf[node];
      this.edges[entry++] = edge;
    }
    this.weights[this.columnCount] = weight;
    this.starts[++this.columnCount] = entry;
  }
}
