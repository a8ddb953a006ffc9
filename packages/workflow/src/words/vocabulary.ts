import { noun } from "@stochmatch/graph/internal";
import type { MarketOptions } from "@stochmatch/sparsifier";

/** What things are called in one kind of market. */
export interface Words {
  readonly test: string;
  readonly match: string;
  /** A row of the pool. */
  readonly edge: string;
  /** The word for someone whom a match benefits, and who has the default budget. */
  readonly participant: string;
  /** The headings over an edge's two ends, and the word between two names. */
  readonly ends: readonly [string, string];
  readonly link: string;
  /** What must pass before there is anything to match. */
  readonly firstMatch: string;
}

const MATCHING: Words = {
  test: "test",
  match: "match",
  edge: "edge",
  participant: "participant",
  ends: ["Participant", "With"],
  link: "with",
  firstMatch: "a test",
};

const EXCHANGE: Words = {
  test: "crossmatch",
  match: "transplant",
  edge: "crossmatch",
  participant: "patient",
  ends: ["Donor", "Patient"],
  link: "to",
  firstMatch: "a whole cycle, or the start of a chain,",
};

export function wordsFor({ rules }: MarketOptions): Words {
  return rules?.kind === "exchange" ? EXCHANGE : MATCHING;
}

/** What an exchange's rules hold, as far as sentences need it. */
export interface ExchangeTerms {
  readonly partners: ArrayLike<number>;
  readonly maxCycle: number;
  readonly maxChain: number;
}

export function exchangeIn({ rules }: MarketOptions): ExchangeTerms | undefined {
  return rules?.kind === "exchange" ? (rules as unknown as ExchangeTerms) : undefined;
}

const ACTIVITIES: Readonly<Record<string, string>> = {
  "count-matches": "Sampling matchings",
  "audit-trials": "Building witnesses",
  "weigh-plans": "Measuring the plan",
  "sample-costs": "Estimating gains",
  "sample-prices": "Pricing crossmatches",
  "solve-exchange": "Solving the exchange",
  "race-plans": "Comparing plans",
  "play-policies": "Simulating rounds",
};

/** What to tell someone who is waiting for a task of this name. */
export function activityOf(task: string | undefined): string | undefined {
  return ACTIVITIES[task ?? ""];
}

/** What a plan's share is measured against, such as `the best possible weight`. */
export function bestPossible(options: MarketOptions): string {
  const { objective, participants = [] } = options;
  const aim =
    objective === "max-cardinality" ? `number of ${noun(2, wordsFor(options).match)}` : "weight";
  const isWeighted = participants.some(({ importance = 1 }) => importance !== 1);
  return `the best possible ${isWeighted ? "importance-adjusted " : ""}${aim}`;
}
