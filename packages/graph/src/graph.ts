import { checkNumber } from "./check-number.js";
import { type ErrorCode, StochmatchError, show } from "./errors.js";
import { Incidence, isSimple } from "./incidence.js";
import { type Label, LabelIndex } from "./labels.js";

/**
 * A typed array that belongs to someone else: index it or iterate over it, but never write.
 *
 * @category Build a graph
 */
export interface ReadonlyNumbers extends ArrayLike<number>, Iterable<number> {}

/**
 * An undirected edge between two labelled vertices.
 *
 * @category Build a graph
 */
export interface Edge {
  /** One end. */
  readonly source: Label;
  /** The other end. */
  readonly target: Label;
  /**
   * What matching the two ends is worth: any finite number.
   * @defaultValue 1
   */
  readonly weight?: number;
  /**
   * The chance that the edge works out, from 0 to 1.
   * @defaultValue 1
   */
  readonly probability?: number;
}

/**
 * A graph as parallel arrays with one entry per edge.
 *
 * @category Build a graph
 */
export interface GraphArrays {
  /** The vertices are 0 to `vertexCount - 1`. */
  readonly vertexCount: number;
  /** The index of one end of each edge. */
  readonly sources: ArrayLike<number>;
  /** The index of the other end. */
  readonly targets: ArrayLike<number>;
  /** The weight of each edge; all 1 if left out. */
  readonly weights?: ArrayLike<number>;
  /** The probability of each edge; all 1 if left out. */
  readonly probabilities?: ArrayLike<number>;
  /** One distinct label per vertex. If left out, a vertex is labelled by its index. */
  readonly labels?: readonly Label[];
}

/** The same vertices and edges with other weights or probabilities. It shares all else, so it is quick. */
export let withValues: (
  graph: Graph,
  values: Pick<GraphArrays, "weights" | "probabilities">,
) => Graph;

/**
 * An immutable, simple, undirected graph whose edges have a weight and a probability.
 *
 * Vertices and edges are dense indices, and -1 stands for none. The user's labels sit beside them.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([{ source: "a", target: "b", weight: 3, probability: 0.5 }]);
 * graph.edgeBetween(graph.vertexOf("b"), graph.vertexOf("a")); // 0
 * ```
 *
 * @category Build a graph
 */
export class Graph {
  /** The number of vertices, n. */
  readonly vertexCount: number;
  /** The number of edges, m. */
  readonly edgeCount: number;
  /** The index of each edge's first end. */
  readonly sources: ReadonlyNumbers;
  /** The index of each edge's second end. */
  readonly targets: ReadonlyNumbers;
  /** Each edge's weight. */
  readonly weights: ReadonlyNumbers;
  /** Each edge's chance of working out. */
  readonly probabilities: ReadonlyNumbers;
  readonly #labels: LabelIndex | undefined;
  readonly #incidence: Incidence;

