import { type Graph, StochmatchError } from "@stochmatch/graph";
import type { FinalMatching, MatchOptions, RoundOptions, Rules } from "@stochmatch/sparsifier";
import { openFinal } from "@stochmatch/sparsifier/internal";
import type { RunOptions } from "@stochmatch/stochastic";
import { chooseExchanges, type Ranked } from "./final/choose.js";
import { type RankOptions, resolveRanking } from "./final/ranking.js";
import { runWatched, type Watcher } from "./program/steps.js";
import { rulesOf } from "./rules.js";
import type { Exchange } from "./structure/trace.js";

/**
 * The options of {@link matchExchange}. Without `results`, every crossmatch counts as passed.
 *
 * @category Find cycles and chains
 */
export interface ExchangeMatchOptions
  extends RoundOptions,
    MatchOptions,
    RankOptions,
    Pick<RunOptions, "signal" | "onProgress"> {
  /** From {@link exchangeRules}. */
  readonly rules: Rules;
  /**
   * `max-cardinality` is the most transplants, and then the most weight.
   * @defaultValue `max-weight`
   */
  readonly objective?: "max-weight" | "max-cardinality";
}

/**
 * The final exchange. Its `edges` are the transplants, and `unmatched` the patients who get none.
 *
 * @category Find cycles and chains
 */
export interface ExchangeMatching extends FinalMatching, Ranked {
  /** The same transplants as cycles and chains. */
  readonly exchanges: Exchange[];
}

/**
 * The best set of cycles and chains among the crossmatches that passed. It is exact, and is checked
 * against the rules before it is returned.
 *
 * Progress is the weight found so far, in thousandths of the upper bound. A signal takes effect
 * only between linear programs. HiGHS's final search blocks the thread, and only `onProgress` can
 * abort it. If you must be able to stop it from outside, run this function in a worker.
 *
 * @throws StochmatchError `TOO_LARGE` if the caps need too many variables, and
 * `WEIGHT_RANGE` if one usable weight would vanish beside another.
 *
 * @example
 * ```ts
 * const read = async (name) => ({ name, content: await readFile(name) });
 * const pool = await readPool(await read("exchange.csv"), { exchange: true });
 * const rules = await exchangeRules(pool, { maxCycle: 3, maxChain: 2 });
 * const results = await readResults(pool, [await read("results.csv")]);
 * const { exchanges, weight } = await matchExchange(pool.graph, { rules, results });
 * ```
 *
 * @category Find cycles and chains
 */
export async function matchExchange(
  graph: Graph,
  options: ExchangeMatchOptions,
): Promise<ExchangeMatching> {
  if (options?.rules?.kind !== "exchange") {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "matchExchange needs the rules of exchangeRules.",
    );
  }
  const { market, request, describe } = openFinal(graph, options.results, options);
  const ranking = resolveRanking(market, request, options);
  const start = (watcher: Watcher): ReturnType<typeof chooseExchanges> =>
    chooseExchanges(graph, rulesOf(market), request, ranking, watcher);
  return describe(await runWatched(start, options));
}
