import {
  advice,
  amount,
  counted,
  fillIn,
  listed,
  setTo,
  type Wording,
} from "@stochmatch/graph/internal";
import type {
  Comparison,
  Evaluation,
  MarketOptions,
  Plan,
  PolicyEvaluation,
  PolicyOutcome,
} from "@stochmatch/sparsifier";
import type { Situation } from "../situation.js";
import { describeGroups, describeNeglect } from "./describe-groups.js";
import { describeCapacities, describeDropOuts, describeImportance } from "./describe-market.js";
import { interval, isRough, percent, rounded, sizeFigure } from "./figures.js";
import { bestPossible, wordsFor } from "./vocabulary.js";

// The summaries of the sampled results: a plan, an estimate, a policy and a comparison.

export function describePlan(situation: Situation, plan: Plan, rounds?: number): Wording[] {
  const { edges, estimate, strategy, seed, budget, settled } = plan;
  const { settings, options, atLab } = situation;
  if (settled && edges.length === 0) return describeEmptyPlan(situation, plan);
  const market = describeMarket(situation);
  const isByBudget = rounds === undefined;
  const method = isByBudget
    ? `the ${strategy} strategy`
    : `${counted(rounds, "round")} of Algorithm 1`;
  return [
    ...market,
    ...(isByBudget && settings.target !== undefined
      ? [`The least budget that meets the target ${settings.target} is ${budget}.`]
      : []),
    describeTests(situation, edges),
    ...(isByBudget && atLab.length > 0
      ? [
          `Still at the lab: ${counted(atLab.length, wordsFor(options).test)}. They are not repeated, and the estimate includes them.`,
        ]
      : []),
    ...(isByBudget && edges.length === 0 ? describeEmptyPlan(situation, plan) : []),
    ...(estimate ? describeEstimate(situation, estimate) : []),
    ...describeMinimums(situation),
    `Chosen by ${method}, with seed ${seed}. The most useful tests come first.`,
    ...(strategy === "sampling" && (market.length > 0 || options.rules)
      ? ["Algorithm 1 runs as it is, but the paper's theorem does not cover such a market."]
      : []),
  ];
}

function describeMinimums({ options: { minimum, participants = [] } }: Situation): Wording[] {
  if (![minimum, ...participants.map((own) => own.minimum)].some((least = 0) => least > 0))
    return [];
  return [
    advice`Minimums affect only the final matching, not the plan. To favour someone's tests, give them an importance in ${fillIn("participants")}.`,
  ];
}

/** Why a plan has no tests. */
export function describeEmptyPlan(
  { pool, options, project }: Situation,
  { settled }: Plan,
): Wording[] {
  if (!settled) return ["Nothing within this budget helps, but a larger one could."];
  const { passed = [], failed = [] } = options.results ?? {};
  const cause =
    passed.length + failed.length > 0
      ? advice`what has passed already holds the best matching${project ? "" : advice`. Run match with the same ${fillIn("results")}`}`
      : pool.partners
        ? "no crossmatch is on a cycle or a chain within the caps"
        : "no edge has both a positive weight and a positive probability";
  if (!pool.untriedDonors) return [advice`More tests can no longer help: ${cause}.`];
  return [
    advice`No swap of the best-scoring donors is left to test: ${cause}.`,
    advice`But a crossmatch of an untried donor may still help: ${listed(pool.untriedDonors)}. ${setTo("maxCycle", 2)} plans every donor, and takes results for single crossmatches, under donor, patient and result.`,
  ];
}

export function describeEvaluation(situation: Situation, estimate: Evaluation): Wording[] {
  return [
    ...describeMarket(situation),
    describeTests(situation, situation.planned),
    ...describeEstimate(situation, estimate),
  ];
}

export function describePolicy(
  situation: Situation,
  { baseline, ...outcome }: PolicyEvaluation,
  testRounds: number,
): Wording[] {
  const testsOf = ({ tests }: PolicyOutcome): string => `${amount(tests, 3)} tests on average`;
  return [
    ...describeMarket(situation),
    `${counted(testRounds, "round")} of testing, with ${testsOf(outcome)}.`,
    ...describeEstimate(situation, outcome),
    "Blum et al.'s rule, which tests the optimum of the edges not known to fail, would keep",
    `${percent(baseline.ratio)} (95% interval ${interval(baseline)}) with ${testsOf(baseline)}.`,
  ];
}

