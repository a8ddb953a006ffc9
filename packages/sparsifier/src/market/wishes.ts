import { checkNumber, degrees, EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import { times } from "@stochmatch/graph/internal";
import { checkLocks } from "@stochmatch/mwm/internal";
import type { Market } from "./market.js";
import {
  listedParticipants,
  listOption,
  type MarketOptions,
  namedVertex,
  withdrawnLabels,
} from "./participants.js";
import { type EdgeReference, resolveEdges } from "./results.js";

// Resolves the user's decisions and preferences: locked and forbidden edges, importance, minimums
// and groups. They are given by label, and become values by vertex and by edge.

export interface Decisions {
  /** The locked edges, ascending. */
  readonly locked: readonly number[];
  readonly forbidden: EdgeSubset;
}

/**
 * @throws StochmatchError for a lock that conflicts with another lock, a forbidden edge, a failed
 * test or a withdrawal.
 */
export function resolveDecisions(
  market: Market,
  options: MarketOptions,
  failed: EdgeSubset | undefined,
): Decisions {
  const { graph, availability, capacities } = market;
  const bans = listOption("forbid", options.forbid).filter((ban) => !isMissingEdge(graph, ban));
  const forbidden = resolveEdges(graph, bans, "forbid", options);
  // The options are left out so that withdrawn names are not skipped. A lock on a participant who
  // has left must give an error.
  const locked = [...resolveEdges(graph, listOption("lock", options.lock), "lock", {})];
  const faults = locked.flatMap((edge) => {
    const ends = [graph.sources[edge], graph.targets[edge]];
    const partner = market.rulebook.partnerOf(market.terms.rules, ends[0]);
    const gone = [...ends, partner].find((vertex) => availability[vertex] === 0);
    const fault = forbidden.has(edge)
      ? "is also forbidden"
      : failed?.has(edge)
        ? "has failed its test"
        : gone !== undefined && `needs ${JSON.stringify(graph.label(gone))}, who has withdrawn`;
    return fault ? [`The locked pair ${describePair(graph, edge)} ${fault}.`] : [];
  });
  if (faults.length > 0) {
    const remedy = `Take ${faults.length > 1 ? "those locks" : "that lock"} away.`;
    throw new StochmatchError("INVALID_ARGUMENT", [...faults.slice(0, 10), remedy].join(" "));
  }
  checkLocks(graph, capacities, locked);
  return { locked, forbidden };
}

export function describePair(graph: Graph, edge: number): string {
  const { source, target } = graph.edge(edge);
  return `${JSON.stringify(source)} and ${JSON.stringify(target)}`;
}

/** Whether both ends are in the graph, and no edge joins them. */
function isMissingEdge(graph: Graph, reference: EdgeReference): boolean {
  if (typeof reference !== "object" || reference === null) return false;
  const labels = "length" in reference ? reference : [reference.source, reference.target];
  const [source, target] = labels.map((label) => graph.vertexOf(label));
  return source >= 0 && target >= 0 && graph.edgeBetween(source, target) === -1;
}

/**
 * The edges that cannot be chosen beside the locked edges, because an end is already full. In an
 * exchange a pair gives only once, so a lock also rules out the edges of that pair's other donors.
 */
export function crowdedOut(market: Market, locked: readonly number[]): EdgeSubset {
  const { graph, capacities, rulebook, terms } = market;
  if (locked.length === 0) return new EdgeSubset(graph);
  const filled = degrees(graph, locked);
  const giverOf = (edge: number): number =>
    market.serves(graph.sources[edge]) ? -1 : rulebook.partnerOf(terms.rules, graph.sources[edge]);
  const givers = new Set(locked.map(giverOf).filter((giver) => giver !== -1));
  const isFull = (vertex: number): boolean => filled[vertex] >= capacities[vertex];
  return EdgeSubset.where(
    graph,
    (edge) =>
      isFull(graph.sources[edge]) || isFull(graph.targets[edge]) || givers.has(giverOf(edge)),
  ).subtract(EdgeSubset.of(graph, locked));
}

/** Per edge: the product of the importance of its two ends. Undefined if everyone's is 1. */
export function resolveImportance(graph: Graph, options: MarketOptions): Float64Array | undefined {
  const own = valuesOf(graph, options, "importance", () => 1, { min: 0, max: 1e6 });
  if (own.every((importance) => importance === 1)) return undefined;
  return new Float64Array(graph.edgeCount).map((_, edge) =>
    times(own[graph.sources[edge]], own[graph.targets[edge]]),
  );
}

/** Each vertex's minimum, which is 0 after a withdrawal. Undefined if nobody has a minimum. */
export function resolveMinimums(market: Market, options: MarketOptions): Float64Array | undefined {
  const whole = { min: 0, integer: true };
  const usual = checkNumber("minimum", options.minimum ?? 0, whole);
  const usualOf = (vertex: number): number => (market.serves(vertex) ? usual : 0);
  const minimums = valuesOf(market.graph, options, "minimum", usualOf, whole);
  if (minimums.every((minimum) => minimum === 0)) return undefined;
  return minimums.map((minimum, vertex) => (market.availability[vertex] > 0 ? minimum : 0));
}

function valuesOf(
  graph: Graph,
  options: MarketOptions,
  name: "importance" | "minimum",
  usualOf: (vertex: number) => number,
  range: Parameters<typeof checkNumber>[2],
): Float64Array {
  const values = new Float64Array(graph.vertexCount).map((_, vertex) => usualOf(vertex));
  for (const [vertex, own] of listedParticipants(graph, options)) {
    const value = own[name];
    if (value !== undefined)
      values[vertex] = checkNumber(`The ${name} of ${JSON.stringify(own.vertex)}`, value, range);
  }
  return values;
}

/** Some participants whose matches are counted together. */
export interface Group {
  readonly name: string;
  readonly members: readonly number[];
}

/** The groups, in the order in which they are first named. */
export function resolveGroups(graph: Graph, options: MarketOptions): Group[] {
  const groups = new Map<string, Set<number>>();
  const join = (name: string, vertex: number): void => {
    if (vertex !== -1) groups.set(name, (groups.get(name) ?? new Set<number>()).add(vertex));
  };
  for (const [vertex, { group }] of listedParticipants(graph, options))
    if (group !== undefined) join(String(group), vertex);
  const withdrawn = withdrawnLabels(options);
  for (const [name, labels] of Object.entries(options.groups ?? {})) {
    for (const label of listOption(`The group ${name}`, labels))
      join(name, namedVertex(graph, label, `The group ${name}`, withdrawn));
  }
  return Array.from(groups, ([name, members]) => ({ name, members: [...members] }));
}
