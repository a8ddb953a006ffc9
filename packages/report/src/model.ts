import type { Evaluation } from "@stochmatch/sparsifier";
import { amount } from "./figures.js";
import type { ReportOptions } from "./page.js";

// What the figures take a market to be, in sentences.

export function describeRules({ rules, capacity = 1, participants = [] }: ReportOptions): string[] {
  if (rules && "maxCycle" in rules && "maxChain" in rules) {
    return [
      `This is a kidney exchange with cycles of up to ${rules.maxCycle} transplants, and chains of up to ${rules.maxChain}. A test is one crossmatch, a match is one transplant, and a budget is for each patient.`,
      "It is decision support, and no programme's allocation policy.",
    ];
  }
  return [
    capacity !== 1 || participants.some((own) => (own.capacity ?? 1) !== 1)
      ? "A match joins two participants. Each has at most as many matches as their capacity, and a pair is matched at most once."
      : "A match joins two participants, and each is matched at most once. Longer cycles and chains are not considered.",
  ];
}

export function describeChances(options: ReportOptions): string[] {
  const { availability = 1, participants = [] } = options;
  const chances = [availability, ...participants.map((own) => own.availability ?? 1)];
  return [
    "Each test passes with the probability that the pool gives, independently of all others.",
    ...(chances.some((chance) => chance > 0 && chance < 1)
      ? [
          "Participants may leave before the matching is made, each independently. All their matches then fail, tested or not.",
        ]
      : []),
    "The figures are averages over simulated outcomes. One real round can turn out better or worse.",
    ...(options.results ? [`They take as given the earlier tests, ${countResults(options)}.`] : []),
  ];
}

export function countResults({ results }: ReportOptions): string {
  const [passed, failed] = [results?.passed, results?.failed].map(
    (edges) => [...(edges ?? [])].length,
  );
  return `of which ${amount(passed)} passed and ${amount(failed)} failed`;
}

export function describeWithdrawals(options: ReportOptions): string[] {
  const withdrawn = [...withdrawnIn(options)];
  return withdrawn.length > 0
    ? [`Withdrawn, with any results of theirs: ${withdrawn.join(", ")}.`]
    : [];
}

export function withdrawnIn({ without = [], participants = [] }: ReportOptions): Set<string> {
  const gone = participants.filter((own) => own.availability === 0).map((own) => own.vertex);
  return new Set([...without, ...gone].map(String));
}

export function describeBound(estimate: Evaluation | null): string | undefined {
  return (
    estimate?.omniscientIsBound &&
    "The best possible weight is an upper bound, from a linear program, so a share may be understated."
  );
}
