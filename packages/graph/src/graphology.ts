import { StochmatchError } from "./errors.js";
import { type Edge, Graph } from "./graph.js";

/**
 * The part of a graphology graph that {@link fromGraphology} reads.
 *
 * @category Build a graph
 */
export interface GraphologyGraph {
  /** How many edges are directed. */
  readonly directedSize: number;
  /** The keys of the nodes. */
  nodes(): string[];
  /** Visits each edge. */
  forEachEdge(
    visit: (
      key: string,
      attributes: Record<string, unknown>,
      source: string,
      target: string,
    ) => void,
  ): void;
}

/**
 * A graph in the form that graphology's `from` and `import` take.
 *
 * @category Build a graph
 */
export interface SerializedGraphology {
  /** Graph attributes: none. */
  attributes: Record<string, never>;
  /** They say that the graph is simple and undirected. */
  options: Record<"type", "undirected"> & Record<"multi" | "allowSelfLoops", false>;
  /** Keyed by their labels as strings. */
  nodes: Record<"key", string>[];
  /** Keyed by their indices as strings. */
  edges: (Record<"key" | "source" | "target", string> &
    Record<"attributes", Record<"weight" | "probability", number>>)[];
}

/**
 * Copies an undirected graphology graph. Edge `i` is `source.edges()[i]`.
 *
 * @param attributes - The names of the edge attributes, if they are not `weight` and `probability`.
 *
 * @example
 * ```ts
 * const network = new Graphology({ type: "undirected" });
 * network.mergeEdge("ann", "bo", { score: 3 });
 * const { edges } = maximumWeightMatching(fromGraphology(network, { weight: "score" }));
 * ```
 *
 * @category Build a graph
 */
export function fromGraphology(
  source: GraphologyGraph,
  attributes: { readonly weight?: string; readonly probability?: string } = {},
): Graph {
  if (source.directedSize > 0) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `The graph has ${source.directedSize} directed edges. Add them with addUndirectedEdge, or use an UndirectedGraph.`,
    );
  }
  const { weight = "weight", probability = "probability" } = attributes;
  const edges: Edge[] = [];
  source.forEachEdge((_, values, from, to) => {
    edges.push({
      source: from,
      target: to,
      weight: values[weight],
      probability: values[probability],
    } as Edge);
  });
  return Graph.fromEdges(edges, { vertices: source.nodes() });
}

/**
 * The graph as data for graphology, which this package does not depend on.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([{ source: "ann", target: "bo", weight: 3 }]);
 * const network = Graphology.from(toGraphology(graph));
 * ```
 *
 * @category Build a graph
 */
export function toGraphology(graph: Graph): SerializedGraphology {
  const nodes = Array.from({ length: graph.vertexCount }, (_, v) => ({
    key: String(graph.label(v)),
  }));
  return {
    attributes: {},
    options: { type: "undirected", multi: false, allowSelfLoops: false },
    nodes,
    edges: Array.from(graph.weights, (weight, edge) => ({
      key: String(edge),
      source: nodes[graph.sources[edge]].key,
      target: nodes[graph.targets[edge]].key,
      attributes: { weight, probability: graph.probabilities[edge] },
    })),
  };
}
