import type { Market } from "../../market/market.js";
import { doubtfulEnds } from "../../market/outcomes.js";

// Computes the exact expected weight of every possible plan for a tiny pool, in one table with an
// entry for each subset of the edges. The table starts with the best weight of each subset if all
// its edges exist. One pass for each edge then averages over that edge passing and failing, and one
// pass for each participant who may leave averages over staying and leaving.

/** Edges that are matched together or not at all: a single match, a cycle or a chain. */
export interface Piece {
  /** Positions in a list of edges, as a bit mask. */
  readonly mask: number;
  /** The vertices at each of which it uses one unit of capacity. */
  readonly vertices: readonly number[];
}

/** Lists the pieces that can be made of some edges. */
export type PieceFinder = (market: Market, edges: readonly number[]) => Piece[];

export const singleMatches: PieceFinder = ({ graph }, edges) =>
  edges.map((edge, bit) => ({
    mask: 1 << bit,
    vertices: [graph.sources[edge], graph.targets[edge]],
  }));

/** For each subset of `edges`, as a bit mask: the expected optimum of its realization. O(m 2^m). */
export function expectedOptima(
  market: Market,
  edges: readonly number[],
  findPieces: PieceFinder,
): Float64Array {
  const { graph, availability } = market;
  const values = choiceWeights(market, edges, findPieces(market, edges));
  const forSubsetsWith = (
    bit: number,
    update: (value: number, without: number) => number,
  ): void => {
    for (let subset = 1 << bit; subset < values.length; subset = (subset + 1) | (1 << bit)) {
      values[subset] = update(values[subset], values[subset ^ (1 << bit)]);
    }
  };
  // First each subset's own optimum, which is the best of the choices inside it.
  for (const bit of edges.keys()) forSubsetsWith(bit, Math.max);
  // Then average over each edge passing or failing.
  edges.forEach((edge, bit) => {
    const probability = graph.probabilities[edge];
    forSubsetsWith(bit, (value, without) => without + probability * (value - without));
  });
  // Last, average over each participant staying or leaving.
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

/** For each subset of `edges`: its weight if it is made of pieces that fit the capacities, and else 0. */
function choiceWeights(
  { graph, capacities }: Market,
  edges: readonly number[],
  pieces: readonly Piece[],
): Float64Array {
  const weights = new Float64Array(2 ** edges.length);
  const worths = pieces.map(({ mask }) =>
    edges.reduce((sum, edge, bit) => sum + (mask & (1 << bit) ? graph.weights[edge] : 0), 0),
  );
  const places = capacities.slice();
  const extend = (subset: number, from: number): void => {
    for (let index = from; index < pieces.length; index++) {
      const { mask, vertices } = pieces[index];
      if (vertices.some((vertex) => places[vertex] === 0)) continue;
      weights[subset | mask] = weights[subset] + worths[index];
      for (const vertex of vertices) places[vertex]--;
      extend(subset | mask, index + 1);
      for (const vertex of vertices) places[vertex]++;
    }
  };
  extend(0, 0);
  return weights;
}