  static {
    withValues = (graph, values) => new Graph({ ...graph, ...values }, graph.#labels, graph);
  }

  private constructor(arrays: GraphArrays, labels: LabelIndex | undefined, twin?: Graph) {
    this.vertexCount = arrays.vertexCount;
    this.edgeCount = arrays.sources.length;
    this.#labels = labels;
    if (!twin) checkEnds(arrays);
    const sources = (twin?.sources as Int32Array) ?? new Int32Array(arrays.sources);
    const targets = (twin?.targets as Int32Array) ?? new Int32Array(arrays.targets);
    this.sources = sources;
    this.targets = targets;
    this.weights = this.#copyColumn(arrays.weights, WEIGHT);
    this.probabilities = this.#copyColumn(arrays.probabilities, PROBABILITY);
    this.#incidence = twin ? twin.#incidence : new Incidence(this.vertexCount, sources, targets);
    if (!twin && !isSimple(this.vertexCount, sources, targets)) this.#refuseRepeat();
    Object.freeze(this);
  }

  /**
   * Builds a graph from labelled edges. Edge `i` is the `i`-th given. Vertices are numbered in
   * order of first appearance, after any in `options.vertices`, which may also be isolated.
   *
   * @throws {@link StochmatchError} for a self-loop, a repeated pair or an invalid value.
   */
  static fromEdges(
    edges: Iterable<Edge>,
    options: { readonly vertices?: Iterable<Label> } = {},
  ): Graph {
    if (typeof edges?.[Symbol.iterator] !== "function") {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        `Graph.fromEdges takes a list of { source, target, weight }, not ${show(edges)}.`,
      );
    }
    const labels = LabelIndex.ofDistinct(options.vertices ?? []);
    const sources: number[] = [];
    const targets: number[] = [];
    const weights: number[] = [];
    const probabilities: number[] = [];
    for (const edge of edges) {
      sources.push(labels.intern(edge?.source, "the source of edge", weights.length));
      targets.push(labels.intern(edge.target, "the target of edge", weights.length));
      // Only an absent value takes the default: null is more likely a hole in the data.
      const { weight = 1, probability = 1 } = edge;
      weights.push(weight);
      probabilities.push(probability);
    }
    const vertexCount = labels.labels.length;
    return new Graph({ vertexCount, sources, targets, weights, probabilities }, labels);
  }

  /**
   * Builds a graph from arrays of vertex indices, which it copies. Use this for large graphs.
   *
   * @throws {@link StochmatchError} for a self-loop, a repeated pair or an invalid value.
   */
  static fromArrays(arrays: GraphArrays): Graph {
    const { vertexCount, sources, targets, weights, probabilities, labels } = arrays;
    checkNumber("vertexCount", vertexCount, { min: 0, max: 2 ** 30, integer: true });
    checkLength("targets", targets, sources.length, "edge");
    if (weights) checkLength("weights", weights, sources.length, "edge");
    if (probabilities) checkLength("probabilities", probabilities, sources.length, "edge");
    if (labels) checkLength("labels", labels, vertexCount, "vertex");
    return new Graph(arrays, labels && LabelIndex.ofDistinct(labels));
  }

  /** The label of a vertex. */
  label(vertex: number): Label {
    this.#checkVertex(vertex);
    return this.#labels ? this.#labels.labels[vertex] : vertex;
  }

