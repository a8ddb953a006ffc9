import type { ExchangeCaps, ExchangeMatching } from "@stochmatch/exchange";
import { degrees, type ExchangePool } from "@stochmatch/graph";
import { type EdgeRecord, edgeRecords } from "@stochmatch/io";
import { amount, counted, listed } from "./phrases.js";

function census({ partners }: ExchangePool): Record<"patients" | "donors" | "altruists", number> {
  const everyone = [...partners];
  const patients = everyone.filter((partner, vertex) => partner === vertex).length;
  return {
    patients,
    donors: everyone.length - patients,
    altruists: everyone.filter((partner) => partner === -1).length,
  };
}

export function describePeople(pool: ExchangePool): string {
  const { patients, donors, altruists } = census(pool);
  return `${counted(pool.graph.edgeCount, "crossmatch")} between ${counted(patients, "patient")} and ${counted(donors, "donor")}, with ${counted(altruists, "altruist")}.`;
}

export function describeExchange(
  pool: ExchangePool,
  { maxCycle, maxChain }: Required<ExchangeCaps>,
): string[] {
  const cycles = maxCycle < 2 ? "No cycles" : `Cycles of up to ${maxCycle}`;
  const chains = maxChain === 0 ? "no chains" : `chains of up to ${maxChain}`;
  const areIdle = maxChain === 0 && census(pool).altruists > 0;
  return [
    describePeople(pool),
    `${cycles}, and ${chains}.${areIdle ? " Without --max-chain, altruists do not give." : ""}`,
  ];
}

export function describeCrossmatches(
  { graph, partners }: ExchangePool,
  edges: readonly number[],
): string {
  const most = { patient: 0, donor: 0 };
  degrees(graph, edges).forEach((degree, vertex) => {
    const role = partners[vertex] === vertex ? "patient" : "donor";
    most[role] = Math.max(most[role], degree);
  });
  return (
    `${counted(edges.length, "crossmatch")} of ${amount(graph.edgeCount)} possible, ` +
    `at most ${most.patient} for any one patient and ${most.donor} for any one donor.`
  );
}

/** `cycle 1`, `cycle 2`, `chain 1`, and so on. */
export function titlesOf({ exchanges }: ExchangeMatching): string[] {
  const counts = { cycle: 0, chain: 0 };
  return exchanges.map(({ kind }) => `${kind} ${++counts[kind]}`);
}

/** Each cycle and chain, a transplant a line, in the order of giving. */
export function describeTransplants(pool: ExchangePool, matching: ExchangeMatching): string[] {
  const { exchanges, edges, weight, unmatched } = matching;
  const step = ({ source, target, partner }: EdgeRecord, index: number): string => {
    const giver =
      partner === null
        ? `${source}, an altruist,`
        : partner === source
          ? `the donor of ${source}`
          : `${source}, for ${partner},`;
    return `  ${index + 1}. ${giver} gives to ${target}`;
  };
  const cycles = exchanges.filter(({ kind }) => kind === "cycle").length;
  return [
    ...titlesOf(matching).flatMap((title, index) => [
      `${title[0].toUpperCase()}${title.slice(1)}:`,
      ...edgeRecords(pool, exchanges[index].transplants).map(step),
    ]),
    `${counted(edges.length, "transplant")} in ${counted(cycles, "cycle")} and ${counted(exchanges.length - cycles, "chain")}, with a total weight of ${amount(weight)}.`,
    ...(cycles < exchanges.length
      ? ["The last donor of a chain is free to give to the waiting list, which is not counted."]
      : []),
    ...(unmatched.length > 0
      ? [`No transplant for ${counted(unmatched.length, "patient")}: ${listed(unmatched)}.`]
      : []),
  ];
}
