import type { ExchangeCaps } from "@stochmatch/exchange";
import type { Graph, Label } from "@stochmatch/graph";
import { advice, amount, counted, fillIn, listed, type Wording } from "@stochmatch/graph/internal";
import type { LoadedResults, Pool } from "@stochmatch/io";
import type { MarketOptions } from "@stochmatch/sparsifier";
import type { PassRate } from "../pass-rate.js";

// The sentences that describe a market, before anything is computed on it.

export function describePool({ graph, partners }: Pool): string {
  const { edgeCount, vertexCount } = graph;
  if (!partners)
    return `${counted(edgeCount, "edge")} among ${counted(vertexCount, "participant")}.`;
  const patients = [...partners].filter((partner, vertex) => partner === vertex).length;
  const altruists = [...partners].filter((partner) => partner === -1).length;
  return `${counted(edgeCount, "crossmatch")} between ${counted(patients, "patient")} and ${counted(vertexCount - patients, "donor")}, with ${counted(altruists, "altruist")}.`;
}

export function describeCaps(
  pool: Pool,
  { maxCycle, maxChain }: Required<ExchangeCaps>,
): Wording[] {
  if (!pool.partners) return [];
  const cycles = maxCycle < 2 ? "No cycles" : `Cycles of up to ${maxCycle}`;
  const chains = maxChain === 0 ? "no chains" : `chains of up to ${maxChain}`;
  const areIdle = maxChain === 0 && [...pool.partners].includes(-1);
  const idle = areIdle ? advice` Without ${fillIn("maxChain")}, altruists do not give.` : "";
  return [describePool(pool), advice`${cycles}, and ${chains}.${idle}`];
}

export function describeWithdrawn(left: readonly Label[], resultRows: number): string[] {
  const rows = resultRows > 0 ? `, with ${counted(resultRows, "row")} of the results` : "";
  return left.length > 0 ? [`Withdrawn: ${listed(left)}${rows}.`] : [];
}

export function describeResults(
  { passed, failed, untested }: LoadedResults,
  rate: PassRate | undefined,
): string {
  const predicted = rate
    ? ` The probabilities predicted that ${amount(rate.predicted, 3)} would pass.`
    : "";
  const open =
    untested.length > 0
      ? ` ${amount(untested.length)} more have no result, and count as not tested.`
      : "";
  return `${counted(passed.length, "test")} passed and ${amount(failed.length)} failed.${predicted}${open}`;
}

export function describeDecisions(
  { partners }: Pool,
  locked: readonly number[],
  forbidden: readonly number[],
): string[] {
  const pairs = (edges: readonly number[]): string =>
    counted(edges.length, partners ? "transplant" : "pair");
  return [
    ...(locked.length > 0 ? [`Locked: ${pairs(locked)}, counted in every figure.`] : []),
    ...(forbidden.length > 0 ? [`Forbidden: ${pairs(forbidden)}.`] : []),
  ];
}

export function describeImportance(graph: Graph, market: MarketOptions): string[] {
  const unusual = valuesOf(graph, market, "importance").filter((importance) => importance !== 1);
  if (unusual.length === 0) return [];
  return [
    `Importance: the matches of ${counted(unusual.length, "participant")} count ${span(unusual)} times. Weights are shown as the pool gives them.`,
  ];
}

export function describeCapacities(graph: Graph, market: MarketOptions): string[] {
  const unusual = valuesOf(graph, market, "capacity").filter((capacity) => capacity !== 1);
  if (unusual.length === 0) return [];
  return [
    `Capacities: ${counted(unusual.length, "participant")} may have ${span(unusual)} matches each.`,
  ];
}

export function describeDropOuts(graph: Graph, market: MarketOptions): string[] {
  const doubtful = valuesOf(graph, market, "availability").filter((chance) => chance < 1);
  if (doubtful.length === 0) return [];
  return [
    `Drop-outs: ${counted(doubtful.length, "participant")} may leave, each staying with probability ${span(doubtful)}.`,
  ];
}

/** The value of each participant who has not withdrawn. */
function valuesOf(
  graph: Graph,
  market: MarketOptions,
  name: "capacity" | "availability" | "importance",
): number[] {
  const own = new Map(market.participants?.map((row) => [row.vertex, row[name]]));
  const withdrawn = new Set(market.without);
  return Array.from({ length: graph.vertexCount }, (_, vertex) => graph.label(vertex))
    .filter((label) => !withdrawn.has(label))
    .map((label) => own.get(label) ?? (name === "importance" ? 1 : (market[name] ?? 1)));
}

function span(values: readonly number[]): string {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return least === most ? amount(least) : `${amount(least)} to ${amount(most)}`;
}
