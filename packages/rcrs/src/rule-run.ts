import { checkNumber, type Graph, StochmatchError } from "@stochmatch/graph";
import type { Random } from "@stochmatch/stochastic";
import { nextArrivalTime, shuffle } from "./arrivals.js";
import type { Network } from "./network.js";
import { makeOffer, type Rule } from "./rule.js";
import type { SchemeRun } from "./scheme.js";

/** One run of a rule. Any phantom vertices arrive between the real ones, unseen by the caller. */
export class RuleRun implements SchemeRun {
  readonly #graph: Graph;
  readonly #network: Network;
  readonly #rule: Rule;
  readonly #random: Random;
  readonly #arrived: Uint8Array;
  readonly #taken: Uint8Array;
  #now = 0;
  #remaining: number;
  /** The first `#twinCount` entries are the twins yet to arrive, and the last of those is next. */
  readonly #twins: Int32Array;
  #twinCount: number;
  #twinTime: number;

  constructor(graph: Graph, network: Network, rule: Rule, random: Random) {
    this.#graph = graph;
    this.#network = network;
    this.#rule = rule;
    this.#random = random;
    this.#arrived = new Uint8Array(network.vertexCount);
    this.#taken = new Uint8Array(network.vertexCount);
    for (const vertex of rule.waiting ?? []) this.#arrived[vertex] = 1;
    this.#remaining = graph.vertexCount - (rule.waiting?.length ?? 0);
    this.#twinCount = network.vertexCount - graph.vertexCount;
    const twins = new Int32Array(this.#twinCount).map((_, vertex) => graph.vertexCount + vertex);
    this.#twins = shuffle(twins, random);
    this.#twinTime = this.#drawTwinTime(0);
  }

  arrive(vertex: number, activeEdge: number, time?: number): boolean {
    const entry = this.#checkArrival(vertex, activeEdge);
    const now = time ?? nextArrivalTime(this.#now, this.#remaining, this.#random);
    if (!(now >= this.#now && now <= 1)) checkNumber("time", now, { min: this.#now, max: 1 });
    this.#now = now;
    this.#remaining--;
    while (this.#twinTime < now) this.#admitTwin();
    const isAccepted = this.#resolve(vertex, entry === -1 ? this.#drawLink(vertex) : entry, now);
    return isAccepted && entry !== -1;
  }

  /** Lets a vertex arrive with the active `entry`, or with -1. */
  #resolve(vertex: number, entry: number, time: number): boolean {
    const earlier = entry === -1 ? -1 : this.#network.neighbours[entry];
    const isAccepted =
      earlier !== -1 &&
      this.#arrived[earlier] === 1 &&
      this.#taken[earlier] === 0 &&
      this.#random() < this.#rule.accept(makeOffer(this.#network, entry, time, this.#arrived));
    this.#arrived[vertex] = 1;
    if (isAccepted) this.#taken[vertex] = this.#taken[earlier] = 1;
    return isAccepted;
  }

  #admitTwin(): void {
    const twin = this.#twins[--this.#twinCount];
    this.#resolve(twin, this.#network.pick(twin, this.#random()), this.#twinTime);
    this.#twinTime = this.#drawTwinTime(this.#twinTime);
  }

  #drawTwinTime(now: number): number {
    return this.#twinCount === 0 ? Infinity : nextArrivalTime(now, this.#twinCount, this.#random);
  }

  /**
   * Draws whether the vertex's link to its twin is active, given that no real edge is. The chance
   * is scaled up so that, overall, the link is active with probability equal to its fraction.
   */
  #drawLink(vertex: number): number {
    const { starts, neighbours, fractions } = this.#network;
    const link = starts[vertex + 1] - 1;
    const twin = this.#graph.vertexCount + vertex;
    if (link < starts[vertex] || neighbours[link] !== twin || !this.#arrived[twin]) return -1;
    const batch = this.#network.sumOverArrived(vertex, this.#arrived, (z) => z) - fractions[link];
    return this.#random() * (1 - batch) < fractions[link] ? link : -1;
  }

  /** Returns the active edge's entry, or -1. */
  #checkArrival(vertex: number, activeEdge: number): number {
    const { starts, edges, neighbours } = this.#network;
    const label = this.#graph.label(vertex);
    const refuse = (cause: string): never => {
      throw new StochmatchError("INVALID_ARGUMENT", `Vertex ${JSON.stringify(label)} ${cause}.`);
    };
    if (this.#arrived[vertex]) refuse("has arrived already, or was there from the start");
    if (activeEdge === -1) return -1;
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      const isReal = edges[entry] < this.#graph.edgeCount;
      if (edges[entry] === activeEdge && isReal && this.#arrived[neighbours[entry]]) return entry;
    }
    return refuse(`has no edge ${activeEdge} to an earlier vertex. Give -1 if none is active`);
  }
}
