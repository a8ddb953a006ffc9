import { type Graph, StochmatchError } from "@stochmatch/graph";
import type { SamplingOptions } from "../jobs/sampling-options.js";
import { Market } from "../market/market.js";
import { type MarketOptions, resolveTerms } from "../market/participants.js";
import type { Rulebook, Rules } from "../market/rules.js";
import type { BuiltInStrategy, Problem, Strategy } from "./drafting/strategy.js";
import { matchingPlaybook } from "./matching-playbook.js";

/**
 * The built-in strategies. `auto` tries the promising ones and keeps the best plan.
 *
 * @category Plan tests
 */
export type StrategyName =
  | "auto"
  | "gain"
  | "priced"
  | "iterated"
  | "sampling"
  | "independent"
  | "edcs"
  | "top-k"
  | "random"
  | "optimistic"
  | "exhaustive";

/** How tests are chosen in one kind of market. */
export interface Playbook {
  /** The strategies that can be asked for by name, if they serve the rules. */
  readonly strategies: readonly BuiltInStrategy[];
  /** Those that `auto` races, its favourite first: a rival must be shown to beat that. One that is sure to be best stands alone. */
  contenders(problem: Problem): readonly BuiltInStrategy[];
  /** Leaves out the tests that cannot help beside the others. */
  prune(problem: Problem, tests: readonly number[]): number[];
  /** Puts the most useful tests first. */
  prioritize(market: Market, tests: readonly number[], options: SamplingOptions): Promise<number[]>;
}

/** The rulebook of a kind of market for which the strategies of matchings will not do. */
export interface RulebookWithPlaybook<Own extends Rules = Rules> extends Rulebook<Own> {
  /** How its tests are chosen. */
  readonly playbook: Playbook;
}

export function playbookOf({ rulebook }: Market): Playbook {
  return (rulebook as Partial<RulebookWithPlaybook>).playbook ?? matchingPlaybook;
}

/** The built-in strategies that can plan for a market. */
export function strategiesFor(market: Market): BuiltInStrategy[] {
  return playbookOf(market).strategies.filter((strategy) => serves(strategy, market));
}

/** The names that `strategy` may have in a market. */
export function namesOfStrategies(graph: Graph, options: MarketOptions): string[] {
  const market = new Market(graph, resolveTerms(graph, options));
  return ["auto", ...strategiesFor(market).map(({ name }) => name)];
}

export function resolveStrategy(
  market: Market,
  strategy: StrategyName | Strategy,
): Strategy | "auto" {
  if (strategy === "auto") return strategy;
  const offered = strategiesFor(market);
  const isOwn = typeof strategy === "object" && strategy !== null;
  if (isOwn && typeof strategy.choose !== "function") {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "A strategy of your own needs a choose function.",
    );
  }
  const found = isOwn ? strategy : offered.find(({ name }) => name === strategy);
  if (found && serves(found, market)) return found;
  const names = ["auto", ...offered.map(({ name }) => name)].join(", ");
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `For ${market.rulebook.title}, the strategy must be one of ${names}, not "${found?.name ?? strategy}".`,
  );
}

function serves(strategy: Strategy, market: Market): boolean {
  return strategy.serves?.includes(market.terms.rules.kind) ?? true;
}
