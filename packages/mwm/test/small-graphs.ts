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
