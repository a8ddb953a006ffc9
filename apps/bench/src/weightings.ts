import { Graph } from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";

/** Makes an edge's weight from a uniform number of its own, and one for each of its ends. */
export type Weighting = (draw: number, u: number, v: number) => number;

const upTo = (most: number, draw: number): number => 1 + Math.floor(most * draw);
const oneOf = (values: number[], draw: number): number => values[upTo(values.length, draw) - 1];
const priority = (draw: number): number => oneOf([10, 10, 10, 25, 60], draw);
const value = (draw: number): number => upTo(1000, draw);
/** The digits of a vertex's number serve as two coordinates. */
const distance = (u: number, v: number): number =>
  Math.hypot(u - v, ((65536 * u) % 1) - ((65536 * v) % 1));

export const WEIGHTINGS: Record<string, Weighting> = {
  uniform: (draw) => upTo(1e6, draw),
  "all 1": () => 1,
  "1 or 2": (draw) => upTo(2, draw),
  "1, 1, 2 or 3": (draw) => oneOf([1, 1, 2, 3], draw),
  "1 to 10": (draw) => upTo(10, draw),
  "sum of classes": (_, u, v) => priority(u) + priority(v),
  "sum of classes, noisy": (draw, u, v) => 100 * (priority(u) + priority(v)) + upTo(100, draw),
  sum: (_, u, v) => value(u) + value(v),
  "sum, noisy": (draw, u, v) => value(u) + value(v) + upTo(10, draw),
  product: (_, u, v) => value(u) * value(v),
  "product, noisy": (draw, u, v) => value(u) * value(v) + upTo(1000, draw),
  difference: (_, u, v) => 1 + Math.abs(value(u) - value(v)),
  "difference, noisy": (draw, u, v) => Math.abs(value(u) - value(v)) + upTo(10, draw),
  maximum: (_, u, v) => Math.max(value(u), value(v)),
  "maximum, noisy": (draw, u, v) => Math.max(value(u), value(v)) + upTo(10, draw),
  distance: (_, u, v) => upTo(1e5, distance(u, v)),
};

export function weighted(shape: Graph, weighting: Weighting): Graph {
  const stream = new RandomStream(1, "weights");
  const levels = Array.from({ length: shape.vertexCount }, stream.sequence(0));
  const random = stream.sequence(1);
  const weights = new Float64Array(shape.edgeCount).map((_, edge) =>
    weighting(random(), levels[shape.sources[edge]], levels[shape.targets[edge]]),
  );
  return Graph.fromArrays({ ...shape, weights });
}
