import { RandomStream } from "@stochmatch/stochastic";
import type { Arcs } from "./arcs.js";

// Lists the cycles and chains of an exchange by depth-first search. For cycles, a backward search
// from the start first finds how far each node is from closing the cycle, so that paths which
// cannot close within the cap are never followed. When there are too many cycles to list, random
// paths estimate their number.

const FAR = 2 ** 30;
const MAX_PROBES = 20_000;

/**
 * Receives the nodes and the edges of a cycle or a chain, in order. The arrays are reused between
 * calls. Returning false ends the listing.
 */
export type Visitor = (nodes: readonly number[], edges: readonly number[]) => boolean;

/**
 * Visits each cycle within the cap once, starting from its lowest node. A path is extended only if
 * it can still return to the start within the cap. Returns whether all cycles were visited.
 */
export function forEachCycle(arcs: Arcs, visit: Visitor): boolean {
  const { starts, heads, edges, nodeCount } = arcs;
  const { maxCycle } = arcs.rules;
  if (maxCycle < 2) return true;
  const entering = arcs.reversed();
  /** Per node that is not on the path: the fewest arcs back to the start. */
  const distances = new Int32Array(nodeCount).fill(FAR);
  /** Per node: its edges to the start. */
  const closing: number[][] = entering.map(() => []);
  const patients: number[] = [];
  const path: number[] = [];

  const extend = (node: number): boolean => {
    const distance = distances[node];
    distances[node] = FAR;
    const spare = maxCycle - patients.push(node);
    let goesOn = true;
    for (const edge of closing[node]) {
      path.push(edge);
      goesOn &&= visit(patients, path);
      path.pop();
    }
    for (let arc = starts[node]; goesOn && spare > 0 && arc < starts[node + 1]; arc++) {
      if (distances[heads[arc]] > spare) continue;
      path.push(edges[arc]);
      goesOn = extend(heads[arc]);
      path.pop();
    }
    patients.pop();
    distances[node] = distance;
    return goesOn;
  };

  for (let start = 0; start < nodeCount; start++) {
    const near = [start];
    distances[start] = 0;
    for (const node of near) {
      if (distances[node] === maxCycle - 1) break;
      for (let entry = 0; entry < entering[node].length; entry += 2) {
        const tail = entering[node][entry];
        if (tail < start) continue;
        if (node === start) closing[tail].push(entering[node][entry + 1]);
        if (distances[tail] !== FAR) continue;
        distances[tail] = distances[node] + 1;
        near.push(tail);
      }
    }
    if (near.length > 1 && !extend(start)) return false;
    for (const node of near) {
      distances[node] = FAR;
      closing[node].length = 0;
    }
  }
  return true;
}

/** Visits each chain within the cap. Returns whether all were visited. */
export function forEachChain(
  { starts, heads, edges, altruists, rules }: Arcs,
  visit: Visitor,
): boolean {
  const nodes: number[] = [];
  const path: number[] = [];
  const extend = (node: number): boolean => {
    nodes.push(node);
    let goesOn = path.length === 0 || visit(nodes, path);
    for (
      let arc = starts[node];
      goesOn && path.length < rules.maxChain && arc < starts[node + 1];
      arc++
    ) {
      if (nodes.includes(heads[arc])) continue;
      path.push(edges[arc]);
      goesOn = extend(heads[arc]);
      path.pop();
    }
    nodes.pop();
    return goesOn;
  };
  return altruists.every(extend);
}

/** Estimates the number of cycles from random paths, by Knuth's method, without listing them. */
export function estimateCycleCount({ starts, heads, nodeCount, rules }: Arcs): number {
  const random = new RandomStream(1, "cycle count").sequence(0);
  const givers = [...Array(nodeCount).keys()].filter((node) => starts[node + 1] > starts[node]);
  // A small graph has few different paths, so it needs fewer probes.
  const probes = Math.min(MAX_PROBES, 100 * givers.length);
  let total = 0;
  for (let probe = 0; probe < probes; probe++) {
    const path = [givers[Math.floor(random() * givers.length)]];
    for (let ways = givers.length; path.length <= rules.maxCycle; ) {
      const node = path[path.length - 1];
      const next = heads.subarray(starts[node], starts[node + 1]);
      // A cycle can be found from each of its nodes, so its count is divided by its length.
      for (const head of next) if (head === path[0]) total += ways / path.length;
      const head = next[Math.floor(random() * next.length)];
      if (head === undefined || path.includes(head)) break;
      ways *= next.length;
      path.push(head);
    }
  }
  return total / (probes || 1);
}
