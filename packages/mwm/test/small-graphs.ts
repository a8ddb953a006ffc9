import { Graph } from "@stochmatch/graph";
import fc from "fast-check";

export const fromTriples = (triples) =>
  Graph.fromEdges(triples.map(([source, target, weight]) => ({ source, target, weight })));

export const triplesWith = (weight) =>
  fc.integer({ min: 2, max: 10 }).chain((n) =>
    fc.uniqueArray(
      fc.tuple(fc.nat(n - 1), fc.nat(n - 1), weight).filter(([u, v]) => u !== v),
      { selector: ([u, v]) => 16 * Math.min(u, v) + Math.max(u, v), maxLength: 30, size: "max" },
    ),
  );

/** The size and weight of every matching. */
export function allMatchings(triples, from = 0, used = 0) {
  const found = [{ size: 0, weight: 0 }];
  for (let edge = from; edge < triples.length; edge++) {
    const [u, v, weight] = triples[edge];
    const ends = (1 << u) | (1 << v);
    if (used & ends) continue;
    for (const rest of allMatchings(triples, edge + 1, used | ends)) {
      found.push({ size: rest.size + 1, weight: rest.weight + weight });
    }
  }
  return found;
}

export const bruteForce = (triples) =>
  Math.max(...allMatchings(triples).map(({ weight }) => weight));

export const OBJECTIVES = ["max-weight", "max-cardinality", "min-weight", "min-weight-perfect"];

/** The size and weight of every set of edges that keeps within the capacities. */
export function allMatchingsWithin(graph, capacities, from = 0) {
  const found = [{ size: 0, weight: 0 }];
  for (let edge = from; edge < graph.edgeCount; edge++) {
    const rooms = [...capacities];
    if (--rooms[graph.sources[edge]] < 0 || --rooms[graph.targets[edge]] < 0) continue;
    for (const rest of allMatchingsWithin(graph, rooms, edge + 1)) {
      found.push({ size: rest.size + 1, weight: rest.weight + graph.weights[edge] });
    }
  }
  return found;
}

/** The best of some matchings, or undefined if it must be perfect and none is. */
export function bestOf(matchings, objective, capacities) {
  const sign = objective.startsWith("min") ? -1 : 1;
  const bySize = objective === "max-weight" ? 0 : 1;
  const [best] = matchings.toSorted(
    (a, b) => bySize * (b.size - a.size) || sign * (b.weight - a.weight),
  );
  const places = capacities.reduce((sum, capacity) => sum + capacity, 0);
  return objective === "min-weight-perfect" && 2 * best.size < places ? undefined : best;
}

/** Weights that come from a level at each end, from 0 to 999, and tie a whole region together. */
export const STRUCTURED_WEIGHTS = {
  "two values": (weight) => 1 + (weight % 2),
  classes: (_, u, v) => [10, 10, 25, 60][u % 4] + [10, 10, 25, 60][v % 4],
  sums: (_, u, v) => 1 + u + v,
  "noisy sums": (weight, u, v) => 1 + u + v + (weight % 10),
  products: (_, u, v) => 1 + u * v,
  differences: (_, u, v) => 1 + Math.abs(u - v),
  "sums near 2^50": (_, u, v) => 2 ** 50 - 2 ** 38 * (u + v),
};

export function withLevels(graph, weigh) {
  const level = (vertex) => (Math.imul(vertex * vertex + vertex, 0x9e3779b1) >>> 8) % 1000;
  const weights = Array.from(graph.weights, (weight, edge) =>
    weigh(weight, level(graph.sources[edge]), level(graph.targets[edge])),
  );
  return Graph.fromArrays({ ...graph, weights });
}
