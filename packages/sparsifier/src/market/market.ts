import { EdgeSubset, Graph, StochmatchError } from "@stochmatch/graph";
import { type Job, RandomStream, Realizations, type Task } from "@stochmatch/stochastic";
import type { TestResults } from "./match-results.js";
import { type Rulebook, rulebookOf, type Solver } from "./rules.js";
import { solverFor } from "./solver-cache.js";
import { PLAIN_TERMS, type Terms } from "./terms.js";

/** What every task on a market is given, besides its own parameters. */
export interface MarketParameters {
  /** The seed of its random streams. */
  readonly seed: number;
  /** A plain matching's, if left out. */
  readonly terms?: Terms;
}

/**
 * A pool with its rules and the results so far. All that varies from one kind of market to another
 * is behind this: what exists, and what may be chosen of it.
 */
export class Market {
  /** Edges that have passed have probability 1, and those that have failed 0. */
  readonly graph: Graph;
  /** What a worker needs, besides the graph, to make the same market. */
  readonly terms: Terms;
  /** The edges that have passed, ascending. */
  readonly passed: readonly number[];
  /** The code of its rules. */
  readonly rulebook: Rulebook;

  constructor(graph: Graph, terms = PLAIN_TERMS, passed: readonly number[] = []) {
    this.graph = graph;
    this.terms = terms;
    this.passed = passed;
    this.rulebook = rulebookOf(terms.rules);
  }

  /** Shared with other users of the same graph and rules. */
  get solver(): Solver {
    return solverFor(this.graph, this.terms.rules);
  }

  /** The outcomes of one named stream of trials. */
  realizations(seed: number, stream: string): Realizations {
    return new Realizations(this.graph, new RandomStream(seed, stream));
  }

  /** The edges that may exist, and could then add weight. */
  usefulEdges(): EdgeSubset {
    const { graph } = this;
    const possible = EdgeSubset.where(graph, (edge) => graph.probabilities[edge] > 0);
    return this.rulebook.keepUseful(graph, this.terms.rules, possible);
  }

  /** Some tests and the edges that have passed: all that could then be chosen. */
  usable(tests: Iterable<number>): EdgeSubset {
    return EdgeSubset.of(this.graph, tests).unite(EdgeSubset.of(this.graph, this.passed));
  }

  /** A job on this market, but for its trials. */
  job<Parameters extends MarketParameters, Tally>(
    task: Task<Parameters, Tally>,
    parameters: NoInfer<Parameters>,
  ): Omit<Job<Parameters, Tally>, "trials"> {
    return { task, graph: this.graph, parameters: { ...parameters, terms: this.terms } };
  }

  /** The market after some tests, which are all that there have been. */
  given(results: TestResults): Market {
    const { graph } = this;
    const passed = EdgeSubset.of(graph, results.passed ?? []);
    const probabilities = Float64Array.from(graph.probabilities);
    for (const edge of passed) probabilities[edge] = 1;
    for (const edge of EdgeSubset.of(graph, results.failed ?? [])) {
      if (passed.has(edge)) {
        throw new StochmatchError("INVALID_ARGUMENT", `Edge ${edge} has both passed and failed.`);
      }
      probabilities[edge] = 0;
    }
    const labels = Array.from({ length: graph.vertexCount }, (_, vertex) => graph.label(vertex));
    const updated = Graph.fromArrays({ ...graph, probabilities, labels });
    return new Market(updated, this.terms, [...passed]);
  }
}
