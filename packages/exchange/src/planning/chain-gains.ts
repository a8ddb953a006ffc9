import type { Graph } from "@stochmatch/graph";
import { ALTRUIST } from "../rules.js";
import { type Arcs, nodeOf } from "../structure/arcs.js";

// Estimates what one new crossmatch would add as part of a chain, without listing the chains.
// Dynamic programming finds, for each node and length, the best planned chain that ends there and
// the best continuation from there. A new crossmatch joins one of each. The two parts are not
// checked for a patient in common, so the result can be too high.

/** Per trial: a crossmatch's weight less its patient's price, or -Infinity where it does not exist. */
export type NetWeights = (edge: number) => Float64Array;

/**
 * Returns a function that raises each trial's entry of `gains` to the best reduced cost of a chain
 * through a new crossmatch, all of whose other links are planned and exist.
 *
 * @param pricesOf - A vertex's price in each trial.
 */
export function chainGains(
  graph: Graph,
  { rules, starts, heads, edges, nodeCount }: Arcs,
  pricesOf: (vertex: number) => Float64Array,
  netOf: NetWeights,
): (edge: number, gains: Float64Array) => void {
  if (rules.maxChain === 0) return () => {};
  const zeros = pricesOf(0).map(() => 0);
  // Per number of links, node and trial: the best chain that ends there, and the best way on from
  // there. A node that no chain reaches has no entry.
  const before: (Float64Array | undefined)[][] = [[]];
  const after = [new Array<Float64Array>(nodeCount).fill(zeros)];
  for (let node = 0; node < nodeCount; node++)
    if (rules.partners[node] === ALTRUIST) before[0][node] = pricesOf(node).map((price) => -price);

  for (let length = 1; length < rules.maxChain; length++) {
    const ending: Float64Array[] = [];
    const onward = after[0].slice();
    for (let node = 0; node < nodeCount; node++) {
      const start = before[length - 1][node];
      if (starts[node] < starts[node + 1]) onward[node] = zeros.slice();
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        const [head, net] = [heads[arc], netOf(edges[arc])];
        raise(onward[node], zeros, net, after[length - 1][head]);
        if (!start) continue;
        ending[head] ??= zeros.slice().fill(-Infinity);
        raise(ending[head], start, net, zeros);
      }
    }
    before.push(ending);
    after.push(onward);
  }

  return (edge, gains) => {
    const from = nodeOf(rules, graph.sources[edge]);
    for (let position = 0; position < rules.maxChain; position++) {
      const start = before[position][from];
      if (start)
        raise(gains, start, netOf(edge), after[rules.maxChain - 1 - position][graph.targets[edge]]);
    }
  };
}

/** In each trial, raises the best gain to that of a chain in three parts. */
function raise(
  best: Float64Array,
  start: Float64Array,
  link: Float64Array,
  end: Float64Array,
): void {
  for (let trial = 0; trial < best.length; trial++)
    best[trial] = Math.max(best[trial], start[trial] + link[trial] + end[trial]);
}
