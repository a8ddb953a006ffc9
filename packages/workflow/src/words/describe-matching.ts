import { degrees } from "@stochmatch/graph";
import { advice, amount, counted, fillIn, listed, type Wording } from "@stochmatch/graph/internal";
import { type EdgeRecord, edgeRecords } from "@stochmatch/io";
import type { MarketMatching, Summarized } from "../market.js";
import type { Situation } from "../situation.js";
import { describeRounding } from "./assumptions.js";
import { describeCapacities, describeDropOuts } from "./describe-market.js";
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
    ...describeCapacities(graph, options),
    ...describeDropOuts(graph, options).map(
      () =>
        advice`Everyone who has not withdrawn is taken to be there. ${fillIn("without", "NAME")} withdraws someone.`,
    ),
    ...(matching.exchanges
      ? describeTransplants(situation, matching, matching.exchanges)
      : describePairs(situation, matching)),
    ...describeRounding(matching),
  ];
}

/** `cycle 1`, `cycle 2`, `chain 1`, and so on. */
export function titlesOf(exchanges: readonly Pick<Exchanges[number], "kind">[]): string[] {
  const counts = { cycle: 0, chain: 0 };
  return exchanges.map(({ kind }) => `${kind} ${++counts[kind]}`);
}

function describePairs({ graph }: Situation, { edges, weight, unmatched }: Matched): string[] {
  const matched = degrees(graph, edges).filter((degree) => degree > 0).length;
  return [
    `Matched ${counted(edges.length, "pair")} (${amount(matched)} of ${counted(matched + unmatched.length, "participant")}), with a total weight of ${amount(weight)}.`,
    ...(unmatched.length > 0 ? [`Left out: ${listed(unmatched)}.`] : []),
  ];
}

/** Each cycle and chain, a transplant a line, in the order of giving. */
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
