import { Graph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { ALTRUIST } from "../rules.js";
import type { Arcs } from "./arcs.js";

/**
 * The odd sets of nodes that limit how many two-way exchanges there can be, from the proof of a largest
 * matching among those. An odd set has room for only (size − 1) / 2 exchanges with two or more nodes
 * in it. The linear relaxation does not know that, and finds half an exchange too many, which no
 * branching can rule out in a pool of many like pairs.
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
