import type { EdgeSubset, Graph } from "@stochmatch/graph";
import type { ExchangeRules } from "../rules.js";
import { Arcs } from "./arcs.js";

// Finds the crossmatches that could become a transplant, so that no test is spent on the others. A
// crossmatch is on a cycle if a short enough path leads from its patient back to its donor, and on
// a chain if a short enough path leads from an altruist to its donor. Breadth-first searches find
// both.

/** Removes the edges that lie on no cycle or chain within `edges`. Returns `edges`. */
export function keepUseful(graph: Graph, rules: ExchangeRules, edges: EdgeSubset): EdgeSubset {
  const arcs = new Arcs(graph, rules, edges);
  const inChains = reach(arcs, arcs.altruists, rules.maxChain - 1);
  const leadsThrough = (node: number, via: number): boolean =>
    node !== -1 && (node === via || leadsThrough(inChains.get(node) as number, via));

  edges.clear();
  arcs.reversed().forEach((entering, patient) => {
    if (entering.length === 0) return;
    const inCycles = reach(arcs, [patient], rules.maxCycle - 1);
    // A chain cannot visit a patient twice. So if the shortest path to the donor goes through this
    // patient, a second search looks for a path that avoids the patient.
    let around: Map<number, number> | undefined;
    for (let entry = 0; entry < entering.length; entry += 2) {
      const tail = entering[entry];
      let isUseful = inCycles.has(tail);
      if (!isUseful && inChains.has(tail)) {
        if (leadsThrough(tail, patient)) {
          around ??= reach(arcs, arcs.altruists, rules.maxChain - 1, patient);
          isUseful = around.has(tail);
        } else isUseful = true;
      }
      if (isUseful) edges.add(entering[entry + 1]);
    }
  });
  return edges;
}

/**
 * Finds the nodes within `depth` arcs of `sources`, avoiding the node `barred`. Each maps to its
 * predecessor on a shortest path, or to -1 for a source.
 */
function reach(
  { starts, heads, nodeCount }: Arcs,
  sources: readonly number[],
  depth: number,
  barred = -1,
): Map<number, number> {
  const parents = new Map(depth < 0 ? [] : sources.map((source) => [source, -1]));
  const isSeen = new Uint8Array(nodeCount);
  for (const node of [...sources, barred]) isSeen[node] = 1;
  for (let layer = sources, left = depth; left > 0 && layer.length > 0; left--) {
    const next: number[] = [];
    for (const node of layer) {
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        if (isSeen[heads[arc]]) continue;
        isSeen[heads[arc]] = 1;
        parents.set(heads[arc], node);
        next.push(heads[arc]);
      }
    }
    layer = next;
  }
  return parents;
}
