import { EdgeSubset, type Graph, type ReadonlyNumbers } from "@stochmatch/graph";
import { withValues } from "@stochmatch/graph/internal";
import { type Job, RandomStream, Realizations, type Task } from "@stochmatch/stochastic";
import { affordableSolves } from "../jobs/sampling-options.js";
import { ClusteredTests, type Outlook } from "./clustered-tests.js";
import { Draws } from "./draws.js";
import type { TestResults } from "./results.js";
import { type Rulebook, rulebookOf, type Solver } from "./rules.js";
import { solverFor } from "./solver-cache.js";
import { PLAIN_TERMS, type Terms } from "./terms.js";

/** What every task on a market is given, besides its own parameters. */
export interface MarketParameters {
  /** The seed of its random streams. */
  readonly seed: number;
  /** The market's terms. If they are left out, the market is a plain matching. */
  readonly terms?: Terms;
}

/** The results that a market was opened with, and the pool before those results were applied. */
interface Observations {
  readonly pool: Graph;
  readonly passed: EdgeSubset;
  readonly failed: EdgeSubset;
}

/** Serves as a task's `solvesPerTrial`, where a trial costs about one solve of the market. */
export function effortOf(_: Graph, { terms = PLAIN_TERMS }: MarketParameters): number {
  return rulebookOf(terms.rules).effort;
}

/**
 * A pool with its rules and the results so far. This class hides what varies between kinds of
 * market: which edges exist, and which of them may be chosen together.
 */
export class Market {
  /** Edges that have passed have probability 1, and those that have failed 0. */
  readonly graph: Graph;
  /** What a worker needs, besides the graph, to make the same market. */
  readonly terms: Terms;
  /** The edges that have passed, ascending, except the edges of anyone who has withdrawn. */
  readonly passed: readonly number[];
  /** The code that implements the market's rules. */
  readonly rulebook: Rulebook;
  /** Per vertex: the most chosen edges. */
  readonly capacities: Int32Array;
  /** Per vertex: the probability of still being there when the choice is made. */
  readonly availability: Float64Array;
  /** Per edge: what it adds to the totals from which a plan's share is computed. */
  readonly worths: ReadonlyNumbers;
  /** The results so far, for forecasts that learn from them. They are not sent with a job. */
  observed: Observations | undefined;
  #useful: EdgeSubset | undefined;

  constructor(graph: Graph, terms = PLAIN_TERMS, passed: readonly number[] = []) {
    this.graph = graph;
    this.terms = terms;
    this.passed = passed;
    this.rulebook = rulebookOf(terms.rules);
    this.capacities = terms.rules.capacities ?? new Int32Array(graph.vertexCount).fill(1);
    this.availability = terms.availability ?? new Float64Array(graph.vertexCount).fill(1);
    this.worths = terms.worths ?? graph.weights;
  }

  /** The solver, which is shared by all markets with the same graph and rules. */
  get solver(): Solver {
    return solverFor(this.graph, this.terms.rules);
  }

  /**
   * The outcomes of one named stream of trials. Tests are independent unless `outlook` is given.
   */
  realizations(seed: number, stream: string, outlook?: Outlook): Draws {
    const { graph } = this;
    const coins = new RandomStream(seed, stream);
    const tests = outlook
      ? new ClusteredTests(graph, (vertex) => this.serves(vertex), outlook, coins)
      : new Realizations(graph, coins);
    return new Draws(
      graph,
      tests,
      this.terms.availability,
      new RandomStream(seed, `${stream} presence`),
    );
  }

  /** Whether a match benefits this vertex. It benefits a patient, for example, but not a donor. */
  serves(vertex: number): boolean {
    return this.rulebook.isServed(this.terms.rules, vertex);
  }

  /**
   * How many solves of the whole pool fit in `work`, clamped between `min` and `max`. One solve
   * costs the number of vertices plus edges, times the rulebook's effort.
   */
  affordableSolves(work: number, min: number, max: number): number {
    return affordableSolves(this.graph, work / this.rulebook.effort, min, max);
  }

  /** The probability that an edge exists: it passes, and both its ends stay. */
  chanceOf(edge: number): number {
    const { graph, availability } = this;
    return (
      graph.probabilities[edge] *
      availability[graph.sources[edge]] *
      availability[graph.targets[edge]]
    );
  }

  /** Removes the edges of participants who have withdrawn or have capacity 0. Returns `edges`. */
  withoutWithdrawn(edges: EdgeSubset): EdgeSubset {
    for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) {
      if (this.availability[vertex] > 0 && this.capacities[vertex] > 0) continue;
      for (const edge of this.graph.incidentEdges(vertex)) edges.delete(edge);
    }
    return edges;
  }

  /** The edges that may exist. */
  possibleEdges(): EdgeSubset {
    const { graph } = this;
    return this.withoutWithdrawn(EdgeSubset.where(graph, (edge) => graph.probabilities[edge] > 0));
  }

  /** The edges that may exist and could add weight. */
  usefulEdges(): EdgeSubset {
    const { graph } = this;
    this.#useful ??= this.rulebook.keepUseful(graph, this.terms.rules, this.possibleEdges());
    return new EdgeSubset(graph).copyFrom(this.#useful);
  }

  /** The edges that could be chosen after `tests`: those tests and the edges that have passed. */
  usable(tests: Iterable<number>): EdgeSubset {
    return EdgeSubset.of(this.graph, tests).unite(EdgeSubset.of(this.graph, this.passed));
  }

  /** A job on this market. The caller adds the range of trials. */
  job<Parameters extends MarketParameters, Tally>(
    task: Task<Parameters, Tally>,
    parameters: NoInfer<Parameters>,
  ): Omit<Job<Parameters, Tally>, "trials"> {
    return { task, graph: this.graph, parameters: { ...parameters, terms: this.terms } };
  }

  /**
   * The market once some results are known. `results` must hold the results of all rounds so far.
   */
  given(results: TestResults): Market {
    const { graph } = this;
    const passed = EdgeSubset.of(graph, results.passed ?? []);
    const probabilities = Float64Array.from(graph.probabilities);
    for (const edge of passed) probabilities[edge] = 1;
    for (const edge of results.failed ?? []) probabilities[edge] = 0;
    const updated = withValues(graph, { probabilities });
    return new Market(updated, this.terms, [...this.withoutWithdrawn(passed)]);
  }
}
