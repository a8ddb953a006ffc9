import { EdgeSubset, Graph, randomGraph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";
import { enumerateRealizations } from "@stochmatch/stochastic";
import fc from "fast-check";

/** Each row is source, target, weight, probability. */
export const graphOf = (...rows) =>
  Graph.fromEdges(
    rows.map(([source, target, weight, probability]) => ({ source, target, weight, probability })),
  );

export const smallGraphs = fc
  .record({
    seed: fc.nat(),
    vertices: fc.integer({ min: 5, max: 7 }),
    edges: fc.integer({ min: 1, max: 9 }),
    maxWeight: fc.constantFrom(1, 3, 100),
  })
  .map(randomGraph);

/** The expected optimum among `edges`, and each edge's chance of being in it, by enumeration. */
export function exactly(graph, edges = EdgeSubset.where(graph)) {
  const solver = new MatchingSolver(graph);
  const among = EdgeSubset.of(graph, edges);
  const x = Array(graph.edgeCount).fill(0);
  let weight = 0;
  for (const { present, probability } of enumerateRealizations(graph)) {
    const matching = solver.solve({ among: present.intersect(among) });
    weight += probability * matching.weight;
    for (const edge of matching.edges) x[edge] += probability;
  }
  return { weight, x };
}
