import type { Finding, Graph, Label, Sentence } from "@stochmatch/graph";
import type { FullPool } from "@stochmatch/io";
import type {
  CompareOptions,
  Comparison,
  Evaluation,
  FinalMatching,
  Plan,
  PlanOptions,
  PolicyEvaluation,
  PolicyOptions,
  PrecisionOptions,
  RoundOptions,
} from "@stochmatch/sparsifier";
import type { RunOptions } from "@stochmatch/stochastic";
import type { RoundInput } from "./loading/input.js";

/**
 * A result with the sentences that the command prints about it.
 *
 * @category Use a market
 */
export interface Summarized {
  /** Sentences that give the result and its assumptions. */
  readonly summary: readonly Sentence[];
  /** Warnings about this result. Warnings about the loaded input are in the market's `findings`. */
  readonly findings: readonly Finding[];
}

/**
 * The final matching of any kind of market.
 *
 * @category Use a market
 */
export interface MarketMatching extends FinalMatching, Summarized {
  /** With `rank`: each level's value, in order. */
  readonly levels?: Readonly<Record<string, number>>;
  /** With `rank`: the most transplants that any answer has. */
  readonly mostTransplants?: number;
  /** With `explain`: what it would take to match that participant. The summary says it in words. */
  readonly explanation?: Explanation;
  /** In an exchange: the cycles and chains. `edges` and `pairs` are then in the same order. */
  readonly exchanges?: readonly {
    /** Whether this is a cycle or a chain. */
    readonly kind: "cycle" | "chain";
    /** Edges, in the order of giving. */
    readonly transplants: readonly number[];
  }[];
}

/**
 * What it would take to match someone who is left out.
 *
 * @category Use a market
 */
export interface Explanation {
  /**
   * The weight that would be lost, or the cost that would be added. It is null if the participant
   * cannot be matched, and 0 if they are matched already.
   */
  readonly cost: number | null;
  /** The participants who would lose a match. */
  readonly displaces: Label[];
}

/**
 * A pool with its rules, participants and results. A market never changes: the options given to a
 * method apply to that call only.
 *
 * @category Use a market
 */
export interface Market {
  /** The participants and their possible matches. Edge indices in results are this graph's. */
  readonly graph: Graph;
  /** The graph together with the file's other columns, for the writers of `@stochmatch/io`. */
  readonly pool: FullPool;
  /** The rules, participants and results, for `@stochmatch/report` and `@stochmatch/sparsifier`. */
  readonly options: RoundOptions;
  /** The warnings about the input, and notes on what was guessed. */
  readonly findings: readonly Finding[];
  /**
   * Sentences on how the market was understood: an exchange's caps, who has withdrawn, and the
   * results so far.
   */
  readonly summary: readonly Sentence[];

  /**
   * Chooses the next round's tests. The options and the result are those of `plan` in
   * `@stochmatch/sparsifier`.
   */
  plan(
    options?: RoundInput & PrecisionOptions & Pick<PlanOptions, "rounds">,
  ): Promise<Plan & Summarized>;

  /** Estimates how good `tests` are, or by default the tests that were given as `planned`. */
  evaluate(
    tests?: RoundInput["planned"],
    options?: RoundInput & PrecisionOptions,
  ): Promise<Evaluation & Summarized>;

  /** Simulates several rounds of planning and testing. */
  evaluatePolicy(
    options: RoundInput & PrecisionOptions & Pick<PolicyOptions, "testRounds">,
  ): Promise<PolicyEvaluation & Summarized>;

  /** Measures each strategy at each budget: 1, 2, 3 and 5 unless `budgets` says otherwise. */
  compare(
    options?: RoundInput &
      PrecisionOptions &
      Partial<Pick<CompareOptions, "budgets" | "strategies">>,
  ): Promise<Comparison & Summarized>;

  /**
   * The best matching among the tests that passed. If no results were given, every edge counts as
   * passed.
   */
  match(
    options?: RoundInput &
      Pick<RunOptions, "signal" | "onProgress"> & {
        /** A participant to explain: why they are left out, and what matching them would cost. */
        readonly explain?: Label;
      },
  ): Promise<MarketMatching>;
}
