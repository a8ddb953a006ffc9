import type { ExchangeMatchOptions } from "@stochmatch/exchange";
import { EdgeSubset, type Label, StochmatchError } from "@stochmatch/graph";
import { advice, fillIn, setTo } from "@stochmatch/graph/internal";
import type { FullPool } from "@stochmatch/io";
import { numbersIn } from "@stochmatch/io/internal";
import { evaluate, matchResults } from "@stochmatch/sparsifier";
import type { RunOptions } from "@stochmatch/stochastic";
import type { Situation } from "./situation.js";
import { type Matched, titlesOf } from "./words/describe-matching.js";

/**
 * The samples for a rough estimate of each group's matches. They are few, so that the final
 * matching is not delayed.
 */
const GROUP_SAMPLES = { matching: 100, exchange: 16 };

/**
 * The best matching among the tests that passed, or among all edges if there are no results.
 *
 * @param running - With `include`, that participant is matched if at all possible.
 */
export async function matchSoFar(
  { pool, graph, options, settings: { rank } }: Situation,
  running: RunOptions & { readonly include?: Label },
): Promise<Matched> {
  if (!options.rules) {
    if (rank !== undefined) {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        advice`${fillIn("rank")} is for a kidney exchange of single crossmatches. Give ${setTo("exchange", true)} too.`,
      );
    }
    const { results = { passed: EdgeSubset.where(graph) } } = options;
    return matchResults(graph, results, { ...options, include: running.include });
  }
  const { matchExchange } = await import("@stochmatch/exchange");
  const summed = /sum:/i.test(String(rank)) ? pool.extraColumns : [];
  const columns = Object.fromEntries(summed.map(({ name, values }) => [name, numbersIn(values)]));
  const all = { ...options, ...running, rank, columns } as ExchangeMatchOptions;
  const matching = await matchExchange(graph, all);
  const edges = matching.exchanges.flatMap(({ transplants }) => transplants);
  return { ...matching, edges, pairs: edges.map((edge) => graph.edge(edge)) };
}

/** Adds to a matching how many matches each group could expect if every edge were tested. */
export async function withGroupsAtBest(
  { pool, graph, options }: Situation,
  matching: Matched,
  { signal }: RunOptions,
): Promise<Matched> {
  const canEstimate =
    options.results && pool.hasProbabilities && !options.objective?.startsWith("min-");
  if (!matching.groups || !canEstimate) return matching;
  const samples = GROUP_SAMPLES[options.rules ? "exchange" : "matching"];
  // As in the final matching, everyone who has not withdrawn counts as present.
  const participants = options.participants?.map((own) => ({ ...own, availability: undefined }));
  try {
    const { groups = [] } = await evaluate(graph, [], {
      ...options,
      participants,
      availability: 1,
      samples,
      signal,
    });
    const atBest = matching.groups.map((own, at) => ({
      ...own,
      omniscient: groups[at].omniscient,
    }));
    return { ...matching, groups: atBest };
  } catch (error) {
    // The whole pool may be beyond the solver although the passed tests were not. The matching is
    // then returned without the estimate.
    if (error instanceof StochmatchError && /TOO_LARGE|WEIGHT_RANGE/.test(error.code))
      return matching;
    throw error;
  }
}

/**
 * The pool from which to write a matching. For an exchange it adds two columns: each transplant's
 * cycle or chain, and its step within that cycle or chain.
 */
export function withSteps(pool: FullPool, { exchanges }: Matched): FullPool {
  if (!exchanges) return pool;
  const [titles, steps]: string[][] = [[], []];
  titlesOf(exchanges).forEach((title, index) => {
    exchanges[index].transplants.forEach((edge, step) => {
      [titles[edge], steps[edge]] = [title, String(step + 1)];
    });
  });
  const own = [
    { name: "exchange", values: titles },
    { name: "step", values: steps },
  ];
  return { ...pool, extraColumns: [...own, ...pool.extraColumns] };
}
