import { Graph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { ALTRUIST } from "../rules.js";
import type { Arcs } from "./arcs.js";

// Finds extra constraints that make it quicker to maximize the number of two-way exchanges. Three
// pairs who all suit each other have room for one swap, but the linear relaxation takes half of
// each of the three swaps, and counts 1.5. A constraint for each such odd set rules that out. The
// sets are the outermost blossoms of a largest matching of the two-way exchanges.

/**
 * Returns disjoint sets, each with an odd number of nodes. At most (size − 1) / 2 exchanges can
 * have two or more nodes in a set.
 */
export function findOddSets({ starts, heads, nodeCount, rules }: Arcs): (readonly number[])[] {
  const arcs = new Set<number>();
  for (let node = 0; node < nodeCount; node++)
    for (const head of heads.subarray(starts[node], starts[node + 1]))
      arcs.add(node * nodeCount + head);
  const [sources, targets]: number[][] = [[], []];
  for (const arc of arcs) {
    const [node, head] = [Math.floor(arc / nodeCount), arc % nodeCount];
    const isTwoWay =
      rules.partners[node] === ALTRUIST
        ? rules.maxChain > 0
        : rules.maxCycle > 1 && node < head && arcs.has(head * nodeCount + node);
    if (!isTwoWay) continue;
    sources.push(node);
    targets.push(head);
  }
  const swaps = Graph.fromArrays({ vertexCount: nodeCount, sources, targets });
  const { certificate } = maximumWeightMatching(swaps, { certificate: true });
  const blossoms = certificate?.blossoms ?? [];
  const inner = new Set(blossoms.flatMap(({ children }) => children));
  const nodesOf = (index: number): number[] =>
    blossoms[index].vertices.concat(blossoms[index].children.flatMap(nodesOf));
  return [...blossoms.keys()].filter((index) => !inner.has(index)).map(nodesOf);
}
