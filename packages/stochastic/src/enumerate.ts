import { EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import { certainEdges, type HeldEdges, uncertainEdges } from "./realizations.js";

const MAX_UNCERTAIN_EDGES = 24;

/**
 * One way that a graph can turn out.
 *
 * @category Draw realizations
 */
export interface Outcome {
  /** The edges that exist. */
  readonly present: EdgeSubset;
  /** The chance of exactly these. */
  readonly probability: number;
}

/**
 * Every realization of a small graph with its probability, for exact expectations. Edges of
 * probability 0 or 1 and held edges are free; each of the others doubles the work.
 *
 * @throws StochmatchError `TOO_LARGE` if more than 24 edges are uncertain.
 * @category Draw realizations
 */
export function enumerateRealizations(
  graph: Graph,
  { held }: { readonly held?: HeldEdges } = {},
): Iterable<Outcome> {
  const sure = certainEdges(graph);
  const uncertain = uncertainEdges(graph);
  if (held) {
    const given = new EdgeSubset(graph).copyFrom(held.present).intersect(held.edges);
    sure.subtract(held.edges).unite(given);
    uncertain.subtract(held.edges);
  }
  if (uncertain.size > MAX_UNCERTAIN_EDGES) {
    throw new StochmatchError(
      "TOO_LARGE",
      `${uncertain.size} edges are uncertain, and enumeration takes at most ` +
        `${MAX_UNCERTAIN_EDGES}. Sample with Realizations instead.`,
    );
  }
  return { [Symbol.iterator]: () => outcomes(graph, sure, [...uncertain]) };
}

function* outcomes(graph: Graph, sure: EdgeSubset, uncertain: number[]): Generator<Outcome> {
  for (let pattern = 0; pattern < 2 ** uncertain.length; pattern++) {
    const present = new EdgeSubset(graph).copyFrom(sure);
    let probability = 1;
    uncertain.forEach((edge, bit) => {
      const exists = (pattern >> bit) & 1;
      if (exists) present.add(edge);
      probability *= exists ? graph.probabilities[edge] : 1 - graph.probabilities[edge];
    });
    yield { present, probability };
  }
}
