import type { Graph } from "@stochmatch/graph";
import { ALTRUIST } from "../rules.js";
import { type Arcs, nodeOf } from "../structure/arcs.js";

// Estimates what one new crossmatch would add as part of a chain, without listing the chains.
// Dynamic programming finds, for each node and length, the best planned chain that ends there and
// the best continuation from there. A new crossmatch joins one of each. The two parts are not
// checked for a patient in common, so the result can be too high.

/**
 * For one trial, returns a function that gives the best reduced cost of a chain through a new
 * crossmatch, all of whose other links are planned and exist. That is -Infinity if there is no such
 * chain.
 */
export function chainGains(
  graph: Graph,
  planned: Arcs,
  prices: Float64Array,
  exists: (edge: number) => boolean,
): (edge: number) => number {
  const { rules, starts, heads, edges, nodeCount } = planned;
  const net = (edge: number): number => graph.weights[edge] - prices[graph.targets[edge]];

  // Per number of links and node: the best chain that ends there, and the best way on from there.
  const before = [
    prices.map((price, node) => (rules.partners[node] === ALTRUIST ? -price : -Infinity)),
  ];
  const after = [new Float64Array(nodeCount)];
  for (let length = 1; length < rules.maxChain; length++) {
    const [ending, onward] = [
      new Float64Array(nodeCount).fill(-Infinity),
      new Float64Array(nodeCount),
    ];
    for (let node = 0; node < nodeCount; node++) {
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        if (!exists(edges[arc])) continue;
        const [head, worth] = [heads[arc], net(edges[arc])];
        ending[head] = Math.max(ending[head], before[length - 1][node] + worth);
        onward[node] = Math.max(onward[node], worth + after[length - 1][head]);
      }
    }
    before.push(ending);
    after.push(onward);
  }

  return (edge) => {
    const from = nodeOf(rules, graph.sources[edge]);
    let best = -Infinity;
    for (let position = 0; position < rules.maxChain; position++) {
      best = Math.max(
        best,
        before[position][from] + after[rules.maxChain - 1 - position][graph.targets[edge]],
      );
    }
    return best + net(edge);
  };
}
