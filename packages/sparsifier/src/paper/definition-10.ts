import {
  type Estimate,
  estimateMean,
  estimateProportion,
  type MeanTally,
} from "@stochmatch/stochastic";
import type { VarianceBoundingMatcher } from "./algorithm-3.js";

/** One property of Definition 10, at the place where it is closest to failing. */
export interface AuditedProperty {
  /** Which property. */
  readonly name: "crucial-weight" | "vertex-availability" | "pair-availability" | "variance";
  /** The figure, or null if there is nothing to measure. */
  readonly measured: number | null;
  /** The lower end of its 95% interval. */
  readonly low: number | null;
  /** The upper end. */
  readonly high: number | null;
  /** What the figure is held against. */
  readonly bound: number;
  /** On which side of the bound it must lie. */
  readonly relation: ">=" | "<=";
  /**
   * False if the sample refutes the property, which by chance alone happens once in 1,000 audits.
   * Null if there is nothing to measure. A true is evidence, not proof.
   */
  readonly holds: boolean | null;
  /** The vertices that the figure is about, if any. */
  readonly vertices: readonly number[];
  /** What was measured, or why nothing could be. */
  readonly note: string;
}

/** A set of vertices that must be in A with some probability. */
export interface Watched {
  readonly vertices: readonly number[];
  readonly bound: number;
  readonly predicted: Estimate;
}

const FALSE_ALARM_RATE = 0.001;
const ROUNDING = 1e-9;
/** The pairs among this many of the least available vertices are watched. */
const SCARCE_VERTICES = 32;
const NO_CRUCIAL_EDGES = "no edge is crucial; lower the threshold";

/** Property 2's vertices: those with a crucial edge. Any other is always in A. */
export function watchVertices(matcher: VarianceBoundingMatcher): Watched[] {
  const { scheme, crucial, matchProbabilities: x } = matcher;
  const watched: Watched[] = [];
  for (let vertex = 0; vertex < scheme.graph.vertexCount; vertex++) {
    const edges = [...scheme.graph.incidentEdges(vertex)];
    if (edges.length === 0) continue;
    const bound = Math.max(
      0,
      edges.reduce((rest, edge) => rest - x[crucial[edge]], 1),
    );
    watched.push({ vertices: [vertex], bound, predicted: matcher.availability([vertex]) });
  }
  return watched;
}

/** Property 3's pairs: those that Algorithm 2 uses, and those likeliest to fail. */
export function watchPairs(
  matcher: VarianceBoundingMatcher,
  singles: readonly Watched[],
  bound: number,
): Watched[] {
  const { graph, scheme, nonCrucial, matchProbabilities: x } = matcher;
  if (singles.length === 0) return [];
  const scarce = singles
    .toSorted((a, b) => a.predicted.value - b.predicted.value)
    .slice(0, SCARCE_VERTICES)
    .map(({ vertices }) => vertices[0]);
  return [
    ...nonCrucial.filter((e) => x[e] > 0).map((e) => [graph.sources[e], graph.targets[e]]),
    ...scarce.flatMap((u, index) => scarce.slice(0, index).map((v) => [v, u])),
  ]
    .filter(([u, v]) => scheme.graph.edgeBetween(u, v) === -1)
    .map((vertices) => ({ vertices, bound, predicted: matcher.availability(vertices) }));
}

/** Property 1. `optimum` is E[W(M_O)], in the unit of the tally. */
export function judgeCrucialWeight(
  weight: MeanTally,
  optimum: number,
  bound: number,
): AuditedProperty {
  const base = { name: "crucial-weight", relation: ">=", bound } as const;
  if (optimum === 0) return unmeasured(base, NO_CRUCIAL_EDGES);
  const share = { ...weight, mean: weight.mean / optimum, spread: weight.spread / optimum ** 2 };
  const { high } = estimateMean(share, { confidence: jointConfidence(1) });
  const note = "the weight of M_c, as a share of the crucial edges' part of the optimum";
  return measured(base, estimateMean(share), high >= bound - ROUNDING, [], note);
}

/**
 * Property 2 or 3. The least of many counts would be low by chance, so the figure shown is the
 * product formula's at its tightest. The counts decide: each is tested against its own bound.
 */
export function judgeAvailability(
  name: "vertex-availability" | "pair-availability",
  watched: readonly Watched[],
  hits: readonly number[],
  samples: number,
  fallback: { readonly bound: number; readonly hasCrucialEdges: boolean },
): AuditedProperty {
  if (watched.length === 0) {
    const cause = fallback.hasCrucialEdges ? "crucial edges join every pair" : NO_CRUCIAL_EDGES;
    return unmeasured({ name, relation: ">=", bound: fallback.bound }, cause);
  }
  const confidence = jointConfidence(watched.length);
  const refuted = watched.findIndex(
    ({ bound }, index) =>
      hits[index] < bound * samples &&
      estimateProportion(hits[index], samples, { confidence }).high < bound - ROUNDING,
  );
  const margin = ({ predicted, bound }: Watched): number => predicted.value - bound;
  const { vertices, bound, predicted } =
    watched[refuted] ??
    watched.reduce((least, next) => (margin(next) < margin(least) ? next : least));
  const estimate = refuted === -1 ? predicted : estimateProportion(hits[refuted], samples);
  const holds = refuted === -1 && predicted.high >= bound - ROUNDING;
  const subject = vertices.length === 1 ? "a vertex is" : "two vertices are both";
  const note = `the chance that ${subject} in A, at the tightest of ${watched.length} cases`;
  return measured({ name, relation: ">=", bound }, estimate, holds, vertices, note);
}

/** Property 4. */
export function judgeVariance(
  squaredDeviations: readonly MeanTally[],
  bound: number,
): AuditedProperty {
  const base = { name: "variance", relation: "<=", bound } as const;
  const varying = [...squaredDeviations.keys()].filter((v) => squaredDeviations[v].mean > 0);
  if (varying.length === 0) {
    return unmeasured(base, "no non-crucial edge that is ever matched meets a crucial one");
  }
  const vertex = varying.reduce((worst, next) =>
    squaredDeviations[next].mean > squaredDeviations[worst].mean ? next : worst,
  );
  const tally = squaredDeviations[vertex];
  const { low } = estimateMean(tally, { confidence: jointConfidence(varying.length) });
  const note = `the variance of Z_v, at the largest of ${varying.length} vertices`;
  return measured(base, estimateMean(tally), low <= bound, [vertex], note);
}

type Base = Pick<AuditedProperty, "name" | "relation" | "bound">;

function measured(
  base: Base,
  { value, low, high }: Estimate,
  holds: boolean,
  vertices: readonly number[],
  note: string,
): AuditedProperty {
  return { ...base, measured: value, low: Math.max(0, low), high, holds, vertices, note };
}

function unmeasured(base: Base, cause: string): AuditedProperty {
  const note = `nothing to measure: ${cause}`;
  return { ...base, measured: null, low: null, high: null, holds: null, vertices: [], note };
}

/** Only one side of an interval can refute, hence the 2. */
function jointConfidence(caseCount: number): number {
  return 1 - Math.max(1e-12, (2 * FALSE_ALARM_RATE) / caseCount);
}
