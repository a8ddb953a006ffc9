import { amount, counted } from "@stochmatch/graph/internal";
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
  const { graph, options, planned } = (await marketOf(workload)).situation;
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
  const when = planned.length > 0 ? `Once every ordered ${test} is done` : "As things stand";
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  return (own?.capacity ?? options.capacity ?? 1) === 1
    ? `${when}, their probability of a ${match} is about ${percent(matches)}. If everything were tested it would be about ${percent(omniscient)}.`
    : `${when}, they can expect about ${counted(matches, match, 2)}. If everything were tested it would be about ${amount(omniscient, 2)}.`;
}
