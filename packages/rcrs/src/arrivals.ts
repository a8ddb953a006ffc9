import type { Random } from "@stochmatch/stochastic";
import type { Scheme } from "./scheme.js";

/**
 * Draws the earliest of `remaining` times that are uniform from `now` to 1. Drawing the times one
 * by one in this way avoids sorting them.
 */
export function nextArrivalTime(now: number, remaining: number, random: Random): number {
  return Math.min(1, now - (1 - now) * Math.expm1(Math.log1p(-random()) / remaining));
}

export function shuffle(values: Int32Array, random: Random): Int32Array {
  for (let end = values.length - 1; end > 0; end--) {
    const other = Math.floor(random() * (end + 1));
    const value = values[other];
    values[other] = values[end];
    values[end] = value;
  }
  return values;
}

/**
 * Draws a uniformly random order of arrival for all vertices except the scheme's waiting vertices.
 *
 * @category Run or write a scheme
 */
export function drawArrivalOrder(scheme: Scheme, random: Random): Int32Array {
  const vertices = new Int32Array(scheme.graph.vertexCount).map((_, vertex) => vertex);
  for (const vertex of scheme.waiting ?? []) vertices[vertex] = -1;
  return shuffle(
    vertices.filter((vertex) => vertex !== -1),
    random,
  );
}
