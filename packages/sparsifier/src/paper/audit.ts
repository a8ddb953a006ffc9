import { checkNumber, EdgeSubset, type Graph, StochmatchError } from "@stochmatch/graph";
import { runJob } from "@stochmatch/stochastic";
import { type Evaluation, summarize } from "../evaluation/evaluation.js";
import { estimateMatchProbabilities } from "../evaluation/match-probabilities.js";
import { stakesOf, unitOf } from "../evaluation/stakes.js";
import { keptAtHome } from "../jobs/kept-at-home.js";
import { checkTrialCount, type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import { stage } from "../jobs/stage.js";
import { Market } from "../market/market.js";
import { PLAIN_MATCHING } from "../market/matching-rules.js";
import { isEnumerable } from "../market/outcomes.js";
import { type MarketOptions, resolveTerms } from "../market/participants.js";
import { resolveImportance } from "../market/wishes.js";
import { sparsify } from "./algorithm-1.js";
import { NonCrucialMatcher } from "./algorithm-2.js";
import { VarianceBoundingMatcher } from "./algorithm-3.js";
import { type AuditTally, auditTrials, neighbourhoodSums } from "./audit-trials.js";
import { type AuditedProperty, FALSE_ALARM_RATE } from "./audited-property.js";
import {
  judgeAvailability,
  judgeCrucialWeight,
  judgeVariance,
  type Neighbourhood,
} from "./definition-10.js";
import { type SchemeFactory, type SchemeName, schemeFactory } from "./schemes.js";
import { SCARCE_VERTICES, watchPairs, watchVertices } from "./watched.js";

// Runs the paper's proof on a real pool, to show how close each step comes to its bound. The audit
// estimates the match probabilities, makes Algorithm 1's plan, and then builds the proof's
// matching, the witness, on many realizations. The paper's own parameters are far too extreme to
// run, so it uses milder values.

/**
 * The parameters of the proof, at values small enough to run.
 *
 * @category Run the paper
 */
export interface AuditOptions extends SamplingOptions {
  /**
   * t: the rounds of Algorithm 1.
   * @defaultValue 32
   */
  readonly rounds?: number;
  /**
   * τ: an edge is crucial if its match probability is at least this.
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
   * The contention resolution scheme. With a scheme of your own, the trials run on the calling
   * thread.
   * @defaultValue `auto`
   */
  readonly scheme?: SchemeName | SchemeFactory;
  /**
   * How many realizations. Each costs up to one solve per vertex.
   * @defaultValue from 30 to 10,000: enough for Property 3 to be able to fail, if the graph allows
   */
  readonly samples?: number;
}

/**
 * The two candidates of Lemma 11, of which the witness takes the heavier in each realization.
 *
 * @category Run the paper
 */
export interface Lemma11 {
  /** The measured value of the planned edges of M_c together with Algorithm 2's matching. */
  readonly combined: Evaluation;
  /** The measured value of the best matching of the planned crucial edges. Its share tends to σ. */
  readonly crucialOnly: Evaluation;
  /** In how many samples `combined` was the heavier. */
  readonly combinedWins: number;
  /** σ: the crucial edges' share of the optimum, computed from the match probabilities. */
  readonly crucialShare: number;
  /** α: the approximation ratio that the scheme guarantees. */
  readonly approximation: number;
  /**
   * The share of Algorithm 2's fractions that was cleared from overloaded vertices, or null if
   * there were no fractions.
   */
  readonly clearedShare: number | null;
  /** 1 − σ + ασ: the lemma's bound on `combined`, in the limit of the paper's parameters. */
  readonly combinedBound: number;
  /**
   * The larger of `combinedBound` and σ. It bounds the witness in that limit, and is at least 1 /
   * (2 − α).
   */
  readonly bound: number;
}

/**
 * The paper's proof, run on one pool.
 *
 * @category Run the paper
 */
export interface Audit {
  /** The four properties of Definition 10, in order. */
  readonly properties: AuditedProperty[];
  /** Property 4 against 5 Σ (x_uv / P_uv)², which is far below the paper's bound. */
  readonly sharperVariance: AuditedProperty;
  /** The two candidates for the witness, with their bounds. */
  readonly lemma11: Lemma11;
  /** The expected weight of Lemma 11's witness over the omniscient optimum. */
  readonly witnessRatio: number;
  /** The plan's own ratio on the same realizations, which is never less than `witnessRatio`. */
  readonly planRatio: number;
  /** `witnessRatio` with its interval. */
  readonly witness: Evaluation;
  /** `planRatio` with its interval. */
  readonly plan: Evaluation;
  /** The name of the scheme that was used. */
  readonly scheme: string;
  /** How many edges are crucial. */
  readonly crucialCount: number;
  /** The number of samples behind the match probabilities, or null if they are exact. */
  readonly matchProbabilitySamples: number | null;
  /** The values that were used. */
  readonly parameters: Readonly<
    Record<"rounds" | "threshold" | "pruning" | "gamma" | "seed", number>
  >;
}

/** The usual work, as samples times vertices times the graph's size. It takes some seconds. */
const USUAL_WORK = 2 ** 29;
/**
 * The most work, which takes about a minute. The audit exceeds the usual work only if fewer samples
 * could never refute Property 3.
 */
const MAX_WORK = 2 ** 32;
/**
 * The match probabilities get this many samples for each of the audit's, so that the error in x_e
 * is small beside the error in the audit's own counts.
 */
const MATCH_SAMPLES_PER_SAMPLE = 20;

/**
 * Makes Algorithm 1's plan, then runs Algorithms 3 and 2 on many realizations. It measures the four
 * properties of Definition 10 against their bounds, and the witness beside the plan's real ratio.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const { properties, witnessRatio, planRatio } = await audit(graph, { rounds: 32 });
 * ```
 *
 * @category Run the paper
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
  const delta = pruning ** 2;
  const samples = checkTrialCount("samples", options.samples ?? usualSamples(graph, delta), 2);

  const x = await estimateMatchProbabilities(graph, {
    ...stage(options, [0, 0.3], 1),
    samples: isEnumerable(market, EdgeSubset.where(graph))
      ? undefined
      : Math.max(2000, MATCH_SAMPLES_PER_SAMPLE * samples),
  });
  const { edges: plan } = await sparsify(graph, { ...stage(options, [0.3, 0.35], 1), rounds });
  const input = { ...parameters, scheme, matchProbabilities: x.values };
  const matcher = new VarianceBoundingMatcher(graph, input);
  const singles = watchVertices(matcher);
  const pairs = watchPairs(matcher, singles, delta);
  const unit = unitOf(market);

  const watched = singles.concat(pairs).map(({ vertices }) => vertices);
  const task = typeof scheme === "function" ? keptAtHome(auditTrials) : auditTrials;
  const tally = await runJob(
    {
      task,
      graph,
      parameters: { ...input, plan, watched, unit },
      trials: { start: 0, end: samples },
    },
    stage(options, [0.35, 1], 1),
  );

  const { crucial } = matcher;
  const weights = crucial.map((edge) => graph.weights[edge] / unit);
  const shareOf = (edges: readonly number[]): number =>
    edges.reduce((sum, edge) => sum + (x.values[edge] * graph.weights[edge]) / unit, 0);
  const crucialWeights = {
    optimum: shareOf(crucial),
    heaviest: weights.reduce((a, b) => Math.max(a, b), 0),
    total: weights.reduce((a, b) => a + b, 0),
  };
  const sigma =
    crucialWeights.optimum / (crucialWeights.optimum + shareOf(matcher.nonCrucial)) || 0;
  const alpha = matcher.scheme.approximation ?? matcher.scheme.selectability;
  const hasCrucialEdges = crucial.length > 0;
  const neighbourhoods = neighbourhoodsOf(new NonCrucialMatcher(matcher, parameters), tally);
  const varianceBound = (6 * threshold) / delta ** 2;
  const witness = summarize(tally.witness, { unit, stakes: WITNESS_STAKES }, {});
  const useful = market.usefulEdges();
  const stakes = stakesOf(market, useful, unit);
  const isComplete = useful.subtract(market.usable(plan)).size === 0;
  const planEvaluation = summarize(tally.plan, { unit, stakes, isComplete }, {});
  return {
    properties: [
      judgeCrucialWeight(tally.crucialWeight, crucialWeights, (1 - pruning) * alpha),
      judgeAvailability("vertex-availability", singles, tally.hits, samples, {
        bound: 1,
        hasCrucialEdges,
      }),
      judgeAvailability("pair-availability", pairs, tally.hits.slice(singles.length), samples, {
        bound: delta,
        hasCrucialEdges,
      }),
      judgeVariance(
        neighbourhoods.map((each) => ({ ...each, bound: varianceBound })),
        varianceBound,
      ),
    ],
    sharperVariance: judgeVariance(neighbourhoods, 0),
    lemma11: describeCandidates(tally, unit, sigma, alpha),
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

/**
 * The witness makes random choices of its own, so even a sure edge may be lost in a rare trial. The
 * intervals therefore allow for any edge, and every weight is below 2 units.
 */
const WITNESS_STAKES = { heaviestUncertain: 2, expectedUpset: 2 };

/**
 * The default number of samples. If the limit on work allows, it is at least twice the number at
 * which a count of 0 would refute the bound δ. Property 3 can then also fail with a count above 0.
 */
export function usualSamples({ vertexCount, edgeCount }: Graph, delta: number): number {
  const affordable = (work: number): number => work / vertexCount / (vertexCount + edgeCount);
  const pairCount = edgeCount + SCARCE_VERTICES ** 2 / 2;
  const needed = (2 * Math.log(pairCount / FALSE_ALARM_RATE)) / -Math.log1p(-delta);
  const wanted = Math.max(affordable(USUAL_WORK), Math.min(needed, affordable(MAX_WORK)));
  return Math.max(30, Math.min(10_000, Math.floor(wanted)));
}

/** Each vertex's Z_v, with the sharper bound on its variance. */
function neighbourhoodsOf(
  { crucialMatcher: { graph }, boosts }: NonCrucialMatcher,
  tally: AuditTally,
): Neighbourhood[] {
  const everyone = new Uint8Array(graph.vertexCount).fill(1);
  const ceilings = neighbourhoodSums(graph, boosts, everyone);
  const squares = neighbourhoodSums(
    graph,
    Array.from(boosts, (boost) => boost ** 2),
    everyone,
  );
  return tally.squaredDeviations.map((squaredDeviation, vertex) => ({
    vertex,
    ceiling: ceilings[vertex],
    bound: 5 * squares[vertex],
    squaredDeviation,
  }));
}

function describeCandidates(
  tally: AuditTally,
  unit: number,
  sigma: number,
  alpha: number,
): Lemma11 {
  const [combined, crucialOnly] = [tally.combined, tally.crucialOnly].map((each) =>
    summarize(each, { unit, stakes: WITNESS_STAKES }, {}),
  );
  const combinedBound = 1 - sigma + alpha * sigma;
  return {
    combined,
    crucialOnly,
    combinedWins: tally.combinedWins,
    crucialShare: sigma,
    approximation: alpha,
    clearedShare: tally.tentativeMass > 0 ? 1 - tally.keptMass / tally.tentativeMass : null,
    combinedBound,
    bound: Math.max(sigma, combinedBound),
  };
}

/**
 * Returns the plain market, and throws for options that the proof does not cover. A caller may
 * reuse the options of `plan`, and ignoring them would suggest that they had been audited.
 */
function plainMarket(graph: Graph, options: MarketOptions): Market {
  const { rules, availability } = resolveTerms(graph, options);
  const isDecided = [options.lock, options.forbid].some((edges) => (edges?.length ?? 0) > 0);
  if (rules === PLAIN_MATCHING && !availability && !isDecided && !resolveImportance(graph, options))
    return new Market(graph);
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    "audit is about plain matchings: the paper's proof covers no other rules, and no drop-outs, locks, bans or importance.",
  );
}
