import { checkNumber, EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import { runJob } from "@stochmatch/stochastic";
import { type Evaluation, summarize } from "../evaluation/evaluation.js";
import { estimateMatchProbabilities } from "../evaluation/match-probabilities.js";
import { stakesOf } from "../evaluation/stakes.js";
import { keptAtHome } from "../jobs/kept-at-home.js";
import { checkTrialCount, type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import { Market } from "../market/market.js";
import { PLAIN_MATCHING } from "../market/matching-rules.js";
import { isEnumerable } from "../market/outcomes.js";
import { type MarketOptions, resolveTerms } from "../market/participants.js";
import { sparsify } from "./algorithm-1.js";
import { VarianceBoundingMatcher } from "./algorithm-3.js";
import { auditTrials } from "./audit-trials.js";
import {
  type AuditedProperty,
  judgeAvailability,
  judgeCrucialWeight,
  judgeVariance,
  watchPairs,
  watchVertices,
} from "./definition-10.js";
import { type SchemeFactory, type SchemeName, schemeFactory } from "./schemes.js";

/** The parameters of the proof, at values small enough to run. */
export interface AuditOptions extends SamplingOptions {
  /**
   * t: the rounds of Algorithm 1.
   * @defaultValue 32
   */
  readonly rounds?: number;
  /**
   * τ: the match probability from which an edge is crucial.
   * @defaultValue 0.1
   */
  readonly threshold?: number;
  /**
   * λ: the share of activations that Algorithm 3 drops. Properties 3 and 4 hold with δ = λ².
   * @defaultValue 0.2
   */
  readonly pruning?: number;
  /**
   * γ: what Algorithm 2 scales its fractions by.
   * @defaultValue 0.9
   */
  readonly gamma?: number;
  /**
   * The contention resolution scheme. One of your own runs on the calling thread.
   * @defaultValue `auto`
   */
  readonly scheme?: SchemeName | SchemeFactory;
  /**
   * How many realizations. Each costs up to one solve per vertex.
   * @defaultValue from 30 to 10,000, by the size of the graph
   */
  readonly samples?: number;
}

/** The paper's proof, run on one pool. */
export interface Audit {
  /** The four properties of Definition 10, in order. */
  readonly properties: AuditedProperty[];
  /** The expected weight of Lemma 11's witness over the omniscient optimum. */
  readonly witnessRatio: number;
  /** The plan's own ratio on the same realizations, which is never less. */
  readonly planRatio: number;
  /** `witnessRatio` with its interval. */
  readonly witness: Evaluation;
  /** `planRatio` with its interval. */
  readonly plan: Evaluation;
  /** The name of the scheme that was used. */
  readonly scheme: string;
  /** How many edges are crucial. */
  readonly crucialCount: number;
  /** The realizations behind the match probabilities, or null if those are exact. */
  readonly matchProbabilitySamples: number | null;
  /** The values that were used. */
  readonly parameters: Readonly<
    Record<"rounds" | "threshold" | "pruning" | "gamma" | "seed", number>
  >;
}

/** Samples times vertices times the graph's size: some seconds of solving. */
const MAX_WORK = 2 ** 29;
/** So that the error in x_e is small beside that of the audit's own counts. */
const MATCH_SAMPLES_PER_SAMPLE = 20;

/**
 * Makes Algorithm 1's plan, then runs Algorithms 3 and 2 on many realizations. It measures the four
 * properties of Definition 10 against their bounds, and the witness beside the plan's real ratio.
 *
 * @example
 * ```ts
 * const { properties, witnessRatio, planRatio } = await audit(graph, { rounds: 32 });
 * ```
 */
export async function audit(graph: Graph, options: AuditOptions = {}): Promise<Audit> {
  const { rounds = 32, threshold = 0.1, pruning = 0.2, gamma = 0.9, scheme = "auto" } = options;
  const parameters = {
    rounds: checkTrialCount("rounds", rounds),
    threshold: checkNumber("threshold", threshold, { min: 1e-300, max: 1 }),
    pruning: checkNumber("pruning", pruning, { min: 1e-6, max: 1 }),
    gamma: checkNumber("gamma", gamma, { min: 0, max: 1 }),
    seed: seedOf(options),
  };
  schemeFactory(scheme);
  const market = plainMarket(graph, options as MarketOptions);
  const affordable = MAX_WORK / graph.vertexCount / (graph.vertexCount + graph.edgeCount);
  const usual = Math.max(30, Math.min(10_000, Math.floor(affordable)));
  const samples = checkTrialCount("samples", options.samples ?? usual, 2);

  const x = await estimateMatchProbabilities(graph, {
    ...options,
    samples: isEnumerable(market, EdgeSubset.where(graph))
      ? undefined
      : Math.max(2000, MATCH_SAMPLES_PER_SAMPLE * samples),
  });
  const { edges: plan } = await sparsify(graph, { ...options, rounds });
  const input = { ...parameters, scheme, matchProbabilities: x.values };
  const matcher = new VarianceBoundingMatcher(graph, input);
  const delta = pruning ** 2;
  const singles = watchVertices(matcher);
  const pairs = watchPairs(matcher, singles, delta);
  const stakes = stakesOf(market, EdgeSubset.of(graph, plan));

  const watched = singles.concat(pairs).map(({ vertices }) => vertices);
  const task = typeof scheme === "function" ? keptAtHome(auditTrials) : auditTrials;
  const tally = await runJob(
    {
      task,
      graph,
      parameters: { ...input, plan, watched, unit: stakes.unit },
      trials: { start: 0, end: samples },
    },
    options,
  );

  const { crucial } = matcher;
  const optimum = crucial.reduce(
    (sum, e) => sum + (x.values[e] * graph.weights[e]) / stakes.unit,
    0,
  );
  const alpha = matcher.scheme.approximation ?? matcher.scheme.selectability;
  const hasCrucialEdges = crucial.length > 0;
  const pairHits = tally.hits.slice(singles.length);
  // The witness flips coins of its own, so any edge may surprise it.
  const witnessStakes = { ...stakes, heaviestUncertain: 2, expectedUpset: 2, isComplete: false };
  const witness = summarize(tally.witness, witnessStakes, {});
  const planEvaluation = summarize(tally.plan, stakes, {});
  return {
    properties: [
      judgeCrucialWeight(tally.crucialWeight, optimum, (1 - pruning) * alpha),
      judgeAvailability("vertex-availability", singles, tally.hits, samples, {
        bound: 1,
        hasCrucialEdges,
      }),
      judgeAvailability("pair-availability", pairs, pairHits, samples, {
        bound: delta,
        hasCrucialEdges,
      }),
      judgeVariance(tally.squaredDeviations, (6 * threshold) / delta ** 2),
    ],
    witnessRatio: witness.ratio,
    planRatio: planEvaluation.ratio,
    witness,
    plan: planEvaluation,
    scheme: matcher.scheme.name,
    crucialCount: crucial.length,
    matchProbabilitySamples: x.exact ? null : x.samples,
    parameters,
  };
}

/** Options that were made for `plan` may come along, and must not be taken to have been audited. */
function plainMarket(graph: Graph, options: MarketOptions): Market {
  const { rules, availability } = resolveTerms(graph, options);
  if (rules === PLAIN_MATCHING && !availability) return new Market(graph);
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    "audit is about plain matchings: the paper's proof covers no other rules, and no drop-outs.",
  );
}
