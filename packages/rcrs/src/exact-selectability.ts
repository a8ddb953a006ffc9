import { StochmatchError } from "@stochmatch/graph";
import { Collocation } from "./collocation.js";
import { type Selectability, withMinimum } from "./measure-selectability.js";
import { Network } from "./network.js";
import { makeOffer, type Rule } from "./rule.js";
import { RuleScheme } from "./rule-scheme.js";

// Computes a scheme's selectability on a tiny graph without sampling. It follows the probability of
// every state, meaning which vertices have arrived and which are matched, as time runs from 0 to 1.
// The probabilities are integrated numerically, piece by piece between the times at which the rule
// jumps.

const MAX_VERTICES = 12;
/**
 * The number of collocation points. It exceeds the degree of any polynomial that arises, with some
 * to spare for smooth rules that are not polynomials.
 */
const POINTS = MAX_VERTICES + 4;

/**
 * Each edge's chance of being accepted when active, to about twelve digits. For an edge of fraction
 * 0 it is the limit as the fraction vanishes.
 *
 * @throws StochmatchError `TOO_LARGE` beyond 12 vertices. Phantoms count, unless all loads are 1.
 *
 * @example
 * ```ts
 * const triangle = completeGraph({ vertices: 3 });
 * exactSelectability(macRuryMa(triangle, [0.5, 0.5, 0.5])).minimum; // 0.564811...
 * ```
 *
 * @category Measure a scheme
 */
export function exactSelectability(scheme: RuleScheme): Selectability {
  if (!(scheme instanceof RuleScheme)) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "Only a RuleScheme can be worked out exactly. Use measureSelectability for other schemes.",
    );
  }
  const { graph, fractions, rule } = scheme;
  const network = new Network(graph, fractions, rule.padded ?? false);
  const hasLinks = network.starts[graph.vertexCount] > 2 * graph.edgeCount;
  const vertexCount = hasLinks ? network.vertexCount : graph.vertexCount;
  if (vertexCount > MAX_VERTICES) {
    throw new StochmatchError(
      "TOO_LARGE",
      `Exact selectability takes at most ${MAX_VERTICES} vertices, and with any phantoms this ` +
        `scheme has ${vertexCount}. Use measureSelectability.`,
    );
  }

  const process = new ArrivalProcess(network, vertexCount, rule);
  const inner = (rule.jumps ?? []).filter((time) => time > 0 && time < 1).sort((a, b) => a - b);
  const times = [...new Set([0, ...inner, 1])];
  for (let piece = 1; piece < times.length; piece++)
    process.advance(times[piece - 1], times[piece]);
  return withMinimum([...process.acceptances.subarray(0, graph.edgeCount)]);
}

/**
 * A state is a bit mask of the arrived vertices, plus a mask of the matched ones shifted by this.
 */
const TAKEN_SHIFT = MAX_VERTICES;

/**
 * The distribution of the state over time. A state with k vertices still to come has probability
 * mass × (1 − t)^k at time t, where the second factor is the chance that all k come later. With
 * that factor left out, nothing flows out of a state, and its mass is simply the integral of what
 * flows in from the states with one vertex fewer.
 */
class ArrivalProcess {
  /** Per edge: Pr[accepted | active], summed so far. */
  readonly acceptances: Float64Array;
  readonly #network: Network;
  readonly #vertexCount: number;
  readonly #rule: Rule;
  readonly #grid = new Collocation(POINTS);
  readonly #initial: number;
  /** Each state's mass at the end of the last piece of time. */
  readonly #masses = new Map<number, number>();

  constructor(network: Network, vertexCount: number, rule: Rule) {
    this.#network = network;
    this.#vertexCount = vertexCount;
    this.#rule = rule;
    this.acceptances = new Float64Array(network.edges.length);
    this.#initial = (rule.waiting ?? []).reduce((state, vertex) => state | (1 << vertex), 0);
    this.#masses.set(this.#initial, 1);
  }

  advance(from: number, to: number): void {
    const grid = this.#grid;
    const times = grid.points.map((point) => from + point * (to - from));
    let inflows = new Map([[this.#initial, new Float64Array(POINTS)]]);
    while (inflows.size > 0) {
      const next = new Map<number, Float64Array<ArrayBuffer>>();
      const inflowOf = (state: number): Float64Array => {
        const inflow = next.get(state) ?? new Float64Array(POINTS);
        next.set(state, inflow);
        return inflow;
      };
      for (const [state, inflow] of inflows) {
        const before = this.#masses.get(state) ?? 0;
        const mass = times.map((_, point) => before + (to - from) * grid.integrate(inflow, point));
        this.#masses.set(state, before + (to - from) * grid.integrate(inflow));
        this.#spread(state, mass, times, to - from, inflowOf);
      }
      inflows = next;
    }
  }

  /** Passes a state's mass on to the states that follow when each missing vertex arrives. */
  #spread(
    state: number,
    mass: Float64Array,
    times: Float64Array,
    duration: number,
    inflowOf: (state: number) => Float64Array,
  ): void {
    const network = this.#network;
    const arrived = new Uint8Array(this.#vertexCount).map((_, vertex) => (state >> vertex) & 1);
    const missing = [...arrived.keys()].filter((vertex) => !arrived[vertex]);
    const othersLater = times.map((time) => (1 - time) ** (missing.length - 1));
    const density = new Float64Array(POINTS);
    for (const vertex of missing) {
      const unmatched = inflowOf(state | (1 << vertex));
      for (let point = 0; point < POINTS; point++) unmatched[point] += mass[point];
      for (let entry = network.starts[vertex]; entry < network.starts[vertex + 1]; entry++) {
        const earlier = network.neighbours[entry];
        if (!arrived[earlier] || (state >> (TAKEN_SHIFT + earlier)) & 1) continue;
        const ends = (1 << vertex) | (1 << earlier);
        const matched = inflowOf(state | ends | (ends << TAKEN_SHIFT));
        for (let point = 0; point < POINTS; point++) {
          const chance = this.#rule.accept(makeOffer(network, entry, times[point], arrived));
          const flow = mass[point] * Math.max(0, Math.min(1, chance));
          matched[point] += flow * network.fractions[entry];
          unmatched[point] -= flow * network.fractions[entry];
          density[point] = flow * othersLater[point];
        }
        this.acceptances[network.edges[entry]] += duration * this.#grid.integrate(density);
      }
    }
  }
}
