import { checkOptionNames } from "@stochmatch/graph/internal";
import { READING_OPTIONS } from "@stochmatch/io/internal";
import { LIST_NAMES, listsOf, type MarketInput } from "./loading/input.js";
import { loadPool, type MarketPool } from "./loading/load-pool.js";
import type { Market } from "./market.js";
import { OpenMarket } from "./open-market.js";
import type { Project } from "./project/project.js";
import { SETTING_NAMES } from "./project/settings.js";
import { situate } from "./situation.js";

/**
 * Reads a pool with all that goes with it, and returns the market that they describe.
 *
 * @throws StochmatchError for bad input. Its `findings` give the place and the remedies.
 *
 * @example
 * ```ts
 * const pool = { name: "exchange.csv", content: await readFile("exchange.csv") };
 * const market = await loadMarket({ pool, maxCycle: 3, maxChain: 2 });
 * const { tests, estimate } = await market.plan({ budget: 3 });
 * ```
 *
 * @category Load a market
 */
export async function loadMarket(input: MarketInput): Promise<Market> {
  checkOptionNames(input, [...SETTING_NAMES, ...LIST_NAMES, ...READING_OPTIONS], ["rules"]);
  const { pool, project } = await loadPool(input ?? {});
  return openMarket(pool, project, input);
}

/** Like `loadMarket`, for a pool that has already been read. */
export async function openMarket(
  pool: MarketPool,
  project: Project | undefined,
  given: Partial<MarketInput> = {},
): Promise<OpenMarket> {
  const input = { ...given, ...listsOf([given]) };
  return new OpenMarket(await situate(pool, project, input), input);
}
