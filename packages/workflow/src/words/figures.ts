import { degrees, type Graph } from "@stochmatch/graph";
import { amount, counted, noun } from "@stochmatch/graph/internal";
import type { ComparedPlan, Evaluation, MarketOptions } from "@stochmatch/sparsifier";
import type { Matched } from "./describe-matching.js";
import { bestPossible, exchangeIn, wordsFor } from "./vocabulary.js";

/** A large number at the top of a page, with its label and a remark in small print. */
export interface Figure {
  readonly value: string;
  readonly label: string;
  readonly remark?: string;
}

/** A weight as a page shows it. */
export function rounded(value: number): string {
  return amount(value, 4);
}

/**
 * Formats a share to one decimal. A share below 1 never shows as 100%, unless it is the upper end
 * of an interval, which is rounded up.
 */
export function percent(share: number, round = Math.round): string {
  const tenths = round(Number((share * 1000).toFixed(6)));
  return `${((share < 1 && round !== Math.ceil ? Math.min(999, tenths) : tenths) / 10).toFixed(1)}%`;
}

export function interval({ low, high }: Evaluation, link = "to"): string {
  return `${percent(low, Math.floor)} ${link} ${percent(high, Math.ceil)}`;
}

/** Whether the interval is so wide that a point figure would mislead. */
export function isRough({ low, high, stoppedShort }: Evaluation): boolean {
  return stoppedShort === true || high - low > 0.1;
}

/** States the most tests for one participant, and in an exchange also the most for one donor. */
export function describeLoad(
  graph: Graph,
  options: MarketOptions,
  edges: Iterable<number>,
): string {
  const partners = exchangeIn(options)?.partners;
  const most = { served: 0, donor: 0 };
  degrees(graph, edges).forEach((degree, vertex) => {
    const role = partners && partners[vertex] !== vertex ? "donor" : "served";
    most[role] = Math.max(most[role], degree);
  });
  const donors = partners ? ` and ${most.donor} for any one donor` : "";
  return `at most ${most.served} for any one ${wordsFor(options).participant}${donors}`;
}

export function sizeFigure(graph: Graph, options: MarketOptions, edges: readonly number[]): Figure {
  return {
    value: amount(edges.length),
    label: `${noun(edges.length, wordsFor(options).test)} of ${amount(graph.edgeCount)} possible`,
    remark: describeLoad(graph, options, edges),
  };
}

export function hasDropOuts({ availability = 1, participants = [] }: MarketOptions): boolean {
  const all = [availability, ...participants.map((own) => own.availability ?? 1)];
  return all.some((probability) => probability > 0 && probability < 1);
}

export function estimateFigures(estimate: Evaluation, options: MarketOptions): Figure[] {
  const { ratio, samples, matches, planned, omniscient, omniscientIsBound } = estimate;
  const basis = isRough(estimate)
    ? "a 95% interval, too wide for one figure"
    : samples === 0
      ? "worked out exactly"
      : `95% interval ${interval(estimate)}`;
  const share = {
    value: isRough(estimate) ? interval(estimate) : percent(ratio),
    label: `of ${bestPossible(options)} expected`,
    remark: `${basis}${omniscientIsBound ? ", and perhaps understated" : ""}`,
  };
  // An estimate in an older saved project may have no count of matches.
  if (matches === undefined) return [share];
  const count = {
    value: amount(matches, 3),
    label: `${noun(matches, wordsFor(options).match)} expected${hasDropOuts(options) ? ", after drop-outs" : ""}`,
    remark: `weight ${rounded(planned)}, of ${rounded(omniscient)} with every test`,
  };
  return [share, count];
}

export function matchingFigures(matching: Matched, options: MarketOptions): Figure[] {
  const { edges, weight, unmatched, exchanges } = matching;
  const words = wordsFor(options);
  return [
    {
      value: amount(edges.length),
      label: noun(edges.length, words.match),
      remark: exchanges && countExchanges(exchanges),
    },
    { value: rounded(weight), label: "total weight" },
    {
      value: amount(unmatched.length),
      label: `${noun(unmatched.length, words.participant)} left out`,
    },
  ];
}

export function countExchanges(exchanges: NonNullable<Matched["exchanges"]>): string {
  const cycles = exchanges.filter(({ kind }) => kind === "cycle").length;
  return `in ${counted(cycles, "cycle")} and ${counted(exchanges.length - cycles, "chain")}`;
}

/**
 * Gives a plan its own estimate where the same plan appears in a comparison. The plan was measured
 * twice, and a page should not show two different figures for it.
 */
export function withOwnEstimate(
  plans: readonly ComparedPlan[],
  edges: readonly number[],
  estimate: Evaluation | null | undefined,
): ComparedPlan[] {
  const own = new Set(edges);
  const isSame = (plan: ComparedPlan): boolean =>
    plan.edges.length === own.size && plan.edges.every((edge) => own.has(edge));
  return plans.map((plan) => (isSame(plan) ? { ...plan, ...estimate } : plan));
}

export function describeSamples({ samples }: Pick<Evaluation, "samples">): string {
  return samples === 0 ? "every possible outcome" : `${amount(samples)} simulated outcomes`;
}
