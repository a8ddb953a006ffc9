import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import { checkTrial, type RandomStream } from "./random-stream.js";

/**
 * Edges whose outcome is given. Drawing the others afresh is the paper's hallucination.
 *
 * @category Draw realizations
 */
export interface HeldEdges {
  /** The edges that are not drawn. */
  readonly edges: EdgeSubset;
  /** Which of them exist. Its other members are ignored, so a whole realization will do. */
  readonly present: EdgeSubset;
}

/**
 * How {@link Realizations.draw} departs from drawing every edge into a new subset.
 *
 * @category Draw realizations
 */
export interface DrawOptions {
  /** Only these edges are wanted; the others are left out and cost nothing. */
  readonly among?: EdgeSubset;
  /** Edges that keep a given outcome. */
  readonly held?: HeldEdges;
  /** A subset to overwrite and return, in place of a new one. */
  readonly into?: EdgeSubset;
}

/**
 * The realizations of a graph, one per trial: each edge exists with its probability, independently.
 * Edge `e` exists in trial `i` when `stream.uniform(i, e)` is below its probability.
 *
 * @example
 * ```ts
 * const graph = completeGraph({ vertices: 4, probability: 0.5 });
 * const realizations = new Realizations(graph, new RandomStream(1, "example"));
 * const present = realizations.draw(0);
 * present.has(3) === realizations.has(0, 3); // true
 * ```
 *
 * @category Draw realizations
 */
export class Realizations {
  readonly #graph: Graph;
  readonly #stream: RandomStream;
  readonly #certain: EdgeSubset;
  readonly #uncertain: EdgeSubset;

  constructor(graph: Graph, stream: RandomStream) {
    this.#graph = graph;
    this.#stream = stream;
    this.#certain = certainEdges(graph);
    this.#uncertain = uncertainEdges(graph);
  }

  /** Whether one edge exists in a trial. */
  has(trial: number, edge: number): boolean {
    return this.#stream.uniform(trial, edge) < this.#graph.probabilities[edge];
  }

  /** A trial's edges, whose coins are flipped only when asked about. Dense solves ask about few. */
  view(trial: number): EdgeFilter {
    checkTrial(trial);
    return { has: (edge) => this.has(trial, edge), writeTo: (into) => this.draw(trial, { into }) };
  }

  /** The edges that exist in a trial. */
  draw(trial: number, options: DrawOptions = {}): EdgeSubset {
    const graph = this.#graph;
    const { among, held, into = new EdgeSubset(graph) } = options;
    checkTrial(trial);
    into.checkFits(graph);
    among?.checkFits(graph);
    held?.edges.checkFits(graph);
    held?.present.checkFits(graph);

    for (let word = 0; word < into.words.length; word++) {
      const wanted = among ? among.words[word] : -1;
      const fixed = held ? held.edges.words[word] : 0;
      const given = held ? held.present.words[word] & fixed : 0;
      const coins = wanted & ~fixed & this.#uncertain.words[word];
      const drawn = this.#stream.flip(trial, word, coins, graph.probabilities);
      into.words[word] = wanted & (given | drawn | (this.#certain.words[word] & ~fixed));
    }
    return into;
  }
}

export function certainEdges(graph: Graph): EdgeSubset {
  return EdgeSubset.where(graph, (edge) => graph.probabilities[edge] === 1);
}

export function uncertainEdges(graph: Graph): EdgeSubset {
  const { probabilities } = graph;
  return EdgeSubset.where(graph, (edge) => probabilities[edge] > 0 && probabilities[edge] < 1);
}
