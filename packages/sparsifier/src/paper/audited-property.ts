import type { Estimate } from "@stochmatch/stochastic";

// Gives the verdict on a property that must hold in many cases, such as at every vertex. Among many
// cases some will look bad through noise alone, so the rate of false alarms that is allowed is
// divided among them.

/**
 * One property of Definition 10, at the place where it is closest to failing.
 *
 * @category Run the paper
 */
export interface AuditedProperty {
  /** Which property. */
  readonly name: "crucial-weight" | "vertex-availability" | "pair-availability" | "variance";
  /** The value measured in the sample, or null if there is nothing to measure. */
  readonly measured: number | null;
  /** The lower end of its 95% interval. */
  readonly low: number | null;
  /** The upper end. */
  readonly high: number | null;
  /** The same figure as the product formula computes it, where there is one. */
  readonly computed: number | null;
  /** The bound that the figure is compared with. */
  readonly bound: number;
  /** On which side of the bound it must lie. */
  readonly relation: ">=" | "<=";
  /**
   * False if the sample refutes the property. By chance alone, that happens in at most about one
   * audit in 1,000. Null if there is nothing to measure, or if no possible sample could have
   * refuted the property. True is evidence, not proof.
   */
  readonly holds: boolean | null;
  /** The vertices that the figure is about, if any. */
  readonly vertices: readonly number[];
  /** What was measured, and why the verdict is null if it is. */
  readonly note: string;
}

export type Claim = Pick<AuditedProperty, "name" | "relation">;

/** One place where a property must hold, and what the sample says of it. */
export interface Case {
  readonly vertices: readonly number[];
  readonly bound: number;
  readonly computed?: number;
  /** The distance from the bound. The case with the smallest margin is closest to failing. */
  readonly margin: number;
  /** The measured figure, with its interval at the given confidence. */
  estimate(confidence: number): Estimate;
  /** Whether the bound is refuted by the real sample, or would be by the worst possible one. */
  isRefuted(confidence: number, sample: "real" | "worst"): boolean;
}

export const FALSE_ALARM_RATE = 0.001;

/**
 * Gives a property's verdict. It fails if any case is refuted. It holds only if some case could
 * have been refuted, and the figure shown is then from the tightest such case.
 *
 * @param powerless - The explanation to show if no case could have failed.
 */
export function judge(
  claim: Claim,
  cases: readonly Case[],
  subject: string,
  powerless: string,
): AuditedProperty {
  // The rate is doubled because the interval is two-sided, and only one side can refute.
  const confidence = 1 - Math.max(1e-12, (2 * FALSE_ALARM_RATE) / cases.length);
  const ranked = cases.toSorted((a, b) => a.margin - b.margin);
  const refuted = ranked.find((each) => each.isRefuted(confidence, "real"));
  const testable = ranked.filter((each) => each.isRefuted(confidence, "worst"));
  const { vertices, bound, computed = null, estimate } = refuted ?? testable[0] ?? ranked[0];
  const { value, low, high } = estimate(0.95);
  const holds = refuted ? false : testable.length > 0 ? true : null;
  const count =
    testable.length < cases.length
      ? `the ${testable.length} of ${cases.length} cases that could have failed`
      : `${cases.length} cases`;
  const place = cases.length > 1 && holds !== null ? `, at the tightest of ${count}` : "";
  const note = holds === null ? `${subject}; ${powerless}` : subject + place;
  return { ...claim, bound, measured: value, low, high, computed, holds, vertices, note };
}

export function unmeasured(claim: Claim, bound: number, cause: string): AuditedProperty {
  const nothing = { measured: null, low: null, high: null, computed: null, holds: null };
  return { ...claim, bound, ...nothing, vertices: [], note: `nothing to measure: ${cause}` };
}
