import {
  type Estimate,
  estimateProportion,
  estimateRatio,
  type MeanTally,
} from "@stochmatch/stochastic";
import { type AuditedProperty, type Case, judge, unmeasured } from "./audited-property.js";
import type { Watched } from "./watched.js";

// Checks the audit's measurements against the four properties of the paper's Definition 10. A
// property fails only if the evidence refutes its bound, and not because of noise. Each check is
// also tried on the worst sample imaginable. If even that would pass, the check proves nothing, and
// the audit says so.

const ROUNDING = 1e-9;
const NO_CRUCIAL_EDGES = "no edge is crucial; lower the threshold";
const MORE_SAMPLES = "so few samples could not have refuted it";

/** The weights of the crucial edges, in the unit of the tally. */
export interface CrucialWeights {
  /** E[W(M_O)]. */
  readonly optimum: number;
  readonly heaviest: number;
  readonly total: number;
}

/** Property 1. The worst sample is one in which M_c is always empty. */
export function judgeCrucialWeight(
  weight: MeanTally,
  crucial: CrucialWeights,
  bound: number,
): AuditedProperty {
  const claim = { name: "crucial-weight", relation: ">=" } as const;
  if (crucial.optimum === 0) return unmeasured(claim, bound, NO_CRUCIAL_EDGES);
  const shareIn = (tally: MeanTally, confidence: number): Estimate =>
    scaled(boundedMean(tally, crucial.total, crucial.heaviest, confidence), 1 / crucial.optimum);
  const samples = { real: weight, worst: { count: weight.count, mean: 0, spread: 0 } };
  const only: Case = {
    vertices: [],
    bound,
    margin: 0,
    estimate: (confidence) => shareIn(weight, confidence),
    isRefuted: (confidence, sample) => shareIn(samples[sample], confidence).high < bound - ROUNDING,
  };
  const subject = "the weight of M_c, as a share of the crucial edges' part of the optimum";
  return judge(claim, [only], subject, bound > 0 ? MORE_SAMPLES : "this scheme promises nothing");
}

/**
 * Property 2 or 3. The case to show is picked by the product formula, because the lowest of many
 * counts would be low just by chance. The worst sample is one in which A is always empty.
 */
export function judgeAvailability(
  name: "vertex-availability" | "pair-availability",
  watched: readonly Watched[],
  hits: readonly number[],
  samples: number,
  fallback: { readonly bound: number; readonly hasCrucialEdges: boolean },
): AuditedProperty {
  const claim = { name, relation: ">=" } as const;
  if (watched.length === 0) {
    return unmeasured(
      claim,
      fallback.bound,
      fallback.hasCrucialEdges ? "crucial edges join every pair" : NO_CRUCIAL_EDGES,
    );
  }
  const cases = watched.map(
    ({ vertices, bound, predicted }, index): Case => ({
      vertices,
      bound,
      computed: predicted.value,
      margin: predicted.value - bound,
      estimate: (confidence) => estimateProportion(hits[index], samples, { confidence }),
      isRefuted(confidence, sample) {
        // With no hits, the Clopper–Pearson bound has a closed form.
        if (sample === "worst") return (1 - bound) ** samples < (1 - confidence) / 2;
        if (predicted.high < bound - ROUNDING) return true;
        return hits[index] < bound * samples && this.estimate(confidence).high < bound - ROUNDING;
      },
    }),
  );
  const subject = `the probability that ${name === "vertex-availability" ? "a vertex is" : "two vertices are both"} in A`;
  return judge(
    claim,
    cases,
    subject,
    watched.some(({ bound }) => bound > ROUNDING) ? MORE_SAMPLES : "no probability is below 0",
  );
}

/** Z_v at one vertex. */
export interface Neighbourhood {
  readonly vertex: number;
  /** Z_v if all its neighbours are in A. */
  readonly ceiling: number;
  /** The bound that the variance of Z_v is compared with. */
  readonly bound: number;
  /** The squared deviation of Z_v from its mean. */
  readonly squaredDeviation: MeanTally;
}

/** Property 4. In the worst sample, A holds everyone in half of the trials, and else no one. */
export function judgeVariance(
  neighbourhoods: readonly Neighbourhood[],
  fallbackBound: number,
): AuditedProperty {
  const claim = { name: "variance", relation: "<=" } as const;
  const varying = neighbourhoods.filter(({ squaredDeviation }) => squaredDeviation.mean > 0);
  if (varying.length === 0) {
    return unmeasured(
      claim,
      fallbackBound,
      "no non-crucial edge that is ever matched meets a crucial one",
    );
  }
  const largest = ({ ceiling }: Neighbourhood): number => ceiling ** 2 / 4;
  const cases = varying.map((each): Case => {
    const { vertex, ceiling, bound, squaredDeviation: real } = each;
    const samples = { real, worst: { count: real.count, mean: largest(each), spread: 0 } };
    const varianceIn = (tally: MeanTally, confidence: number): Estimate =>
      boundedMean(tally, ceiling ** 2, ceiling ** 2, confidence);
    return {
      vertices: [vertex],
      bound,
      margin: -real.mean / bound,
      estimate: (confidence) => varianceIn(real, confidence),
      isRefuted: (confidence, sample) =>
        samples[sample].mean > bound && varianceIn(samples[sample], confidence).low > bound,
    };
  });
  const nearest = varying.reduce((best, next) =>
    largest(next) / next.bound > largest(best) / best.bound ? next : best,
  );
  const [most, bound] = [largest(nearest), nearest.bound].map((figure) =>
    Number(figure.toPrecision(3)),
  );
  const powerless =
    largest(nearest) > nearest.bound
      ? MORE_SAMPLES
      : `no set A at all could reach the bound: at best it gives ${most} against ${bound}`;
  return judge(claim, cases, "the variance of Z_v", powerless);
}

/**
 * Estimates the mean of values between 0 and `ceiling`. The interval allows for a rare event, not
 * seen in the sample, that changes a value by up to `surprise`.
 */
function boundedMean(
  part: MeanTally,
  ceiling: number,
  surprise: number,
  confidence: number,
): Estimate {
  const rest = { ...part, mean: Math.max(0, ceiling - part.mean) };
  return scaled(
    estimateRatio({ part, rest, jointSpread: -part.spread }, { surprise, confidence }),
    ceiling,
  );
}

function scaled({ value, low, high, samples }: Estimate, factor: number): Estimate {
  return { value: value * factor, low: low * factor, high: high * factor, samples };
}
