import { type Graph, maxDegree } from "@stochmatch/graph";
import type { Pool } from "@stochmatch/io";
import type { MarketOptions } from "@stochmatch/sparsifier";
import { describeCrossmatches, describePeople } from "./exchange-phrases.js";
import { amount, counted } from "./phrases.js";

/** Each participant's value, of those who have not withdrawn. */
function valuesOf(
  graph: Graph,
  market: MarketOptions,
  name: "capacity" | "availability",
): number[] {
  const own = new Map(market.participants?.map((row) => [row.vertex, row[name]]));
  const withdrawn = new Set(market.without);
  return Array.from({ length: graph.vertexCount }, (_, vertex) => graph.label(vertex))
    .filter((label) => !withdrawn.has(label))
    .map((label) => own.get(label) ?? market[name] ?? 1);
}

function span(values: readonly number[]): string {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return least === most ? amount(least) : `${amount(least)} to ${amount(most)}`;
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

/** What sets a market apart from a plain matching that nobody leaves. */
export function describeMarket(graph: Graph, market: MarketOptions): string[] {
  return [...describeCapacities(graph, market), ...describeDropOuts(graph, market)];
}

export function describeTests({ graph, partners }: Pool, edges: readonly number[]): string {
  if (partners) return describeCrossmatches({ graph, partners }, edges);
  return (
    `${counted(edges.length, "test")} of ${amount(graph.edgeCount)} possible, ` +
    `at most ${maxDegree(graph, edges)} for any one participant.`
  );
}

export function describePool({ graph, partners }: Pool): string {
  if (partners) return describePeople({ graph, partners });
  const { edgeCount, vertexCount } = graph;
  return `${counted(edgeCount, "edge")} among ${counted(vertexCount, "participant")}.`;
}