  /** The vertex with this label, or -1. */
  vertexOf(label: Label): number {
    if (this.#labels) return this.#labels.find(label);
    return isIndex(label, this.vertexCount) ? label : -1;
  }

  /** An edge with its labels, weight and probability. */
  edge(edge: number): Required<Edge> {
    checkEdge(edge, this.edgeCount);
    return {
      source: this.label(this.sources[edge]),
      target: this.label(this.targets[edge]),
      weight: this.weights[edge],
      probability: this.probabilities[edge],
    };
  }

  /** The end of `edge` that is not `vertex`, which must be one of its ends. */
  opposite(edge: number, vertex: number): number {
    return this.sources[edge] ^ this.targets[edge] ^ vertex;
  }

  /** The number of edges at a vertex. */
  degree(vertex: number): number {
    this.#checkVertex(vertex);
    return this.#incidence.starts[vertex + 1] - this.#incidence.starts[vertex];
  }

  /** The edges at a vertex, ordered by the neighbour's index. */
  incidentEdges(vertex: number): ReadonlyNumbers {
    this.#checkVertex(vertex);
    const { starts, edges } = this.#incidence;
    return edges.subarray(starts[vertex], starts[vertex + 1]);
  }

  /** The edge that joins two vertices, or -1 if there is none or either is -1. O(log degree). */
  edgeBetween(first: number, second: number): number {
    if (first === -1 || second === -1) return -1;
    this.#checkVertex(first);
    this.#checkVertex(second);
    const { starts, edges } = this.#incidence;
    let low = starts[first];
    let high = starts[first + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const neighbour = this.opposite(edges[middle], first);
      if (neighbour === second) return edges[middle];
      if (neighbour < second) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  #checkVertex(vertex: number): void {
    if (isIndex(vertex, this.vertexCount)) return;
    throw new StochmatchError(
      "UNKNOWN_VERTEX",
      `${show(vertex)} is not the index of one of the graph's ${this.vertexCount} vertices. ` +
        "graph.vertexOf(label) gives a label's index.",
    );
  }

  #copyColumn(values: ArrayLike<number> | undefined, rule: ColumnRule): Float64Array {
    if (!values) return new Float64Array(this.edgeCount).fill(1);
    for (let edge = 0; edge < this.edgeCount; edge++) {
      const value = values[edge];
      if (typeof value === "number" && value >= rule.min && value <= rule.max) continue;
      throw new StochmatchError(
        rule.code,
        `The ${rule.name} of ${describeEdge(this, edge)} is ${show(value)}. Use ${rule.wanted}.`,
      );
    }
    return new Float64Array(values);
  }

  #refuseRepeat(): void {
    const { starts, edges } = this.#incidence;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      let previous = -1;
      for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
        const neighbour = this.opposite(edges[entry], vertex);
        if (neighbour === vertex) {
          throw new StochmatchError(
            "SELF_LOOP",
            `A vertex cannot be matched to itself: leave out ${describeEdge(this, edges[entry])}.`,
          );
        }
        if (neighbour === previous) {
          throw new StochmatchError(
            "DUPLICATE_EDGE",
            `The same pair is joined by ${describeEdge(this, edges[entry - 1])} and ` +
              `${describeEdge(this, edges[entry])}. Keep one of them.`,
          );
        }
        previous = neighbour;
      }
    }
  }
}

interface ColumnRule {
  readonly name: string;
  readonly code: ErrorCode;
  readonly min: number;
  readonly max: number;
  readonly wanted: string;
}

const WEIGHT: ColumnRule = {
  name: "weight",
  code: "INVALID_WEIGHT",
  min: -Number.MAX_VALUE,
  max: Number.MAX_VALUE,
  wanted: "a finite number, and leave out pairs that are forbidden",
};

const PROBABILITY: ColumnRule = {
  name: "probability",
  code: "INVALID_PROBABILITY",
  min: 0,
  max: 1,
  wanted: "a number from 0 to 1",
};

/** An edge as messages name it: `edge 3 ("a", "b")`. */
export function describeEdge(graph: Graph, edge: number): string {
  const source = show(graph.label(graph.sources[edge]));
  const target = show(graph.label(graph.targets[edge]));
  return `edge ${edge} (${source}, ${target})`;
}

export function checkEdge(edge: number, edgeCount: number): void {
  if (isIndex(edge, edgeCount)) return;
  throw new StochmatchError(
    "UNKNOWN_EDGE",
    `${show(edge)} is not the index of one of the graph's ${edgeCount} edges.`,
  );
}

export function checkLength(
  name: string,
  values: ArrayLike<unknown>,
  length: number,
  unit: string,
): void {
  if (values?.length === length) return;
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `${name} needs one entry per ${unit}, ${length} in all, but has ${values?.length ?? 0}.`,
  );
}

function isIndex(value: unknown, count: number): value is number {
  return typeof value === "number" && value >>> 0 === value && value < count;
}

function checkEnds({ vertexCount, sources, targets }: GraphArrays): void {
  for (let edge = 0; edge < sources.length; edge++) {
    if (isIndex(sources[edge], vertexCount) && isIndex(targets[edge], vertexCount)) continue;
    throw new StochmatchError(
      "UNKNOWN_VERTEX",
      `Edge ${edge} joins ${show(sources[edge])} and ${show(targets[edge])}, but the vertices ` +
        `are 0 to ${vertexCount - 1}. For other ids, use Graph.fromEdges.`,
    );
  }
}
