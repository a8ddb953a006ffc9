import { createRequire } from "node:module";
import type { Graph } from "@stochmatch/graph";
import { type Timing, time } from "../timing.js";

const blossom: (edges: number[][]) => number[] = createRequire(import.meta.url)(
  "edmonds-blossom-fixed",
);

/** npm's O(n³) port of van Rantwijk's solver. */
export function timeEdmondsBlossom(graph: Graph, seconds: number): Timing<number> {
  const { sources, targets, weights } = graph;
  const edges = Array.from(weights, (weight, edge) => [sources[edge], targets[edge], weight]);
  const { result: mates, milliseconds } = time(() => blossom(edges), seconds);
  const matched = edges.filter(([source, target]) => mates[source] === target);
  return { result: matched.reduce((sum, [, , weight]) => sum + weight, 0), milliseconds };
}
