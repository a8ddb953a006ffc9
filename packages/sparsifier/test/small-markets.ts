import { Graph, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";

export const allEdges = (graph) => [...Array(graph.edgeCount).keys()];
export const subsetsOf = (items) =>
  items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);

/** Five participants with their own capacities and availability, and some edges that are sure. */
export const smallMarkets = fc
  .record({
    seed: fc.nat(),
    edges: fc.integer({ min: 3, max: 7 }),
    maxWeight: fc.constantFrom(2, 100),
    people: fc.array(
      fc.record({
        capacity: fc.constantFrom(1, 1, 1, 2, 2, 3, 0),
        availability: fc.constantFrom(1, 1, 1, 1, 0.8, 0.4, 0),
      }),
      { minLength: 5, maxLength: 5 },
    ),
  })
  .map(({ people, ...sizes }) => {
    const base = randomGraph({ vertices: 5, ...sizes });
    const probabilities = Array.from(base.probabilities, (p) => (p > 0.55 ? 1 : p));
    return {
      graph: Graph.fromArrays({ ...base, probabilities }),
      participants: people.map((own, vertex) => ({ vertex, ...own })),
    };
  });

/** The best choice among `edges` by trying them all. It shares nothing with the solver. */
export function bestAmong({ graph, participants }, edges) {
  const places = participants.map(({ capacity = 1 }) => capacity);
  const search = (index) => {
    if (index === edges.length) return { weight: 0, edges: [] };
    const edge = edges[index];
    const ends = [graph.sources[edge], graph.targets[edge]];
    const without = search(index + 1);
    if (ends.some((end) => places[end] === 0)) return without;
    for (const end of ends) places[end]--;
    const rest = search(index + 1);
    for (const end of ends) places[end]++;
    const weight = rest.weight + graph.weights[edge];
    return weight > without.weight ? { weight, edges: [edge, ...rest.edges] } : without;
  };
  return search(0);
}

/** The mean of `figure(best choice)` over every way that the tests and the participants turn out. */
export function expected(market, edges, figure = ({ weight }) => weight) {
  const { graph, participants } = market;
  const coins = [
    ...edges.map((edge) => [graph.probabilities[edge], (other) => other === edge]),
    ...participants.map(({ vertex, availability = 1 }) => [
      availability,
      (edge) => graph.sources[edge] === vertex || graph.targets[edge] === vertex,
    ]),
  ];
  const flip = (index, present) => {
    if (index === coins.length) return figure(bestAmong(market, present));
    const [chance, isLost] = coins[index];
    const heads = chance > 0 ? chance * flip(index + 1, present) : 0;
    return chance === 1
      ? heads
      : heads +
          (1 - chance) *
            flip(
              index + 1,
              present.filter((edge) => !isLost(edge)),
            );
  };
  return flip(0, edges);
}
