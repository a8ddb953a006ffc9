import type { Objective } from "@stochmatch/mwm";
import type { Participant, Strategy, StrategyName } from "@stochmatch/sparsifier";

/**
 * The rules of a market, and the settings for its next round. A setting given to a method overrides
 * one given to {@link loadMarket}, which in turn overrides a saved project's.
 *
 * @category Load a market
 */
export interface Settings {
  /**
   * The most tests in a round for each participant with no budget of their own. In an exchange it
   * applies to each patient.
   */
  readonly budget?: number;
  /** In place of `budget`: a share of the best possible weight to reach with the least budget. */
  readonly target?: number;
  /** The most tests in a round, over all participants. */
  readonly total?: number;
  /**
   * In an exchange: the most crossmatches in a round for each donor with no budget of their own.
   */
  readonly donorBudget?: number;
  /**
   * The rule that chooses the tests.
   * @defaultValue `auto`
   */
  readonly strategy?: StrategyName | Strategy;
  /**
   * The most matches for each participant with no capacity of their own.
   * @defaultValue 1
   */
  readonly capacity?: number;
  /**
   * The probability of still being there at the end, for each participant with none of their own.
   * @defaultValue 1
   */
  readonly availability?: number;
  /**
   * The most pairs in a cycle. Giving this or `maxChain` makes the pool a kidney exchange.
   * @defaultValue 2
   */
  readonly maxCycle?: number;
  /**
   * The most transplants in a chain that an altruist starts.
   * @defaultValue 0
   */
  readonly maxChain?: number;
  /**
   * What makes the final matching best. With `max-cardinality`, plans and estimates aim at the
   * number of matches too. With any other objective they aim at the most weight.
   * @defaultValue `max-weight`
   */
  readonly objective?: Objective;
  /**
   * In an exchange, in place of `objective`: the levels that rank the final matching, such as `uk`
   * or `size,weight`.
   */
  readonly rank?: string | readonly string[];
  /**
   * The least number of matches for each participant with no minimum of their own. In an exchange
   * it applies to each patient.
   * @defaultValue 0
   */
  readonly minimum?: number;
  /**
   * Values for everyone on one side of a two-sided pool, unless they have their own. A side is
   * named by its heading in the pool, or as `source` or `target`, or for a matrix as `rows` or
   * `columns`.
   */
  readonly sides?: Readonly<Record<string, SideValues>>;
  /**
   * The importance of each highly sensitized patient who has none of their own. The pool must give
   * PRA.
   */
  readonly sensitizedImportance?: number;
  /**
   * How strongly failures cluster by participant, in every estimate. Real outcomes have shown 0.5
   * to 0.8.
   * @defaultValue 0, and 0.5 for the cautious forecast
   */
  readonly clustering?: number;
}

/**
 * What can be given to a whole side of a pool.
 *
 * @category Load a market
 */
export type SideValues = Pick<
  Participant,
  "capacity" | "budget" | "minimum" | "availability" | "importance"
>;

/** When a setting is used: to build the market, or by a method of the market that was built. */
const STAGES = {
  budget: "method",
  target: "method",
  total: "method",
  donorBudget: "method",
  strategy: "method",
  rank: "method",
  objective: "market",
  clustering: "market",
  minimum: "market",
  sides: "market",
  sensitizedImportance: "market",
  capacity: "market",
  availability: "market",
  maxCycle: "market",
  maxChain: "market",
} as const satisfies Record<keyof Settings, string>;

export const SETTING_NAMES = Object.keys(STAGES) as (keyof Settings)[];
export const MARKET_SETTINGS = SETTING_NAMES.filter((name) => STAGES[name] === "market");

/** The entries of `source` under `names` that have a value. */
export function pick<Source extends object, Name extends keyof Source>(
  source: Source,
  names: readonly Name[],
): Partial<Pick<Source, Name>> {
  const given = names.filter((name) => source[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, source[name]])) as Pick<Source, Name>;
}

/**
 * Overrides the `usual` settings with those in `given`. Giving a budget or a target clears both of
 * the usual values, and giving an objective clears the usual ranking.
 */
export function overlay(usual: Settings, given: Settings): Settings {
  const isSized = given.budget !== undefined || given.target !== undefined;
  return {
    ...usual,
    ...(isSized && { budget: undefined, target: undefined }),
    ...(given.objective !== undefined && { rank: undefined }),
    ...pick(given, SETTING_NAMES),
  };
}
