import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import type { DrawOptions, RandomStream } from "@stochmatch/stochastic";
import {
  type Effects,
  normalFrom,
  normalQuantile,
  offsetOf,
} from "@stochmatch/stochastic/internal";
import { amount, listOf, positive, real, recordOf, type Shape } from "../jobs/shapes.js";
import type { Tests } from "./draws.js";

// Simulates tests whose failures cluster: a participant who fails one test is more likely to fail
// the next. Each trial gives the participants and the pool normally distributed hidden effects. A
// test passes if the effects of its ends, the pool's effect, its own noise and an offset add up to
// more than 0. The offset is set so that, before any results, the test keeps the pool's
// probability.

/** What a forecast assumes about the hidden effects, as plain data that is sent with its job. */
export interface Outlook extends Omit<Effects, "logLikelihood"> {
  /**
   * The number of trials. The pool's effect moves all tests at once, so drawing it at random would
   * need many trials. Instead its distribution is cut into this many equally likely slices, and
   * each trial takes the middle of one slice.
   */
  readonly slices: number;
}

const perEffect =
  (item: Shape): Shape =>
  (value, graph) =>
    listOf(item)(value, graph) && (value as Float64Array).length === graph.vertexCount + 1;

export const outlook: Shape = recordOf({
  spreads: recordOf({ participant: amount, pool: amount }),
  means: perEffect(real),
  variances: perEffect(amount),
  slices: positive,
});

/** Tests whose failures cluster. A trial draws the hidden effects first, and then the tests. */
export class ClusteredTests implements Tests {
  readonly #graph: Graph;
  readonly #outlook: Outlook;
  readonly #stream: RandomStream;
  /** Per vertex: 1 if it has an effect. */
  readonly #hasEffect: Uint8Array;
  /** Per edge: its offset, or NaN until the offset is first needed. */
  readonly #offsets: Float64Array;
  /** The effects of the trial that was asked about last. */
  #latest: { trial: number; effects: Float64Array } | undefined;

  constructor(
    graph: Graph,
    hasEffect: (vertex: number) => boolean,
    outlook: Outlook,
    stream: RandomStream,
  ) {
    this.#graph = graph;
    this.#outlook = outlook;
    this.#stream = stream;
    this.#hasEffect = new Uint8Array(graph.vertexCount).map((_, vertex) => +hasEffect(vertex));
    this.#offsets = new Float64Array(graph.edgeCount).fill(Number.NaN);
  }

  view(trial: number): EdgeFilter {
    if (this.#latest?.trial !== trial) this.#latest = { trial, effects: this.#drawEffects(trial) };
    const { effects } = this.#latest;
    const { sources, targets, probabilities, vertexCount } = this.#graph;
    const has = (edge: number): boolean => {
      if (probabilities[edge] === 0 || probabilities[edge] === 1) return probabilities[edge] === 1;
      const shared = effects[sources[edge]] + effects[targets[edge]] + effects[vertexCount];
      return this.#offsetOf(edge) + shared + this.#normal(trial, vertexCount + edge) > 0;
    };
    return { has };
  }

  draw(trial: number, options: Omit<DrawOptions, "held"> = {}): EdgeSubset {
    const { among = EdgeSubset.where(this.#graph), into = new EdgeSubset(this.#graph) } = options;
    const passing = this.view(trial);
    into.copyFrom(among);
    for (let edge = into.next(0); edge !== -1; edge = into.next(edge + 1))
      if (!passing.has(edge)) into.delete(edge);
    return into;
  }

  #drawEffects(trial: number): Float64Array {
    const { means, variances, slices } = this.#outlook;
    const { vertexCount } = this.#graph;
    return means.map((mean, party) => {
      if (party < vertexCount && !this.#hasEffect[party]) return 0;
      const normal =
        party < vertexCount
          ? this.#normal(trial, party)
          : normalQuantile(((trial % slices) + 0.5) / slices);
      return mean + normal * Math.sqrt(variances[party]);
    });
  }

  #normal(trial: number, index: number): number {
    const stream = this.#stream;
    return normalFrom(stream.uniform(trial, 2 * index), stream.uniform(trial, 2 * index + 1));
  }

  #offsetOf(edge: number): number {
    if (Number.isNaN(this.#offsets[edge])) {
      const { sources, targets, probabilities } = this.#graph;
      const ends = this.#hasEffect[sources[edge]] + this.#hasEffect[targets[edge]];
      this.#offsets[edge] = offsetOf(probabilities[edge], ends, this.#outlook.spreads);
    }
    return this.#offsets[edge];
  }
}
