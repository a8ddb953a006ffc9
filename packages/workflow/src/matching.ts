import type { ExchangeMatchOptions } from "@stochmatch/exchange";
import { EdgeSubset } from "@stochmatch/graph";
import type { FullPool } from "@stochmatch/io";
import { matchResults } from "@stochmatch/sparsifier";
import type { RunOptions } from "@stochmatch/stochastic";
import type { Situation } from "./situation.js";
import { type Matched, titlesOf } from "./words/describe-matching.js";

/** The best matching among the tests that passed, or among all edges if there are no results. */
export async function matchSoFar(
  { graph, options, settings: { objective } }: Situation,
  running: RunOptions,
): Promise<Matched> {
  if (!options.rules) {
    const { results = { passed: EdgeSubset.where(graph) } } = options;
    return matchResults(graph, results, { ...options, objective });
  }
  const { matchExchange } = await import("@stochmatch/exchange");
  const all = { ...options, ...running, objective } as ExchangeMatchOptions;
  const matching = await matchExchange(graph, all);
  const edges = matching.exchanges.flatMap(({ transplants }) => transplants);
  return { ...matching, edges, pairs: edges.map((edge) => graph.edge(edge)) };
}

/** The pool to write a matching from. In an exchange it says which cycle or chain a transplant is in, and where. */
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
