import type { Evaluation, MarketOptions, Rules } from "@stochmatch/sparsifier";

/** What the figures take a market to be, in sentences. */
export function describeModel(market: MarketOptions): string[] {
  const { capacity = 1, availability = 1, participants = [], without = [] } = market;
  const hasCapacities = capacity !== 1 || participants.some((own) => (own.capacity ?? 1) !== 1);
  const chances = [availability, ...participants.map((own) => own.availability ?? 1)];
  const withdrawn = new Set([
    ...without,
    ...participants.filter((own) => own.availability === 0).map((own) => own.vertex),
  ]);
  return [
    ...describeRules(market.rules, hasCapacities),
    "Each test passes with the probability that the pool gives, independently of all others.",
    ...(chances.some((chance) => chance > 0 && chance < 1)
      ? [
          "Participants may leave before the matching is made, each independently. All their matches then fail, tested or not.",
        ]
      : []),
    ...(withdrawn.size > 0
      ? [`Withdrawn, with any results of theirs: ${[...withdrawn].join(", ")}.`]
      : []),
  ];
}

function describeRules(rules: Rules | undefined, hasCapacities: boolean): string[] {
  if (rules && "maxCycle" in rules && "maxChain" in rules) {
    return [
      `This is a kidney exchange with cycles of up to ${rules.maxCycle} transplants, and chains of up to ${rules.maxChain}. A test is one crossmatch, a match is one transplant, and a budget is for each patient.`,
      "It is decision support, and no programme's allocation policy.",
    ];
  }
  return [
    hasCapacities
      ? "A match joins two participants. Each has at most as many matches as their capacity, and a pair is matched at most once."
      : "A match joins two participants, and each is matched at most once. Longer cycles and chains are not considered.",
  ];
}

export function describeBound(estimate: Evaluation | null): string | undefined {
  return (
    estimate?.omniscientIsBound &&
    "The best possible weight is an upper bound, from a linear program, so a share may be understated."
  );
}
