import { EdgeSubset, StochmatchError } from "@stochmatch/graph";
import { checkpoint } from "@stochmatch/stochastic";
import type { SamplingOptions } from "../jobs/sampling-options.js";
import { Draft } from "./drafting/draft.js";
import { withoutFutileTests } from "./drafting/futile-tests.js";
import { largestBudget } from "./drafting/problem.js";
import type { PlanningProblem, Strategy } from "./drafting/strategy.js";
import { race } from "./race.js";
import { edcs } from "./strategies/edcs.js";
import { exhaustive, isSmallEnough } from "./strategies/exhaustive.js";
import { gain } from "./strategies/gain.js";
import { independent } from "./strategies/independent.js";
import { iterated } from "./strategies/iterated.js";
import { optimistic } from "./strategies/optimistic.js";
import { random } from "./strategies/random.js";
import { sampling } from "./strategies/sampling.js";
import { topK } from "./strategies/top-k.js";

/** The built-in strategies. `auto` tries the promising ones and keeps the best plan. */
export type StrategyName =
  | "auto"
  | "gain"
  | "iterated"
  | "sampling"
  | "independent"
  | "edcs"
  | "top-k"
  | "random"
  | "optimistic"
  | "exhaustive";

const STRATEGIES = [
  gain,
  iterated,
  sampling,
  independent,
  edcs,
  topK,
  random,
  optimistic,
  exhaustive,
];

/** Some tests, and the name of the strategy that chose them. */
export interface Choice {
  readonly tests: number[];
  readonly strategy: string;
}

/** Runs strategies on one problem, each at most once. */
export class Planner {
  readonly #problem: PlanningProblem;
  readonly #options: SamplingOptions;
  readonly #choices = new Map<Strategy, Choice>();

  constructor(problem: PlanningProblem, { seed, executor, signal, onProgress }: SamplingOptions) {
    this.#problem = problem;
    this.#options = { seed, executor, signal, onProgress };
  }

  choose(strategy: StrategyName | Strategy): Promise<Choice> {
    const resolved = resolveStrategy(strategy);
    return resolved === "auto" ? this.#chooseBest() : this.#run(resolved);
  }

  async #run(strategy: Strategy): Promise<Choice> {
    const known = this.#choices.get(strategy);
    if (known) return known;
    const problem = this.#problem;
    await checkpoint(this.#options.signal);
    const preferred = [...(await strategy.choose(problem, this.#options))];
    // For its check that these are edges at all.
    EdgeSubset.of(problem.graph, preferred);
    const tests = withoutFutileTests(problem, new Draft(problem, preferred).tests);
    const choice = { tests, strategy: strategy.name };
    this.#choices.set(strategy, choice);
    return choice;
  }

  async #chooseBest(): Promise<Choice> {
    const problem = this.#problem;
    const isFirstRound = problem.passed.length === 0;
    // No sampling can improve on a plan that is known to be optimal.
    if (isFirstRound && largestBudget(problem) <= 1) {
      const unbounded = new Planner({ ...problem, total: Infinity }, this.#options);
      const matching = await unbounded.choose(iterated);
      if (matching.tests.length <= problem.total) return matching;
    }
    if (isSmallEnough(problem)) return this.#run(exhaustive);

    const choices: Choice[] = [];
    for (const strategy of [
      gain,
      iterated,
      topK,
      sampling,
      ...(isFirstRound ? [] : [optimistic]),
    ]) {
      choices.push(await this.#run(strategy));
    }
    return choices[
      await race(
        problem,
        choices.map(({ tests }) => tests),
        this.#options,
      )
    ];
  }
}

export function resolveStrategy(strategy: StrategyName | Strategy): Strategy | "auto" {
  if (strategy === "auto") return strategy;
  if (typeof strategy === "object" && typeof strategy?.choose === "function") return strategy;
  const found = STRATEGIES.find(({ name }) => name === strategy);
  if (found) return found;
  const names = ["auto", ...STRATEGIES.map(({ name }) => name)].join(", ");
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `The strategy must be one of ${names}, not "${strategy}".`,
  );
}
