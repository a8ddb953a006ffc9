import { amount, counted } from "@stochmatch/graph/internal";
import type {
  FinalMatching,
  ForecastOptions,
  MatchOptions,
  RoundOptions,
} from "@stochmatch/sparsifier";
import { hasDropOuts } from "./figures.js";
import { exchangeIn } from "./vocabulary.js";

// The assumptions behind a result, written out for a reader who has only the report.

const AIMS = {
  "max-weight": "has the most weight",
  "max-cardinality": "has the most matches, and among such the most weight",
  "min-weight": "has the most matches, and among such the least weight",
  "min-weight-perfect": "matches everyone, at the least weight",
};

export function assumptionsOfPlan(options: RoundOptions & ForecastOptions): string[] {
  return [
    ...describeRules(options),
    `Each test passes with the probability that the pool gives, ${options.clustering ? `and failures cluster by participant, with a spread of ${options.clustering}` : "independently of all others"}.`,
    ...describeWishes(options),
    ...(hasDropOuts(options)
      ? [
          "Participants may leave before the matching is made, each independently. All their matches then fail, tested or not.",
        ]
      : []),
    "The figures are averages over simulated outcomes. One real round can turn out better or worse.",
    ...(hasResults(options)
      ? [`They take as given the earlier tests, ${countResults(options)}.`]
      : []),
    ...describeWithdrawals(options),
  ];
}

export function assumptionsOfMatching(
  matching: FinalMatching & { readonly levels?: object },
  options: RoundOptions & MatchOptions,
): string[] {
  return [
    ...describeRules(options),
    options.results
      ? `A match needs a test that passed. This matching uses the tests so far, ${countResults(options)}.`
      : "No results were given, so every possible match is taken to work.",
    ...describeWishes(options),
    ...(matching.short
      ? ["The minimums are met as far as possible before anything else counts."]
      : []),
    `The best matching ${matching.levels ? `is the best by ${Object.keys(matching.levels).join(", then ")}, as researchers have defined those levels` : AIMS[options.objective ?? "max-weight"]}. If several are equally good, the order of the pool's rows decides, which is not a fair lottery.`,
    ...describeRounding(matching),
    ...describeWithdrawals(options),
  ];
}

export function describeRounding({ errorBound }: FinalMatching): string[] {
  if (errorBound === 0) return [];
  return [
    `The weights were rounded, so the optimum may be better by up to ${errorBound.toPrecision(1)}.`,
  ];
}

export function hasResults({ results }: RoundOptions): boolean {
  return [results?.passed, results?.failed].some((edges) => [...(edges ?? [])].length > 0);
}

export function withdrawnIn({ without = [], participants = [] }: RoundOptions): Set<string> {
  const gone = participants.filter((own) => own.availability === 0).map((own) => own.vertex);
  return new Set([...without, ...gone].map(String));
}

function describeWishes({ lock = [], forbid = [], participants = [] }: RoundOptions): string[] {
  const favoured = participants.filter(({ importance = 1 }) => importance !== 1);
  return [
    ...(lock.length > 0
      ? [`Locked pairs are in every matching, tested or not: ${amount(lock.length)} in all.`]
      : []),
    ...(forbid.length > 0
      ? [`Forbidden pairs are never planned or matched: ${amount(forbid.length)} in all.`]
      : []),
    ...(favoured.length > 0
      ? [
          `The matches of ${counted(favoured.length, "participant")} count more or less than others, by their importance. Weights are shown as the pool gives them.`,
        ]
      : []),
  ];
}

function describeRules(options: RoundOptions): string[] {
  const { capacity = 1, participants = [] } = options;
  const exchange = exchangeIn(options);
  if (exchange) {
    return [
      `This is a kidney exchange with cycles of up to ${exchange.maxCycle} transplants, and chains of up to ${exchange.maxChain}. A test is one crossmatch, a match is one transplant, and a budget is for each patient.`,
      "This is decision support. It is not any programme's allocation policy.",
    ];
  }
  return [
    capacity !== 1 || participants.some((own) => (own.capacity ?? 1) !== 1)
      ? "A match joins two participants. Each has at most as many matches as their capacity, and a pair is matched at most once."
      : "A match joins two participants, and each is matched at most once. Longer cycles and chains are not considered.",
  ];
}

function countResults({ results }: RoundOptions): string {
  const [passed, failed] = [results?.passed, results?.failed].map(
    (edges) => [...(edges ?? [])].length,
  );
  return `of which ${amount(passed)} passed and ${amount(failed)} failed`;
}

function describeWithdrawals(options: RoundOptions): string[] {
  const withdrawn = [...withdrawnIn(options)];
  return withdrawn.length > 0
    ? [`Withdrawn, with any results of theirs: ${withdrawn.join(", ")}.`]
    : [];
}
