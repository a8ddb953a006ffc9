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
  /** What was worked out, and what that took for granted. */
  readonly summary: readonly Sentence[];
  /** What looks like a mistake in this result. Those about the input are the market's `findings`. */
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
    /** Which of the two. */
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
  /** The weight that would be lost, or the cost that would be added. It is null if they cannot be matched, and 0 if they are. */
  readonly cost: number | null;
  /** Those who would lose a match. */
  readonly displaces: Label[];
}

/**
 * A pool with its rules, participants and results. It never changes: what a method is given holds
 * for that call alone.
 *
 * @category Use a market
 */
export interface Market {
  /** The participants and their possible matches. Edge indices in results are this graph's. */
  readonly graph: Graph;
  /** The same with the file's other columns, for the writers of `@stochmatch/io`. */
  readonly pool: FullPool;
  /** The rules, participants and results, for `@stochmatch/report` and `@stochmatch/sparsifier`. */
  readonly options: RoundOptions;
  /** The warnings about the input, and notes on what was guessed. */
  readonly findings: readonly Finding[];
  /** What the market is taken to be: an exchange's caps, who has withdrawn, the results so far. */
  readonly summary: readonly Sentence[];

  /** Chooses the next round's tests. The options and the result are those of `plan` in `@stochmatch/sparsifier`. */
  plan(
    options?: RoundInput & PrecisionOptions & Pick<PlanOptions, "rounds">,
  ): Promise<Plan & Summarized>;

  /** Estimates how good some tests are: `tests`, or else those that the market has as `planned`. */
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

  /** The best matching among the tests that passed. If no results were given, every edge counts as passed. */
  match(
    options?: RoundInput &
      Pick<RunOptions, "signal" | "onProgress"> & {
        /** Someone of whom to say why they are left out, and what matching them would take. */
        readonly explain?: Label;
      },
  ): Promise<MarketMatching>;
}