export function describeComparison(
  situation: Situation,
  { plans, everything }: Comparison,
  budgets: readonly number[],
): Wording[] {
  const rows = [["Budget", ...budgets.map(String)]];
  for (const strategy of new Set(plans.map((plan) => plan.strategy))) {
    const own = plans.filter((plan) => plan.strategy === strategy);
    rows.push([strategy, ...own.map(({ ratio, tests }) => `${percent(ratio)} (${amount(tests)})`)]);
  }
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const margin = Math.max(
    0,
    ...plans.map(({ ratio, low, high }) => Math.max(ratio - low, high - ratio)),
  );
  return [
    ...describeMarket(situation),
    `The share of ${bestPossible(situation.options)}, and in brackets the number of tests:`,
    ...rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widthOf(column) + 3))
        .join("")
        .trimEnd(),
    ),
    `Testing everything takes ${counted(everything.tests, "test")}, up to ${everything.maxDegree} for one participant.`,
    `Each 95% interval is within ±${percent(margin, Math.ceil)}, from ${counted(everything.samples, "sample")}.`,
    ...describeBound(everything),
  ];
}

export function describeBound(estimate: Evaluation | null): string[] {
  return estimate?.omniscientIsBound
    ? [
        "The best possible result is an upper bound, from a linear program, so a share may be understated.",
      ]
    : [];
}

/** Describes how the market differs from a plain matching without drop-outs. */
function describeMarket({ graph, options }: Situation): string[] {
  return [
    ...describeCapacities(graph, options),
    ...describeDropOuts(graph, options),
    ...describeImportance(graph, options),
    ...(options.clustering
      ? [`Failures are taken to cluster by participant, with a spread of ${options.clustering}.`]
      : []),
  ];
}

function describeTests({ graph, options }: Situation, edges: readonly number[]): string {
  const { value, label, remark } = sizeFigure(graph, options, edges);
  return `${value} ${label}, ${remark}.`;
}

function describeEstimate(situation: Situation, estimate: Evaluation): Wording[] {
  const { options } = situation;
  const { ratio, samples, planned, omniscient, matches, omniscientMatches } = estimate;
  if (omniscient === 0 && !omniscientMatches) {
    const where = samples === 0 ? "" : ` in any of ${counted(samples, "sample")}`;
    return [`Nothing could be matched${where}, even with every test.`];
  }
  const atBest =
    options.objective === "max-cardinality"
      ? `${amount(omniscientMatches ?? 0, 3)} with a weight of `
      : "";
  const figures = `${counted(matches, wordsFor(options).match, 3)} with a weight of ${rounded(planned)}, against ${atBest}${rounded(omniscient)} if everything were tested.`;
  const basis =
    samples === 0
      ? "worked out exactly"
      : `95% interval ${interval(estimate)}, ${counted(samples, "sample")}`;
  const lines = isRough(estimate)
    ? [
        `Expect between ${interval(estimate, "and")} of ${bestPossible(options)} (95% interval).`,
        advice`Sampling stopped at ${counted(samples, "sample")}, short of the usual precision; ${fillIn("samples")} can ask for more.`,
        `Those samples gave ${percent(ratio)}: ${figures}`,
      ]
    : [`Expect ${percent(ratio)} of ${bestPossible(options)} (${basis}):`, figures];
  return [...lines, ...qualify(situation, estimate)];
}

/** The remarks on an estimate without its main figures, for a page that shows those itself. */
export function remarksOnEstimate(situation: Situation, estimate: Evaluation): Wording[] {
  return [
    ...qualify(situation, estimate),
    ...describeMarket(situation),
    ...describeMinimums(situation),
  ];
}

function qualify(situation: Situation, estimate: Evaluation): Wording[] {
  const { options } = situation;
  return [
    ...describeCautious(estimate, options),
    ...describeBound(estimate),
    ...describeGroups(estimate.groups, options),
    ...describeNeglect(situation, estimate),
  ];
}

export function describeCautious({ cautious }: Evaluation, options: MarketOptions): string[] {
  if (!cautious) return [];
  return [
    `A cautious forecast, in case failures cluster: ${counted(cautious.matches, wordsFor(options).match, 3)} with a weight of ${amount(cautious.planned, 3)}.`,
  ];
}
