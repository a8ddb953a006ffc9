/**
 * A replacement for the npm packages `edmonds-blossom` and `edmonds-blossom-fixed`.
 *
 * @module edmonds-blossom
 */
import { Graph, StochmatchError } from "@stochmatch/graph";
import { solveLosslessly } from "./jobs/lossless.js";

/** The result has an entry for every number up to the largest id. */
const MAX_ID = 2 ** 25 - 1;

/**
 * Takes `[u, v, weight]` triples, and returns each vertex's mate, or -1. Self-loops and edges of
 * weight `-Infinity` are ignored, and of a repeated pair the heaviest counts. Among equal optima it
 * may pick another than the original.
 *
 * @param maxCardinality - Whether to match as many vertices as possible before weight counts.
 * @throws StochmatchError `WEIGHT_RANGE` if the weights are so far apart that rounding could decide.
 *
 * @example
 * ```ts
 * import blossom from "@stochmatch/mwm/edmonds-blossom";
 *
 * blossom([[0, 1, 6], [0, 2, 10], [1, 2, 5]]); // [2, -1, 0]
 * ```
 */
export default function blossom(
  edges: readonly (readonly number[])[],
  maxCardinality = false,
): number[] {
  const heaviest = new Map<number, { source: number; target: number; weight: number }>();
  let length = 0;
  edges.forEach((triple, index) => {
    const [source, target, weight] = checkTriple(triple, index);
    length = Math.max(length, source + 1, target + 1);
    const pair = Math.min(source, target) * (MAX_ID + 1) + Math.max(source, target);
    if (source === target || weight <= (heaviest.get(pair)?.weight ?? -Infinity)) return;
    heaviest.set(pair, { source, target, weight });
  });

  const distinct = [...heaviest.values()];
  const objective = maxCardinality ? "max-cardinality" : "max-weight";
  const mates = new Array<number>(length).fill(-1);
  for (const edge of solveLosslessly(Graph.fromEdges(distinct), objective)) {
    const { source, target } = distinct[edge];
    mates[source] = target;
    mates[target] = source;
  }
  return mates;
}

// What require() returns, as the original is a CommonJS function.
export { blossom as "module.exports" };

function checkTriple(triple: readonly number[], index: number): readonly number[] {
  for (const id of [triple?.[0], triple?.[1]]) {
    if (Number.isInteger(id) && id >= 0 && id <= MAX_ID) continue;
    throw new StochmatchError(
      "INVALID_LABEL",
      `Edge ${index} has the vertex ${id}, but the mate array needs whole numbers from 0 to ` +
        `${MAX_ID}. maximumWeightMatching takes any ids.`,
    );
  }
  if (Number.isFinite(triple[2]) || triple[2] === -Infinity) return triple;
  throw new StochmatchError(
    "INVALID_WEIGHT",
    `Edge ${index} has the weight ${triple[2]}. Use a finite number, or -Infinity to leave it out.`,
  );
}
