import {
  checkNumber,
  type Graph,
  StochmatchError,
  validateFractionalMatching,
} from "@stochmatch/graph";
import { type Random, RandomStream } from "@stochmatch/stochastic";
import { Network } from "../network.js";
import { RuleScheme } from "../rule-scheme.js";
import { requireSides } from "./sides.js";

const NAME = "macrury-ma-bipartite";
/** The most entries allowed in the table of chances, and in the simulated copies' states. */
const MAX_ENTRIES = 2 ** 28;

/**
 * How {@link macRuryMaBipartite} calibrates itself.
 *
 * @category Choose a scheme
 */
export interface CalibrationOptions {
  /**
   * How many runs to simulate, K. The error in an edge's selectability is about 0.3 / √K.
   * @defaultValue 50,000, or down to 1,000 on large graphs
   */
  readonly copies?: number;
  /**
   * How many steps of time, T.
   * @defaultValue 50
   */
  readonly buckets?: number;
  /**
   * Any safe integer.
   * @defaultValue 1
   */
  readonly seed?: number;
}

/**
 * MacRury and Ma's scheme for bipartite graphs in which both sides arrive. It is (1 + e^−2) / 2 =
 * 0.5677-selectable up to the error of its calibration, and no scheme can do better.
 *
 * It aims to accept an edge that is active at time y with probability c(y) = (1 − e^−2y) / 2y, so
 * it must know how often the earlier end is free. It learns that by simulating copies of itself,
 * once, in O(K (n + m) T / 32).
 *
 * @throws StochmatchError `NOT_BIPARTITE`, naming an odd cycle.
 * @category Choose a scheme
 */
export function macRuryMaBipartite(
  graph: Graph,
  fractions: ArrayLike<number>,
  options: CalibrationOptions = {},
): RuleScheme {
  validateFractionalMatching(graph, fractions);
  requireSides(graph, NAME);
  const affordable = Math.floor(2 ** 25 / (graph.vertexCount + graph.edgeCount));
  const { copies = Math.max(1000, Math.min(50_000, affordable)), buckets = 50, seed = 1 } = options;
  checkNumber("copies", copies, { min: 1, integer: true });
  checkNumber("buckets", buckets, { min: 1, max: 10_000, integer: true });
  if (Math.max(2 * graph.edgeCount * buckets, graph.vertexCount * copies) > MAX_ENTRIES) {
    throw new StochmatchError(
      "TOO_LARGE",
      `Calibrating ${copies} copies in ${buckets} buckets would take gigabytes on this graph. ` +
        "Ask for fewer, or use macRuryMa.",
    );
  }

  const random = new RandomStream(seed, "calibration").sequence(0);
  const calibration = new Calibration(graph, fractions, copies, random);
  const chances = Array.from({ length: buckets }, (_, bucket) => calibration.step(bucket, buckets));
  return new RuleScheme(graph, fractions, {
    name: NAME,
    selectability: (1 + Math.exp(-2)) / 2,
    jumps: chances.map((_, bucket) => bucket / buckets),
    accept: ({ edge, earlier, time }) =>
      chances[Math.min(buckets - 1, Math.floor(time * buckets))][arcOf(graph, edge, earlier)],
  });
}

function arcOf(graph: Graph, edge: number, earlier: number): number {
  return 2 * edge + +(graph.targets[edge] === earlier);
}

/** Simulates many copies of the scheme in step. Each vertex has one bit for each copy. */
class Calibration {
  readonly #graph: Graph;
  readonly #network: Network;
  readonly #random: Random;
  readonly #words: number;
  readonly #arrived: Int32Array;
  readonly #free: Int32Array;
  /** The arrivals, numbered `32 * words * vertex + copy`. The first `#pendingCount` are to come. */
  readonly #pending: Int32Array;
  #pendingCount: number;

  constructor(graph: Graph, fractions: ArrayLike<number>, copies: number, random: Random) {
    this.#graph = graph;
    this.#network = new Network(graph, fractions, false);
    this.#random = random;
    this.#words = Math.ceil(copies / 32);
    this.#arrived = new Int32Array(graph.vertexCount * this.#words);
    this.#free = new Int32Array(this.#arrived.length);
    this.#pending = new Int32Array(32 * this.#arrived.length).map((_, bit) => bit);
    this.#pendingCount = this.#pending.length;
  }

  /** Sets the chance of each arc for one bucket of time, and runs the copies through it. */
  step(bucket: number, buckets: number): Float32Array {
    const time = bucket / buckets;
    const target = time === 0 ? 1 : -Math.expm1(-2 * time) / (2 * time);
    const { sources, targets, edgeCount } = this.#graph;
    const chances = new Float32Array(2 * edgeCount);
    for (let edge = 0; edge < edgeCount; edge++) {
      chances[2 * edge] = Math.min(1, target / this.#freeShare(sources[edge], targets[edge]));
      chances[2 * edge + 1] = Math.min(1, target / this.#freeShare(targets[edge], sources[edge]));
    }
    const stillToCome = Math.round(this.#pending.length * (1 - (bucket + 1) / buckets));
    while (this.#pendingCount > stillToCome) this.#admitNext(chances);
    return chances;
  }

  /** How often `earlier` is free, among the copies where it has arrived and `later` has not. */
  #freeShare(earlier: number, later: number): number {
    const words = this.#words;
    let cases = 0;
    let free = 0;
    for (let word = 0; word < words; word++) {
      const isToCome = ~this.#arrived[later * words + word];
      cases += countBits(this.#arrived[earlier * words + word] & isToCome);
      free += countBits(this.#free[earlier * words + word] & isToCome);
    }
    return cases === 0 ? 1 : free / cases;
  }

  #admitNext(chances: Float32Array): void {
    const index = Math.floor(this.#random() * this.#pendingCount);
    const bit = this.#pending[index];
    this.#pending[index] = this.#pending[--this.#pendingCount];
    const word = bit >> 5;
    const vertex = Math.floor(word / this.#words);
    this.#arrived[word] |= 1 << bit;

    const entry = this.#network.pick(vertex, this.#random());
    if (entry !== -1) {
      const earlier = this.#network.neighbours[entry];
      const earlierWord = word + (earlier - vertex) * this.#words;
      const chance = chances[arcOf(this.#graph, this.#network.edges[entry], earlier)];
      if (this.#free[earlierWord] & (1 << bit) && this.#random() < chance) {
        this.#free[earlierWord] &= ~(1 << bit);
        return;
      }
    }
    this.#free[word] |= 1 << bit;
  }
}

function countBits(word: number): number {
  let bits = word - ((word >>> 1) & 0x55555555);
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
