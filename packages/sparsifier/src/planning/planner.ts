import { EdgeSubset } from "@stochmatch/graph";
import { checkpoint } from "@stochmatch/stochastic";
import type { SamplingOptions } from "../jobs/sampling-options.js";
import { Draft } from "./drafting/draft.js";
import type { Problem, Strategy } from "./drafting/strategy.js";
import { playbookOf, resolveStrategy, type StrategyName } from "./playbook.js";
import { race } from "./race.js";

// Runs a strategy, holds its choice to the budgets, and drops tests that cannot help. No strategy
// is best for every pool, so `auto` runs the promising ones and lets `race.ts` pick among their
// plans.

/** Some tests, and the name of the strategy that chose them. */
export interface Choice {
  readonly tests: number[];
  readonly strategy: string;
}

/** Runs strategies on one problem, each at most once. */
export class Planner {
  readonly #problem: Problem;
  readonly #options: SamplingOptions;
  readonly #choices = new Map<Strategy, Choice>();

  constructor(problem: Problem, { seed, executor, signal, onProgress }: SamplingOptions) {
    this.#problem = problem;
    this.#options = { seed, executor, signal, onProgress };
  }

  choose(strategy: StrategyName | Strategy): Promise<Choice> {
    const resolved = resolveStrategy(this.#problem.market, strategy);
    return resolved === "auto" ? this.#chooseBest() : this.#run(resolved);
  }

  async #run(strategy: Strategy): Promise<Choice> {
    const known = this.#choices.get(strategy);
    if (known) return known;
    const problem = this.#problem;
    await checkpoint(this.#options.signal);
    const preferred = [...(await strategy.choose(problem, this.#options))];
    // This throws if the strategy returned something that is not an edge of the graph.
    EdgeSubset.of(problem.graph, preferred);
    const tests = playbookOf(problem.market).prune(problem, new Draft(problem, preferred).tests);
    const choice = { tests, strategy: strategy.name };
    this.#choices.set(strategy, choice);
    return choice;
  }

  async #chooseBest(): Promise<Choice> {
    const { market } = this.#problem;
    const choices: Choice[] = [];
    for (const strategy of playbookOf(market).contenders(this.#problem)) {
      choices.push(await this.#run(strategy));
    }
    if (choices.length === 1) return choices[0];
    const plans = choices.map(({ tests }) => tests);
    return choices[await race(market, plans, this.#options)];
  }
}
