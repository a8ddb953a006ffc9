import { counted } from "@stochmatch/graph/internal";
import { type EdgeRecord, edgeRecords } from "@stochmatch/io";
import { evaluate } from "@stochmatch/sparsifier";
import { type Workload, wordsFor } from "@stochmatch/workflow/internal";
import { withControls } from "../settings-names.ts";
import { marketOf } from "./markets.ts";

// What is worked out for one participant's own view.

/** Enough to tell a probability to about five points, or to ten in an exchange. */
const SAMPLES = { matching: 400, exchange: 100 };

export async function possibleMatchesOf(workload: Workload, name: string): Promise<EdgeRecord[]> {
  const { pool, graph } = await marketOf(workload);
  const vertex = graph.vertexOf(name);
  return vertex === -1 ? [] : edgeRecords(pool, graph.incidentEdges(vertex));
}

/** Whom they are matched with, or why with nobody. */
export async function verdictOn(workload: Workload, name: string): Promise<string> {
  const { summary } = await (await marketOf(workload)).match({ explain: name });
  return withControls(summary[summary.length - 1]);
}

/** What the tests that have been ordered promise them. */
export async function forecastFor(workload: Workload, name: string): Promise<string> {
  const { graph, options, planned, settings } = (await marketOf(workload)).situation;
  if (graph.vertexOf(name) === -1 || options.without?.includes(name)) return "";
  const samples = SAMPLES[options.rules ? "exchange" : "matching"];
  const group = "\0the participant in view";
  const { groups = [] } = await evaluate(graph, planned, {
    ...options,
    groups: { [group]: [name] },
    samples,
  });
  const { matches = 0, omniscient = 0 } = groups.find((own) => own.group === group) ?? {};
  const { match, test } = wordsFor(options);
  const own = options.participants?.find(({ vertex }) => vertex === name);
  const isSingle = (own?.capacity ?? options.capacity ?? 1) === 1;
  const prospect = (expected: number): string =>
    isSingle
      ? `their probability of a ${match} is about ${Math.round(100 * expected)}%`
      : `they can expect about ${counted(expected, match, 2)}`;
  const minimums = [options, ...(options.participants ?? [])].map(({ minimum }) => minimum);
  return [
    ...(planned.length > 0 ? [`Once every ordered ${test} is done, ${prospect(matches)}.`] : []),
    `With every possible ${test}, ${prospect(omniscient)}.`,
    ...(minimums.some(Boolean) || settings.rank
      ? ["Forecasts leave minimums and rankings aside."]
      : []),
  ].join(" ");
}
