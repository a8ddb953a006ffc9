import type { EdgeFilter, Graph } from "@stochmatch/graph";
import { ALTRUIST, type ExchangeRules } from "../rules.js";

// Turns a solver's list of transplants into cycles and chains, by following each donor to the next
// patient. It checks every rule on the way, so that a fault in the solver gives an error and not a
// wrong answer.

/**
 * Transplants that depend on each other.
 *
 * @category Find cycles and chains
 */
export interface Exchange {
  /** A chain starts at an altruist. In a cycle, the last patient's donor is the first to give. */
  readonly kind: "cycle" | "chain";
  /** The edges in order. Each donor is the partner of the previous transplant's patient. */
  readonly transplants: number[];
}

/**
 * Sorts transplants into cycles and chains, and throws if they break any rule. It reads only the
 * graph and the rules, and shares no logic with the solver.
 */
export function traceExchanges(
  graph: Graph,
  rules: ExchangeRules,
  edges: readonly number[],
  allowed: EdgeFilter,
): Exchange[] {
  const { sources, targets } = graph;
  const { partners } = rules;
  const reject = (fault: string, vertex: number): never => {
    throw new Error(
      `The solver's answer breaks the rules, and is withheld: ${JSON.stringify(graph.label(vertex))} ${fault}. This is a bug in stochmatch.`,
    );
  };

  const receivers = new Set<number>();
  /** The transplants not yet in an exchange, keyed by the donor's patient or by the altruist. */
  const gifts = new Map<number, number>();
  for (const edge of edges) {
    const [donor, patient] = [sources[edge], targets[edge]];
    const giver = partners[donor] === ALTRUIST ? donor : partners[donor];
    if (!allowed.has(edge)) reject("has a crossmatch that did not pass", patient);
    if (receivers.has(patient)) reject("receives twice", patient);
    if (gifts.has(giver)) reject("is the cause of two gifts", giver);
    receivers.add(patient);
    gifts.set(giver, edge);
  }

  const follow = (start: number): Exchange => {
    const transplants: number[] = [];
    let node = start;
    for (let edge = gifts.get(node); edge !== undefined; edge = gifts.get(node)) {
      gifts.delete(node);
      transplants.push(edge);
      node = targets[edge];
    }
    const kind = partners[start] === ALTRUIST ? "chain" : "cycle";
    if (kind === "cycle" && node !== start) reject("has a donor who gives for nothing", start);
    const [least, most] = kind === "chain" ? [1, rules.maxChain] : [2, rules.maxCycle];
    if (transplants.length < least || transplants.length > most)
      reject(`is in a ${kind} of ${transplants.length}`, start);
    return { kind, transplants };
  };
  const chains = [...gifts.keys()].filter((giver) => partners[giver] === ALTRUIST).map(follow);
  // `follow` deletes its cycle's keys from the map, so the iteration meets each cycle only once.
  return [...Array.from(gifts.keys(), follow), ...chains];
}
