import type { Market } from "../../market/market.js";
import { doubtfulEnds } from "../../market/outcomes.js";

/** For each subset of `edges`, as a bit mask: the expected optimum of its realization. O(m 2^m). */
export function expectedOptima(market: Market, edges: readonly number[]): Float64Array {
  const { graph, availability } = market;
  const values = matchingWeights(market, edges);
  const forSubsetsWith = (
    bit: number,
    update: (value: number, without: number) => number,
  ): void => {
    for (let subset = 1 << bit; subset < values.length; subset = (subset + 1) | (1 << bit)) {
      values[subset] = update(values[subset], values[subset ^ (1 << bit)]);
    }
  };
  // First each subset's own optimum, which is the best of the matchings inside it.
  for (const bit of edges.keys()) forSubsetsWith(bit, Math.max);
  // Then one edge at a time turns from present into planned,
  edges.forEach((edge, bit) => {
    const probability = graph.probabilities[edge];
    forSubsetsWith(bit, (value, without) => without + probability * (value - without));
  });
  // and one participant at a time from present into one who may leave.
  for (const vertex of doubtfulEnds(market, edges)) {
    const own = edges.reduce(
      (mask, edge, bit) =>
        graph.sources[edge] === vertex || graph.targets[edge] === vertex ? mask | (1 << bit) : mask,
      0,
    );
    for (let subset = 0; subset < values.length; subset++) {
      const without = values[subset & ~own];
      values[subset] = without + availability[vertex] * (values[subset] - without);
    }
  }
  return values;
}

/** For each subset of `edges`: its weight if it is within the capacities, and else 0. */
function matchingWeights({ graph, capacities }: Market, edges: readonly number[]): Float64Array {
  const weights = new Float64Array(2 ** edges.length);
  const places = capacities.slice();
  const extend = (subset: number, from: number): void => {
    for (let bit = from; bit < edges.length; bit++) {
      const [u, v] = [graph.sources[edges[bit]], graph.targets[edges[bit]]];
      if (places[u] === 0 || places[v] === 0) continue;
      weights[subset | (1 << bit)] = weights[subset] + graph.weights[edges[bit]];
      places[u]--;
      places[v]--;
      extend(subset | (1 << bit), bit + 1);
      places[u]++;
      places[v]++;
    }
  };
  extend(0, 0);
  return weights;
}
