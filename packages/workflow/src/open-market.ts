import { type Finding, type Graph, type Sentence, StochmatchError } from "@stochmatch/graph";
import {
  advice,
  checkOptionNames,
  fillIn,
  finding,
  sentence,
  type Wording,
} from "@stochmatch/graph/internal";
import { compare, evaluate, evaluatePolicy, type RoundOptions } from "@stochmatch/sparsifier";
import { namesOfStrategies } from "@stochmatch/sparsifier/internal";
import { doubtBudgets, doubtZeros, warnOfShortfall } from "./doubts.js";
import { explainAbsence } from "./explaining.js";
import { LIST_NAMES, listsOf, type MarketInput, type RoundInput } from "./loading/input.js";
import type { MarketPool } from "./loading/load-pool.js";
import type { Market, Summarized } from "./market.js";
import { matchSoFar, withGroupsAtBest } from "./matching.js";
import { budgetsOf, planRound } from "./planning.js";
import { MARKET_SETTINGS, overlay, pick, SETTING_NAMES } from "./project/settings.js";
import { USUAL_BUDGETS } from "./rivals.js";
import { type Situation, situate } from "./situation.js";
import { describeMatching } from "./words/describe-matching.js";
import {
  describeComparison,
  describeEvaluation,
  describePlan,
  describePolicy,
} from "./words/describe-plan.js";

type OptionsOf<Method extends "plan" | "evaluatePolicy" | "compare" | "match"> = Parameters<
  Market[Method]
>[0];

const RUNNING = [
  ...(["seed", "samples", "precision", "confidence"] as const),
  ...(["executor", "signal", "onProgress"] as const),
];
const METHOD_OPTIONS = [
  ...SETTING_NAMES,
  ...LIST_NAMES,
  ...RUNNING,
  "budgets",
  "strategies",
  "explain",
];

/** The only implementation of {@link Market}. It also exposes `situation` to our own packages. */
export class OpenMarket implements Market {
  readonly situation: Situation;
  readonly graph: Graph;
  readonly pool: MarketPool;
  readonly options: RoundOptions;
  readonly findings: readonly Finding[];
  readonly summary: readonly Sentence[];
  readonly #input: Partial<MarketInput>;

  constructor(situation: Situation, input: Partial<MarketInput>) {
    this.situation = situation;
    ({
      graph: this.graph,
      pool: this.pool,
      options: this.options,
      findings: this.findings,
      summary: this.summary,
    } = situation);
    this.#input = input;
  }

  /** The names of the strategies that can plan for this market. */
  get strategies(): string[] {
    return namesOfStrategies(this.graph, this.options);
  }

  async plan(given: OptionsOf<"plan"> = {}): ReturnType<Market["plan"]> {
    const situation = await this.#forSampling(given);
    const { rounds } = given;
    const plan = await planRound(situation, given, { ...pick(given, RUNNING), rounds });
    const warnings = [
      ...plan.warnings.map((text) => finding("warning", "NO_RISK", text)),
      ...doubtZeros(situation, plan.edges),
    ];
    return this.#summarized(plan, describePlan(situation, plan, rounds), situation, warnings);
  }

  async evaluate(
    ...[tests, given = {}]: Parameters<Market["evaluate"]>
  ): ReturnType<Market["evaluate"]> {
    const situation = await this.#forSampling({ ...given, planned: tests ?? given.planned });
    const { graph, planned, options } = situation;
    const estimate = await evaluate(graph, planned, { ...options, ...pick(given, RUNNING) });
    return this.#summarized(estimate, describeEvaluation(situation, estimate), situation);
  }

  async evaluatePolicy(given: OptionsOf<"evaluatePolicy">): ReturnType<Market["evaluatePolicy"]> {
    const situation = await this.#forSampling(given ?? {});
    const { graph, options, settings } = situation;
    const outcome = await evaluatePolicy(graph, {
      ...options,
      ...budgetsOf(situation),
      ...pick(given, RUNNING),
      strategy: settings.strategy,
      testRounds: given.testRounds,
    });
    const summary = describePolicy(situation, outcome, given.testRounds);
    return this.#summarized(outcome, summary, situation);
  }

  async compare(given: OptionsOf<"compare"> = {}): ReturnType<Market["compare"]> {
    const situation = await this.#forSampling(given);
    const { budgets = given.budget === undefined ? USUAL_BUDGETS : [given.budget] } = given;
    const comparison = await compare(situation.graph, {
      ...situation.options,
      ...budgetsOf(situation),
      ...pick(given, RUNNING),
      budgets,
      strategies: given.strategies ?? (given.strategy && [given.strategy]),
    });
    const summary = describeComparison(situation, comparison, budgets);
    return this.#summarized(comparison, summary, situation);
  }

  async match(given: OptionsOf<"match"> = {}): ReturnType<Market["match"]> {
    const situation = await this.#with(given);
    const running = pick(given, ["signal", "onProgress"]);
    const matching = await withGroupsAtBest(
      situation,
      await matchSoFar(situation, running),
      running,
    );
    const explained =
      given.explain === undefined
        ? undefined
        : await explainAbsence(situation, matching, given.explain, running);
    const isLeast = situation.settings.objective?.startsWith("min-");
    const warnings = [
      ...doubtBudgets(situation),
      ...doubtZeros(situation, isLeast ? [] : matching.edges),
      ...warnOfShortfall(situation, matching),
    ];
    return this.#summarized(
      { ...matching, ...(explained && { explanation: explained.explanation }) },
      [...describeMatching(situation, matching), ...(explained ? [explained.sentence] : [])],
      situation,
      warnings,
    );
  }

  /** The situation for one call. It is rebuilt only if the call changes the market itself. */
  async #with(given: RoundInput): Promise<Situation> {
    checkOptionNames(given, METHOD_OPTIONS);
    const { situation } = this;
    const settings = overlay(situation.settings, given);
    if ([...LIST_NAMES, ...MARKET_SETTINGS].every((name) => given[name] === undefined))
      return { ...situation, settings };
    const own = listsOf([given]);
    return situate(situation.pool, situation.project, {
      ...this.#input,
      ...settings,
      ...listsOf([this.#input, own]),
      ...pick(own, ["planned"]),
      onFinding: undefined,
    });
  }

  async #forSampling(given: RoundInput): Promise<Situation> {
    if (this.situation.project?.lostFingerprint) {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        "This project has only its tests, and not the pool that they came from. Drop that pool on it in the playground.",
      );
    }
    if (!this.pool.hasProbabilities) {
      throw new StochmatchError(
        "INVALID_PROBABILITY",
        advice`The pool lacks probabilities. Load it with ${fillIn("probability", "P")}, one probability of passing for all tests, or learn them from past results with fitPool.`,
      );
    }
    return this.#with(given);
  }

  /**
   * Adds the summary and the findings to a result. The findings include any that this call's own
   * options caused, but not those that the market already had.
   */
  #summarized<Result>(
    result: Result,
    summary: readonly Wording[],
    situation: Situation,
    warnings: readonly Finding[] = [],
  ): Result & Summarized {
    const known = new Set(this.findings.map(({ message }) => message));
    const fresh = situation.findings.filter(({ message }) => !known.has(message));
    return { ...result, summary: summary.map(sentence), findings: [...fresh, ...warnings] };
  }
}
