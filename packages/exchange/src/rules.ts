import type { Graph } from "@stochmatch/graph";
import type { Rules } from "@stochmatch/sparsifier";
import type { Market } from "@stochmatch/sparsifier/internal";

/** An exchange's rules. Its graph has an edge from donor to patient for each crossmatch. */
export interface ExchangeRules extends Rules {
  readonly kind: "exchange";
  /** Per vertex: a donor's patient, -1 for an altruist, and for a patient the vertex itself. */
  readonly partners: Int32Array;
  /** The most transplants in a cycle. */
  readonly maxCycle: number;
  /** The most transplants in a chain. */
  readonly maxChain: number;
}

export const ALTRUIST = -1;

export function rulesOf(market: Market): ExchangeRules {
  return market.terms.rules as ExchangeRules;
}

/** Whether each donor's partner is a patient, and each edge leads from a donor to a patient. */
export function arePartners(partners: unknown, graph: Graph): boolean {
  if (!(partners instanceof Int32Array) || partners.length !== graph.vertexCount) return false;
  const isPatient = (vertex: number): boolean => partners[vertex] === vertex;
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (isPatient(graph.sources[edge]) || !isPatient(graph.targets[edge])) return false;
  }
  return partners.every((partner) => partner === ALTRUIST || isPatient(partner));
}
