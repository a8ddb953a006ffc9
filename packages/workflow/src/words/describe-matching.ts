import { degrees } from "@stochmatch/graph";
import {
  advice,
  amount,
  counted,
  fillIn,
  listed,
  quote,
  type Wording,
} from "@stochmatch/graph/internal";
import { type EdgeRecord, edgeRecords } from "@stochmatch/io";
import { sidesOf } from "../loading/defaults.js";
import type { MarketMatching, Summarized } from "../market.js";
import type { Situation } from "../situation.js";
import { describeRounding } from "./assumptions.js";
import { describeGroups } from "./describe-groups.js";
import { describeCapacities, describeDropOuts, describeImportance } from "./describe-market.js";
import { countExchanges } from "./figures.js";
import { wordsFor } from "./vocabulary.js";

export type Matched = Omit<MarketMatching, keyof Summarized>;
type Exchanges = NonNullable<Matched["exchanges"]>;

export function describeMatching(situation: Situation, matching: Matched): Wording[] {
  const { graph, options } = situation;
  const { edge } = wordsFor(options);
  const all =
    graph.edgeCount === 1 ? `the one ${edge} is` : `all ${counted(graph.edgeCount, edge)} are`;
  return [
    ...(options.results ? [] : [advice`No ${fillIn("results")} given, so ${all} taken to work.`]),
    ...describeTerms(situation),
    ...(matching.exchanges
      ? describeTransplants(situation, matching, matching.exchanges)
      : describePairs(situation, matching)),
    ...describeOutcome(situation, matching),
  ];
}

/** Like `describeMatching`, but without the matches, for a page that shows them itself. */
export function remarksOnMatching(situation: Situation, matching: Matched): Wording[] {
  return [...describeOutcome(situation, matching), ...describeTerms(situation)];
}

function describeTerms({ graph, options }: Situation): Wording[] {
  return [
    ...describeCapacities(graph, options),
    ...describeImportance(graph, options),
    ...describeDropOuts(graph, options).map(
      () =>
        advice`A forecast allows for drop-outs, but this matching takes everyone to be there. If someone has left, say so with ${fillIn("without", "NAME")}.`,
    ),
  ];
}

function describeOutcome(situation: Situation, matching: Matched): string[] {
  return [
    ...describeEmptyPlaces(situation, matching),
    ...describeRanking(matching),
    ...describeGroups(matching.groups, situation.options),
    ...describeRounding(matching),
  ];
}

export function describeRanking({ levels, mostTransplants = 0, edges }: Matched): string[] {
  if (!levels) return [];
  const values = Object.entries(levels).map(([name, value]) => `${name} ${amount(value)}`);
  const lost = mostTransplants - edges.length;
  return [
    `The ranking reached: ${values.join(", ")}.`,
    ...(lost > 0
      ? [
          `It gave up ${counted(lost, "transplant")}: without the ranking, ${mostTransplants} would be possible.`,
        ]
      : []),
  ];
}

/** Reports unused capacity, which the list of unmatched participants does not show. */
function describeEmptyPlaces({ pool, graph, options }: Situation, { edges }: Matched): string[] {
  if (describeCapacities(graph, options).length === 0) return [];
  const places = new Float64Array(graph.vertexCount).fill(options.capacity ?? 1);
  for (const { vertex, capacity } of options.participants ?? [])
    if (capacity !== undefined) places[graph.vertexOf(vertex)] = capacity;
  for (const label of options.without ?? []) places[graph.vertexOf(label)] = 0;
  const loads = degrees(graph, edges);
  const count = (vertices: readonly number[]): string => {
    const all = vertices.reduce((sum, vertex) => sum + places[vertex], 0);
    return `${amount(vertices.reduce((left, vertex) => left - loads[vertex], all))} of ${amount(all)}`;
  };
  const bySide = sidesOf(pool)?.map(
    ({ names, vertices }) => `${count(vertices)} on the side ${quote(names[0])}`,
  );
  return [`Unused capacity: ${bySide?.join(", and ") ?? count([...places.keys()])}.`];
}

/** `cycle 1`, `cycle 2`, `chain 1`, and so on. */
export function titlesOf(exchanges: readonly Pick<Exchanges[number], "kind">[]): string[] {
  const counts = { cycle: 0, chain: 0 };
  return exchanges.map(({ kind }) => `${kind} ${++counts[kind]}`);
}

function describePairs({ graph }: Situation, { edges, weight, unmatched }: Matched): string[] {
  const matched = degrees(graph, edges).filter((degree) => degree > 0).length;
  return [
    `Made ${counted(edges.length, "match")} (${amount(matched)} of ${counted(matched + unmatched.length, "participant")}), with a total weight of ${amount(weight)}.`,
    ...(unmatched.length > 0 ? [`Left out: ${listed(unmatched)}.`] : []),
  ];
}

/** Lists each cycle and chain, with one line for each transplant in the order of giving. */
function describeTransplants(
  { pool }: Situation,
  { edges, weight, unmatched }: Matched,
  exchanges: Exchanges,
): string[] {
  const step = ({ source, target, partner }: EdgeRecord, index: number): string => {
    const giver =
      partner === null
        ? `${source}, an altruist,`
        : partner === source
          ? `the donor of ${source}`
          : `${source}, for ${partner},`;
    return `  ${index + 1}. ${giver} gives to ${target}`;
  };
  return [
    ...titlesOf(exchanges).flatMap((title, index) => [
      `${title[0].toUpperCase()}${title.slice(1)}:`,
      ...edgeRecords(pool, exchanges[index].transplants).map(step),
    ]),
    `${counted(edges.length, "transplant")} ${countExchanges(exchanges)}, with a total weight of ${amount(weight)}.`,
    ...(exchanges.some(({ kind }) => kind === "chain")
      ? ["The last donor of a chain is free to give to the waiting list, which is not counted."]
      : []),
    ...(unmatched.length > 0
      ? [`No transplant for ${counted(unmatched.length, "patient")}: ${listed(unmatched)}.`]
      : []),
  ];
}
