import { StochmatchError } from "@stochmatch/graph";
import type { Random } from "@stochmatch/stochastic";
import { drawArrivalOrder, nextArrivalTime } from "./arrivals.js";
import type { Scheme } from "./scheme.js";

/**
 * What happened in one run of a scheme.
 *
 * @category Run or write a scheme
 */
export interface Simulation {
  /** The vertices in order of arrival, except those that were there from the start. */
  readonly order: Int32Array;
  /** The active edges, in that order. */
  readonly active: number[];
  /** The active edges that were accepted. They form a matching. */
  readonly accepted: number[];
}

/**
 * Chooses the active edge from an arriving vertex's batch, or -1 for none. The batch is never
 * empty.
 *
 * @category Run or write a scheme
 */
export type Activation = (vertex: number, batch: readonly number[]) => number;

/**
 * Runs a scheme once on uniform arrivals.
 *
 * @param activate - Chooses each batch's active edge. By default, edge e is chosen with probability
 * `fractions[e]`.
 * @throws StochmatchError `NOT_A_MATCHING` if the scheme accepts an edge that it must not.
 * @category Run or write a scheme
 */
export function simulate(
  scheme: Scheme,
  random: Random,
  activate: Activation = (_, batch) => pickByFraction(scheme, batch, random()),
): Simulation {
  const { graph } = scheme;
  const order = drawArrivalOrder(scheme, random);
  const run = scheme.start(random);
  const arrived = new Uint8Array(graph.vertexCount);
  const taken = new Uint8Array(graph.vertexCount);
  for (const vertex of scheme.waiting ?? []) arrived[vertex] = 1;

  const active: number[] = [];
  const accepted: number[] = [];
  let time = 0;
  order.forEach((vertex, position) => {
    const incident = graph.incidentEdges(vertex);
    const batch: number[] = [];
    for (let index = 0; index < incident.length; index++) {
      if (arrived[graph.opposite(incident[index], vertex)]) batch.push(incident[index]);
    }
    const edge = batch.length > 0 ? activate(vertex, batch) : -1;
    if (edge !== -1) active.push(edge);
    arrived[vertex] = 1;
    time = nextArrivalTime(time, order.length - position, random);
    if (!run.arrive(vertex, edge, time)) return;

    if (edge === -1 || taken[graph.opposite(edge, vertex)]) {
      throw new StochmatchError(
        "NOT_A_MATCHING",
        `The scheme ${scheme.name} accepted at vertex ${JSON.stringify(graph.label(vertex))}, ` +
          `though ${edge === -1 ? "no edge was active" : "the other end was taken"}.`,
      );
    }
    taken[vertex] = taken[graph.opposite(edge, vertex)] = 1;
    accepted.push(edge);
  });
  return { order, active, accepted };
}

function pickByFraction({ fractions }: Scheme, batch: readonly number[], draw: number): number {
  let rest = draw;
  for (const edge of batch) {
    rest -= fractions[edge];
    if (rest < 0) return edge;
  }
  return -1;
}
