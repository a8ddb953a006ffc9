import type { CertificateBlossom, Duals } from "../certificate.js";
import type { EdgeList } from "../edge-list.js";
import type { Optimizer } from "../optimizer.js";
import type { Layout } from "./layout.js";

/**
 * Restates a solved gadget's duals for the graph that it stands for, and expands its blossoms.
 *
 * The seats of a vertex are twins, so they share their blossoms of positive dual and their own dual.
 * The one exception is a seat matched to the base of a blossom that holds the others, and its dual is
 * higher by the blossom's. So the seat of least dual speaks for the vertex.
 */
export function readGadgetDuals(optimizer: Optimizer, layout: Layout, listed: EdgeList): Duals {
  const { seatStarts } = layout;
  const { sets, homes } = unpackBlossoms(optimizer, layout, listed);
  const { duals } = optimizer.blossoms;
  const vertexDuals = Array.from(layout.openCounts, (_, vertex) => {
    if (!layout.isLimited(vertex)) return 0;
    let least = seatStarts[vertex];
    for (let seat = least; seat < seatStarts[vertex + 1]; seat++) {
      if (duals[seat] < duals[least]) least = seat;
    }
    homes.get(least)?.vertices.push(vertex);
    return duals[least];
  });
  return { vertexDuals, blossoms: sets };
}

/** The blossoms of positive dual, as yet without vertices, and the smallest one around each seat. */
function unpackBlossoms(
  { adjacency, blossoms }: Optimizer,
  { seatCount }: Layout,
  listed: EdgeList,
): { sets: CertificateBlossom[]; homes: Map<number, CertificateBlossom | undefined> } {
  const { leaders, outermost, nodeLeaders, nodeDuals, nextSiblings, mates } = blossoms;
  const sets: CertificateBlossom[] = [];
  const homes = new Map<number, CertificateBlossom | undefined>();
  const pending: [node: number, around?: CertificateBlossom][] = [];
  for (let vertex = 0; vertex < adjacency.vertexCount; vertex++) {
    if (leaders[vertex] === vertex && outermost[vertex] !== vertex)
      pending.push([outermost[vertex]]);
  }
  for (const [node, around] of pending) {
    let set = around;
    if (nodeDuals[node] > 0) {
      // The one matched link that leaves a blossom marks its exception, unless it goes to a seat.
      const mate = mates[nodeLeaders[node]];
      const end = mate < 0 ? -1 : adjacency.tails[mate ^ 1] - seatCount;
      const exception = end < 0 ? -1 : listed.edges[end >> 1];
      set = { dual: nodeDuals[node], vertices: [], children: [], exception };
      around?.children.push(sets.length);
      sets.push(set);
    }
    const base = blossoms.expand(node);
    let child = base;
    do {
      if (child < seatCount) homes.set(child, set);
      else if (child >= blossoms.vertexCount) pending.push([child, set]);
      child = nextSiblings[child];
    } while (child !== base);
  }
  return { sets, homes };
}
