import type { EdgeSubset, Graph } from "@stochmatch/graph";
import { addUp } from "@stochmatch/graph/internal";
import type { ExchangeRules } from "../rules.js";
import type { Exchange } from "../structure/trace.js";
import type { Ranking } from "./ranking.js";

// Checks the solver's arithmetic for a ranking. Each level is counted again from the finished
// cycles and chains, so that a mistake in the integer program gives an error and not a wrong
// ranking.

/**
 * Computes each level straight from its definition, on the finished cycles and chains. It shares no
 * logic with the solver, which values a chain in parts and leaves out what every altruist adds.
 *
 * @param importance - Per edge. Leave it out for the values that are reported.
 */
export function recountLevels(
  graph: Graph,
  { partners }: ExchangeRules,
  among: EdgeSubset,
  { names, sums, altruistCount, ages }: Ranking,
  exchanges: readonly Exchange[],
  importance?: ArrayLike<number>,
): Record<string, number> {
  const { sources, targets, weights } = graph;
  const transplants = exchanges.flatMap((exchange) => exchange.transplants);
  const total = (count: (exchange: Exchange) => number): number => addUp(exchanges.map(count));
  const weighted = (edge: number, value: number): number => value * (importance?.[edge] ?? 1);
  const peopleIn = ({ kind, transplants }: Exchange): number =>
    transplants.length + +(kind === "chain");

  const donorsWhoSuit = (patient: number): number[] =>
    [...graph.incidentEdges(patient)]
      .filter((edge) => among.has(edge))
      .map((edge) => sources[edge]);
  const hasBackArc = (edge: number): boolean =>
    donorsWhoSuit(partners[sources[edge]]).some((donor) => partners[donor] === targets[edge]);
  const backArcsOf = (exchange: Exchange): number => {
    if (peopleIn(exchange) !== 3) return 0;
    if (exchange.kind === "cycle") return exchange.transplants.filter(hasBackArc).length;
    const [first, second] = exchange.transplants;
    return 1 + +donorsWhoSuit(targets[second]).includes(sources[first]) + +hasBackArc(second);
  };

  const ageTermsOf = ({ kind, transplants }: Exchange): number[] =>
    transplants.flatMap((edge, step) => {
      if (!ages) return [];
      const isLast = kind === "chain" && step === transplants.length - 1;
      const candidates = isLast
        ? ages.byPatient.get(targets[edge])
        : [ages.ofDonor.get(sources[transplants[(step + 1) % transplants.length]])];
      const terms = (candidates as number[]).map((age) => {
        const gap = Math.abs(addUp([age, -(ages.ofDonor.get(sources[edge]) as number)]));
        return [gap <= 20 ? 3 : 0, (70 - gap) ** 2 / 100_000];
      });
      return terms.reduce((best, rival) => (addUp(rival) > addUp(best) ? rival : best));
    });

  const scores = transplants.map((edge) => weighted(edge, weights[edge]));
  const definitions: Record<string, () => number> = {
    effective: () =>
      total((each) => +(each.kind === "chain" || peopleIn(each) === 2 || backArcsOf(each) > 0)),
    size: () => addUp([altruistCount, ...transplants.map((edge) => weighted(edge, 1))]),
    threeway: () => total((each) => +(peopleIn(each) === 3)),
    backarcs: () => total(backArcsOf),
    exchanges: () => altruistCount + total(({ kind }) => +(kind === "cycle")),
    weight: () => addUp(scores),
    ukscore: () => addUp([...scores, ...exchanges.flatMap(ageTermsOf)]),
  };
  const count = (name: string): number => {
    const column = sums.get(name);
    return column ? addUp(transplants.map((edge) => column[edge])) : definitions[name]();
  };
  return Object.fromEntries(names.map((name) => [name, count(name)]));
}
